import { BuswayError } from '../errors.js';
import type { Reporter } from '../settings/reporter.js';

const REPORT_INTERVAL_MS = 10_000;
const MAX_EXPLANATIONS = 4;

/**
 * Counts and reports the messages that a subscription will never handle. The first loss is reported at once. Those
 * that follow within ten seconds are reported together, after that time or when the subscription closes.
 */
export class Losses {
  count = 0;
  readonly #subscription: string;
  readonly #reporter: Reporter;
  readonly #unreported = new Set<string>();
  #reportedCount = 0;
  #quietTime: NodeJS.Timeout | undefined;

  constructor(subscription: string, reporter: Reporter) {
    this.#subscription = subscription;
    this.#reporter = reporter;
  }

  /** @param count `undefined` if the broker cannot tell. */
  add(count: number | undefined, explanation: string): void {
    this.count += count ?? 0;
    // The report waits a moment, because the application's `onError` must not run inside a driver's call.
    if (!this.#quietTime && this.#unreported.size === 0) queueMicrotask(() => this.#reportAndPause());
    if (this.#unreported.size < MAX_EXPLANATIONS) this.#unreported.add(explanation);
  }

  close(): void {
    clearTimeout(this.#quietTime);
    this.#quietTime = undefined;
    this.#report();
  }

  #reportAndPause(): void {
    const hasNews = this.#unreported.size > 0;
    this.#quietTime = hasNews
      ? setTimeout(() => this.#reportAndPause(), REPORT_INTERVAL_MS).unref()
      : undefined;
    this.#report();
  }

  #report(): void {
    if (this.#unreported.size === 0) return;
    const loss =
      this.count > this.#reportedCount
        ? `has missed messages (${this.count} so far)`
        : 'may have missed messages, which the broker cannot count';
    const message = `The subscription "${this.#subscription}" ${loss}. ${[...this.#unreported].join(' ')}`;
    this.#unreported.clear();
    this.#reportedCount = this.count;
    this.#reporter.error('warn', 'messages dropped', new BuswayError(message, { code: 'OVERLOADED' }), {
      subscription: this.#subscription,
    });
  }
}
