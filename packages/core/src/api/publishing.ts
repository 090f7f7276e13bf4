/** The options of `publish` and `publishBatch`. */
export interface PublishOptions {
  /** The message's id, up to 256 bytes. Publishing one id twice delivers twice. Default: a generated id. */
  id?: string;
  /** Messages with the same key are handled one at a time, in order. It overrides the topic's `key` function. */
  key?: string;
  /** Up to 64 headers, of 16 KiB in all. Their names must not start with `busway-`. */
  headers?: Record<string, string>;
  /** The message expires after this long. An expired message is counted and never reaches a handler. */
  ttlMs?: number;
  /** Subscribers get the message only after this long. Needs `capabilities.delay`. */
  delayMs?: number;
  /** Among waiting messages, those with a higher priority are delivered first. Needs `capabilities.priority`. */
  priority?: number;
  /**
   * Drops the message if the same `id` was published to this topic within this long, also with
   * `deduplicateMs`. Needs `capabilities.deduplication`.
   */
  deduplicateMs?: number;
  /**
   * An open transaction on the bus's database. The message is published only if that transaction commits.
   * Needs `capabilities.transactions`.
   */
  transaction?: unknown;
  /** How long to wait for the broker's confirmation. Default: the bus's `publishTimeoutMs`. */
  timeoutMs?: number;
  /** Aborting it rejects the call with `ABORTED`. The message may still arrive. */
  signal?: AbortSignal;
}

/** The options of `request`. Here `timeoutMs` covers both the request and its reply, and defaults to 30,000. */
export type RequestOptions = Pick<PublishOptions, 'id' | 'key' | 'headers' | 'timeoutMs' | 'signal'>;

/** What `publish` resolves to. */
export interface Receipt {
  /** The id that subscribers will see. */
  readonly id: string;
}
