import type { Message } from '../topics/message.js';

/** A running subscription. It resumes by itself after an outage, until you close it or its bus. */
export interface Subscription extends AsyncDisposable {
  /** How logs and metrics refer to it. */
  readonly name: string;
  /** `undefined` for a broadcast. */
  readonly group: string | undefined;
  /** The topics and patterns that it reads. */
  readonly topics: readonly string[];
  /** This subscription's own counters. To count a whole group's backlog, use `bus.groupStats`. */
  stats(): SubscriptionStats;
  /**
   * Returns a position before which every message is finished. Store it, and pass it as
   * `from: { checkpoint }` to carry on from there. Needs `capabilities.replay`.
   */
  checkpoint(): string;
  /** Stops fetching and starts no further handler. Handlers that are running finish. */
  pause(): void;
  /** Undoes `pause`. */
  resume(): void;
  /** Stops fetching, returns unstarted messages to the group, and waits for running handlers. */
  close(options?: CloseOptions): Promise<void>;
}

/** The options of `close`, on a bus or a subscription. */
export interface CloseOptions {
  /**
   * The longest that `close` takes. Handlers that have not finished by then are aborted through their signals,
   * and their messages stay unacknowledged. Default: 30,000.
   */
  timeoutMs?: number;
}

/** `pending` and `running` describe the present. The others are totals since the subscription opened. */
export interface SubscriptionStats {
  /** Messages that are fetched and not running: they wait for a free handler, for their key or for a retry. */
  pending: number;
  /** Messages whose handler is running. */
  running: number;
  /** Messages whose handler succeeded. */
  handled: number;
  /** Failed attempts after which another attempt was scheduled. */
  retried: number;
  /** Messages that failed for good in a subscription without dead letters, such as a broadcast. */
  failed: number;
  /** Messages that were moved to the group's dead letters. */
  deadLettered: number;
  /**
   * Messages that `filter` turned away, and the broker's own messages that a pattern cannot help receiving. A bus
   * always sets it.
   */
  filtered?: number;
  /** Messages whose `ttlMs` had passed before their attempt started. */
  expired: number;
  /**
   * Messages that were never handled, as when a buffer was full or the broker's retention removed them. A loss that
   * the broker cannot count is reported to `onError` without adding to this.
   */
  dropped: number;
}

/** One message of a batch, as a `subscribeBatch` handler receives it. */
export interface BatchMessage<Data = unknown> extends Message<Data> {
  /** Fails only this message, as if its handler had thrown `error`. Call it before the batch's handler returns. */
  fail(error: unknown): void;
}

/** One message of a `stream`. Call either `ack` or `nack`; only the first such call counts. */
export interface StreamMessage<Data = unknown> extends Message<Data> {
  /** Acknowledges the message, as if a handler had returned. */
  ack(): void;
  /** Fails the attempt, as if a handler had thrown `error`. */
  nack(error?: unknown): void;
}

/** A subscription to read with `for await`. */
export interface MessageStream<Data = unknown> extends Subscription, AsyncIterable<StreamMessage<Data>> {}
