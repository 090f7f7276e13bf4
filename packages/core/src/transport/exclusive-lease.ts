import { transientError } from './explain.js';

/** A record on the broker that names one member, and expires unless that member renews it. */
export interface BrokerLock {
  /** Takes the lock if it is free, or was held by the consumer that this one replaces. Resolves to whether it did. */
  acquire(): Promise<boolean>;
  /** Extends the lock. Resolves to `false` if it had expired or belongs to another member. */
  renew(): Promise<boolean>;
  /** Frees the lock. It must do nothing if this member does not hold it. */
  release(): Promise<unknown>;
}

/** The argument of `new ExclusiveLease`. */
export interface ExclusiveLeaseOptions {
  readonly lock: BrokerLock;
  /** How long the lock lasts after it was acquired or renewed. */
  readonly durationMs: number;
  /** The driver's name and the topic or pattern, for the error that reports a lost lease. */
  readonly driver: string;
  readonly source: string;
  /** Called when this member becomes the active one, and may start reading. */
  onAcquired(): void;
}

/**
 * Makes one member of a group the only reader of an ordered source, on a broker that cannot do so itself.
 * The other members stand by, and one of them takes over when the lock is freed or expires.
 */
export class ExclusiveLease {
  readonly #options: ExclusiveLeaseOptions;
  #held = false;
  #stopped = false;
  #until = Number.POSITIVE_INFINITY;

  constructor(options: ExclusiveLeaseOptions) {
    this.#options = options;
  }

  /** Whether this member is the active one. */
  get held(): boolean {
    return this.#held;
  }

  /** The earliest time at which another member can take over, by `performance.now()`. `Infinity` on standby. */
  get until(): number {
    return this.#until;
  }

  /**
   * Renews the lock if this member holds it, and otherwise tries to take it. Call it in each round of the
   * consumer's renewal. It rejects if the lock was lost, since another member may have read on: fail the consumer.
   */
  async keep(): Promise<void> {
    const { lock, durationMs, driver, source, onAcquired } = this.#options;
    const askedAt = performance.now();
    if (this.#held) {
      if (!(await lock.renew()))
        throw transientError(`${driver}: the lease on "${source}" ran out before it was renewed.`);
      this.#until = askedAt + durationMs;
    } else if (!this.#stopped && (await lock.acquire())) {
      this.#held = true;
      this.#until = askedAt + durationMs;
      if (!this.#stopped) onAcquired();
    }
  }

  /** Call it from the consumer's `stop`. An active member keeps renewing, and a standby no longer takes over. */
  stop(): void {
    this.#stopped = true;
  }

  /**
   * Call it from the consumer's `close`. It frees the lock only after `stop`. Without `stop` the consumer has
   * failed and its handlers may still be running, so the lock is left for the consumer that replaces it.
   */
  async close(): Promise<void> {
    if (this.#stopped) await this.#options.lock.release();
  }
}
