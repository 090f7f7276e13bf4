/**
 * The time that an application observes: timestamps, expiry, the wait before a retry, and handlers' timeouts.
 * Tests replace it. Waits for the broker, such as leases, heartbeats and reconnects, always take real time.
 */
export interface Clock {
  /** The present, in epoch milliseconds. */
  now(): number;
  /** Calls `onDue` after `delayMs`. Returns a handle for `clearTimer`. */
  setTimer(onDue: () => void, delayMs: number): unknown;
  /** Does nothing if the timer is `undefined` or has already fired. */
  clearTimer(timer: unknown): void;
  /** How long a retry waits when its policy asks for `delayMs`. The test bus's clock skips the wait. */
  retryWaitMs(delayMs: number): number;
}

// Each global is looked up when it is called, so that a test runner's fake timers take effect.
export const systemClock: Clock = {
  now: () => Date.now(),
  setTimer: (onDue, delayMs) => setTimeout(onDue, delayMs),
  clearTimer: (timer) => clearTimeout(timer as NodeJS.Timeout | undefined),
  retryWaitMs: (delayMs) => delayMs,
};

/** Settles as `work` does, or rejects with the result of `onTimeout` once `timeoutMs` have passed on the clock. */
export function withTimeout<T>(
  clock: Clock,
  timeoutMs: number,
  work: PromiseLike<T>,
  onTimeout: () => Error,
): Promise<T> {
  let timer: unknown;
  const timeout = new Promise<void>((resolve) => {
    timer = clock.setTimer(resolve, timeoutMs);
  }).then(() => {
    throw onTimeout();
  });
  return Promise.race([work, timeout]).finally(() => clock.clearTimer(timer));
}
