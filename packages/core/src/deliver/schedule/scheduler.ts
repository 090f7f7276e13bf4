import type { Clock } from '../../settings/clock.js';
import { Fifo } from '../../support/fifo.js';
import { BurstLimit } from './burst-limit.js';
import type { TimeSlice } from './time-slice.js';

interface Keyed {
  readonly key: string | undefined;
}

export type DeliveryScheduler<Delivery extends Keyed> = Pick<
  Scheduler<Delivery>,
  'running' | 'starved' | 'enable' | 'add' | 'vacate' | 'finish' | 'retryAfter' | 'withdraw'
>;

/**
 * Decides which delivery runs next. A delivery takes its key when it first starts, and keeps the key through
 * any retries until `finish`. It takes one of the `concurrency` slots only while an attempt runs.
 */
export class Scheduler<Delivery extends Keyed> {
  readonly #clock: Clock;
  readonly #slice: TimeSlice;
  readonly #ignoreKeys: boolean;
  readonly #run: (delivery: Delivery) => void;
  readonly #onChange: () => void;
  /** Deliveries that have not asked for their key yet, in order of arrival. */
  readonly #fresh = new Fifo<Delivery>();
  /** Deliveries that hold their key and wait for a slot. They are older than the fresh ones, so they go first. */
  readonly #due = new Fifo<Delivery>();
  /** Deliveries that hold their key and wait to retry, each with its timer. */
  readonly #sleeping = new Map<Delivery, unknown>();
  /** Each key that is taken, with the deliveries that wait for it. */
  readonly #keys = new Map<string, Fifo<Delivery> | undefined>();
  readonly #burst = new BurstLimit(() => {
    this.#slice.check();
    this.#pump();
  });
  #concurrency: number;
  #running = 0;
  #enabled = false;
  /** Whether the last round left nothing waiting. If not, the time since may have gone to a stream's loop. */
  #wasIdle = true;
  #pumping = false;
  #pumpQueued = false;

  /**
   * @param run Starts an attempt. It must not throw, and must lead to exactly one call of `vacate`, now or
   *   later. Whoever calls `vacate` checks `slice` first.
   */
  constructor(
    clock: Clock,
    slice: TimeSlice,
    concurrency: number,
    run: (delivery: Delivery) => void,
    onChange: () => void,
    { ignoreKeys = false } = {},
  ) {
    this.#clock = clock;
    this.#slice = slice;
    this.#ignoreKeys = ignoreKeys;
    this.#concurrency = concurrency;
    this.#run = run;
    this.#onChange = onChange;
  }

  get running(): number {
    return this.#running;
  }

  /** Whether a slot is free and no delivery is ready to take it. */
  get starved(): boolean {
    return this.#running < this.#concurrency && this.#fresh.size + this.#due.size === 0;
  }

  /** Nothing starts while the scheduler is disabled, which it is at first. */
  enable(enabled: boolean): void {
    this.#enabled = enabled;
    this.#pumpSoon();
  }

  /** Changes the number of slots. Running attempts carry on, even if there are now too many. */
  limit(concurrency: number): void {
    this.#concurrency = concurrency;
    this.#pumpSoon();
  }

  add(delivery: Delivery): void {
    this.#fresh.push(delivery);
    this.#pumpSoon();
  }

  /** Frees the slot of an attempt that has ended. If you call `finish` or `retryAfter` for it, do so first. */
  vacate(): void {
    this.#running--;
    this.#pump();
  }

  /** Frees the delivery's key, so that the next delivery with that key may start. */
  finish({ key }: Delivery): void {
    if (key === undefined) return;
    const next = this.#keys.get(key)?.shift();
    if (!next) this.#keys.delete(key);
    else {
      this.#due.push(next);
      this.#pumpSoon();
    }
  }

  retryAfter(delivery: Delivery, delayMs: number): void {
    const wake = () => {
      this.#sleeping.delete(delivery);
      this.#due.push(delivery);
      this.#pump();
    };
    this.#sleeping.set(delivery, this.#clock.setTimer(wake, delayMs));
  }

  /**
   * Removes and returns the selected deliveries that are not running: those that wait for a slot, a key or a
   * retry.
   */
  withdraw(which: (delivery: Delivery) => boolean): Delivery[] {
    const keyless = [this.#fresh, ...this.#keys.values()].flatMap((queue) => queue?.extract(which) ?? []);
    const holders = this.#due.extract(which);
    for (const [delivery, timer] of this.#sleeping) {
      if (!which(delivery)) continue;
      this.#clock.clearTimer(timer);
      this.#sleeping.delete(delivery);
      holders.push(delivery);
    }
    for (const delivery of holders) this.finish(delivery);
    return [...holders, ...keyless];
  }

  /**
   * Starts attempts after this tick, so that no handler runs inside a driver's call and the driver's next
   * fetch leaves first.
   */
  #pumpSoon(): void {
    if (this.#pumpQueued) return;
    this.#pumpQueued = true;
    process.nextTick(() => {
      this.#pumpQueued = false;
      if (!this.#wasIdle) this.#slice.check();
      // A lone delivery starts whatever is left of the slice, which spares reading the clock.
      else if (this.#fresh.size + this.#due.size > 1) this.#slice.wake();
      this.#pump();
    });
  }

  #pump(): void {
    if (this.#pumping) return;
    this.#pumping = true;
    let burst = 0;
    while (this.#enabled && !this.#slice.isOver && this.#running < this.#concurrency) {
      const delivery = this.#due.shift() ?? this.#nextFresh();
      if (!delivery) break;
      const running = ++this.#running;
      this.#run(delivery);
      if (this.#running < running) continue;
      burst++;
      if (running >= this.#concurrency || burst >= this.#burst.size) break;
      // A handler may have used the CPU for long before its first `await`, and another is about to start.
      this.#slice.check();
    }
    const isLimited = burst >= this.#burst.size && this.#running < this.#concurrency;
    if (burst > 1 || isLimited) this.#burst.measure();
    this.#wasIdle = !this.#enabled || this.#fresh.size + this.#due.size === 0;
    this.#slice.rest();
    this.#pumping = false;
    this.#onChange();
  }

  #nextFresh(): Delivery | undefined {
    for (let delivery = this.#fresh.shift(); delivery; delivery = this.#fresh.shift()) {
      const { key } = delivery;
      if (key === undefined || this.#ignoreKeys) return delivery;
      if (!this.#keys.has(key)) {
        this.#keys.set(key, undefined);
        return delivery;
      }
      const behind = this.#keys.get(key) ?? new Fifo();
      behind.push(delivery);
      this.#keys.set(key, behind);
    }
    return undefined;
  }
}
