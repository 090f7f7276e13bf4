import { MAX_TIMER_MS } from '../../support/deadlines.js';
import { Routine } from '../../support/routine.js';
import { transientError } from '../../transport/explain.js';
import type { Leased } from '../../transport/lease-set.js';
import { LeaseSet } from '../../transport/lease-set.js';
import { RENEWALS_PER_LEASE } from '../../transport/lease-timing.js';
import { mendingLeases } from './clock-steps.js';
import type { Database, DatabaseEvents, Member, Poll } from './database.js';
import { PendingCalls } from './pending-calls.js';

/** A member counts its lease as this much shorter than the database does, in case their clocks run at different speeds. */
const LEASE_MARGIN = 1 / 15;
/** An occasional claim keeps an idle member's floor, and so its checkpoint, near the end of the log. */
const REFRESH_EVERY_RENEWALS = 20;

export interface Watched extends Member, Leased {
  /** Called when the member's queue may have messages. */
  wake(): void;
  fail(error: unknown): void;
}

export function evicted(): Error {
  return transientError("A member's lease ran out before it was renewed, and its messages went back.");
}

/** Looks after one connection's members: it renews their leases, and wakes those that have work. */
export class Watcher implements DatabaseEvents {
  /** A poll waits only when it has messages to route. */
  readonly polls = new PendingCalls();
  readonly #byQueue = new Map<number, Set<Watched>>();
  readonly #leases: LeaseSet<Watched>;
  readonly #polling = new Routine(
    () => this.#poll(),
    (error) => this.#failAll(error),
  );
  #database!: Database;
  #mendLeases!: () => Promise<void>;
  #due: NodeJS.Timeout | undefined;
  #renewals = 0;

  constructor(leaseMs: number) {
    this.#leases = new LeaseSet({
      durationMs: leaseMs * (1 - LEASE_MARGIN),
      intervalMs: leaseMs / RENEWALS_PER_LEASE,
      renew: (members) => this.#renew(members),
      onLost(members) {
        for (const member of members) member.fail(evicted());
      },
      onError: (error) => this.#failAll(error),
    });
  }

  async start(database: Database, pollMs: number): Promise<void> {
    this.#database = database;
    this.#mendLeases = mendingLeases(database);
    await this.#mendLeases();
    this.#leases.start();
    this.#polling.start(pollMs);
  }

  stop(): void {
    for (const member of this.#leases.items) this.remove(member);
    clearTimeout(this.#due);
    void this.#leases.stop();
    void this.#polling.stop();
  }

  /** @param askedAt When the statement that gave the member its lease was sent. */
  add(member: Watched, askedAt: number): void {
    this.#leases.add(member, askedAt);
    this.#byQueue.set(member.queue, (this.#byQueue.get(member.queue) ?? new Set<Watched>()).add(member));
    this.changed();
  }

  remove(member: Watched): void {
    this.#leases.delete(member);
    const members = this.#byQueue.get(member.queue);
    if (members?.delete(member) && members.size === 0) this.#byQueue.delete(member.queue);
  }

  arrived(queues: Iterable<number>): void {
    for (const queue of queues) {
      const members = this.#byQueue.get(queue);
      if (!members) continue;
      for (const member of members) member.wake();
      // The first member to be woken gets a lone message, so members take turns at being first.
      const [first] = members;
      if (members.size > 1 && members.delete(first as Watched)) members.add(first as Watched);
    }
  }

  changed(): void {
    this.#polling.soon();
  }

  /** Evicts crashed members. This connection's own are renewed, since a blocked event loop may have made them late. */
  async evictOthers(): Promise<void> {
    await this.#mendLeases();
    await this.#database.renew(this.#leases.items.map(({ id }) => id));
  }

  /** Resolves to the members that the database has evicted. */
  async #renew(members: readonly Watched[]): Promise<Watched[]> {
    await this.#mendLeases();
    const renewed = new Set(await this.#database.renew(members.map(({ id }) => id)));
    if (++this.#renewals % REFRESH_EVERY_RENEWALS === 0) this.arrived(this.#byQueue.keys());
    return members.filter(({ id }) => !renewed.has(id));
  }

  async #poll(): Promise<void> {
    if (this.#byQueue.size === 0) return;
    this.polls.begin();
    let poll: Poll;
    try {
      poll = await this.#database.poll([...this.#byQueue.keys()]);
    } finally {
      this.polls.end();
    }
    const { ready, dueInMs } = poll;
    this.arrived(ready);
    clearTimeout(this.#due);
    // The connection may have closed meanwhile, and a timer would keep it in memory.
    if (dueInMs === null || this.#byQueue.size === 0) return;
    this.#due = setTimeout(() => this.changed(), Math.min(Math.max(dueInMs, 0), MAX_TIMER_MS)).unref();
  }

  #failAll(error: unknown): void {
    for (const member of this.#leases.items) member.fail(error);
  }
}
