import type { Message } from '../../topics/message.js';
import type { Envelope } from '../../transport/envelope.js';
import { publisherHeaders } from '../../transport/headers.js';
import type { Delivery } from './delivery.js';

const NO_HEADERS = Object.freeze({});

/**
 * The `Message` that a handler gets for one attempt. Its signal is created on first use, as most handlers
 * never read it.
 */
export class AttemptMessage implements Message {
  readonly id: string;
  readonly topic: string;
  data: unknown;
  readonly key: string | undefined;
  readonly headers: Readonly<Record<string, string>>;
  readonly timestamp: number;
  readonly attempt: number;
  readonly #delivery: Delivery | undefined;
  #controller: AbortController | undefined;
  #excusedForMs: number | undefined;

  constructor(
    envelope: Pick<Envelope, 'id' | 'key' | 'headers' | 'timestamp'>,
    topic: string,
    attempt: number,
    delivery?: Delivery,
  ) {
    this.#delivery = delivery;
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

  // These methods are static so that handlers do not see them on their message.

  /** Do not call it on `sync://`, which has no deliveries. */
  static deliveryOf(message: Message): Delivery {
    return (message as AttemptMessage).#delivery as Delivery;
  }

  static excuse(message: Message, afterMs: number): void {
    (message as AttemptMessage).#excusedForMs = afterMs;
  }

  static excusedForMs(message: AttemptMessage): number | undefined {
    return message.#excusedForMs;
  }

  static abort(message: Message, reason: Error): void {
    const attempt = message as AttemptMessage;
    attempt.#controller ??= new AbortController();
    attempt.#controller.abort(reason);
  }
}
