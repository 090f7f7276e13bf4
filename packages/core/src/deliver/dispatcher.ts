import type { SubscriptionHooks } from '../api/middleware.js';
import type { SubscriptionStats } from '../api/subscription.js';
import type { BrokerConnections } from '../connection/broker-connections.js';
import { isPostponed, retryWaitMs } from '../settings/retry-policy.js';
import type { Settings } from '../settings/settings.js';
import type { Outcome, SubscriptionConfig } from '../settings/subscription-config.js';
import { Changes } from '../support/promises.js';
import { toError } from '../support/thrown.js';
import type { Message } from '../topics/message.js';
import type { Incoming } from '../transport/envelope.js';
import { transientError } from '../transport/explain.js';
import { AttemptMessage } from './attempt/attempt-message.js';
import { Attempts, handlerAborted } from './attempt/attempts.js';
import { Delivery } from './attempt/delivery.js';
import { identified } from './attempt/identify.js';
import { Routes } from './attempt/routes.js';
import type { DeliveryTarget, LiveConsumer } from './consume/live-consumer.js';
import { DeadLettering } from './dead-lettering.js';
import { HeldDeliveries } from './held-deliveries.js';
import { type LateResult, LateResults } from './late-results.js';
import { Losses } from './losses.js';
import { BatchScheduler } from './schedule/batch-scheduler.js';
import { NewestByKey } from './schedule/newest-by-key.js';
import { type DeliveryScheduler, Scheduler } from './schedule/scheduler.js';
import { TimeSlice } from './schedule/time-slice.js';
import { type Settlement, settle } from './settle.js';
import type { Progress } from './stall-reasons.js';

/**
 * Lets earlier acknowledgements reach the broker before a redelivery's handler blocks the thread again. A redelivery
 * whose first handler is still running looks again after the same time.
 */
const CARRY_ON_DELAY_MS = 100;
const BUFFER_FULL =
  'Its buffer is full, and the broker holds no backlog. Handle them faster, or use a durable group.';
