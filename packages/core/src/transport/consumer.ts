import type { Incoming } from './envelope.js';

/** A topic to publish to, or a topic or pattern to read. */
export interface SourceRef {
  /** The name on the broker, with the bus's namespace. Only a consumer's source can be a pattern. */
  readonly name: string;
  /**
   * Whether key order must hold across a group's members. `undefined` when the application gave only a name:
   * then accept whichever kind already exists on the broker.
   */
  readonly ordered: boolean | undefined;
  /**
   * Set by a relay on a source whose `ordered` is `undefined`. Keep key order across the group's members if that
   * needs no change to the topic or to anything that exists already. Otherwise adopt what exists, and list the
   * source in `Consumer.unorderedSources` if a new group would have been ordered.
   */
  readonly prefersOrder?: boolean;
  /**
   * True for the address at which one bus receives the replies to its requests. Its name is `_busway.reply.`
   * and up to 40 characters from `a-z 0-9 -`, with no namespace. One broadcast reads it, as its only source.
   *
   * A driver may treat it like any other topic, provided that it works with `provision: false`, leaves nothing on
   * the broker afterwards, and accepts a publish when nobody reads it. Replies need not be stored.
   */
  readonly reply?: boolean;
}

/** Where to start reading: at the next publish, the oldest stored message, a time, or a checkpoint. */
export type StartPosition = 'now' | 'earliest' | Date | { readonly checkpoint: string };

/**
 * What core asks of `Connection.consume`.
 * @typeParam State The type of the `resumeState` of this driver's consumers.
 */
export interface ConsumerRequest<State = unknown> {
  /** The group to join, with the bus's namespace. `undefined` for a broadcast, which gets every message. */
  readonly group: string | undefined;
  /**
   * Whether the broker must keep unacknowledged messages for the group. If `false`, each message goes to at most
   * one member and is never redelivered.
   */
  readonly durable: boolean;
  /**
   * True for `respond()`. If replies need a durable topic, create it here, because requesters may run with
   * `provision: false`.
   */
  readonly responds?: boolean;
  /** What to read. No two of them match the same topic. A group keeps a separate position for each. */
  readonly sources: readonly SourceRef[];
  /** The most unacknowledged messages that core wants. Use it as the window on a broker that pushes. */
  readonly prefetch: number;
  /** How many handlers may run at once. If you divide `prefetch` among the sources, give each at least this many. */
  readonly concurrency: number;
  /** Where a broadcast starts, or a group that has no position yet. */
  readonly from: StartPosition;
  /**
   * The consumer that this one replaces after a failure, or `undefined` on the first call. Core has already
   * closed it; read only its `resumeState`. When it is set, ignore `from`: a broadcast carries on where the old
   * consumer stopped, and a group whose position has vanished from the broker starts at the oldest message.
   */
  readonly previous: Consumer<unknown, State> | undefined;
}

/**
 * Where a consumer puts what it fetches. Core implements it. No method throws, and none calls the driver
 * before it has returned.
 * @typeParam Receipt Whatever the driver needs to acknowledge or release one delivery.
 */
export interface DeliverySink<Receipt = unknown> {
  /** How many more messages core wants now. A single fetch of bounded size may deliver more than this. */
  readonly room: number;

  /**
   * How many more bytes of payload core wants now. If the broker can limit a fetch by size, pass this on, but
   * always let one message through. `room` shrinks too, once core has seen that the messages are large.
   */
  readonly roomBytes?: number;

  /**
   * Await it before each fetch. Resolves to `true` when there is enough room, and to `false` once the consumer
   * must stop. The subscription can pause or stop before you continue, so if `room` is 0 by then, call it again.
   */
  ready(): Promise<boolean>;

  /**
   * Passes on one message. Core queues messages in call order, and later gives `receipt` to `ack` or `release`.
   * Deliver everything that the broker sent for this consumer, whatever its topic: core accounts for a message that
   * none of the sources matches.
   */
  deliver(message: Incoming, receipt: Receipt): void;

  /**
   * Use it in place of `deliver` if the broker has neither acknowledgements nor flow control. Core buffers
   * messages up to a limit, and drops and counts the rest.
   */
  offer(message: Incoming): void;

  /**
   * Reports messages that this consumer should have had and never will, as when retention has removed them or has
   * passed `request.from`. Core counts and logs the loss. You may call it before `consume` has resolved.
   * @param count `undefined` if the broker cannot tell how many there were, or whether there were any.
   * @param explanation Sentences that say what happened and what to do about it. Default: retention removed them.
   */
  dropped(count: number | undefined, explanation?: string): void;

  /**
   * Takes back the deliveries that now belong to another member, as after a rebalance. Core forgets those that
   * are not running. Resolves once the running ones have ended and every `ack` call so far has settled.
   */
  revoke(which: (receipt: Receipt) => boolean): Promise<void>;

  /** Reports that the consumer is broken. Core closes it, ignores its further calls, and opens another. */
  fail(error: unknown): void;
}

/**
 * Fetches messages for one subscription, and renews their leases until `close`. In an orderly shutdown core calls
 * `stop`, then `release` and `ack` while handlers finish, and then `close`. After a failure it calls only
 * `close`. If any call rejects, core treats the consumer as broken.
 */
export interface Consumer<Receipt = unknown, State = unknown> {
  /**
   * Set it if the broker gives this member's messages to another unless a lease is renewed. It is the earliest
   * time, by `performance.now()`, at which that can happen. Core starts no handler after this time, so a process
   * that wakes from a freeze does not handle messages out of order. If a handler ends after this time, core
   * remembers the result, and does not repeat the work when the message is redelivered.
   */
  readonly leasedUntil?: number;

  /**
   * Why messages that wait for this consumer cannot be fetched or finished, although it is not broken: one sentence,
   * such as that a partition has no leader. Core logs it and reports `degraded` if it lasts. Leave it `undefined`
   * while the consumer is merely idle, or stands by for another member.
   */
  readonly obstacle?: string | undefined;

  /** The sources with `prefersOrder` that the group reads without order, because it was created that way. */
  readonly unorderedSources?: readonly string[];

  /**
   * What a replacement needs to carry on after a failure, such as a broadcast's offsets or a member's id. The
   * replacement reads it as `request.previous.resumeState`, possibly on a later connection.
   */
  readonly resumeState?: State;

  /**
   * Stops fetching, and resolves once nothing more will be delivered. Keep any ordered source until `close`,
   * because its handlers may still be running.
   */
  stop(): Promise<void>;

  /** Acknowledges finished messages, so that the group does not get them again. Calls may overlap. */
  ack?(receipts: readonly Receipt[]): Promise<void>;

  /**
   * Returns unfinished messages to the group for immediate redelivery. Messages of an ordered source must keep
   * their order, so you may hold those until `close`.
   */
  release?(receipts: readonly Receipt[]): Promise<void>;

  /**
   * Required with `capabilities.replay`. Returns a position before which every message is finished, for
   * `from: { checkpoint }`.
   * @param unfinished In delivery order. For a broadcast it may include receipts of the consumer that this one replaced.
   */
  checkpoint?(unfinished: Iterable<Receipt>): string;

  /**
   * Leaves the group, which gets the unacknowledged messages back. A broadcast removes what it created on the
   * broker. Core calls it once, even when the connection is gone, so free local resources whatever else fails.
   */
  close(): Promise<void>;
}

/** @deprecated Renamed to `DeliverySink`. */
export type Inbox<Receipt = unknown> = DeliverySink<Receipt>;
