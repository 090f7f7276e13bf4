import type { SubscriptionStats } from '../api/bus.js';
import type { SubscriptionHooks } from '../api/middleware.js';
import type { Uplink } from '../connection/broker-connections.js';
import { BuswayError } from '../errors.js';
import { finalReason, isPostponed, retryDelayMs } from '../settings/retry-policy.js';
import type { Settings } from '../settings/settings.js';
import type { Plan } from '../settings/subscription-config.js';
import { backoffMs } from '../support/backoff.js';
import { LinkedSet } from '../support/linked-set.js';
import { Changes } from '../support/promises.js';
import { toError } from '../support/thrown.js';
import type { Incoming } from '../transport/envelope.js';
import { transientError } from '../transport/explain.js';
import type { Failure } from '../transport/letter.js';
import { AttemptMessage, type Message } from './attempt/attempt-message.js';
import { Attempts, handlerAborted, type Outcome } from './attempt/attempts.js';
import { Job } from './attempt/delivery.js';
import { identified } from './attempt/identify.js';
import { Routes } from './attempt/routes.js';
import type { Feed, FeedTarget } from './consume/live-consumer.js';
import { letterWriter } from './letter-writer.js';
import { BatchScheduler } from './schedule/batch-scheduler.js';
import { Newest } from './schedule/newest-by-key.js';
import { type JobScheduler, Scheduler } from './schedule/scheduler.js';

const MAX_BUFFERED_MESSAGES = 65_536;
const MAX_BUFFERED_BYTES = 64 * 1024 * 1024;
const DROP_REPORT_INTERVAL_MS = 10_000;
/** With `once`, all jobs share this key, so that no second message starts while the first may be retried. */
const ONCE_KEY = '';

interface DispatcherOwner {
  readonly facade: SubscriptionHooks;
  /** Jobs have started, ended or left. */
  changed(): void;
  /** The one message of a `once` subscription is over. */
  spent(): void;
}

/** Holds a subscription's messages, and decides what becomes of each: acknowledge, retry or dead-letter. */
export class Dispatcher implements FeedTarget {
  readonly #plan: Plan;
  readonly #link: Uplink;
  readonly #settings: Settings;
  readonly #owner: DispatcherOwner;
  readonly #routes: Routes;
  readonly #scheduler: JobScheduler<Job>;
  readonly #attempts: Attempts;
  /** In the order delivered. */
  readonly #held = new LinkedSet<Job>();
  readonly #left = new Changes();
  readonly #counts = { handled: 0, retried: 0, failed: 0, deadLettered: 0, expired: 0, dropped: 0 };
  /** All that was held when `drain` began, or came later. A checkpoint stands before those left unfinished. */
  #drainOrder: Job[] = [];
  /** Kept only once middleware has asked. */
  #newest: Newest | undefined;
  #heldBytes = 0;
  #burying = 0;
  #started = false;
  #paused = false;
  #draining = false;
  #dropReportedAt = Number.NEGATIVE_INFINITY;

