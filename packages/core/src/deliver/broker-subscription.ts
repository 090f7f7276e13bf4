import type { CloseOptions, SubscriptionStats } from '../api/bus.js';
import type { SubscriptionHooks } from '../api/middleware.js';
import type { Uplink } from '../connection/broker-connections.js';
import type { Link } from '../connection/reconnecting-connection.js';
import type { BuswayError } from '../errors.js';
import { LinkPair } from '../features/composites/composite-connections.js';
import { IntakePair } from '../features/composites/composite-consumer.js';
import { closeTimeoutMs, type Settings } from '../settings/settings.js';
import type { Plan } from '../settings/subscription-config.js';
import { Countdown } from '../support/countdown.js';
import { onAbort } from '../support/on-abort.js';
import { type Changes, deferred, ignore, within } from '../support/promises.js';
import { unsupported } from '../transport/refusals.js';
import type { Message } from './attempt/attempt-message.js';
import { Intake, type Supply } from './consume/reconnecting-consumer.js';
import { Dispatcher } from './dispatcher.js';
import { closingController, subscriptionFacade } from './facade.js';

/** After `close` has run out of time, the broker still gets this long to take the messages back. */
const HAND_BACK_GRACE_MS = 300;

/** A subscription's life: it joins an intake to a dispatcher, and owns the order in which they close. */
export class BrokerSubscription {
  readonly plan: Plan;
  readonly facade: SubscriptionHooks;
  readonly #link: Uplink;
  readonly #quiet: Changes;
  readonly #dispatcher: Dispatcher;
  readonly #intake: Supply;
  readonly #countdown = new Countdown();
  readonly #tornDown = deferred();
  readonly #closing = closingController();
  /** Who wants it paused: the application, and each hold. */
  readonly #pausers = new Set<object>();

  constructor(plan: Plan, link: Uplink, settings: Settings, quiet: Changes) {
    this.plan = plan;
    this.facade = subscriptionFacade(plan, this.#closing.signal, this);
    this.#link = link;
    this.#quiet = quiet;
    this.#dispatcher = new Dispatcher(plan, link, settings, this);
    this.#intake =
      link instanceof LinkPair
        ? new IntakePair(plan, link, this.#dispatcher)
        : new Intake(plan, link as Link, settings, this.#dispatcher);
  }

  /** Resolves when nothing is left of it, which can be a little after `close` has. */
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
    return this.#dispatcher.idle && !this.#intake.busy;
  }

  get problem(): BuswayError | undefined {
    return this.#intake.problem;
  }

  async open(): Promise<void> {
    const { signal } = this.plan;
    if (signal) void this.tornDown.then(onAbort(signal, () => void this.close()));
    try {
      await this.#intake.open();
    } catch (error) {
      void this.close();
      throw error;
    }
    // Not before `subscribe` has resolved: a handler may refer to the subscription that it returns.
    setImmediate(() => this.#dispatcher.start());
  }

  stats(): SubscriptionStats {
    return this.#dispatcher.stats();
  }

  checkpoint(): string {
    const { transport } = this.#link;
    const checkpoint =
      transport.capabilities.replay && this.#intake.checkpoint(this.#dispatcher.unfinished());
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
    this.#intake.poke();
    if (this.#quiet.awaited && this.idle) this.#quiet.notify();
  }

  spent(): void {
    void this.close();
  }

  async #tearDown(): Promise<void> {
    const { waitOver } = this.#countdown;
    this.#intake.stop();
    const drained = this.#dispatcher.drain();
    this.#closing.abort();
    await Promise.race([drained, waitOver]);
    this.#dispatcher.abandon();
    const closed = this.#intake.close();
    await Promise.race([closed, waitOver]);
    await within(HAND_BACK_GRACE_MS, closed, ignore);
    this.#countdown.cancel();
    this.#tornDown.resolve();
    this.#quiet.notify();
  }
}
