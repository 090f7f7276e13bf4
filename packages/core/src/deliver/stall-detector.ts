import type { Reporter } from '../settings/reporter.js';

/** What a subscription is stuck on. */
export interface Obstacle {
  /** A sentence for the log and for `health`. */
  readonly why: string;
  /** Changes whenever the subscription gets something done, which restarts the wait. */
  readonly progress: number;
}

/** Notices that an obstacle has lasted, and logs when that starts and when it ends. */
export class StallDetector {
  readonly #subscription: string;
  readonly #reporter: Reporter;
  readonly #stallMs: number;
  readonly #current: () => Obstacle | undefined;
  #seen: { readonly progress: number; readonly at: number } | undefined;
  #stalled = false;

  constructor(
    subscription: string,
    { reporter, stallMs }: { readonly reporter: Reporter; readonly stallMs: number },
    current: () => Obstacle | undefined,
  ) {
    this.#subscription = subscription;
    this.#reporter = reporter;
    this.#stallMs = stallMs;
    this.#current = current;
  }

  /** Why the subscription makes no progress, while that is so. It ends with the stall, and not at the next look. */
  get reason(): string | undefined {
    const obstacle = this.#stalled ? this.#current() : undefined;
    return obstacle?.progress === this.#seen?.progress ? obstacle?.why : undefined;
  }

  /** Call it several times in each `stallMs`. Sampling keeps the cost off each message's path. */
  look(now: number): void {
    const obstacle = this.#current();
    const subscription = this.#subscription;
    if (obstacle && obstacle.progress === this.#seen?.progress) {
      if (this.#stalled || now - this.#seen.at < this.#stallMs) return;
      this.#stalled = true;
      this.#reporter.log('warn', { subscription, reason: obstacle.why }, 'subscription makes no progress');
      return;
    }
    // Logged as a warning, so that a log which shows the stall also shows its end.
    if (this.#stalled) this.#reporter.log('warn', { subscription }, 'subscription moves again');
    this.#stalled = false;
    this.#seen = obstacle && { progress: obstacle.progress, at: now };
  }
}
