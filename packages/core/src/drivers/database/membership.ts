import { ignore } from '../../support/promises.js';
import type { SourceRef } from '../../transport/consumer.js';
import { notProvisioned } from '../../transport/explain.js';
import type { Joined, Start } from './database.js';
import type { DriverContext } from './driver-context.js';
import type { Watched } from './watcher.js';

/** Limits the wait for an outbox that is filled as fast as it is emptied. */
const MAX_ROUTE_STEPS = 2_000;

/** One member's registration in one queue. Its lease is renewed until it leaves. */
export class Membership implements Watched {
  readonly id: number;
  readonly queue: number;
  readonly source: string;
  leasedUntil = 0;
  /** The `floor` of its latest `Claim`. */
  floor: number;
  wake = ignore;
  fail: (error: unknown) => void = ignore;
  readonly #context: DriverContext;

  /**
   * Resolves once the queue has caught up with the log.
   * @param beforeFill Runs if the queue starts in the past, while the sweeper spares what it has yet to copy.
   */
  static async join(
    context: DriverContext,
    group: string | undefined,
    source: SourceRef,
    start: Start,
    beforeFill?: () => Promise<void>,
  ) {
    // Empty the outbox first, so that a new queue does not get messages that were committed before it
    // existed.
    for (let step = 0; step < MAX_ROUTE_STEPS && (await context.database.route()); step++);
    const askedAt = performance.now();
    const joined = await context.database.join({
      group: group ?? null,
      source: source.name,
      // Order belongs to the member, not the queue, so a relay can keep it in any group, new or old.
      ordered: source.ordered ?? source.prefersOrder === true,
      start: context.provision || group === undefined ? start : undefined,
    });
    if (!joined) throw notProvisioned(context.driver, `the group "${group}" on "${source.name}"`);
    const membership = new Membership(context, source.name, joined, askedAt);
    try {
      if (joined.filling) {
        await beforeFill?.();
        await membership.fill();
      }
    } catch (error) {
      await membership.leave().catch(ignore);
      throw error;
    }
    return membership;
  }

  private constructor(context: DriverContext, source: string, joined: Joined, askedAt: number) {
    this.#context = context;
    this.source = source;
    this.id = joined.id;
    this.queue = joined.queue;
    this.floor = joined.floor;

    context.watcher.add(this, askedAt);
  }

  /** Catches up with the log in steps, because publishers are blocked during each step. */
  async fill(): Promise<void> {
    while (!(await this.#context.database.fill(this.queue)));
  }

  leave(): Promise<void> {
    this.#context.watcher.remove(this);
    return this.#context.database.leave([this.id]);
  }
}

/** Joins a group's queue for as long as `work` takes. */
export async function visit<T>(
  context: DriverContext,
  group: string,
  source: string,
  work: (membership: Membership) => Promise<T>,
): Promise<T> {
  const membership = await Membership.join(
    context,
    group,
    { name: source, ordered: false },
    { first: null, since: 0 },
  );
  try {
    return await work(membership);
  } finally {
    // If leaving fails, the membership ends with its lease.
    await membership.leave().catch(ignore);
  }
}
