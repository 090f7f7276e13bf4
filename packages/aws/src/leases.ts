import { type Leased, LeaseSet } from '@busway/core/driver';
import { allEnded, groupBy } from '@busway/core/internal';
import type { Queue } from './queue.js';

export const DEFAULT_LEASE_SECONDS = 20;
/** A lease is counted from when its poll was sent, and a poll may wait for a second before it gets a message. */
const MIN_LEASE_SECONDS = 2;

/** The visibility timeout for a bus's `leaseMs`. It is set on each request, so it changes no queue. */
export function toLeaseSeconds(leaseMs: number | undefined): number {
  if (leaseMs === undefined) return DEFAULT_LEASE_SECONDS;
  return Math.max(MIN_LEASE_SECONDS, Math.ceil(leaseMs / 1_000));
}

/** One received message, which no other receiver can get until `leasedUntil`. */
export interface Lease extends Leased {
  readonly queue: Queue;
  readonly handle: string;
}

/** Keeps received messages hidden from other receivers until they are deleted or released. */
export class Leases {
  readonly #held: LeaseSet<Lease>;

  constructor(
    seconds: number,
    onLost: (leases: ReadonlySet<Lease>) => void,
    onError: (error: unknown) => void,
  ) {
    const durationMs = seconds * 1_000;
    this.#held = new LeaseSet({
      durationMs,
      intervalMs: durationMs / 10,
      // Requests are billed, and most messages are deleted before they are this old.
      renewAfterMs: durationMs / 4,
      // SQS renews a lease that has run out, although another receiver may have had the message since.
      distrustLateRenewals: true,
      renew: (leases) => renew(leases, seconds),
      onLost,
      onError,
    });
    this.#held.start();
  }

  get until(): number {
    return this.#held.until;
  }

  /** @param askedAt When the request that leased the message was sent, by `performance.now()`. */
  hold(queue: Queue, handle: string, askedAt: number): Lease {
    const lease = { queue, handle, leasedUntil: 0 };
    this.#held.add(lease, askedAt);
    return lease;
  }

  /** Deletes the messages. Resolves to how many were still there. */
  async delete(leases: readonly Lease[]): Promise<number> {
    for (const lease of leases) this.#held.delete(lease);
    const counts = await byQueue(leases, (queue, handles) => queue.delete(handles));
    return counts.reduce((sum, count) => sum + count, 0);
  }

  /** Makes the messages visible again. */
  async release(leases: readonly Lease[]): Promise<void> {
    const held = leases.filter((lease) => this.#held.delete(lease));
    await this.#held.renewalAnswered();
    // A message whose lease has run out may be another receiver's by now.
    const valid = held.filter(({ leasedUntil }) => leasedUntil > performance.now());
    await byQueue(valid, (queue, handles) => queue.setVisibility(handles, 0));
  }

  /** Stops renewing, and releases every message that is still held. */
  async close(): Promise<void> {
    void this.#held.stop();
    await this.release(this.#held.items);
  }
}

/** Resolves to the leases that SQS refused to renew. */
async function renew(leases: readonly Lease[], seconds: number): Promise<Lease[]> {
  const refusedByQueue = await byQueue(leases, async (queue, handles, ofQueue) => {
    const refused = await queue.setVisibility(handles, seconds);
    return ofQueue.filter(({ handle }) => refused.has(handle));
  });
  return refusedByQueue.flat();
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
