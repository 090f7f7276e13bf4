import type { Finding, ListedGroup } from '../../transport/inspector.js';
import { DEFAULT_LEASE_MS } from '../../transport/lease-timing.js';
import type { MarkStore } from './marks.js';

// What a SQL driver implements. All messages are stored in one log, whose ids ascend in commit order. A queue
// lists the messages that wait for one group and source, and its members claim them under a lease.

/**
 * One connection to a database, until it is lost or closed. Each call is one transaction, and calls may
 * overlap.
 */
export interface Database {
  /** Random digits, chosen when the tables were created. Message ids are comparable only within one such id. */
  readonly id: string;
  /** How long the log keeps a message that every group has finished. */
  readonly retentionMs: number;

  /**
   * Appends the rows to the log in order, after everything committed to the outbox, and adds them to their
   * queues.
   */
  append(topic: string, rows: readonly NewRow[]): Promise<void>;

  /**
   * Moves a bounded number of outbox rows and due delayed messages into the log. Resolves to `true` if the
   * outbox has more.
   */
  route(): Promise<boolean>;

  /** Adds a member to a queue. Resolves to `undefined` if the queue is missing and may not be created. */
  join(request: JoinRequest): Promise<Joined | undefined>;

  /**
   * Copies a bounded part of the log into a queue that starts in the past. Resolves to `true` once the queue
   * has caught up.
   */
  fill(queue: number): Promise<boolean>;

  /**
   * Empties the member's queue, except for redriven messages, so that `fill` can refill it from `start`.
   * Resolves to `false`, and changes nothing, if the queue has other members.
   */
  rewind(member: Member, start: Start): Promise<boolean>;

  /**
   * Leases up to `limit` messages to the member, by priority and then by id. While a queue has an ordered
   * member, only its oldest member gets messages, and only when no other member holds any. Resolves to
   * `undefined` if the member has been evicted.
   * @param floor The `floor` of this member's previous claim, or 0.
   * @param maxBytes The most payload bytes to lease. The first message is leased whatever its size.
   */
  claim(member: Member, limit: number, floor: number, maxBytes?: number): Promise<Claim | undefined>;

  /** Removes finished messages from the member's claims. */
  ack(member: Member, messages: readonly number[]): Promise<void>;
  /**
   * Removes finished messages from the member's queue, to which they return when it is evicted. Those that another
   * member has claimed since stay with that member.
   */
  ackReturned?(member: Member, messages: readonly number[]): Promise<void>;
  /** Returns claimed messages to the member's queue. */
  release(member: Member, messages: readonly number[]): Promise<void>;

  /**
   * Removes the members, and returns their claimed messages to their queues. A broadcast's queue is deleted
   * with its member.
   */
  leave(members: readonly number[]): Promise<void>;

  /**
   * Extends these members' leases, and evicts every member whose lease has run out. Resolves to the given
   * members that still exist.
   */
  renew(members: readonly number[]): Promise<readonly number[]>;

  /**
   * Gives a new lease of `LEASE_MS` to each member whose lease ends before the time `before`, or more than
   * `LEASE_MS` from now. Resolves to the time on the database's clock. Core calls it to undo steps of that clock.
   */
  restartLeases?(before: number): Promise<number>;

  /** Does the work of `route` if there is any, and then reports which of these queues have messages. */
  poll(queues: readonly number[]): Promise<Poll>;

  /** Empties a group's queue, and deletes it unless it has members. */
  deleteQueue(group: string, source: string): Promise<void>;

  /**
   * Deletes a bounded number of expired marks, the records of deduplication and inboxes. Resolves to `true`
   * if there may be more.
   */
  sweepMarks(): Promise<boolean>;

  /**
   * Examines a bounded number of messages after the id `after`, and deletes those that are finished and older
   * than the retention. Resolves to the `after` of the next step, or to `undefined` at the end of the log.
   */
  sweepLog(after: number): Promise<number | undefined>;

  /**
   * The table of marks, with its keys and values as they are stored. Core records in it which topics are ordered,
   * and how far retention has come.
   */
  readonly marks?: MarkStore;
  /** With `marks`, it lets core report a replay that retention has passed. */
  readonly history?: LogHistory;
  /** A sentence that says what usually keeps this database's statements waiting, and what to do about it. */
  readonly whyHeldUp?: string;

