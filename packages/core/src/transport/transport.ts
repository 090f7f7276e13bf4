import type { BuswayError, ErrorCode } from '../errors.js';
import type { Consumer, ConsumerRequest, DeliverySink, SourceRef, StartPosition } from './consumer.js';
import type { DeadLetterStore } from './dead-letter-store.js';
import type { Outgoing } from './envelope.js';
import type { Inspector } from './inspector.js';

/** What a broker can do. Core refuses a call that needs anything else with `UNSUPPORTED`. */
export interface Capabilities {
  /**
   * What a subscription's `group` gives. A driver reports one of the two weaker kinds only if its URL or
   * options ask for that kind.
   * - `durable`: members share the messages, and the broker keeps each one until it is acknowledged.
   * - `single-member`: as `durable`, but a group can have only one member for a source.
   * - `at-most-once`: members share the messages, and the broker stores and redelivers nothing.
   * - `none`: a subscription with a group is refused.
   */
  readonly groups: 'durable' | 'single-member' | 'at-most-once' | 'none';
  /** Whether a subscription can read a pattern such as `orders.*`. */
  readonly wildcards: boolean;
  /** Whether each key's order can hold across the members of a group. */
  readonly ordered: boolean;
  /** Whether a subscription can start in the past with `from`, and give checkpoints. */
  readonly replay: boolean;
  /** Whether `publish` takes `delayMs`. */
  readonly delay: boolean;
  /** Whether `publish` takes `priority`. */
  readonly priority: boolean;
  /** Whether `publish` takes `transaction`. */
  readonly transactions: boolean;
  /** Whether `publish` takes `deduplicateMs`. */
  readonly deduplication?: boolean;
  /** Whether `resetGroup` works. */
  readonly reset?: boolean;
  /** Whether `stats` can list the broker's topics and groups. */
  readonly listing?: boolean;
  /** Whether `stats` can count a group's backlog and dead letters. */
  readonly backlog?: boolean;
  /** The size of the largest encoded payload that the broker accepts whatever its content. */
  readonly maxMessageBytes: number;
}

/** Turns URLs into transports. A driver's package exports one under the name `driver`. */
export interface Driver {
  /** The URL schemes that it handles, in lower case and without the colon. */
  readonly schemes: readonly string[];
  /** Parses the URL without connecting. Throws `INVALID_CONFIG` if the URL is wrong. */
  create(url: string): Transport;
}

/** Describes how to reach one broker. It holds no connection, so several buses may share it. */
export interface Transport {
  /** The driver's name, which becomes `bus.driver` and starts each of its errors. */
  readonly name: string;
  readonly capabilities: Capabilities;
  /**
   * Set it if `consume` accepts a group with `durable: false`, whatever `capabilities.groups` says. Responders
   * then share requests through such a group.
   */
  readonly sharesAtMostOnce?: boolean;
  /** The broker's address for errors and logs, such as `host:port`. It must not include a login. */
  readonly address: string;
  /** Sentences that `connect` logs once, such as that a parameter of the URL has no effect. They must hold no secret. */
  readonly warnings?: readonly string[];
  /** How long `connect` keeps trying, if the URL says so. The bus's own `connectTimeoutMs` overrides it. */
  readonly connectTimeoutMs?: number | undefined;
  /** Set it if TLS accepts any certificate, as with `?tls=no-verify`. `bus.audit` then reports a danger. */
  readonly skipsTlsVerification?: boolean;

  /**
   * Makes one attempt to connect, and resolves once the broker has accepted the login. Core calls it again after
   * each failure and each lost connection, so turn off the client's own reconnecting and offline queue.
   * A failed attempt must leave no socket or timer behind.
   */
  connect(context: ConnectionContext): Promise<Connection>;

  /**
   * Required with `capabilities.transactions`. Writes the message inside the caller's transaction, in call order
   * and even while the bus is disconnected. Core never retries it. Throws `INVALID_CONFIG` unless `transaction`
   * is an open transaction of this database.
   * @param ordered As `SourceRef.ordered`.
   */
  publishIn?(transaction: unknown, topic: string, message: Outgoing, ordered?: boolean): Promise<void>;

  /**
   * Classifies an error of the client library. Let such errors propagate unchanged: core calls this method,
   * writes the message, removes secrets and keeps the original as `cause`. A `BuswayError` skips all that.
   * An error with no diagnosis becomes a `BROKER_ERROR` that core does not retry.
   */
  diagnose?(error: unknown): Diagnosis | undefined;

