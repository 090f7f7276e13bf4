import { type ConnectionContext, transientError } from '@busway/core/driver';
import { allEnded } from '@busway/core/internal';
import { type protos, v1 } from '@google-cloud/pubsub';
import gax, { type grpc } from 'google-gax';
import { allow, Status, statusOf } from './diagnose.js';
import type { Settings } from './options.js';

export type PubsubMessage = protos.google.pubsub.v1.IPubsubMessage;
export type Subscription = protos.google.pubsub.v1.ISubscription;

export interface Received {
  readonly ackId: string;
  readonly message: protos.google.pubsub.v1.PubsubMessage;
}

interface PageRequest {
  readonly project: string;
  readonly pageSize: number;
  readonly pageToken: string;
}

/** Each method's request and response. The README's list of permissions follows from this one. */
interface Methods {
  publish: [{ topic: string; messages: PubsubMessage[] }, unknown];
  createTopic: [{ name: string }, unknown];
  createSubscription: [Subscription, Subscription];
  getSubscription: [{ subscription: string }, Subscription];
  deleteSubscription: [{ subscription: string }, unknown];
  deleteTopic: [{ topic: string }, unknown];
  listTopics: [PageRequest, { topics: { name: string }[]; nextPageToken: string }];
  listSubscriptions: [PageRequest, { subscriptions: Subscription[]; nextPageToken: string }];
  acknowledge: [{ subscription: string; ackIds: string[] }, unknown];
  modifyAckDeadline: [{ subscription: string; ackIds: string[]; ackDeadlineSeconds: number }, unknown];
}

const PAGE_SIZE = 1_000;
const CALL_TIMEOUT_MS = 60_000;
/** The service ends an empty pull sooner by itself. */
const PULL_TIMEOUT_MS = 120_000;
/** For an answer that has begun to arrive when its pull is called off. */
const ARRIVAL_MS = 5_000;
/** A connection to Google carries 100 calls at a time, and further ones would wait behind idle pulls. */
const PULLS_PER_CHANNEL = 90;

/**
 * The gRPC stubs under the library's `v1` clients. The layers above them batch, retry and hold messages,
 * all of which core does, and cannot cancel a call.
 */
export class Client {
  readonly project: string;
  readonly #settings: Settings;
  readonly #context: ConnectionContext;
  readonly #publisher: grpc.Client;
  readonly #subscriber: grpc.Client;
  readonly #pullers: { readonly stub: Promise<grpc.Client>; pulls: number }[] = [];
  readonly #calls = new Set<grpc.ClientUnaryCall>();
  #closed = false;

  static async open(settings: Settings, context: ConnectionContext): Promise<Client> {
    const library = new v1.PublisherClient({ ...settings.clientOptions }, gax);
    const project = settings.projectId ?? (await library.getProjectId());
    // A stub opens no socket before its first call, so a failure here leaves nothing.
    const stubs = await allEnded([library.initialize().then(toStub), subscriberStub(settings)]);
    const client = new Client(settings, context, project, stubs as [grpc.Client, grpc.Client]);
    context.signal.addEventListener('abort', () => client.close());
    if (context.signal.aborted) client.close();
    await client.ping();
    return client;
  }

  private constructor(
    settings: Settings,
    context: ConnectionContext,
    project: string,
    stubs: [grpc.Client, grpc.Client],
  ) {
    this.#settings = settings;
    this.#context = context;
    this.project = project;
    [this.#publisher, this.#subscriber] = stubs;
  }

  /** Aborts when the connection ends. */
  get signal(): AbortSignal {
    return this.#context.signal;
  }

  call<Name extends keyof Methods>(
    method: Name,
    request: Methods[Name][0],
    timeoutMs = CALL_TIMEOUT_MS,
  ): Promise<Methods[Name][1]> {
    return this.#send(
      method in this.#publisher ? this.#publisher : this.#subscriber,
      method,
      request,
      timeoutMs,
    );
  }

