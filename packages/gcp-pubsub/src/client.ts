import { type ConnectionContext, transientError } from '@busway/core/driver';
import gax, { type grpc } from 'google-gax';
import { allow, Status, statusOf } from './diagnose.js';
import type { Settings } from './options.js';
import { authFor, type Methods, openChannel, type Received, RPCS, type Service } from './rpc.js';

const PAGE_SIZE = 1_000;
const CALL_TIMEOUT_MS = 60_000;
/** The service ends an empty pull sooner by itself. */
const PULL_TIMEOUT_MS = 120_000;
/** How long a cancelled pull waits for an answer that has begun to arrive. */
const ARRIVAL_MS = 5_000;
/** A connection to Google carries 100 calls at a time, and further ones would wait behind idle pulls. */
const PULLS_PER_CHANNEL = 90;

/** One connection's gRPC channels, and the calls under way on them. Batching and retrying are left to core. */
export class Client {
  readonly project: string;
  readonly #context: ConnectionContext;
  readonly #openChannel: () => Promise<grpc.Client>;
  /** For every call but pulls. */
  readonly #channels: Record<Service, grpc.Client>;
  readonly #pullers: { readonly channel: Promise<grpc.Client>; pulls: number }[] = [];
  readonly #calls = new Set<grpc.ClientUnaryCall>();
  #closed = false;

  static async open({ clientOptions, projectId }: Settings, context: ConnectionContext): Promise<Client> {
    const auth = authFor(clientOptions);
    const project = projectId ?? (await auth.getProjectId());
    const open = () => openChannel(clientOptions, auth);
    // A channel opens no socket before its first call, so a failure here leaves nothing.
    const client = new Client(context, project, open, { Publisher: await open(), Subscriber: await open() });
    context.signal.addEventListener('abort', () => client.close());
    if (context.signal.aborted) client.close();
    await client.ping();
    return client;
  }

  private constructor(
    context: ConnectionContext,
    project: string,
    open: () => Promise<grpc.Client>,
    channels: Record<Service, grpc.Client>,
  ) {
    this.#context = context;
    this.project = project;
    this.#openChannel = open;
    this.#channels = channels;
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
    return this.#send(this.#channels[RPCS[method].service], method, request, timeoutMs);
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

  /**
   * Resolves to no messages once `signal` has aborted. An answer that has begun to arrive is still awaited, since
   * its messages are leased by then.
   */
  async pull(subscription: string, maxMessages: number, signal: AbortSignal): Promise<Received[]> {
    let puller = this.#pullers.find(({ pulls }) => pulls < PULLS_PER_CHANNEL);
    if (!puller) {
      puller = { channel: this.#openChannel(), pulls: 0 };
      this.#pullers.push(puller);
    }
    puller.pulls++;
    try {
      const channel = await puller.channel;
      if (signal.aborted) return [];
      const request = { subscription, maxMessages };
      return (await this.#send(channel, 'pull', request, PULL_TIMEOUT_MS, signal)).receivedMessages;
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
    for (const channel of Object.values(this.#channels)) channel.close();
    for (const { channel } of this.#pullers) channel.then((opened) => opened.close()).catch(() => {});
  }

  #send<Name extends keyof Methods>(
    channel: grpc.Client,
    method: Name,
    request: Methods[Name][0],
    timeoutMs: number,
    signal?: AbortSignal,
  ) {
    return new Promise<Methods[Name][1]>((resolve, reject) => {
      if (this.#closed) throw transientError('gcp-pubsub: the connection is closed.', 'CONNECTION_FAILED');
      let arriving = false;
      const cancel = () => (arriving ? setTimeout(() => call.cancel(), ARRIVAL_MS).unref() : call.cancel());
      const done = (error: Error | null, response?: unknown) => {
        this.#calls.delete(call);
        signal?.removeEventListener('abort', cancel);
        if (!error) return resolve(response as Methods[Name][1]);
        // While the channel is connected, UNAVAILABLE concerns only this call.
        if (statusOf(error) === Status.UNAVAILABLE && !isConnected(channel)) this.#context.lost(error);
        reject(error);
      };
      const { path, serialize, deserialize } = RPCS[method];
      const deadline = Date.now() + timeoutMs;
      const call = channel.makeUnaryRequest(
        path,
        serialize,
        deserialize,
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

function isConnected(channel: grpc.Client): boolean {
  return channel.getChannel().getConnectivityState(false) === gax.grpc.connectivityState.READY;
}

/** Google's front ends route a call by the resource that this header names. */
function routing(request: object): grpc.Metadata {
  const field = ['name', 'subscription', 'project'].find((name) => name in request) ?? 'topic';
  const metadata = new gax.grpc.Metadata();
  metadata.set('x-goog-request-params', `${field}=${encodeURIComponent(Reflect.get(request, field))}`);
  return metadata;
}
