import type { SubscriptionHooks } from '../api/middleware.js';
import type { SubscriptionStats } from '../api/subscription.js';
import type { BrokerConnections } from '../connection/broker-connections.js';
import { BuswayError } from '../errors.js';
import { isPostponed, retryWaitMs } from '../settings/retry-policy.js';
import type { Settings } from '../settings/settings.js';
import type { Outcome, SubscriptionConfig } from '../settings/subscription-config.js';
import { backoffMs } from '../support/backoff.js';
import { LinkedSet } from '../support/linked-set.js';
import { Changes } from '../support/promises.js';
import { toError } from '../support/thrown.js';
import type { Message } from '../topics/message.js';
import type { Incoming } from '../transport/envelope.js';
import { transientError } from '../transport/explain.js';
import type { Failure } from '../transport/letter.js';
import { AttemptMessage } from './attempt/attempt-message.js';
import { Attempts, handlerAborted } from './attempt/attempts.js';
import { Delivery } from './attempt/delivery.js';
import { identified } from './attempt/identify.js';
import { Routes } from './attempt/routes.js';
import type { DeliveryTarget, LiveConsumer } from './consume/live-consumer.js';
import { letterWriter } from './letter-writer.js';
import { BatchScheduler } from './schedule/batch-scheduler.js';
import { NewestByKey } from './schedule/newest-by-key.js';
import { type DeliveryScheduler, Scheduler } from './schedule/scheduler.js';
import type { Settlement } from './settle.js';
import { settle } from './settle.js';

const MAX_BUFFERED_MESSAGES = 65_536;
const MAX_BUFFERED_BYTES = 64 * 1024 * 1024;
const DROP_REPORT_INTERVAL_MS = 10_000;
/**
 * With `once`, all deliveries share this key, so that no second message starts while the first may still be
 * retried.
 */
const ONCE_KEY = '';

interface DispatcherOwner {
  readonly facade: SubscriptionHooks;
  /** Deliveries have started, ended or left. */
  changed(): void;
  /** The single message of a `once` subscription is finished. */
  spent(): void;
}

/** Holds a subscription's deliveries, has them scheduled and attempted, and carries out what `settle` decides. */
export class Dispatcher implements DeliveryTarget {
  readonly #config: SubscriptionConfig;
  readonly #connections: BrokerConnections;
  readonly #settings: Settings;
  readonly #owner: DispatcherOwner;
  readonly #routes: Routes;
  readonly #scheduler: DeliveryScheduler<Delivery>;
  readonly #attempts: Attempts;
  /** Every delivery that is neither acknowledged nor returned, in order of arrival. */
  readonly #held = new LinkedSet<Delivery>();
  readonly #left = new Changes();
  readonly #counts = { handled: 0, retried: 0, failed: 0, deadLettered: 0, expired: 0, dropped: 0 };
  /**
   * The deliveries that were held when `drain` began or arrived later. A checkpoint stays before the
   * unfinished ones.
   */
  #drainOrder: Delivery[] = [];
  /** Built only once middleware has called `isSuperseded`. */
  #newest: NewestByKey | undefined;
  #heldBytes = 0;
  #lettersBeingStored = 0;
  #started = false;
  #paused = false;
  #draining = false;
  #dropReportedAt = Number.NEGATIVE_INFINITY;

