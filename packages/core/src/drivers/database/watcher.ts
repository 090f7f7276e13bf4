import { MAX_TIMER_MS } from '../../support/deadlines.js';
import { Routine } from '../../support/routine.js';
import { transientError } from '../../transport/explain.js';
import { type Database, type DatabaseEvents, LEASE_MS, type Member } from './database.js';

const RENEW_MS = LEASE_MS / 5;
/** For two clocks that run at different speeds. */
const LEASE_MARGIN_MS = 1_000;
/** A claim now and then keeps an idle member's floor near the end of the log. */
const REFRESH_EVERY_RENEWALS = 20;

export interface Watched extends Member {
  leasedUntil: number;
  /** Its queue may have messages. */
  wake(): void;
  fail(error: unknown): void;
}

/** @param askedAt When the statement that gave the lease was sent. */
export function leaseEnd(askedAt: number): number {
  return askedAt + LEASE_MS - LEASE_MARGIN_MS;
}

export function evicted(): Error {
  return transientError("A member's lease ran out before it was renewed, and its messages went back.");
}

/** Looks after one connection's members: it renews their leases, and wakes those that have work. */
export class Watcher implements DatabaseEvents {
  readonly #byQueue = new Map<number, Set<Watched>>();
  readonly #renewing = new Routine(
    () => this.#renew(),
    (error) => this.#failAll(error),
  );
  readonly #polling = new Routine(
    () => this.#poll(),
    (error) => this.#failAll(error),
  );
  #database!: Database;
  #due: NodeJS.Timeout | undefined;
  #renewals = 0;

  start(database: Database, pollMs: number): void {
    this.#database = database;
    this.#renewing.start(RENEW_MS);
    this.#polling.start(pollMs);
  }

  stop(): void {
    this.#byQueue.clear();
    clearTimeout(this.#due);
    void this.#renewing.stop();
    void this.#polling.stop();
  }

  add(member: Watched): void {
    this.#byQueue.set(member.queue, (this.#byQueue.get(member.queue) ?? new Set<Watched>()).add(member));
    this.changed();
  }

  remove(member: Watched): void {
    const members = this.#byQueue.get(member.queue);
    if (members?.delete(member) && members.size === 0) this.#byQueue.delete(member.queue);
  }

  arrived(queues: Iterable<number>): void {
    for (const queue of queues) {
      const members = this.#byQueue.get(queue);
      if (!members) continue;
      for (const member of members) member.wake();
      // The first to be woken takes a lone message, so they take turns.
      const [first] = members;
      if (members.size > 1 && members.delete(first as Watched)) members.add(first as Watched);
    }
  }

  changed(): void {
    this.#polling.soon();
  }

  get #all(): Watched[] {
    return [...this.#byQueue.values()].flatMap((members) => [...members]);
  }

  async #renew(): Promise<void> {
    const members = this.#all;
    if (members.length === 0) return;
    const askedAt = performance.now();
    const renewed = new Set(await this.#database.renew(members.map(({ id }) => id)));
    for (const member of members) {
      if (renewed.has(member.id)) member.leasedUntil = leaseEnd(askedAt);
      else if (this.#byQueue.get(member.queue)?.has(member)) member.fail(evicted());
    }
    if (++this.#renewals % REFRESH_EVERY_RENEWALS === 0) this.arrived(this.#byQueue.keys());
  }

  async #poll(): Promise<void> {
    if (this.#byQueue.size === 0) return;
    const { ready, dueInMs } = await this.#database.poll([...this.#byQueue.keys()]);
    this.arrived(ready);
    clearTimeout(this.#due);
    if (dueInMs === null) return;
    this.#due = setTimeout(() => this.changed(), Math.min(Math.max(dueInMs, 0), MAX_TIMER_MS)).unref();
  }

  #failAll(error: unknown): void {
    for (const member of this.#all) member.fail(error);
  }
}
