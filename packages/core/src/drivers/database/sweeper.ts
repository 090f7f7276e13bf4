import { setTimeout as sleep } from 'node:timers/promises';
import { ignore } from '../../support/promises.js';
import type { Database } from './database.js';

/** Early, so that a process which never runs for long also sweeps. */
const FIRST_PASS_MS = 1_000;
const MIN_PAUSE_MS = 1_000;
const MAX_PAUSE_MS = 60_000;
/** Each pass looks again at the old messages that a group has not finished, so a long one earns a long pause. */
const PAUSE_PER_PASS_TIME = 10;

/** Applies the retention until the signal aborts, in steps that leave half of the time to others. */
export function startSweeper(database: Database, signal: AbortSignal, warn: (error: unknown) => void): void {
  const rest = (ms: number) => sleep(ms, undefined, { signal, ref: false });

  async function step<T>(work: Promise<T>): Promise<T> {
    const startedAt = performance.now();
    const result = await work;
    await rest(performance.now() - startedAt);
    return result;
  }

  async function pass(): Promise<void> {
    // A crashed broadcast's queue would otherwise hold its messages for as long as nobody subscribes.
    await database.renew([]);
    while (await step(database.sweepMarks()));
    for (let after: number | undefined = 0; after !== undefined; )
      after = await step(database.sweepLog(after));
  }

  async function run(): Promise<void> {
    const pauseMs = Math.min(Math.max(database.retentionMs / 2, MIN_PAUSE_MS), MAX_PAUSE_MS);
    for (let waitMs = FIRST_PASS_MS; ; ) {
      await rest(waitMs);
      const startedAt = performance.now();
      await pass().catch(warn);
      waitMs = Math.max(pauseMs, (performance.now() - startedAt) * PAUSE_PER_PASS_TIME);
    }
  }

  run().catch(ignore);
}
