import type { SubscriptionHooks } from '../../api/middleware.js';
import type { BatchConfig } from '../../settings/batch-config.js';
import { postponed } from '../../settings/retry-policy.js';
import type { SubscriptionConfig } from '../../settings/subscription-config.js';
import { type Deferred, deferred } from '../../support/promises.js';
import type { Message } from '../../topics/message.js';
import { AttemptMessage } from '../attempt/attempt-message.js';
import type { Delivery } from '../attempt/delivery.js';
import { type Outcomes, runBatch } from '../attempt/run-batch.js';
import { type DeliveryScheduler, Scheduler } from './scheduler.js';
import type { TimeSlice } from './time-slice.js';

/** What the scheduler needs of the dispatcher. */
interface BatchOwner {
  readonly facade: SubscriptionHooks;
  readonly run: (delivery: Delivery) => void;
  readonly changed: () => void;
  isDraining(): boolean;
  /** Whether `prefetchBytes` is used up, so that a batch would wait in vain to fill. */
  isOutOfBytes(): boolean;
}

interface Entry {
  readonly delivery: Delivery;
  /** Its position in the order of arrival. */
  readonly sequence: number;
  /**
   * - `blocked`: waits until the previous message with its key has been gathered.
   * - `started`: is being decoded or passing through middleware, or waits to retry.
   * - `gathered`: has reached the end of its middleware, and waits for a batch.
   * - `running`: is part of a batch whose handler is running.
   * - `done`: has its outcome, which is withheld until the earlier messages with its key are finished.
   */
  state: 'blocked' | 'started' | 'gathered' | 'running' | 'done';
  /** The previous and the next held message with the same key. */
  earlier: Entry | undefined;
  later: Entry | undefined;
  /**
   * The largest batch that may include it. Each time its whole batch fails this is halved, which isolates a
   * bad message.
   */
  maxBatchSize: number;
  attempt: Attempt | undefined;
}

interface Attempt {
  readonly message: Message;
  readonly gatheredAt: number;
  /**
   * The promise that the innermost middleware's `next` returned. It settles with the message's outcome in its
   * batch.
   */
  readonly end: Deferred;
  failure: { readonly error: unknown } | undefined;
}

/**
 * Gathers attempts into batches. Each message makes an attempt of its own, whose handler waits here for the
 * batch's outcome. Messages with the same key may share a batch, in order. When one of them must be retried,
 * the later ones are retried too.
 */