  /** All the pages of one of the project's lists. */
  async list<Name extends 'listTopics' | 'listSubscriptions'>(method: Name): Promise<Methods[Name][1][]> {
    const pages: Methods[Name][1][] = [];
    let pageToken = '';
    do {
      const page = await this.call(method, {
        project: `projects/${this.project}`,
        pageSize: PAGE_SIZE,
        pageToken,
      });
      pages.push(page);
      pageToken = page.nextPageToken;
    } while (pageToken);
    return pages;
  }

  /** Gives none once `signal` has aborted, unless the answer has begun to arrive: its messages are leased by then. */
  async pull(subscription: string, maxMessages: number, signal: AbortSignal): Promise<Received[]> {
    let puller = this.#pullers.find(({ pulls }) => pulls < PULLS_PER_CHANNEL);
    if (!puller) {
      puller = { stub: subscriberStub(this.#settings), pulls: 0 };
      this.#pullers.push(puller);
    }
    puller.pulls++;
    try {
      const stub = await puller.stub;
      if (signal.aborted) return [];
      const request = { subscription, maxMessages };
      return (
        await this.#send<{ receivedMessages: Received[] }>(stub, 'pull', request, PULL_TIMEOUT_MS, signal)
      ).receivedMessages;
    } catch (error) {
      return allow(Status.DEADLINE_EXCEEDED, ...(signal.aborted ? [Status.CANCELLED] : []))(error) ?? [];
    } finally {
      puller.pulls--;
    }
  }

  /**
   * Acknowledges on a subscription that does not exist. The refusal shows that the service is there and
   * accepts the login, takes no permission, and is no administrator operation.
   */
  async ping(): Promise<void> {
    const request = {
      subscription: `projects/${this.project}/subscriptions/busway.ping~~`,
      ackIds: ['ping'],
    };
    await this.call('acknowledge', request).catch(
      allow(Status.NOT_FOUND, Status.PERMISSION_DENIED, Status.INVALID_ARGUMENT, Status.RESOURCE_EXHAUSTED),
    );
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    for (const call of this.#calls) call.cancel();
    this.#publisher.close();
    this.#subscriber.close();
    for (const { stub } of this.#pullers) stub.then((opened) => opened.close()).catch(() => {});
  }

  #send<Response>(
    stub: grpc.Client,
    method: string,
    request: object,
    timeoutMs: number,
    signal?: AbortSignal,
  ) {
    return new Promise<Response>((resolve, reject) => {
      if (this.#closed) throw transientError('gcp-pubsub: the connection is closed.', 'CONNECTION_FAILED');
      let arriving = false;
      const cancel = () => (arriving ? setTimeout(() => call.cancel(), ARRIVAL_MS).unref() : call.cancel());
      const done = (error: Error | null, response: Response) => {
        this.#calls.delete(call);
        signal?.removeEventListener('abort', cancel);
        if (!error) return resolve(response);
        // Over a connection that stands, UNAVAILABLE is the service's word on this call alone.
        if (statusOf(error) === Status.UNAVAILABLE && !isConnected(stub)) this.#context.lost(error);
        reject(error);
      };
      const deadline = Date.now() + timeoutMs;
      const call: grpc.ClientUnaryCall = Reflect.get(stub, method).call(
        stub,
        request,
        routing(request),
        { deadline },
        done,
      );
      this.#calls.add(call);
      signal?.addEventListener('abort', cancel);
      if (signal)
        call.on('metadata', () => {
          arriving = true;
        });
    });
  }
}

function toStub(stub: object): grpc.Client {
  return stub as grpc.Client;
}

function subscriberStub({ clientOptions }: Settings): Promise<grpc.Client> {
  return new v1.SubscriberClient({ ...clientOptions }, gax).initialize().then(toStub);
}

function isConnected(stub: grpc.Client): boolean {
  return stub.getChannel().getConnectivityState(false) === gax.grpc.connectivityState.READY;
}

/** Google's front ends route a call by the resource that this header names. */
function routing(request: object): grpc.Metadata {
  const field = ['name', 'subscription', 'project'].find((name) => name in request) ?? 'topic';
  const metadata = new gax.grpc.Metadata();
  metadata.set('x-goog-request-params', `${field}=${encodeURIComponent(Reflect.get(request, field))}`);
  return metadata;
}
