/** An encoded message with its metadata. `writeHeaders` and `readEnvelope` convert it to and from the wire. */
export interface Envelope {
  readonly id: string;
  /** True if Busway generated the id. It then holds only `a-z 0-9 -`, and needs no escaping. */
  readonly generatedId?: boolean;
  readonly key: string | undefined;
  /** When the message was published, in epoch milliseconds. */
  readonly timestamp: number;
  /** The content type of the codec that encoded `body`. Another client's message may have none. */
  readonly contentType: string | undefined;
  /** The topic's `version` at the time of publishing. */
  readonly version: number;
  /** When the message expires, in epoch milliseconds. Core enforces it, so a driver only carries it. */
  readonly expiresAt: number | undefined;
  /** The publisher's headers, and any `busway-*` headers that core added. `undefined` if there are none. */
  readonly headers: Readonly<Record<string, string>> | undefined;
  /** The encoded payload. Send a string as UTF-8. */
  readonly body: Uint8Array | string;
}

/** A message that core gives a driver to send. */
export interface Outgoing extends Envelope {
  /** The length of `body` in bytes. */
  readonly size: number;
  /** Set only if the driver has `capabilities.delay`. */
  readonly delayMs: number | undefined;
  /** Set only if the driver has `capabilities.priority`. */
  readonly priority: number | undefined;
  /** Set only if the driver has `capabilities.deduplication`. */
  readonly deduplicateMs: number | undefined;
}

/** A message that a driver has read from the broker. */
export interface Incoming extends Envelope {
  /** The topic that it was published to, with its namespace. Core ignores this if `redriven` is set. */
  readonly topic: string;
  /**
   * Set it on a message read from where `DeadLetterCursor.redrive` puts them. Core then takes the original topic
   * from the message's headers. It trusts those headers in no other message, since any publisher can write them.
   */
  readonly redriven?: boolean;
  readonly body: Uint8Array;
  /**
   * Set it to the reason if the broker's record cannot be parsed as a message, and put the raw record in `body`.
   * Core fails the message as `invalid`, so that a group keeps the bytes in its dead letters.
   */
  readonly unreadable?: string;
  /**
   * Set by `readEnvelope` if it had to make up the id or the timestamp of another client's message. A redelivery
   * then looks like a new message.
   */
  readonly anonymous?: boolean;
}

/** The `topic` with which a driver can mark a redriven message in place of `redriven`. SQL logs store it. */
export const REDRIVEN = '_busway';

export function isRedriven({ redriven, topic }: Incoming): boolean {
  return redriven === true || topic === REDRIVEN;
}

/**
 * The header of a message that has no payload at all, as opposed to an empty one: Kafka's tombstone. Its value is
 * `1` and its body is empty. As a header it survives any broker, dead letter and relay. It is stored data.
 */
export const TOMBSTONE_HEADER = 'busway-tombstone';

export function isTombstone({ body, headers }: Envelope): boolean {
  return body.length === 0 && headers?.[TOMBSTONE_HEADER] !== undefined;
}
