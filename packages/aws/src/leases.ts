import { allEnded, groupBy, Routine } from '@busway/core/internal';
import { ignore } from './client.js';
import type { Queue } from './queue.js';

export const LEASE_SECONDS = 20;
const LEASE_MS = LEASE_SECONDS * 1_000;
const RENEW_AFTER_MS = 5_000;
const CHECK_MS = 2_000;

export interface Lease {
  readonly queue: Queue;
  readonly handle: string;
  /** By `performance.now()`: until then, no other receiver can have the message. */
  until: number;
}

/** Keeps received messages hidden from other receivers until they are deleted or handed back. */
export class Leases {
  readonly #held = new Set<Lease>();
  readonly #renewal: Routine;
  readonly #onLost: (leases: ReadonlySet<Lease>) => void;
  #renewing: Promise<unknown> | undefined;
  /** No later than the end of any lease that is held. */
  #until = Infinity;

  constructor(onLost: (leases: ReadonlySet<Lease>) => void, onError: (error: unknown) => void) {
    this.#onLost = onLost;
    this.#renewal = new Routine(() => {
      this.#renewing = this.#renew();
      return this.#renewing;
    }, onError);
    this.#renewal.start(CHECK_MS);
  }

  get until(): number {
    if (this.#until <= performance.now()) {
      this.#until = Infinity;
      for (const { until } of this.#held) this.#until = Math.min(this.#until, until);
    }
    return this.#until;
  }

  /** @param since When the request that leased the message was sent. */
  hold(queue: Queue, handle: string, since: number): Lease {
    const lease = { queue, handle, until: since + LEASE_MS };
    this.#held.add(lease);
    this.#until = Math.min(this.#until, lease.until);
    return lease;
  }

  /** Resolves to how many were still there. */
  async delete(leases: readonly Lease[]): Promise<number> {
    for (const lease of leases) this.#held.delete(lease);
    const counts = await byQueue(leases, (queue, handles) => queue.delete(handles));
    return counts.reduce((sum, count) => sum + count, 0);
  }

  async release(leases: readonly Lease[]): Promise<void> {
    const held = leases.filter((lease) => this.#held.delete(lease));
    // A renewal that arrived after the release would hide them again.
    await this.#renewing?.catch(ignore);
    // One that has run out may be another receiver's by now.
    const valid = held.filter(({ until }) => until > performance.now());
    await byQueue(valid, (queue, handles) => queue.hide(handles, 0));
  }

  /** Hands back all that is held. */
  async close(): Promise<void> {
    void this.#renewal.stop();
    await this.release([...this.#held]);
  }

  async #renew(): Promise<void> {
    const now = performance.now();
    // SQS would renew a lease that ran out, although another receiver may have had the message since.
    this.#lose([...this.#held].filter(({ until }) => until <= now));
    const due = [...this.#held].filter(({ until }) => until - now <= LEASE_MS - RENEW_AFTER_MS);
    await byQueue(due, async (queue, handles, leases) => {
      const refused = await queue.hide(handles, LEASE_SECONDS);
      const answeredAt = performance.now();
      this.#lose(leases.filter(({ handle, until }) => refused.has(handle) || until <= answeredAt));
      for (const lease of leases) lease.until = now + LEASE_MS;
    });
  }

  #lose(leases: readonly Lease[]): void {
    const lost = new Set(leases.filter((lease) => this.#held.delete(lease)));
    if (lost.size > 0) this.#onLost(lost);
  }
}

function byQueue<Result>(
  leases: readonly Lease[],
  work: (queue: Queue, handles: string[], leases: readonly Lease[]) => Promise<Result>,
): Promise<Result[]> {
  return allEnded(
    Array.from(
      groupBy(leases, ({ queue }) => queue),
      ([queue, same]) => {
        const handles = same.map(({ handle }) => handle);
        return work(queue, handles, same);
      },
    ),
  );
}