  constructor(plan: Plan, link: Uplink, settings: Settings, owner: DispatcherOwner) {
    this.#plan = plan;
    this.#link = link;
    this.#settings = settings;
    this.#owner = owner;
    this.#routes = new Routes(plan.sources, settings);
    const run = (job: Job) => this.#run(job);
    const changed = () => owner.changed();
    const batches =
      plan.batch && new BatchScheduler(plan, plan.batch, owner.facade, run, changed, () => this.#draining);
    this.#scheduler = batches ?? new Scheduler(plan.concurrency, run, changed);
    const each = batches ? { ...plan, handler: batches.gather } : plan;
    this.#attempts = new Attempts(each, settings, owner.facade, (job, outcome, message, error) => {
      this.#settle(job, outcome, message, error);
      this.#scheduler.vacate();
    });
  }

  get running(): number {
    return this.#scheduler.running;
  }

  get idle(): boolean {
    return this.#paused ? this.running + this.#burying === 0 : this.#held.size === 0;
  }

  get room(): number {
    return this.#paused || this.#draining ? 0 : Math.max(0, this.#plan.prefetch - this.#held.size);
  }

  /** Half of the window makes a fetch worth its round trip; any room does when a handler stands idle. */
  get wantsMore(): boolean {
    const { room } = this;
    return room > 0 && (room * 2 >= this.#plan.prefetch || this.#scheduler.starved);
  }

  stats(): SubscriptionStats {
    return { pending: this.#held.size - this.running, running: this.running, ...this.#counts };
  }

  /** In the order delivered. */
  unfinished(): Job[] {
    return this.#draining
      ? this.#drainOrder.filter((job) => job.unfinished || this.#held.has(job))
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

  /** Runs fewer handlers than the plan allows. */
  limit(concurrency: number): void {
    if (this.#scheduler instanceof Scheduler)
      this.#scheduler.limit(Math.min(concurrency, this.#plan.concurrency));
  }

  isSuperseded(message: Message): boolean {
    this.#newest ??= new Newest(this.#held.toArray());
    return this.#newest.supersedes(AttemptMessage.jobOf(message));
  }

  /** Starts nothing more, hands back all that is not running, and resolves when the rest has ended. */
  drain(): Promise<void> {
    this.#draining = true;
    this.#updateScheduler();
    this.#drainOrder = this.#held.toArray();
    const waiting = new Set(this.#scheduler.withdraw(() => true));
    for (const job of this.#drainOrder) if (waiting.has(job)) this.#release(job);
    return this.#left.until(() => this.#held.size === 0);
  }

  /** Gives up on what is still running. Those messages stay unacknowledged. */
  abandon(): void {
    for (const job of this.#held.toArray()) {
      const wasRunning = job.message !== undefined;
      job.unfinished = true;
      this.#forget(job);
      this.#attempts.abandon(job, handlerAborted(this.#plan));
      if (wasRunning) this.#scheduler.vacate();
    }
  }

  // What the feed calls

  accept(feed: Feed, arrived: Incoming, receipt: unknown): void {
    const route = this.#routes.find(arrived);
    if (!route) {
      feed.ack(receipt);
      return;
    }
    const incoming = route.identifier ? identified(arrived, route, this.#settings.driver) : arrived;
    const job = new Job(incoming, receipt, feed, route, this.#plan.once ? ONCE_KEY : incoming.key);
    this.#held.add(job);
    this.#newest?.add(job);
    this.#heldBytes += incoming.body.byteLength;
    if (!this.#draining) this.#scheduler.add(job);
    else {
      this.#drainOrder.push(job);
      this.#release(job);
    }
  }

  offer(feed: Feed, incoming: Incoming): void {
    const fits =
      this.#held.size < MAX_BUFFERED_MESSAGES &&
      this.#heldBytes + incoming.body.byteLength <= MAX_BUFFERED_BYTES;
    if (fits || this.#held.size === 0) this.accept(feed, incoming, undefined);
    else this.dropped(1, 'its buffer is full, and the broker holds no backlog');
  }

  dropped(count: number, why: string): void {
    this.#counts.dropped += count;
    if (performance.now() - this.#dropReportedAt < DROP_REPORT_INTERVAL_MS) return;
    this.#dropReportedAt = performance.now();
    const error = new BuswayError(
      `The subscription "${this.#plan.name}" is dropping messages (${this.#counts.dropped} so far): ${why}. ` +
        'Handle them faster, or use a durable group.',
      { code: 'OVERLOADED' },
    );
    queueMicrotask(() => this.#report('warn', 'messages dropped', error));
  }

  revoke(feed: Feed, which: (receipt: unknown) => boolean): Promise<void> {
    const revoked = this.#held.toArray().filter((job) => job.feed === feed && which(job.receipt));
    for (const job of revoked) job.revoked = true;
    for (const job of this.#scheduler.withdraw((waiting) => waiting.revoked)) this.#forget(job);
    queueMicrotask(() => this.#owner.changed());
    return this.#left.until(() => !revoked.some((job) => this.#held.has(job)));
  }

  settled(): void {
    this.#owner.changed();
  }

  // The way of a job

  #run(job: Job): void {
    if (job.feed.leaseLapsed) {
      job.feed.fail(
        transientError(`The lease of "${this.#plan.name}" on its messages ran out before it was renewed.`),
      );
    }
    if (!job.revoked) this.#attempts.start(job);
    else {
      this.#handBack(job);
      this.#scheduler.vacate();
    }
  }

  #settle(job: Job, outcome: Outcome, message: Message, thrown: unknown): void {
    if (outcome === 'failed' && isPostponed(thrown)) {
      job.attempts--;
      this.#retry(job, thrown);
      return;
    }
    this.#plan.onOutcome?.(message, outcome, thrown);
    if (outcome === 'failed' || outcome === 'invalid') {
      this.#fail(job, outcome, message, thrown);
      return;
    }
    if (outcome === 'handled') this.#counts.handled++;
    else if (outcome === 'expired') this.#counts.expired++;
    this.#acknowledge(job);
  }

  #fail(job: Job, outcome: 'failed' | 'invalid', message: Message, thrown: unknown): void {
    const error = toError(thrown);
    const { retry, durable, deadLetters } = this.#plan;
    const reason = finalReason(retry, job.attempts, outcome, thrown);
    if (reason ? !deadLetters : !durable && this.#draining) {
      this.#counts.failed++;
      this.#acknowledge(job);
      this.#report('error', 'message failed', error, message);
      return;
    }
    if (reason && !job.revoked) void this.#bury(job, message, { reason, error, attempts: job.attempts });
    else if (this.#retry(job, error)) this.#counts.retried++;
    if (reason && !job.revoked) this.#report('warn', 'message failed; dead-lettering it', error, message);
    else this.#report('debug', 'attempt failed', error, message);
  }

  /** Returns whether the next attempt is this member's. */
  #retry(job: Job, error: unknown): boolean {
    const leaves = job.revoked || this.#draining;
    if (leaves) this.#handBack(job);
    else this.#scheduler.retryAfter(job, retryDelayMs(this.#plan.retry, job.attempts, error));
    return !leaves;
  }

  /** The job keeps its key, and the broker its message, until the dead letter is safe. */
  async #bury(job: Job, message: Message, failure: Failure): Promise<void> {
    const group = this.#settings.namespace.add(this.#plan.group as string);
    const write = letterWriter(this.#link.transport, group, job, failure);
    this.#burying++;
    for (let failures = 1; this.#held.has(job); failures++) {
      try {
        await (this.#link.sessionForLetters ?? job.feed.session).call('store a dead letter', write);
        this.#counts.deadLettered++;
        if (this.#held.has(job)) this.#acknowledge(job);
      } catch (error) {
        if (failures === 1 && !job.revoked)
          this.#report('error', 'dead letter not stored; the message stays', error as Error, message);
        if (job.revoked || this.#draining) this.#handBack(job);
        else await new Promise((resolve) => setTimeout(resolve, backoffMs(failures)).unref());
      }
    }
    this.#burying--;
    this.#owner.changed();
  }

  #acknowledge(job: Job): void {
    job.feed.ack(job.receipt);
    this.#scheduler.finish(job);
    this.#forget(job);
    if (this.#plan.once && job.passedFilter) this.#owner.spent();
  }

  /** For a job that has started, and that the broker is to deliver again. */
  #handBack(job: Job): void {
    job.unfinished = true;
    this.#scheduler.finish(job);
    if (job.revoked) this.#forget(job);
    else this.#release(job);
  }

  #release(job: Job): void {
    job.unfinished = true;
    if (this.#plan.durable) job.feed.release(job.receipt);
    else if (this.#plan.group !== undefined) this.#counts.dropped++;
    this.#forget(job);
  }

  #forget(job: Job): void {
    if (this.#held.delete(job)) this.#heldBytes -= job.incoming.body.byteLength;
    this.#newest?.remove(job);
    this.#left.notify();
  }

  #updateScheduler(): void {
    this.#scheduler.enable(this.#started && !this.#paused && !this.#draining);
  }

  #report(level: 'debug' | 'warn' | 'error', text: string, error: Error, message?: Message): void {
    this.#settings.reporter.error(level, text, error, {
      subscription: this.#plan.name,
      ...(message && { message }),
    });
  }
}