const CLOSED_UNHANDLED = 'It closed before it had handled them, and its group is not durable.';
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
  readonly #settings: Settings;
  readonly #owner: DispatcherOwner;
  readonly #routes: Routes;
  readonly #scheduler: DeliveryScheduler<Delivery>;
  readonly #attempts: Attempts;
  readonly #held: HeldDeliveries;
  readonly #losses: Losses;
  readonly #letters: DeadLettering;
  readonly #late: LateResults;
  readonly #slice = new TimeSlice(() => this.#updateScheduler());
  readonly #left = new Changes();
  readonly #counts = { handled: 0, retried: 0, failed: 0, deadLettered: 0, filtered: 0, expired: 0 };
  /**
   * The deliveries that were held when `drain` began or arrived later. A checkpoint stays before the
   * unfinished ones.
   */
  #drainOrder: Delivery[] = [];
  /** Built only once middleware has called `isSuperseded`. */
  #newest: NewestByKey | undefined;
  /** How many deliveries have been acknowledged. */
  #finished = 0;
  #started = false;
  #paused = false;
  #draining = false;

  constructor(
    config: SubscriptionConfig,
    connections: BrokerConnections,
    settings: Settings,
    owner: DispatcherOwner,
  ) {
    this.#config = config;
    this.#settings = settings;
    this.#owner = owner;
    this.#routes = new Routes(config.sources, settings);
    this.#held = new HeldDeliveries(config);
    this.#losses = new Losses(config.name, settings.reporter);
    this.#late = new LateResults(config, settings.reporter);
    this.#letters = new DeadLettering(config, connections, settings, {
      holds: (delivery) => this.#held.has(delivery),
      isDraining: () => this.#draining,
      stored: (delivery) => {
        this.#counts.deadLettered++;
        if (this.#held.has(delivery)) this.#acknowledge(delivery);
      },
      gaveUp: (delivery, failure) => this.#handBack(delivery, failure),
    });
    const run = (delivery: Delivery) => this.#run(delivery);
    const changed = () => owner.changed();
    const isDraining = () => this.#draining;
    const isOutOfBytes = () => this.roomBytes === 0;
    const batches =
      config.batch &&
      new BatchScheduler(config, config.batch, this.#slice, {
        facade: owner.facade,
        run,
        changed,
        isDraining,
        isOutOfBytes,
      });
    this.#scheduler = batches ?? new Scheduler(config.clock, this.#slice, config.concurrency, run, changed);
    this.#attempts = this.#attemptsOf(batches ? { ...config, handler: batches.gather } : config);
  }

  get running(): number {
    return this.#scheduler.running;
  }

  get idle(): boolean {
    return this.#paused ? this.running + this.#letters.pending === 0 : this.#held.size === 0;
  }

  get room(): number {
    return this.#paused || this.#draining ? 0 : this.#held.room;
  }

  get roomBytes(): number {
    return this.#held.roomBytes;
  }

  /** Whether to fetch now: there is plenty of room, or a handler is idle. */
  get wantsMore(): boolean {
    return this.room > 0 && (this.#held.isHalfEmpty || this.#scheduler.starved);
  }

  /** For telling whether the subscription is stuck, and on what. */
  get progress(): Progress {
    return {
      finished: this.#finished,
      held: this.#held.size,
      running: this.running,
      waitsToFill: this.#scheduler instanceof BatchScheduler && this.#scheduler.waitsToFill,
      lastFailure: this.#held.toArray().find(({ lastFailure }) => lastFailure)?.lastFailure,
      letterProblem: this.#letters.problem,
    };
  }

  stats(): SubscriptionStats {
    const { running } = this;
    return { pending: this.#held.size - running, running, ...this.#counts, dropped: this.#losses.count };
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
      this.#countIfLost();
    }
    this.#losses.close();
  }

  // Called by the consumer

  accept(consumer: LiveConsumer, arrived: Incoming, receipt: unknown): void {
    const route = this.#routes.find(arrived);
    if (!route) {
      this.#counts.filtered++;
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
    if (!this.#draining) this.#scheduler.add(delivery);
    else {
      this.#drainOrder.push(delivery);
      this.#release(delivery);
    }
  }

  offer(consumer: LiveConsumer, incoming: Incoming): void {
    if (this.#held.canBuffer(incoming.body.length)) this.accept(consumer, incoming, undefined);
    else this.#losses.add(1, BUFFER_FULL);
  }

  dropped(count: number | undefined, explanation: string): void {
    this.#losses.add(count, explanation);
  }

  revoke(consumer: LiveConsumer, which: (receipt: unknown) => boolean): Promise<void> {
    const revoked = this.#held
      .toArray()
      .filter((delivery) => delivery.consumer === consumer && which(delivery.receipt));
    for (const delivery of revoked) delivery.revoked = true;
    for (const delivery of this.#scheduler.withdraw((waiting) => waiting.revoked)) {
      this.#late.returned(delivery);
      this.#forget(delivery);
    }
    for (const delivery of revoked) if (this.#held.has(delivery)) this.#late.stillRunning(delivery);
    queueMicrotask(() => this.#owner.changed());
    return this.#left.until(() => !revoked.some((delivery) => this.#held.has(delivery)));
  }

  settled(): void {
    this.#owner.changed();
  }

  // From an attempt's start to its settlement

  #attemptsOf(config: SubscriptionConfig): Attempts {
    return new Attempts(config, this.#settings, this.#owner.facade, (delivery, outcome, message, error) => {
      this.#slice.check();
      this.#settle(delivery, outcome, message, error);
      this.#scheduler.vacate();
    });
  }

  #run(delivery: Delivery): void {
    if (delivery.consumer.leaseLapsedBy(this.#slice)) {
      delivery.consumer.fail(
        transientError(`The lease of "${this.#config.name}" on its messages ran out before it was renewed.`),
      );
    }
    if (delivery.revoked) {
      this.#handBack(delivery);
      this.#scheduler.vacate();
      return;
    }
    delivery.slice = this.#slice.serial;
    const earlier = this.#late.recall(delivery);
    if (earlier) this.#carryOn(delivery, earlier);
    else this.#attempts.start(delivery);
  }

  /** Takes up a redelivered message where this member left it. */
  #carryOn(delivery: Delivery, earlier: LateResult): void {
    const { final } = earlier;
    if (final) {
      // The last attempt is played again without the handler, so that `recover` and the dead letter follow as usual.
      delivery.attempts = earlier.attempts - 1;
      const handler = () => Promise.reject(final.error);
      this.#attemptsOf({ ...this.#config, chain: undefined, handler }).start(delivery);
      return;
    }
    delivery.attempts = earlier.attempts;
    delivery.isRepeat = earlier.state === 'repeat';
    if (earlier.state === 'finished') this.#acknowledge(delivery);
    else this.#scheduler.retryAfter(delivery, CARRY_ON_DELAY_MS);
    this.#scheduler.vacate();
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
      else this.#counts[outcome]++;
      this.#acknowledge(delivery);
    }
  }

  #fail(delivery: Delivery, settlement: Settlement, message: Message, error: Error): void {
    if (settlement.action === 'acknowledge') {
      this.#counts.failed++;
      this.#acknowledge(delivery);
      this.#report('error', 'message failed', error, message);
    } else if (settlement.action === 'dead-letter') {
      const failure = { reason: settlement.reason, error, attempts: delivery.attempts };
      void this.#letters.store(delivery, message, failure).then(() => this.#owner.changed());
      this.#report('warn', 'message failed; dead-lettering it', error, message);
    } else {
      if (settlement.action === 'retry') this.#counts.retried++;
      this.#tryAgain(delivery, settlement, error);
      this.#report('debug', 'attempt failed', error, message);
    }
  }

  /** The next attempt is either this member's, after a backoff, or that of whoever gets the redelivery. */
  #tryAgain(delivery: Delivery, { action }: Settlement, error: unknown): void {
    delivery.lastFailure = { error };
    if (action === 'release') this.#handBack(delivery, delivery.lastFailure);
    else this.#scheduler.retryAfter(delivery, retryWaitMs(this.#config, delivery.attempts, error));
  }

  #acknowledge(delivery: Delivery): void {
    delivery.consumer.ack(delivery.receipt);
    // Its lease was checked as the attempt started, and a quick attempt need not pay for checking it again.
    if (delivery.revoked || delivery.slice !== this.#slice.serial) this.#late.acknowledged(delivery);
    this.#finished++;
    this.#scheduler.finish(delivery);
    this.#forget(delivery);
    if (this.#config.once && delivery.passedFilter) this.#owner.spent();
  }

  /** Gives up a delivery that has taken its key, so that the broker delivers it again. */
  #handBack(delivery: Delivery, failure?: { readonly error: unknown }): void {
    if (delivery.revoked) this.#late.returned(delivery, failure);
    delivery.unfinished = true;
    this.#scheduler.finish(delivery);
    if (delivery.revoked) this.#forget(delivery);
    else this.#release(delivery);
  }

  #release(delivery: Delivery): void {
    delivery.unfinished = true;
    if (this.#config.durable) delivery.consumer.release(delivery.receipt);
    this.#countIfLost();
    this.#forget(delivery);
  }

  /** A group that is not durable never gets back what a closing member leaves. A broadcast's copies are its own. */
  #countIfLost(): void {
    if (!this.#config.durable && this.#config.group !== undefined) this.#losses.add(1, CLOSED_UNHANDLED);
  }

  #forget(delivery: Delivery): void {
    this.#held.delete(delivery);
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
