import type { Finding, ListedGroup } from '../../transport/inspector.js';
import { DEFAULT_LEASE_MS } from '../../transport/lease-timing.js';

// What a SQL driver implements. Messages stand in one log, whose ids ascend in the order of commits. A queue
// lists those that wait for one group and source, and its members claim them under a lease.

/** One life of a connection to a database. Each call is one transaction, and calls may overlap. */
export interface Database {
  /** Digits that were drawn when the tables were created. Message ids mean something only beside them. */
  readonly id: string;
  readonly retentionMs: number;

  /** Stores the rows in order, behind all that is committed in the outbox, and adds them to their queues. */
  append(topic: string, rows: readonly NewRow[]): Promise<void>;

  /** Moves a bounded part of the outbox and of the delayed messages that are due. `true` if the outbox has more. */
  route(): Promise<boolean>;

  /** Adds a member to a queue. `undefined` when the queue is missing and may not be created. */
  join(request: JoinRequest): Promise<Joined | undefined>;

  /** Copies a bounded part of the log to a queue that starts in the past. `true` once it has caught up. */
  fill(queue: number): Promise<boolean>;

  /** Empties the member's queue but for redriven messages, to be filled anew. `false` if it has other members. */
  rewind(member: Member, start: Start): Promise<boolean>;

  /**
   * Takes up to `limit` messages, by priority and then by id. While a queue has an ordered member, only its
   * oldest member gets any, and only when no other holds one. `undefined` when the member was evicted.
   * @param floor As in an earlier claim of this member, or 0.
   */
  claim(member: Member, limit: number, floor: number): Promise<Claim | undefined>;

  ack(member: Member, messages: readonly number[]): Promise<void>;
  release(member: Member, messages: readonly number[]): Promise<void>;

  /** Hands back what the members hold. A broadcast's queue goes with its member. */
  leave(members: readonly number[]): Promise<void>;

  /** Extends these leases, and evicts all members whose lease has run out. Resolves to those still there. */
  renew(members: readonly number[]): Promise<readonly number[]>;

  /** Does as `route` if there is something to move, then looks at these queues. */
  poll(queues: readonly number[]): Promise<Poll>;

  /** Empties a group's queue, and removes it unless it has members. */
  deleteQueue(group: string, source: string): Promise<void>;

  /** Removes a bounded number of expired marks. `true` if there may be more. */
  sweepMarks(): Promise<boolean>;

  /**
   * Looks at a bounded number of messages after that id, and removes those that are finished and past the
   * retention. Resolves to where the next step starts, or to `undefined` at the end of a pass.
   */
  sweepLog(after: number): Promise<number | undefined>;

  readonly letters: LetterTable;
  readonly inspector: DatabaseInspector;

  /** Rejects with the database gone. Resolves to why the connection is no good, if its tables have changed. */
  ping(): Promise<Error | undefined>;
  close(): Promise<void>;
}

/** How a driver wakes this connection's consumers. */
export interface DatabaseEvents {
  /** These queues have new messages. */
  arrived(queues: Iterable<number>): void;
  /** Anything may have happened, so it is time for a `poll`. */
  changed(): void;
}

export interface StoredEnvelope {
  /** As in the `busway-meta` header. `null` in another client's row. */
  readonly meta: string | null;
  /** A JSON object. */
  readonly headers: string | null;
  readonly body: Uint8Array | string;
}

export interface NewRow extends StoredEnvelope {
  readonly priority: number;
  readonly delayMs: number;
  /** The row is dropped if this mark exists. Otherwise the mark is set, for `markMs`. */
  readonly mark: string | null;
  readonly markMs: number | null;
}

export interface Row extends StoredEnvelope {
  readonly id: number;
  readonly topic: string;
  readonly storedAt: number;
  readonly body: Uint8Array;
}

export interface Start {
  /** The lowest id. `null`: whichever comes next. */
  readonly first: number | null;
  /** What was stored before this time is left out. */
  readonly since: number;
}

export interface JoinRequest {
  /** `null` for a broadcast, which always gets a new queue. */
  readonly group: string | null;
  readonly source: string;
  readonly ordered: boolean;
  /** Where the queue starts if it is missing. `undefined` forbids creating it. */
  readonly start: Start | undefined;
}

export interface Member {
  readonly id: number;
  readonly queue: number;
}

export interface Joined extends Member {
  /** The lowest id that a new queue can get, and 0 for one that existed. */
  readonly floor: number;
  /** Whether it needs `fill`. */
  readonly filling: boolean;
}

export interface Claim {
  readonly rows: readonly Row[];
  /**
   * Below this id, each message of the queue is finished or this member's. It stays as given while
   * messages with a priority wait, since finding the oldest of those means reading them all.
   */
  readonly floor: number;
}

export interface Poll {
  /** Those in which messages wait. */
  readonly ready: readonly number[];
  /** Until there is more to move. `null` when nothing is delayed. */
  readonly dueInMs: number | null;
}

export interface LetterTable {
  /** Does nothing if the group already has this `ref`. */
  add(group: string, ref: string, letter: StoredEnvelope): Promise<void>;
  /** The highest id, or 0. */
  last(group: string): Promise<number>;
  /** By ascending id. */
  page(group: string, after: number, last: number, limit: number): Promise<readonly Row[]>;
  /** Resolves to how many were still there. */
  remove(ids: readonly number[]): Promise<number>;
  /** Replaces each letter that is still there with a message for this queue alone. Resolves to how many. */
  redrive(queue: number, letters: readonly (StoredEnvelope & { readonly id: number })[]): Promise<number>;
}

/** Only reads. It leaves namespaces and patterns to core. */
export interface DatabaseInspector {
  /** Each group's queues, and each group that has dead letters. */
  groups(): Promise<readonly ListedGroup[]>;
  /** Counts a bounded part of the log from that id on, but for what was stored before `since`. */
  countLog(first: number, since: number): Promise<LogCount>;
  /** What will reach the log from the outbox and the delayed messages. */
  countUnrouted(): Promise<readonly TopicCount[]>;
  /** In one statement, which sees each message in one place. `undefined` when the queue is missing. */
  countQueue(group: string, source: string): Promise<QueueCount | undefined>;
  countLetters(group: string): Promise<number>;
  audit(): Promise<readonly Finding[]>;
}

/** A list of these may have a topic more than once. */
export type TopicCount = readonly [topic: string, count: number];

export interface LogCount {
  readonly topics: readonly TopicCount[];
  /** Where the next step starts, and `null` at the end. */
  readonly next: number | null;
}

export interface QueueCount {
  /** Those that wait or are held. */
  readonly listed: number;
  /** What `route` would move to the log now, of all topics. */
  readonly due: readonly TopicCount[];
  /** The part of the log that `fill` has yet to copy. */
  readonly fill: Start;
}

/** How long a member lasts unless it is renewed. */
export const LEASE_MS = DEFAULT_LEASE_MS;
export const DEFAULT_RETENTION_MS = 86_400_000;
