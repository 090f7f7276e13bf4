/** One message, as a handler receives it. */
export interface Message<Data = unknown> {
  /** The id that the publisher gave, or a generated one. A redelivery has the same id. */
  readonly id: string;
  /** The topic that the message was published to, without the bus's namespace. */
  readonly topic: string;
  /** The payload, after decoding, upcasts and the topic's schema. Each attempt gets a fresh copy. */
  readonly data: Data;
  /** Within a subscription, messages with the same key are handled one at a time, in order. */
  readonly key: string | undefined;
  /** The headers that the publisher set. Busway's own `busway-*` headers are left out. */
  readonly headers: Readonly<Record<string, string>>;
  /**
   * The topic's version with which the message was published, before any upcast. A bus always sets it, so only a
   * message that you build yourself, as in a test, can lack it.
   */
  readonly version?: number;
  /** When the message was published, in epoch milliseconds. */
  readonly timestamp: number;
  /** Counts this member's tries, from 1. The count may start again after a crash or a reconnect. */
  readonly attempt: number;
  /** Aborts when the handler exceeds `timeoutMs`, or when `close` stops waiting for the handler. */
  readonly signal: AbortSignal;
}
