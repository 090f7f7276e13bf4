import { setTimeout as sleep } from 'node:timers/promises';
import { ignore } from '../../support/promises.js';
import type { Database } from './database.js';
import type { DriverContext } from './driver-context.js';
import { noteRemovals, readRemovals } from './removals.js';

/** The first pass comes early, so that short-lived processes sweep too. */
const FIRST_PASS_MS = 1_000;
const MIN_PAUSE_MS = 1_000;
const MAX_PAUSE_MS = 60_000;
/**
 * Each pass reads again the old messages that some group has not finished, so a slow pass is followed by a
 * long pause.
 */
const PAUSE_PER_PASS_TIME = 10;

/**
 * Deletes what is past its retention until the signal aborts. It rests after each step for as long as the
 * step took.
 */
export function startSweeper({ database, watcher, warn }: DriverContext, signal: AbortSignal): void {
  const rest = (ms: number) => sleep(ms, undefined, { signal, ref: false });

  async function step<T>(work: Promise<T>): Promise<T> {
    const startedAt = performance.now();
    const result = await work;
    await rest(performance.now() - startedAt);
    return result;
  }

  async function pass(): Promise<void> {
    // This evicts crashed members. A crashed broadcast's queue would otherwise keep its messages until
    // somebody subscribes.
    await watcher.evictOthers();
    while (await step(database.sweepMarks()));
    for (let after: number | undefined = 0; after !== undefined; )
      after = await step(sweepLog(database, after));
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

async function sweepLog(database: Database, after: number): Promise<number | undefined> {
  const { history, marks } = database;
  if (!history || !marks) return database.sweepLog(after);
  const { next, expired } = await history.sweep(after, (await readRemovals(marks)).through);
  await noteRemovals(marks, expired);
  return next;
}
