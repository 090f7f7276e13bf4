import type { Receipt } from '../api/publishing.js';
import { BuswayError } from '../errors.js';
import { Changes, deferred } from '../support/promises.js';

/**
 * An asynchronous codec's output is not counted in bytes until it is ready, so the number of items has a
 * limit too.
 */
const MAX_IN_FLIGHT = 1024;

interface PacedBatch {
  /** Resolves when the last item has been passed to `publish`. */
  start(): Promise<void>;
  readonly results: Promise<PromiseSettledResult<Receipt>[]>;
}

/**
 * Publishes a batch's items as the bus's limits leave room. One item is always allowed, so the batch cannot
 * stall.
 */
export function paceBatch(
  given: readonly unknown[],
  publish: (item: unknown) => Promise<Receipt>,
  hasRoom: () => boolean,
): PacedBatch {
  const items = [...given];
  const outcomes: Promise<Receipt>[] = [];
  const results = deferred<PromiseSettledResult<Receipt>[]>();
  const progress = new Changes();
  let inFlight = 0;
  let timedOut: BuswayError | undefined;

  function settled(outcome: unknown): void {
    if (outcome instanceof BuswayError && outcome.code === 'TIMEOUT') timedOut = outcome;
    inFlight--;
    progress.notify();
  }

  function publishOne(item: unknown): Promise<Receipt> {
    // After one timeout the rest fail at once. In an outage, a long batch would otherwise wait out a timeout
    // for each window.
    if (timedOut) return Promise.reject(timedOut);
    try {
      return publish(item);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  async function start(): Promise<void> {
    for (const item of items) {
      while (inFlight > 0 && (inFlight >= MAX_IN_FLIGHT || !hasRoom())) await progress.next();
      const outcome = publishOne(item);
      inFlight++;
      outcome.then(settled, settled);
      outcomes.push(outcome);
    }
    void Promise.allSettled(outcomes).then(results.resolve);
  }

  return { start, results: results.promise };
}
