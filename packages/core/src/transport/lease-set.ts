import { ignore } from '../support/promises.js';
import { Routine } from '../support/routine.js';
import { RENEWALS_PER_LEASE } from './lease-timing.js';

/** An item of a `LeaseSet`. */
export interface Leased {
  /** The earliest time at which its lease can end, by `performance.now()`. The set keeps it up to date. */
  leasedUntil: number;
}

/** The argument of `new LeaseSet`. */
export interface LeaseSetOptions<Item> {
  /** How long the broker leaves an item with this member after granting or renewing its lease. */
  readonly durationMs: number;
  /** The time between rounds of renewal. Default: a fifth of `durationMs`. */
  readonly intervalMs?: number;
  /** A round passes over the leases that are younger than this, which saves requests. Default: 0. */
  readonly renewAfterMs?: number;
  /**
   * Set it if the broker renews a lease that has run out, although another member may have had the item
   * since. The set then treats such a lease as lost, whatever the broker answers.
   */
  readonly distrustLateRenewals?: boolean;
  /** Asks the broker to renew these leases. Resolves to the items whose renewal it refused. */
  renew(items: readonly Item[]): Promise<readonly Item[]>;
  /** Receives the items that may now be another member's. They have already left the set. */
  onLost(items: ReadonlySet<Item>): void;
  /** Receives what `renew` throws. Usually it calls `sink.fail`. */
  onError(error: unknown): void;
}

/** Leases that begin and end one by one, such as one for each message, renewed together in the background. */
export class LeaseSet<Item extends Leased> {
  readonly #options: LeaseSetOptions<Item>;
  readonly #items = new Set<Item>();
  readonly #rounds: Routine;
  #renewing: Promise<void> | undefined;
  /** No later than the end of any lease in the set. It is recomputed only once it has passed. */
  #until = Number.POSITIVE_INFINITY;

  constructor(options: LeaseSetOptions<Item>) {
    this.#options = options;
    this.#rounds = new Routine(() => {
      this.#renewing = this.#renew();
      return this.#renewing;
    }, options.onError);
  }

  /** A time, by `performance.now()`, before which no lease in the set ends. It suits a consumer's `leasedUntil`. */
  get until(): number {
    if (this.#until <= performance.now()) {
      this.#until = Number.POSITIVE_INFINITY;
      for (const { leasedUntil } of this.#items) this.#until = Math.min(this.#until, leasedUntil);
    }
    return this.#until;
  }

  /** The items whose leases are being renewed. */
  get items(): Item[] {
    return [...this.#items];
  }

  /** @param askedAt When the request that granted the lease was sent, by `performance.now()`. */
  add(item: Item, askedAt: number): void {
    item.leasedUntil = askedAt + this.#options.durationMs;
    this.#items.add(item);
    this.#until = Math.min(this.#until, item.leasedUntil);
  }

  /** Stops renewing the item's lease. Returns whether it was in the set. */
  delete(item: Item): boolean {
    return this.#items.delete(item);
  }

  /** Await it between deleting items and releasing them: a renewal that arrived later would lease them again. */
  async renewalAnswered(): Promise<void> {
    await this.#renewing?.catch(ignore);
  }

  /** Starts the background rounds. They never overlap, and do not keep the process alive. */
  start(): void {
    const { durationMs, intervalMs = durationMs / RENEWALS_PER_LEASE } = this.#options;
    this.#rounds.start(intervalMs);
  }

  /** Ends the background rounds. Resolves once the current one, if any, has ended. */
  stop(): Promise<void> {
    return this.#rounds.stop();
  }

  async #renew(): Promise<void> {
    const { durationMs, renewAfterMs = 0 } = this.#options;
    const askedAt = performance.now();
    this.#lose(this.items.filter((item) => this.#isTooLate(item, askedAt)));
    const due = this.items.filter(({ leasedUntil }) => leasedUntil + renewAfterMs <= askedAt + durationMs);
    if (due.length === 0) return;
    const refused = new Set(await this.#options.renew(due));
    const answeredAt = performance.now();
    const lost: Item[] = [];
    for (const item of due) {
      if (refused.has(item) || this.#isTooLate(item, answeredAt)) lost.push(item);
      else item.leasedUntil = askedAt + durationMs;
    }
    this.#lose(lost);
  }

  #isTooLate({ leasedUntil }: Item, renewedAt: number): boolean {
    return this.#options.distrustLateRenewals === true && leasedUntil <= renewedAt;
  }

  #lose(items: readonly Item[]): void {
    const lost = new Set(items.filter((item) => this.#items.delete(item)));
    if (lost.size > 0) this.#options.onLost(lost);
  }
}
