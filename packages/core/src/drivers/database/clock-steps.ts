import { type Database, LEASE_MS } from './database.js';

/** A lease outlasts a smaller step than this without help. */
const MIN_STEP_MS = 1_000;

/**
 * Leases are stored as times on the database's wall clock. After a step back a dead member would keep its
 * messages until the clock had caught up, and after a step forward every live member would be evicted.
 *
 * Returns a function that undoes both. Call it once at the start, and then before anything that evicts.
 */
export function mendingLeases(database: Database): () => Promise<void> {
  let last: { readonly clock: number; readonly askedAt: number } | undefined;

  return async () => {
    if (!database.restartLeases) return;
    const before = last;
    const askedAt = performance.now();
    const clock = await database.restartLeases(0);
    // The latest time that the clock could show without a step, however slowly the database answered.
    const steadyClock = before ? before.clock + performance.now() - before.askedAt : clock;
    if (clock - steadyClock > MIN_STEP_MS)
      await database.restartLeases(Math.min(clock, Math.ceil(steadyClock) + LEASE_MS));
    last = { clock, askedAt };
  };
}
