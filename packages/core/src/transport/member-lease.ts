import { Routine } from '../support/routine.js';
import { RENEWALS_PER_LEASE } from './lease-timing.js';

/** The argument of `new MemberLease`. */
export interface MemberLeaseOptions {
  /** How long the broker leaves the member's messages with it after a renewal. */
  readonly durationMs: number;
  /** The time between renewals. Default: a fifth of `durationMs`. */
  readonly intervalMs?: number;
  /** Asks the broker once. Resolve to `false` if this round renewed nothing but the next one may. */
  renew(): Promise<unknown>;
  /** Receives what `renew` throws in a background round. Usually it calls `sink.fail`. */
  onError(error: unknown): void;
}

/**
 * One lease that covers all of a member's messages, renewed in the background. Give its `until` to core as
 * the consumer's `leasedUntil`.
 */
export class MemberLease {
  readonly #options: MemberLeaseOptions;
  readonly #rounds: Routine;
  #until: number | undefined;

  constructor(options: MemberLeaseOptions) {
    this.#options = options;
    this.#rounds = new Routine(() => this.renew(), options.onError);
  }

  /** The earliest time at which the lease can end, by `performance.now()`. `Infinity` before the first renewal. */
  get until(): number {
    return this.#until ?? Number.POSITIVE_INFINITY;
  }

  /** Whether the broker may have given the messages to another member. */
  get lapsed(): boolean {
    return performance.now() > this.until;
  }

  /**
   * Records a renewal that happened outside `renew`, such as joining a group.
   * @param askedAt When the request was sent, by `performance.now()`. The broker's timer cannot have started earlier.
   */
  extend(askedAt: number): void {
    this.#until = Math.max(this.#until ?? 0, askedAt + this.#options.durationMs);
  }

  /** Renews now, and rejects if that fails. Use it for the first round, before `start`. */
  async renew(): Promise<void> {
    const askedAt = performance.now();
    if ((await this.#options.renew()) !== false) this.extend(askedAt);
  }

  /** Starts the background rounds. They never overlap, and do not keep the process alive. */
  start(): void {
    const { durationMs, intervalMs = durationMs / RENEWALS_PER_LEASE } = this.#options;
    this.#rounds.start(intervalMs);
  }

  /** Runs a background round without waiting for the interval, as when another member has just left. */
  renewSoon(): void {
    this.#rounds.soon();
  }

  /** Ends the background rounds. Resolves once the current one, if any, has ended. */
  stop(): Promise<void> {
    return this.#rounds.stop();
  }
}
