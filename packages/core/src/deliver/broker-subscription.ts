import type { SubscriptionHooks } from '../api/middleware.js';
import type { CloseOptions, SubscriptionStats } from '../api/subscription.js';
import type { BrokerConnections } from '../connection/broker-connections.js';
import type { BuswayError } from '../errors.js';
import { closeTimeoutMs, type Settings } from '../settings/settings.js';
import type { SubscriptionConfig } from '../settings/subscription-config.js';
import { Countdown } from '../support/countdown.js';
import { onAbort } from '../support/on-abort.js';
import { type Changes, deferred, ignore, within } from '../support/promises.js';
import { printable } from '../support/text.js';
import type { Message } from '../topics/message.js';
import { unsupported } from '../transport/refusals.js';
import type { MessageSource, MessageSourceFactory } from './consume/message-source.js';
import { Dispatcher } from './dispatcher.js';
import { closingController, subscriptionFacade } from './facade.js';
import { type Obstacle, StallDetector } from './stall-detector.js';
import { cannotStoreLetter, stallReason } from './stall-reasons.js';

/** After `close` has run out of time, it still waits this long for the broker to take the messages back. */
const HAND_BACK_GRACE_MS = 300;

/** A bus's connections, and how to consume from them. */
export interface Brokers {
  readonly connections: BrokerConnections;
  readonly messageSourceFor: MessageSourceFactory;
}

/** One subscription. It connects a message source to a dispatcher, and closes the two in the right order. */
export class BrokerSubscription {
  readonly config: SubscriptionConfig;
  readonly facade: SubscriptionHooks;
  readonly #connections: BrokerConnections;
  readonly #quiet: Changes;
  readonly #dispatcher: Dispatcher;
  readonly #messages: MessageSource;
  /** One for the handlers, and one for the driver, which can be stuck on one source while others flow. */
  readonly #stalls: readonly StallDetector[];
  readonly #countdown = new Countdown();
  readonly #tornDown = deferred();
  readonly #closing = closingController();
  /**
   * The subscription is paused while this has an entry: one for the application's `pause`, and one for each
   * `hold`.
   */
  readonly #pausers = new Set<object>();

  constructor(config: SubscriptionConfig, brokers: Brokers, settings: Settings, quiet: Changes) {
    const { connections, messageSourceFor } = brokers;
    this.config = config;
    this.facade = subscriptionFacade(config, this.#closing.signal, this);
    this.#connections = connections;
    this.#quiet = quiet;
    this.#dispatcher = new Dispatcher(config, connections, settings, this);
    this.#messages = messageSourceFor(config, this.#dispatcher);
    this.#stalls = [() => this.#ownObstacle(settings), () => this.#driverObstacle()].map(
      (current) => new StallDetector(config.name, settings, current),
    );
  }

  /**
   * Resolves when the consumer has closed. If `close` ran out of time, that is a little after `close` has
   * resolved.
   */
  get tornDown(): Promise<void> {
    return this.#tornDown.promise;
  }

  get closing(): boolean {
    return this.#closing.signal.aborted;
  }

  get running(): number {
    return this.#dispatcher.running;
  }

  get idle(): boolean {
    return this.#dispatcher.idle && !this.#messages.busy;
  }

  get problem(): BuswayError | undefined {
    return this.#messages.problem;
  }

  /** Why the subscription has work and makes no progress, while that is so. */
  get stall(): string | undefined {
    const { letterProblem } = this.#dispatcher.progress;
    return letterProblem
      ? cannotStoreLetter(letterProblem)
      : this.#stalls.find(({ reason }) => reason)?.reason;
  }

  lookForStall(now: number): void {
    for (const detector of this.#stalls) detector.look(now);
  }

  /** @param checks What `subscribe` waits for besides the consumer. It must not reject. */
  async open(checks?: () => Promise<void>): Promise<void> {
    const { signal } = this.config;
    if (signal) void this.tornDown.then(onAbort(signal, () => void this.close()));
    try {
      await this.#messages.open();
      await checks?.();
    } catch (error) {
      void this.close();
      throw error;
    }
    // Handlers start only after `subscribe` has resolved, because a handler may refer to the subscription
    // that it returns.
    setImmediate(() => this.#dispatcher.start());
  }

  stats(): SubscriptionStats {
    return this.#dispatcher.stats();
  }

  checkpoint(): string {
    const { transport } = this.#connections;
    const checkpoint =
      transport.capabilities.replay && this.#messages.checkpoint(this.#dispatcher.unfinished());
    if (!checkpoint) throw unsupported(transport, 'replay');
    return checkpoint;
  }

  pause(pauser: object = this): void {
    this.#pausers.add(pauser);
    this.#dispatcher.pause(true);
  }

  resume(pauser: object = this): void {
    this.#pausers.delete(pauser);
    this.#dispatcher.pause(this.#pausers.size > 0);
  }

  hold(): () => void {
    const release = () => this.resume(release);
    this.pause(release);
    return release;
  }

  limit(concurrency: number): void {
    this.#dispatcher.limit(concurrency);
  }

  isSuperseded(message: Message): boolean {
    return this.#dispatcher.isSuperseded(message);
  }

  async close(options?: CloseOptions): Promise<void> {
    this.#countdown.limit(closeTimeoutMs(options));
    if (!this.closing) void this.#tearDown();
    await Promise.race([this.tornDown, this.#countdown.over]);
  }

  changed(): void {
    this.#messages.poke();
    if (this.#quiet.awaited && this.idle) this.#quiet.notify();
  }

  spent(): void {
    void this.close();
  }

  /** A pause is the application's own choice, and a broken consumer is reported as that. */
  get #isExcused(): boolean {
    return this.#pausers.has(this) || this.problem !== undefined;
  }

  #ownObstacle({ reporter }: Settings): Obstacle | undefined {
    if (this.#isExcused) return undefined;
    const { progress } = this.#dispatcher;
    const circumstances = { isHeld: this.#pausers.size > 0, awaitsBroker: this.#messages.busy };
    const why = stallReason(progress, circumstances, this.config, reporter.hide);
    return why === undefined ? undefined : { why, progress: progress.finished };
  }

  #driverObstacle(): Obstacle | undefined {
    const why = this.#isExcused ? undefined : this.#messages.obstacle;
    return why === undefined ? undefined : { why: printable(why), progress: 0 };
  }

  async #tearDown(): Promise<void> {
    const { waitOver } = this.#countdown;
    this.#messages.stop();
    const drained = this.#dispatcher.drain();
    this.#closing.abort();
    await Promise.race([drained, waitOver]);
    this.#dispatcher.abandon();
    const closed = this.#messages.close();
    await Promise.race([closed, waitOver]);
    await within(HAND_BACK_GRACE_MS, closed, ignore);
    this.#countdown.cancel();
    this.#tornDown.resolve();
    this.#quiet.notify();
  }
}
