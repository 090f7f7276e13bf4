import { READING, type Reading } from '../../topics/belongs.js';
import { codecFor } from '../../topics/codecs.js';
import type { Message } from '../../topics/message.js';
import { type Envelope, isTombstone } from '../../transport/envelope.js';
import { publisherHeaders } from '../../transport/headers.js';
import { checkVersion } from './decode.js';
import type { Delivery } from './delivery.js';
import type { Reader } from './routes.js';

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
  readonly version: number;
  readonly timestamp: number;
  readonly attempt: number;
  readonly #reader: Reader;
  readonly #delivery: Delivery | undefined;
  #controller: AbortController | undefined;
  #excusedForMs: number | undefined;

  constructor(
    envelope: Pick<Envelope, 'id' | 'key' | 'headers' | 'version' | 'timestamp'>,
    reader: Reader,
    attempt: number,
    delivery?: Delivery,
  ) {
    this.#reader = reader;
    this.#delivery = delivery;
    this.id = envelope.id;
    this.topic = reader.topic;
    this.key = envelope.key;
    this.headers = envelope.headers ? publisherHeaders(envelope.headers) : NO_HEADERS;
    this.version = envelope.version;
    this.timestamp = envelope.timestamp;
    this.attempt = attempt;
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    return this.#controller.signal;
  }

  /** For `Topic.is`. */
  get [READING](): Reading {
    const { definition, settings } = this.#reader;
    const shape = definition?.options;
    const remedy =
      'List the definition beside the pattern, so that it upcasts, parses or dead-letters such messages.';
    return {
      shape,
      codec: this.#delivery && codecFor(this.#delivery.incoming.contentType, shape?.codec, settings),
      checkVersion: (options) => checkVersion(this.version, { name: this.topic, options }, settings.reporter),
      warnOfDenial: () =>
        settings.reporter.warnOnce(
          { topic: this.topic, remedy },
          'is() turned down a message of its own topic',
        ),
    };
  }

  // These methods are static so that handlers do not see them on their message.

  /** The message for `recover` middleware: the same again, with a signal of its own. */
  static afterFailure(failed: AttemptMessage): AttemptMessage {
    const envelope = failed.#delivery?.incoming ?? failed;
    const message = new AttemptMessage(envelope, failed.#reader, failed.attempt, failed.#delivery);
    message.data = failed.data;
    return message;
  }

  /** Do not call it on `sync://`, which has no deliveries. */
  static deliveryOf(message: Message): Delivery {
    return (message as AttemptMessage).#delivery as Delivery;
  }

  /** For an exclusive codec, to which a tombstone and an empty payload look the same. */
  static isTombstone(message: object): boolean {
    return #delivery in message && message.#delivery !== undefined && isTombstone(message.#delivery.incoming);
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

export const isTombstoneMessage = AttemptMessage.isTombstone;