  constructor(
    config: SubscriptionConfig,
    connections: BrokerConnections,
    settings: Settings,
    owner: DispatcherOwner,
  ) {
    this.#config = config;
    this.#connections = connections;
    this.#settings = settings;
    this.#owner = owner;
    this.#routes = new Routes(config.sources, settings);
    const run = (delivery: Delivery) => this.#run(delivery);
    const changed = () => owner.changed();
    const batches =
      config.batch &&
      new BatchScheduler(config, config.batch, owner.facade, run, changed, () => this.#draining);
    this.#scheduler = batches ?? new Scheduler(config.clock, config.concurrency, run, changed);
    const each = batches ? { ...config, handler: batches.gather } : config;
    this.#attempts = new Attempts(each, settings, owner.facade, (delivery, outcome, message, error) => {
      this.#settle(delivery, outcome, message, error);
      this.#scheduler.vacate();
    });
  }

  get running(): number {
    return this.#scheduler.running;
  }

  get idle(): boolean {
    return this.#paused ? this.running + this.#lettersBeingStored === 0 : this.#held.size === 0;
  }

  get room(): number {
    return this.#paused || this.#draining ? 0 : Math.max(0, this.#config.prefetch - this.#held.size);
  }

  /**
   * Whether to fetch now. A round trip is worthwhile once half of `prefetch` is free, or when a handler is
   * idle.
   */
  get wantsMore(): boolean {
    const { room } = this;
    return room > 0 && (room * 2 >= this.#config.prefetch || this.#scheduler.starved);
  }

  stats(): SubscriptionStats {
    return { pending: this.#held.size - this.running, running: this.running, ...this.#counts };
  }

  /** The deliveries that a checkpoint must not pass, in order of arrival. */
  unfinished(): Delivery[] {
    return this.#draining
      ? this.#drainOrder.filter((delivery) => delivery.unfinished || this.#held.has(delivery))
      : this.#held.toArray();
  }

  start(): void {
    this.#started = true;
    this.#updateScheduler();
  }

  pause(paused: boolean): void {
    this.#paused = paused;
    this.#updateScheduler();
  }

  /**
   * Lowers the number of handlers that may run at once. A stream uses it to start only what its loop has
   * asked for.
   */
  limit(concurrency: number): void {
    if (this.#scheduler instanceof Scheduler)
      this.#scheduler.limit(Math.min(concurrency, this.#config.concurrency));
  }

  isSuperseded(message: Message): boolean {
    this.#newest ??= new NewestByKey(this.#held.toArray());
    return this.#newest.supersedes(AttemptMessage.deliveryOf(message), this.#config.clock);
  }

  /**
   * Starts no more handlers, releases every delivery that is not running, and resolves when the running ones
   * have ended.
   */
  drain(): Promise<void> {
    this.#draining = true;
    this.#updateScheduler();
    this.#drainOrder = this.#held.toArray();
    const waiting = new Set(this.#scheduler.withdraw(() => true));
    for (const delivery of this.#drainOrder) if (waiting.has(delivery)) this.#release(delivery);
    return this.#left.until(() => this.#held.size === 0);
  }

  /** Aborts the handlers that are still running. Their messages stay unacknowledged. */
  abandon(): void {
    for (const delivery of this.#held.toArray()) {
      const wasRunning = delivery.message !== undefined;
      delivery.unfinished = true;
      this.#forget(delivery);
      this.#attempts.abandon(delivery, handlerAborted(this.#config));
      if (wasRunning) this.#scheduler.vacate();
    }
  }

  // Called by the consumer

  accept(consumer: LiveConsumer, arrived: Incoming, receipt: unknown): void {
    const route = this.#routes.find(arrived);
    if (!route) {
      consumer.ack(receipt);
      return;
    }
    const incoming = route.identifier ? identified(arrived, route, this.#settings.driver) : arrived;
    const delivery = new Delivery(
      incoming,
      receipt,
      consumer,
      route,
      this.#config.once ? ONCE_KEY : incoming.key,
    );
    this.#held.add(delivery);
    this.#newest?.add(delivery);
    this.#heldBytes += incoming.body.byteLength;
    if (!this.#draining) this.#scheduler.add(delivery);
    else {
      this.#drainOrder.push(delivery);
      this.#release(delivery);
    }
  }

  offer(consumer: LiveConsumer, incoming: Incoming): void {
    const fits =
      this.#held.size < MAX_BUFFERED_MESSAGES &&
      this.#heldBytes + incoming.body.byteLength <= MAX_BUFFERED_BYTES;
    if (fits || this.#held.size === 0) this.accept(consumer, incoming, undefined);
    else this.dropped(1, 'its buffer is full, and the broker holds no backlog');
  }

  dropped(count: number, why: string): void {
    this.#counts.dropped += count;
    if (performance.now() - this.#dropReportedAt < DROP_REPORT_INTERVAL_MS) return;
    this.#dropReportedAt = performance.now();
    const error = new BuswayError(
      `The subscription "${this.#config.name}" is dropping messages (${this.#counts.dropped} so far): ${why}. ` +
        'Handle them faster, or use a durable group.',
      { code: 'OVERLOADED' },
    );
    queueMicrotask(() => this.#report('warn', 'messages dropped', error));
  }

  revoke(consumer: LiveConsumer, which: (receipt: unknown) => boolean): Promise<void> {
    const revoked = this.#held
      .toArray()
      .filter((delivery) => delivery.consumer === consumer && which(delivery.receipt));
    for (const delivery of revoked) delivery.revoked = true;
    for (const delivery of this.#scheduler.withdraw((waiting) => waiting.revoked)) this.#forget(delivery);
    queueMicrotask(() => this.#owner.changed());
    return this.#left.until(() => !revoked.some((delivery) => this.#held.has(delivery)));
  }

  settled(): void {
    this.#owner.changed();
  }

  // From an attempt's start to its settlement

  #run(delivery: Delivery): void {
    if (delivery.consumer.leaseLapsed) {
      delivery.consumer.fail(
        transientError(`The lease of "${this.#config.name}" on its messages ran out before it was renewed.`),
      );
    }
    if (!delivery.revoked) this.#attempts.start(delivery);
    else {
      this.#handBack(delivery);
      this.#scheduler.vacate();
    }
  }

  #settle(delivery: Delivery, outcome: Outcome, message: Message, thrown: unknown): void {
    const wasPostponed = outcome === 'failed' && isPostponed(thrown);
    if (wasPostponed) delivery.attempts--;
    else this.#config.onOutcome?.(message, outcome, thrown);

    const settlement = settle(outcome, thrown, delivery, this.#config, this.#draining);
    if (wasPostponed) this.#tryAgain(delivery, settlement, thrown);
    else if (outcome === 'failed' || outcome === 'invalid')
      this.#fail(delivery, settlement, message, toError(thrown));
    else {
      if (outcome === 'handled') this.#counts.handled++;
      else if (outcome === 'expired') this.#counts.expired++;
      this.#acknowledge(delivery);
    }
  }

  #fail(delivery: Delivery, settlement: Settlement, message: Message, error: Error): void {
    if (settlement.action === 'acknowledge') {
      this.#counts.failed++;
      this.#acknowledge(delivery);
      this.#report('error', 'message failed', error, message);
    } else if (settlement.action === 'dead-letter') {
      void this.#deadLetter(delivery, message, {
        reason: settlement.reason,
        error,
        attempts: delivery.attempts,
      });
      this.#report('warn', 'message failed; dead-lettering it', error, message);
    } else {
      if (settlement.action === 'retry') this.#counts.retried++;
      this.#tryAgain(delivery, settlement, error);
      this.#report('debug', 'attempt failed', error, message);
    }
  }

  /** The next attempt is either this member's, after a backoff, or that of whoever gets the redelivery. */
  #tryAgain(delivery: Delivery, { action }: Settlement, error: unknown): void {
    if (action === 'release') this.#handBack(delivery);
    else this.#scheduler.retryAfter(delivery, retryWaitMs(this.#config, delivery.attempts, error));
  }

  /**
   * Stores the dead letter and then acknowledges. Until then the delivery keeps its key, and the broker its
   * message.
   */
  async #deadLetter(delivery: Delivery, message: Message, failure: Failure): Promise<void> {
    const group = this.#settings.namespace.add(this.#config.group as string);
    const write = letterWriter(
      this.#connections.transport,
      group,
      delivery,
      failure,
      this.#config.clock.now(),
    );
    this.#lettersBeingStored++;
    for (let failures = 1; this.#held.has(delivery); failures++) {
      try {
        await (this.#connections.forDeadLetters ?? delivery.consumer.connection).call(
          'store a dead letter',
          write,
        );
        this.#counts.deadLettered++;
        if (this.#held.has(delivery)) this.#acknowledge(delivery);
      } catch (error) {
        if (failures === 1 && !delivery.revoked)
          this.#report('error', 'dead letter not stored; the message stays', error as Error, message);
        if (delivery.revoked || this.#draining) this.#handBack(delivery);
        else await new Promise((resolve) => setTimeout(resolve, backoffMs(failures)).unref());
      }
    }
    this.#lettersBeingStored--;
    this.#owner.changed();
  }

  #acknowledge(delivery: Delivery): void {
    delivery.consumer.ack(delivery.receipt);
    this.#scheduler.finish(delivery);
    this.#forget(delivery);
    if (this.#config.once && delivery.passedFilter) this.#owner.spent();
  }

  /** Gives up a delivery that has had an attempt, so that the broker delivers it again. */
  #handBack(delivery: Delivery): void {
    delivery.unfinished = true;
    this.#scheduler.finish(delivery);
    if (delivery.revoked) this.#forget(delivery);
    else this.#release(delivery);
  }

  #release(delivery: Delivery): void {
    delivery.unfinished = true;
    if (this.#config.durable) delivery.consumer.release(delivery.receipt);
    else if (this.#config.group !== undefined) this.#counts.dropped++;
    this.#forget(delivery);
  }

  #forget(delivery: Delivery): void {
    if (this.#held.delete(delivery)) this.#heldBytes -= delivery.incoming.body.byteLength;
    this.#newest?.remove(delivery);
    this.#left.notify();
  }

  #updateScheduler(): void {
    this.#scheduler.enable(this.#started && !this.#paused && !this.#draining);
  }

  #report(level: 'debug' | 'warn' | 'error', text: string, error: Error, message?: Message): void {
    this.#settings.reporter.error(level, text, error, {
      subscription: this.#config.name,
      ...(message && { message }),
    });
  }
}
