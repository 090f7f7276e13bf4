import type { Envelope } from '../../transport/envelope.js';
import { publisherHeaders } from '../../transport/headers.js';
import type { Job } from './delivery.js';

export interface Message<Data = unknown> {
  readonly id: string;
  readonly topic: string;
  readonly data: Data;
  readonly key: string | undefined;
  /** The publisher's headers, without Busway's own. */
  readonly headers: Readonly<Record<string, string>>;
  /** When it was published, in epoch milliseconds. */
  readonly timestamp: number;
  /** 1 on the first try. */
  readonly attempt: number;
  /** Fires on the handler's timeout and when `close` runs out of time. */
  readonly signal: AbortSignal;
}

const NO_HEADERS = Object.freeze({});

/** The message of one attempt. Its signal is made on first use, as most handlers never ask. */
export class AttemptMessage implements Message {
  readonly id: string;
  readonly topic: string;
  data: unknown;
  readonly key: string | undefined;
  readonly headers: Readonly<Record<string, string>>;
  readonly timestamp: number;
  readonly attempt: number;
  readonly #job: Job | undefined;
  #controller: AbortController | undefined;
  #excusedForMs: number | undefined;

  constructor(
    envelope: Pick<Envelope, 'id' | 'key' | 'headers' | 'timestamp'>,
    topic: string,
    attempt: number,
    job?: Job,
  ) {
    this.#job = job;
    this.id = envelope.id;
    this.topic = topic;
    this.key = envelope.key;
    this.headers = envelope.headers ? publisherHeaders(envelope.headers) : NO_HEADERS;
    this.timestamp = envelope.timestamp;
    this.attempt = attempt;
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    return this.#controller.signal;
  }

  // Static, so that handlers do not find them on their message.

  /** Not for `sync://`, which has no jobs. */
  static jobOf(message: Message): Job {
    return (message as AttemptMessage).#job as Job;
  }

  static excuse(message: Message, afterMs: number): void {
    (message as AttemptMessage).#excusedForMs = afterMs;
  }

  static excusedForMs(message: AttemptMessage): number | undefined {
    return message.#excusedForMs;
  }

  static abort(message: AttemptMessage, reason: Error): void {
    message.#controller ??= new AbortController();
    message.#controller.abort(reason);
  }
}
