import { transientError } from '@busway/core/driver';
import { Changes, within } from '@busway/core/internal';
import type { ConsumerInfo } from '@nats-io/jetstream';
import { type Msg, nanos } from '@nats-io/transport-node';
import type { Listener } from '../client.js';
import { sizeOf } from '../client-internals.js';
import { type Delivery, toDelivery } from './delivery.js';
import type { DriverContext } from './driver-context.js';

const WAIT_MS = 5_000;
/** The server ends each pull in time, unless it has lost the pull or the consumer. */
const SILENCE_MS = 5_000;
/** The server cuts off a client for which too much is waiting: by default, 64 MiB. */
const MAX_PULL_BYTES = 8 * 1024 * 1024;
const SETTLE_MS = 50;
const HARMLESS_CONFLICT = /exceeds maxbytes|batch completed|leadership change/i;

interface Pull {
  readonly subject: string;
  readonly timer: NodeJS.Timeout;
  readonly sentAt: number;
  wanted: number;
  resolve(answered: boolean): void;
  reject(error: unknown): void;
}

/** Asks one consumer for messages, one request at a time. */
export class Puller {
  /** Whether more were waiting behind the latest message. */
  backlog = false;
  readonly #context: DriverContext;
  readonly #consumer: ConsumerInfo;
  readonly #requests: string;
  readonly #inbox: string;
  readonly #forgetDenials: () => void;
  readonly #listener: Listener;
  readonly #ends = new Changes();
  #pull: Pull | undefined;
  #pulls = 0;
  /** The size of the larger recent messages, which until some have come is the largest possible. */
  #expectedBytes: number;
  #largestBytes = 0;
  #stopped = false;

  constructor(context: DriverContext, consumer: ConsumerInfo, onDelivery: (delivery: Delivery) => void) {
    this.#context = context;
    this.#consumer = consumer;
    this.#expectedBytes = context.client.maxPayload;
    this.#requests = `${context.api.prefix}.CONSUMER.MSG.NEXT.${consumer.stream_name}.${consumer.name}`;
    this.#forgetDenials = context.client.onDenied((subject, error) => {
      if (subject === this.#requests) this.#end()?.reject(error);
    });
    this.#inbox = context.client.newInbox();
    this.#listener = context.client.listen(`${this.#inbox}.*`, {
      onError: (error) => this.#end()?.reject(error),
      onMessage: (message) => {
        const { reply } = message;
        if (!reply) return this.#readStatus(message);
        const delivery = toDelivery(message, reply);
        this.backlog = delivery.waiting > 0;
        this.#largestBytes = Math.max(this.#largestBytes, sizeOf(message));
        onDelivery(delivery);
        if (this.#pull && --this.#pull.wanted === 0) this.#end()?.resolve(true);
      },
    });
  }

  /**
   * Resolves when `count` have come or `waitMs` is over, and to `false` if the server never said which.
   * @param bytes It asks for fewer if more would probably not fit in these.
   */
  pull(count: number, bytes = MAX_PULL_BYTES, waitMs = WAIT_MS): Promise<boolean> {
    if (this.#stopped) return Promise.resolve(true);
    const { client } = this.#context;
    const { config } = this.#consumer;
    const maxBytes = config.max_bytes || Math.max(MAX_PULL_BYTES, 2 * client.maxPayload);
    const request = {
      batch: Math.min(count, config.max_batch || count, this.#fitting(Math.min(bytes, maxBytes / 2))),
      expires: Math.min(nanos(waitMs), config.max_expires || Infinity),
      max_bytes: maxBytes,
    };
    const subject = `${this.#inbox}.${++this.#pulls}`;
    return new Promise((resolve, reject) => {
      client.connection.publish(this.#requests, JSON.stringify(request), { reply: subject });
      const timer = setTimeout(() => this.#end()?.resolve(false), waitMs + SILENCE_MS).unref();
      this.#pull = { subject, timer, sentAt: performance.now(), wanted: request.batch, resolve, reject };
    });
  }

  /** Resolves when the latest pull has ended, or has been with the server for a while. */
  async settle(): Promise<void> {
    if (!this.#pull) return;
    const young = performance.now() - this.#pull.sentAt < SETTLE_MS;
    if (young || this.backlog) await within(SETTLE_MS, this.#ends.next(), () => {});
  }

  /** A pull cannot be withdrawn, but the server drops one whose inbox has gone. */
  async stop(): Promise<void> {
    this.#stopped = true;
    await this.#listener.drain();
    this.close();
  }

  close(): void {
    this.#stopped = true;
    this.#forgetDenials();
    this.#listener.close();
    this.#end()?.resolve(true);
  }

  /** A pull should end by its count: server 2.9.10 mislays a repeated message that exceeds `max_bytes`. */
  #fitting(bytes: number): number {
    if (this.#largestBytes > 0) this.#expectedBytes = Math.max(this.#largestBytes, this.#expectedBytes / 2);
    this.#largestBytes = 0;
    return Math.ceil(bytes / this.#expectedBytes) || 1;
  }

  #readStatus({ subject, headers }: Msg): void {
    if (subject !== this.#pull?.subject || !headers) return;
    const { code, description, status } = headers;
    if (code === 404 || code === 408) this.backlog = false;
    if (code === 404 || code === 408 || HARMLESS_CONFLICT.test(description)) this.#end()?.resolve(true);
    else
      this.#end()?.reject(
        transientError(`nats: the consumer "${this.#consumer.name}" answered "${status}".`),
      );
  }

  #end(): Pull | undefined {
    const pull = this.#pull;
    this.#pull = undefined;
    clearTimeout(pull?.timer);
    this.#ends.notify();
    return pull;
  }
}