  readonly letters: LetterTable;
  readonly inspector: DatabaseInspector;

  /**
   * Rejects if the database cannot be reached. Resolves to an error if its tables have been replaced or
   * migrated, so that core reconnects.
   */
  ping(): Promise<Error | undefined>;
  /** Closes the connection. A client that the application passed in stays open. */
  close(): Promise<void>;
}

/** Lets a driver wake the consumers of its connection. */
export interface DatabaseEvents {
  /** Call it when these queues have new messages. */
  arrived(queues: Iterable<number>): void;
  /** Call it when the database has changed in an unknown way. Core then calls `poll`. */
  changed(): void;
}

/** The columns that hold a message. */
export interface StoredEnvelope {
  /**
   * The message's metadata, in the format of the `busway-meta` header. `null` in a row that another client
   * wrote.
   */
  readonly meta: string | null;
  /** The headers as a JSON object, or `null` if there are none. */
  readonly headers: string | null;
  readonly body: Uint8Array | string;
}

/** A message to append. `toRow` makes one. */
export interface NewRow extends StoredEnvelope {
  readonly priority: number;
  readonly delayMs: number;
  /**
   * The key for deduplication. If this mark exists, the row is dropped. Otherwise the mark is set for
   * `markMs`.
   */
  readonly mark: string | null;
  readonly markMs: number | null;
}

/** A message or a dead letter, as read from its table. */
export interface Row extends StoredEnvelope {
  readonly id: number;
  readonly topic: string;
  /** When the row was written, in epoch milliseconds. */
  readonly storedAt: number;
  readonly body: Uint8Array;
}

/** Where in the log a queue starts. */
export interface Start {
  /** The lowest message id to include, or `null` to start with the next message that is published. */
  readonly first: number | null;
  /** Messages stored before this time, in epoch milliseconds, are left out. */
  readonly since: number;
}

/** The argument of `Database.join`. */
export interface JoinRequest {
  /** `null` for a broadcast, which always gets a new queue. */
  readonly group: string | null;
  readonly source: string;
  readonly ordered: boolean;
  /** Where the queue starts if it has to be created. `undefined` forbids creating it. */
  readonly start: Start | undefined;
}

/** The ids of a member's row and of its queue. */
export interface Member {
  readonly id: number;
  readonly queue: number;
}

/** The result of `Database.join`. */
export interface Joined extends Member {
  /** For a new queue, the lowest message id that it can get. For an existing queue, 0. */
  readonly floor: number;
  /** Whether the queue has yet to catch up with the log through `fill`. */
  readonly filling: boolean;
}

/** The result of `Database.claim`. */
export interface Claim {
  readonly rows: readonly Row[];
  /**
   * Below this id, every message of the queue is finished or held by this member. While messages with a
   * priority are waiting it stays as the caller gave it, because finding the oldest of those would mean
   * reading them all.
   */
  readonly floor: number;
  /** True if `maxBytes` left messages in the queue that `limit` had room for. */
  readonly cutShort?: boolean;
  /** The ids that were leased and have no row in the log, because something other than Busway deleted it. */
  readonly missing?: readonly number[] | undefined;
}

/** The result of `Database.poll`. */
export interface Poll {
  /** The queues in which messages are waiting. */
  readonly ready: readonly number[];
  /** How long until `route` has more to move, or `null` if nothing is delayed. */
  readonly dueInMs: number | null;
}

/** Tells which ids retention has removed from the log. */
export interface LogHistory {
  /**
   * Does one step of `sweepLog`, and describes the messages that it examined, as they were before it. Messages up
   * to the id `noted` are left out of the description.
   */
  sweep(after: number, noted: number): Promise<SweepStep>;
  /** Counts the stored messages from the id `first` up to, but not including, `end`. */
  count(first: number, end: number): Promise<number>;
  /** Resolves to the lowest stored id from `first` on, or to `undefined` if there is none. */
  firstStored(first: number): Promise<number | undefined>;
  /** Finds where the part of the log that has passed the retention ends. It looks from the id `first` on. */
  end(first: number, since: number): Promise<LogEnd>;
}

