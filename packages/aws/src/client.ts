import { setMaxListeners } from 'node:events';
import { SNSClient } from '@aws-sdk/client-sns';
import { GetQueueUrlCommand, SQSClient } from '@aws-sdk/client-sqs';
import { GetCallerIdentityCommand, STSClient } from '@aws-sdk/client-sts';
import { diagnoseSocket } from '@busway/core/driver';
import { isError, sleep } from '@busway/core/internal';
import { isDenied, isMissing, mayPass } from './diagnose.js';
import { PING_QUEUE } from './names.js';
import type { AwsOptions } from './options.js';

const ANSWER_MS = 15_000;
const RETRY_WAITS_MS = [100, 200, 400, 800, 1_600];
/** Each long poll holds a socket, so the SDK's limit of 50 would starve the other requests. */
const AGENT = { keepAlive: true, maxSockets: Infinity };
const PARTITIONS = [
  ['cn-', 'aws-cn'],
  ['us-gov-', 'aws-us-gov'],
  ['eusc-', 'aws-eusc'],
] as const;

export interface RequestOptions {
  readonly abortSignal: AbortSignal;
}

type Request<Output> = (options: RequestOptions) => Promise<Output>;

export interface Account {
  readonly partition: string;
  readonly region: string;
  readonly id: string;
}

export function ignore(): void {}

/** The SDK's clients for one life of a connection. Every request has a deadline, and ends with that life. */
export class Client {
  readonly sns: SNSClient;
  readonly sqs: SQSClient;
  readonly #options: AwsOptions;
  readonly #lost: (error: unknown) => void;
  readonly #life = new AbortController();
  readonly #toDestroy: { destroy(): void }[] = [];
  #checking: Promise<void> | undefined;

  constructor(options: AwsOptions, lost: (error: unknown) => void) {
    this.#options = options;
    this.#lost = lost;
    setMaxListeners(0, this.#life.signal);
    this.sns = options.clients?.sns ?? this.#own(new SNSClient(this.#config()));
    this.sqs =
      options.clients?.sqs ?? this.#own(new SQSClient({ ...this.#config(), useQueueUrlAsEndpoint: false }));
  }

  /** An ARN needs these, and finding a topic by its name alone would take the right to list or create. */
  async account(): Promise<Account> {
    const region = await this.sqs.config.region();
    const { account } = this.#options;
    if (account !== undefined) {
      const partition = PARTITIONS.find(([prefix]) => region.startsWith(prefix))?.[1] ?? 'aws';
      return { partition, region, id: account };
    }
    const sts = this.#own(new STSClient(this.#config()));
    const { Arn = '', Account = '' } = await this.#send((options) =>
      sts.send(new GetCallerIdentityCommand(), options),
    );
    return { partition: Arn.split(':')[1] ?? 'aws', region, id: Account };
  }

  /** Tries once. */
  async call<Output>(request: Request<Output>, signal?: AbortSignal, waitMs = 0): Promise<Output> {
    try {
      return await this.#send(request, signal, waitMs);
    } catch (error) {
      // One broken socket is no outage. A ping tells which this is.
      if (diagnoseSocket(error)) {
        this.#checking ??= this.ping()
          .catch(ignore)
          .finally(() => {
            this.#checking = undefined;
          });
      }
      throw error;
    }
  }

  /**
   * Rides out a few seconds of throttling, or of a new resource not being visible. It is for work that
   * core could only repeat by reopening a consumer, which would deliver its messages again.
   */
  async patiently<Output>(work: () => Promise<Output>): Promise<Output> {
    for (const waitMs of RETRY_WAITS_MS) {
      try {
        return await work();
      } catch (error) {
        if (!mayPass(error)) throw error;
        await sleep(waitMs * (0.75 + Math.random() / 2), this.#life.signal);
      }
    }
    return work();
  }

  /** One request, patiently. Those that manage resources have low quotas, which a fleet that starts together exceeds. */
  persist<Output>(request: Request<Output>): Promise<Output> {
    return this.patiently(() => this.call(request));
  }

  /** A list's pages, each asked for when the one before has been read. */
  async *pages<Page extends { NextToken?: string } | undefined>(
    request: (token: string | undefined, options: RequestOptions) => Promise<Page>,
  ): AsyncGenerator<Page> {
    let token: string | undefined;
    do {
      const page: Page = await this.persist((options) => request(token, options));
      yield page;
      token = page?.NextToken;
    } while (token);
  }

  /** Asks for a queue that does not exist. A refusal shows as well as "not found" that the login holds. */
  async ping(): Promise<void> {
    const ask = () =>
      this.#send((options) => this.sqs.send(new GetQueueUrlCommand({ QueueName: PING_QUEUE }), options));
    try {
      // The server may have closed an idle socket just as it was used again.
      await ask().catch((error) => (diagnoseSocket(error) ? ask() : Promise.reject(error)));
    } catch (error) {
      if (isMissing(error) || isDenied(error)) return;
      if (diagnoseSocket(error)) this.#lost(error);
      throw error;
    }
  }

  close(): void {
    this.#life.abort();
    for (const client of this.#toDestroy.splice(0)) client.destroy();
  }

  async #send<Output>(request: Request<Output>, signal?: AbortSignal, waitMs = 0): Promise<Output> {
    const signals = signal ? [this.#life.signal, signal] : [this.#life.signal];
    for (const each of signals) each.throwIfAborted();
    const controller = new AbortController();
    const abort = () => controller.abort();
    for (const each of signals) each.addEventListener('abort', abort);
    const timer = setTimeout(abort, waitMs + ANSWER_MS);
    try {
      return await request({ abortSignal: controller.signal });
    } catch (error) {
      if (!controller.signal.aborted) throw withoutRequest(error);
      for (const each of signals) each.throwIfAborted();
      throw Object.assign(new Error(`no answer within ${waitMs + ANSWER_MS} ms`), { name: 'TimeoutError' });
    } finally {
      clearTimeout(timer);
      for (const each of signals) each.removeEventListener('abort', abort);
    }
  }

  #config() {
    const { account: _account, clients: _clients, requestHandler, tls, ...shared } = this.#options;
    return {
      ...shared,
      maxAttempts: 1,
      requestHandler: requestHandler ?? {
        httpAgent: AGENT,
        httpsAgent: { ...AGENT, ...Object(tls) },
      },
    };
  }

  /** Destroying a client destroys its request handler, which may be the application's. */
  #own<Sdk extends { destroy(): void }>(client: Sdk): Sdk {
    if (!this.#options.requestHandler) this.#toDestroy.push(client);
    return client;
  }
}

/** The refusal of a signature quotes the request, with a session token that only the SDK knows. */
function withoutRequest(error: unknown): unknown {
  if (isError(error) && error.name.includes('Signature')) {
    const hide = (text: string) => text.replace(/(x-amz-security-token:)\S+/gi, '$1***');
    error.message = hide(error.message);
    error.stack &&= hide(error.stack);
  }
  return error;
}