export class BatchScheduler implements DeliveryScheduler<Delivery> {
  readonly #config: SubscriptionConfig;
  readonly #batch: BatchConfig;
  readonly #slice: TimeSlice;
  readonly #owner: BatchOwner;
  readonly #starts: Scheduler<Delivery>;
  readonly #entries = new Map<Delivery, Entry>();
  readonly #lastByKey = new Map<string, Entry>();
  /** The gathered messages that have no unfinished earlier message with their key. */
  readonly #ready = new Set<Entry>();
  #sequence = 0;
  #batches = 0;
  #running = 0;
  #enabled = false;
  #lookQueued = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(config: SubscriptionConfig, batch: BatchConfig, slice: TimeSlice, owner: BatchOwner) {
    this.#config = config;
    this.#batch = batch;
    this.#slice = slice;
    this.#owner = owner;
    this.#starts = new Scheduler(config.clock, slice, Infinity, owner.run, owner.changed, {
      ignoreKeys: true,
    });
  }

  get running(): number {
    return this.#running;
  }

  get starved(): boolean {
    return this.#batches < this.#batch.concurrency;
  }

  get waitsToFill(): boolean {
    return this.#ready.size > 0;
  }

  enable(enabled: boolean): void {
    this.#enabled = enabled;
    this.#starts.enable(enabled);
    this.#lookSoon();
  }

  add(delivery: Delivery): void {
    const earlier = delivery.key === undefined ? undefined : this.#lastByKey.get(delivery.key);
    const entry: Entry = {
      delivery,
      sequence: this.#sequence++,
      state: 'blocked',
      earlier,
      later: undefined,
      maxBatchSize: this.#batch.maxSize,
      attempt: undefined,
    };
    if (earlier) earlier.later = entry;
    if (delivery.key !== undefined) this.#lastByKey.set(delivery.key, entry);
    this.#entries.set(delivery, entry);
    this.#advance(entry);
  }

  /** Stands in as the handler of each message's attempt, and settles when that message's batch has run. */
  readonly gather = (message: Message): Promise<void> => {
    const entry = this.#entries.get(AttemptMessage.deliveryOf(message));
    // A message must not wait here behind an earlier one that has yet to be gathered. Its middleware may hold
    // something, such as a rate limiter's slot, that the earlier message needs.
    const outOfTurn = entry?.earlier?.state === 'started' || entry?.earlier?.state === 'blocked';
    if (!entry || outOfTurn || entry.delivery.revoked || this.#owner.isDraining())
      return Promise.reject(postponed());
    const end = deferred();
    entry.state = 'gathered';
    entry.attempt = { message, gatheredAt: performance.now(), end, failure: undefined };
    this.#advance(entry);
    if (entry.later) this.#advance(entry.later);
    this.#lookSoon();
    return end.promise;
  };

  vacate(): void {
    this.#starts.vacate();
  }

  finish(delivery: Delivery): void {
    const entry = this.#entries.get(delivery);
    if (!entry) return;
    if (delivery.unfinished) this.#postponeAfter(entry);
    const { earlier, later } = entry;
    this.#entries.delete(delivery);
    if (earlier) earlier.later = later;
    if (later) later.earlier = earlier;
    else if (earlier) this.#lastByKey.set(delivery.key as string, earlier);
    else this.#lastByKey.delete(delivery.key as string);
    if (later) this.#advance(later);
  }

  retryAfter(delivery: Delivery, delayMs: number): void {
    const entry = this.#entries.get(delivery) as Entry;
    this.#postponeAfter(entry);
    entry.state = delayMs > 0 || mayStart(entry) ? 'started' : 'blocked';
    if (entry.state === 'started') this.#starts.retryAfter(delivery, delayMs);
  }

  withdraw(which: (delivery: Delivery) => boolean): Delivery[] {
    const withdrawn = this.#starts.withdraw(which);
    for (const entry of this.#entries.values()) {
      if (!which(entry.delivery)) continue;
      if (entry.state === 'blocked') withdrawn.push(entry.delivery);
      else if (entry.state === 'gathered') this.#postpone(entry);
    }
    // The latest go first, because finishing an earlier entry would start the next one with its key.
    const latestFirst = withdrawn
      .map((delivery) => this.#entries.get(delivery) as Entry)
      .sort((a, b) => b.sequence - a.sequence);
    for (const entry of latestFirst) {
      this.#postponeAfter(entry);
      this.finish(entry.delivery);
    }
    return withdrawn;
  }

  /** Moves the entry to its next state, if the earlier messages with its key allow that. */
  #advance(entry: Entry): void {
    if (entry.state === 'blocked' && mayStart(entry)) {
      entry.state = 'started';
      this.#starts.add(entry.delivery);
    }
    if (entry.earlier) return;
    if (entry.state === 'done') this.#end(entry, entry.attempt?.failure);
    if (entry.state !== 'gathered') return;
    this.#ready.add(entry);
    this.#lookSoon();
  }

  #postponeAfter(entry: Entry): void {
    for (let later = entry.later; later?.attempt; later = later.later) this.#postpone(later);
  }

  #postpone(entry: Entry): void {
    this.#end(entry, { error: postponed() });
  }

  #end(entry: Entry, failure: Attempt['failure']): void {
    const { attempt } = entry;
    entry.attempt = undefined;
    // A success stays `running` until its middleware has returned, since middleware can still turn it into a
    // failure.
    entry.state = failure ? 'started' : 'running';
    this.#ready.delete(entry);
    if (failure) attempt?.end.reject(failure.error);
    else attempt?.end.resolve();
  }

  /** Looks for a batch after this turn of the event loop, when all messages of one fetch have been gathered. */
  #lookSoon(): void {
    if (this.#lookQueued) return;
    this.#lookQueued = true;
    setImmediate(() => {
      this.#lookQueued = false;
      this.#look();
    });
  }

  #look(): void {
    clearTimeout(this.#timer);
    while (this.#mayStartBatch) {
      const { entries, full } = this.#nextBatch();
      const oldest = entries.reduce(
        (least, { attempt }) => Math.min(least, attempt?.gatheredAt ?? 0),
        Infinity,
      );
      const leftMs = oldest + this.#batch.maxWaitMs - performance.now();
      if (!full && leftMs > 0 && !this.#owner.isOutOfBytes()) {
        this.#timer = setTimeout(() => this.#look(), leftMs);
        return;
      }
      const stale = entries.filter(
        ({ delivery }) => delivery.isExpired(this.#config.clock) || delivery.consumer.leaseLapsed,
      );
      // A message that has expired or lost its lease is postponed. The start of its next attempt handles both
      // cases.
      for (const entry of stale) this.#postpone(entry);
      if (stale.length > 0) continue;
      void this.#run(entries.sort((a, b) => a.sequence - b.sequence));
      // One batch starts in each turn of the event loop, because its handler may use the CPU for long.
      if (this.#mayStartBatch) this.#lookSoon();
      return;
    }
  }

  get #mayStartBatch(): boolean {
    return this.#enabled && !this.#slice.isOver && this.starved && this.#ready.size > 0;
  }

  #nextBatch(): { entries: Entry[]; full: boolean } {
    const entries: Entry[] = [];
    let limit = this.#batch.maxSize;
    for (const first of this.#ready) {
      for (let entry: Entry | undefined = first; entry?.state === 'gathered'; entry = entry.later) {
        limit = Math.min(limit, entry.maxBatchSize);
        if (entries.length >= limit || entries.push(entry) === limit) return { entries, full: true };
      }
    }
    return { entries, full: false };
  }

  async #run(entries: readonly Entry[]): Promise<void> {
    const attempts = entries.map(({ attempt }) => attempt as Attempt);
    for (const entry of entries) {
      entry.state = 'running';
      this.#ready.delete(entry);
    }
    this.#batches++;
    this.#running += entries.length;
    const messages = attempts.map(({ message }) => message);
    const { failures, threw }: Outcomes = await runBatch(
      this.#config,
      this.#batch,
      messages,
      this.#owner.facade,
    );
    this.#batches--;
    this.#running -= entries.length;

    for (const [index, entry] of entries.entries()) {
      const attempt = attempts[index] as Attempt;
      if (threw) entry.maxBatchSize = Math.ceil(entries.length / 2);
      attempt.failure = failures.get(attempt.message);
      entry.state = 'done';
    }
    for (const entry of entries) this.#advance(entry);
    this.#lookSoon();
    this.#owner.changed();
  }
}

function mayStart({ earlier }: Entry): boolean {
  return !earlier || earlier.state === 'gathered';
}