/** The result of `LogHistory.sweep`. */
export interface SweepStep {
  /** The result of `sweepLog`. */
  readonly next: number | undefined;
  readonly expired: readonly ExpiredTopic[];
}

/** One topic's messages in a step of a sweep. They have passed the retention, but unfinished ones stay. */
export interface ExpiredTopic {
  readonly topic: string;
  readonly count: number;
  readonly lastId: number;
  readonly firstStoredAt: number;
  readonly lastStoredAt: number;
}

/** The result of `LogHistory.end`. */
export interface LogEnd {
  /** The id of the first message that is within the retention, or else the best estimate of `nextId`. */
  readonly firstKept: number;
  /** The highest id up to `firstKept` of a message that was stored before `since`, or 0. */
  readonly lastEarlier: number;
  /** The id that the next message will get, or `null` if this login cannot tell. */
  readonly nextId: number | null;
}

/** The table of all groups' dead letters. */
export interface LetterTable {
  /** Stores a dead letter. Does nothing if the group already has one with this `ref`. */
  add(group: string, ref: string, letter: StoredEnvelope): Promise<void>;
  /** Resolves to the highest id among the group's letters, or to 0. */
  last(group: string): Promise<number>;
  /**
   * Resolves to at most `limit` letters with an id above `after` and up to `last`, by ascending id. It gives fewer
   * if they are large, but at least one if there is any.
   */
  page(group: string, after: number, last: number, limit: number): Promise<readonly Row[]>;
  /** Deletes letters. Resolves to how many of them still existed. */
  remove(ids: readonly number[]): Promise<number>;
  /**
   * Replaces each letter that still exists with a message for this queue only. Resolves to how many it
   * replaced.
   */
  redrive(queue: number, letters: readonly (StoredEnvelope & { readonly id: number })[]): Promise<number>;
}

/** The queries behind `stats` and `audit`. They only read, and leave namespaces and patterns to core. */
export interface DatabaseInspector {
  /** Lists each group once for each of its queues, and once more if it has dead letters. */
  groups(): Promise<readonly ListedGroup[]>;
  /**
   * Lists the sources of a group's queues.
   * @param topics If given, only these topics and all patterns are wanted, which indexes can find.
   */
  sourcesOf?(group: string, topics: readonly string[] | undefined): Promise<readonly string[]>;
  /**
   * Counts, by topic, a bounded part of the log from the id `first` on. Messages stored before `since` are
   * left out.
   */
  countLog(first: number, since: number): Promise<LogCount>;
  /** Counts, by topic, the outbox rows and delayed messages that have not reached the log. */
  countUnrouted(): Promise<readonly TopicCount[]>;
  /**
   * Counts a queue in one statement, so that a message that moves is not counted twice. Resolves to
   * `undefined` if the queue is missing.
   */
  countQueue(group: string, source: string): Promise<QueueCount | undefined>;
  /** Counts a group's dead letters. */
  countLetters(group: string): Promise<number>;
  /** Finds the database's settings under which confirmed messages can be lost. */
  audit(): Promise<readonly Finding[]>;
}

/** A topic and a count. A list of these may repeat a topic. */
export type TopicCount = readonly [topic: string, count: number];

/** The result of one step of `countLog`. */
export interface LogCount {
  readonly topics: readonly TopicCount[];
  /** The `first` of the next step, or `null` at the end of the log. */
  readonly next: number | null;
}

/** The parts that add up to a group's backlog for one source. */
export interface QueueCount {
  /** How many of the queue's messages are waiting or claimed. */
  readonly listed: number;
  /** The messages that `route` would move to the log now, for all topics. */
  readonly due: readonly TopicCount[];
  /** The part of the log that `fill` has yet to copy. */
  readonly fill: Start;
}

/** How long a member lasts without a renewal, unless the bus's `leaseMs` shortens it. */
export const LEASE_MS = DEFAULT_LEASE_MS;
/** The retention of a database in which none was set: one day. */
export const DEFAULT_RETENTION_MS = 86_400_000;
