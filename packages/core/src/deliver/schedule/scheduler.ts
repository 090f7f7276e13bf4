import type { Clock } from '../../settings/clock.js';
import { Fifo } from '../../support/fifo.js';

interface Keyed {
  readonly key: string | undefined;
}

export type DeliveryScheduler<Delivery extends Keyed> = Pick<
  Scheduler<Delivery>,
  'running' | 'starved' | 'enable' | 'add' | 'vacate' | 'finish' | 'retryAfter' | 'withdraw'
>;

/**
 * Decides which job runs next. A job takes its key when it first starts and keeps it until `finish`,
 * through any retries; it takes one of the `concurrency` slots only while it runs.
 */
export class Scheduler<Delivery extends Keyed> {
  readonly #clock: Clock;
  readonly #ignoreKeys: boolean;
  readonly #run: (delivery: Delivery) => void;
  readonly #onChange: () => void;
  /** Not yet looked at, in the order delivered. */
  readonly #fresh = new Fifo<Delivery>();
  /** Hold their key and want a slot. They are older than the fresh ones, so they go first. */
  readonly #due = new Fifo<Delivery>();
  /** Hold their key and wait for a retry. */
  readonly #sleeping = new Map<Delivery, unknown>();
  /** Each key that is held, with the jobs behind its holder. */
  readonly #keys = new Map<string, Fifo<Delivery> | undefined>();
  #concurrency: number;
  #running = 0;
  #enabled = false;
  #pumping = false;
  #pumpQueued = false;

  /** `run` must not throw, and is followed by one `vacate`, at once or later. */
  constructor(
    clock: Clock,
    concurrency: number,
    run: (delivery: Delivery) => void,
    onChange: () => void,
    { ignoreKeys = false } = {},
  ) {
    this.#clock = clock;
    this.#ignoreKeys = ignoreKeys;
    this.#concurrency = concurrency;
    this.#run = run;
    this.#onChange = onChange;
  }

  get running(): number {
    return this.#running;
  }

  /** A slot is free, and no job here can take it. */
  get starved(): boolean {
    return this.#running < this.#concurrency && this.#fresh.size + this.#due.size === 0;
  }

  /** Nothing starts while it is disabled, as it is at first. */
  enable(enabled: boolean): void {
    this.#enabled = enabled;
    this.#pumpSoon();
  }

  /** Jobs that are running carry on, even if they are more. */
  limit(concurrency: number): void {
    this.#concurrency = concurrency;
    this.#pumpSoon();
  }

  add(delivery: Delivery): void {
    this.#fresh.push(delivery);
    this.#pumpSoon();
  }

  /** A job's attempt has ended, and its slot is free. Call `finish` or `retryAfter` first, if either. */
  vacate(): void {
    this.#running--;
    this.#pump();
  }

  /** The job is over, and the next one with its key may start. */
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

  /** Removes and returns the picked jobs that are waiting for anything: a slot, a key or a retry. */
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

  /** Deferred, so that no handler runs inside a driver's call, and the driver's next fetch leaves first. */
  #pumpSoon(): void {
    if (this.#pumpQueued) return;
    this.#pumpQueued = true;
    process.nextTick(() => {
      this.#pumpQueued = false;
      this.#pump();
    });
  }

  #pump(): void {
    if (this.#pumping) return;
    this.#pumping = true;
    while (this.#enabled && this.#running < this.#concurrency) {
      const delivery = this.#due.shift() ?? this.#nextFresh();
      if (!delivery) break;
      this.#running++;
      this.#run(delivery);
    }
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
