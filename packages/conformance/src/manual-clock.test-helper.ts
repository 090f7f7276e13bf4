import { vi } from 'vitest';

/** A `Clock` that stands still until the test advances it. */
export class ManualClock {
  #now = Date.now();
  #timers = new Set();

  now() {
    return this.#now;
  }

  setTimer(onDue, delayMs) {
    const timer = { onDue, dueAt: this.#now + delayMs };
    this.#timers.add(timer);
    return timer;
  }

  clearTimer(timer) {
    this.#timers.delete(timer);
  }

  retryWaitMs(delayMs) {
    return delayMs;
  }

  advance(ms) {
    this.#now += ms;
    for (const timer of this.#dueBy(this.#now)) if (this.#timers.delete(timer)) timer.onDue();
  }

  /** Waits until the bus has set a timer that is due within `ms`, and then advances by `ms`. */
  async advanceOnceWaiting(ms) {
    await vi.waitUntil(() => this.#dueBy(this.#now + ms).length > 0, { timeout: 20_000, interval: 1 });
    this.advance(ms);
  }

  #dueBy(time) {
    return [...this.#timers].filter(({ dueAt }) => dueAt <= time).sort((a, b) => a.dueAt - b.dueAt);
  }
}