  /**
   * Returns the passwords and tokens that core must remove from errors. It is a method so that `util.inspect`
   * does not print them.
   */
  secrets?(): readonly (string | undefined)[];
}

/** What an error of the client library means. */
export interface Diagnosis {
  /** The code of the `BuswayError` that the application gets. */
  readonly code: ErrorCode;
  /** Whether the failure may end by itself, as an outage does. If so, core retries the call. */
  readonly transient: boolean;
  /** A sentence that tells the user what to do. It is appended to the error's message. */
  readonly remedy?: string;
}

/** What core gives to `Transport.connect`. */
export interface ConnectionContext {
  /** If `false`, create nothing that outlives the connection, and throw `notProvisioned` for what is missing. */
  readonly provision: boolean;
  /**
   * The bus's `leaseMs`, if the application set it: how long a silent member may keep its messages. Use the
   * nearest value that the broker allows. It is never more than `DEFAULT_LEASE_MS`.
   */
  readonly leaseMs?: number | undefined;
  /** Aborts when the attempt to connect fails or times out, and just before core calls `Connection.close`. */
  readonly signal: AbortSignal;
  /** Call it when the connection is lost. Core closes the connection and opens another. Only the first call counts. */
  lost(error: unknown): void;
  /** Call it when background work fails without harming a message, such as trimming a log. Core logs the error. */
  warn(error: unknown): void;
}

/**
 * One connection to the broker, until it is lost or closed. Calls may overlap unless their comment says otherwise.
 * After a loss, pending calls need not settle, because core stops waiting for them.
 *
 * Core has validated every topic and group name that it passes, and has added the bus's namespace.
 */
export interface Connection {
  readonly sendLimits: SendLimits;
  /** Answers `bus.stats` and `bus.audit`. */
  readonly inspector?: Inspector;

  /**
   * Prepares a topic for publishing, and creates it if it is missing. Core reuses the producer until a send
   * fails and then asks for a new one, which recreates a topic that was deleted.
   */
  producer(topic: SourceRef): Promise<Producer>;

  /**
   * Starts a consumer, and resolves once every later publish will reach `sink`. Deliveries may start before
   * that. A failed call must leave nothing running.
   */
  consume(request: ConsumerRequest, sink: DeliverySink): Promise<Consumer>;

  /** Returns the group's dead letters. Required if `capabilities.groups` is `durable` or `single-member`. */
  deadLetters?(group: string): DeadLetterStore;

  /** Deletes the group's position and backlog for each source. Resolves also if they do not exist. */
  deleteGroup?(group: string, sources: readonly SourceRef[]): Promise<void>;

  /**
   * Required with `capabilities.reset`. Moves the group to `from` on each source. Rejects if the group has
   * members on that source.
   */
  resetGroup?(group: string, sources: readonly SourceRef[], from: StartPosition): Promise<void>;

  /**
   * Returns an error while the broker has announced that it is blocking publishes, as under a disk alarm.
   * Core adds it to the error of a publish that times out.
   */
  backPressure?(): BuswayError | undefined;

  /** Makes one round trip to the broker. Core uses it for `health`, and as the heartbeat that detects silence. */
  ping(): Promise<void>;

  /**
   * Frees every socket and timer, including those of its consumers, within half a second and even if the broker
   * does not answer. Core calls it once. A client that the application passed in must stay open.
   */
  close(): Promise<void>;
}

/** How core batches the messages of one topic for `Producer.send`. */
export interface SendLimits {
  /** The most messages in one batch. */
  readonly maxMessages: number;
  /** The most payload bytes in one batch. A message that is larger by itself is sent alone. */
  readonly maxBytes: number;
  /** The most unconfirmed batches at once. Use more than 1 only if batches reach the broker in call order. */
  readonly maxBatchesInFlight: number;
}

/** Sends to one topic. */
export interface Producer {
  /**
   * Resolves once the broker has confirmed or refused each message; a socket write is not enough.
   * Messages with equal keys must arrive in the order given. Try only once: core resends what failed
   * with a transient error. A rejection fails the whole batch.
   */
  send(batch: readonly Outgoing[]): Promise<SendResult>;
}

/**
 * `undefined` if the broker confirmed the whole batch. Otherwise one entry for each message: its error, or
 * `undefined` if that message was confirmed.
 */
export type SendResult = readonly unknown[] | undefined;
