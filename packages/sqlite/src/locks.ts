import { setImmediate as endOfTurn, setTimeout as sleep } from 'node:timers/promises';
import { isBusy } from './diagnose.js';

const LOCK_WAIT_MS = 10_000;
const MAX_LOCK_POLL_MS = 20;

/**
 * Runs `work`, and again while it meets a lock. SQLite's own waiting would block the event loop, and so the very
 * code that holds the lock.
 * @param connection `work` also waits while this is in a transaction.
 */
export async function untilUnlocked<T>(
  work: () => T,
  signal: AbortSignal | undefined,
  connection?: { readonly inTransaction: boolean },
): Promise<T> {
  const deadline = performance.now() + LOCK_WAIT_MS;
  // Nothing here waits for a socket, so a busy bus would otherwise starve every timer.
  await endOfTurn();
  for (let tries = 1; ; tries++) {
    signal?.throwIfAborted();
    try {
      if (!connection?.inTransaction) return work();
    } catch (error) {
      if (!isBusy(error)) throw error;
    }
    if (performance.now() > deadline) {
      const message = `the database has been locked for ${LOCK_WAIT_MS} ms`;
      throw Object.assign(new Error(message), { code: 'SQLITE_BUSY' });
    }
    await sleep(Math.random() * Math.min(tries, MAX_LOCK_POLL_MS));
  }
}
