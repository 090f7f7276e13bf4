import type { LiveConnection } from '../../connection/live-connection.js';
import type { ReconnectingConnection } from '../../connection/reconnecting-connection.js';
import { type BuswayError, closedError } from '../../errors.js';
import type { Settings } from '../../settings/settings.js';
import type { SubscriptionConfig } from '../../settings/subscription-config.js';
import { Backoff } from '../../support/backoff.js';
import { ignore, within } from '../../support/promises.js';
import type { Consumer, StartPosition } from '../../transport/consumer.js';
import { isTransient } from '../../transport/explain.js';
import { type DeliveryTarget, LiveConsumer } from './live-consumer.js';
import type { MessageSource, Unfinished } from './message-source.js';

/** A broken consumer's `close` may never resolve, so its replacement waits only this long for it. */
const BROKEN_CLOSE_MS = 3_000;

/** Opens a subscription's consumer on one broker, and opens another whenever that one breaks. */
export class ReconnectingConsumer implements MessageSource {
  readonly #config: SubscriptionConfig;
  readonly #connection: ReconnectingConnection;
  readonly #settings: Settings;
  readonly #target: DeliveryTarget;
  readonly #backoff = new Backoff();
  readonly #reported = new Set<string>();
  #from: StartPosition;
  #consumer: LiveConsumer | undefined;
  /**
   * The last consumer that opened, even if it has broken since. It gives checkpoints, and is the next one's
   * `previous`.
   */
  #lastOpened: Consumer | undefined;
  #problem: BuswayError | undefined;
  #brokenClosed: Promise<void> | undefined;
  #reopening: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #forgetReconnects = ignore;
  #stopped = false;

  constructor(
    config: SubscriptionConfig,
    connection: ReconnectingConnection,
    settings: Settings,
    target: DeliveryTarget,
  ) {
    this.#config = config;
    this.#from = config.from;
    this.#connection = connection;
    this.#settings = settings;
    this.#target = target;
  }

  get busy(): boolean {
    return this.#consumer?.busy === true;
  }

  get problem(): BuswayError | undefined {
    return this.#problem;
  }

  get obstacle(): string | undefined {
    return this.#consumer?.driverConsumer?.obstacle;
  }

  async open(): Promise<void> {
    await this.#connection.persist((live) => this.#openConsumer(live));
  }

  /**
   * Like `open`, for one side of a composite. If the broker is down it resolves to the error at once, and
   * opens the consumer later, from `lateStart`.
   */
  async openOrKeepTrying(lateStart: StartPosition): Promise<BuswayError | undefined> {
    try {
      await this.#connection.persist((live) => this.#openConsumer(live), { whileConnected: true });
      return undefined;
    } catch (thrown) {
      const error = thrown as BuswayError;
      if (this.#stopped || (this.#connection.live && !isTransient(error))) throw error;
      this.#from = lateStart;
      this.#watchReconnects();
      if (this.#connection.live) this.#retryLater(error);
      return error;
    }
  }

  poke(): void {
    this.#consumer?.poke();
  }

  checkpoint(unfinished: Unfinished): string | undefined {
    const own = unfinished.filter(
      ({ consumer }) => consumer.connection.transport === this.#connection.transport,
    );
    return this.#lastOpened?.checkpoint?.(own.map(({ receipt }) => receipt));
  }

  stop(): void {
    this.#stopped = true;
    this.#forgetReconnects();
    clearTimeout(this.#timer);
    this.#consumer?.stop();
  }

  async close(): Promise<void> {
    await (this.#consumer?.close() ?? this.#brokenClosed);
  }

  async #openConsumer(live: LiveConnection): Promise<void> {
    if (this.#stopped) throw closedError();
    const { name, group, sources, prefetch, concurrency, durable, responds } = this.#config;
    const request = {
      group: group === undefined ? undefined : this.#settings.namespace.add(group),
      durable,
      responds,
      sources: sources.map(({ ref }) => ref),
      prefetch,
      concurrency,
      from: this.#from,
      previous: this.#lastOpened,
    };
    let opened = false;
    const consumer: LiveConsumer = new LiveConsumer(
      live,
      request,
      this.#target,
      (error) => opened && this.#broke(consumer, error),
    );
    this.#consumer = consumer;
    try {
      await consumer.open(`subscribe "${name}"`);
      if (this.#stopped) throw closedError();
    } catch (error) {
      consumer.fail(error);
      this.#discard(consumer, true);
      throw error;
    }
    opened = true;
    this.#watchReconnects();
    this.#lastOpened = consumer.driverConsumer;
    this.#backoff.succeeded();
    for (const source of this.#lastOpened?.unorderedSources ?? []) this.#warnOfNoOrder(source);
  }

  #warnOfNoOrder(source: string): void {
    const { reporter, namespace } = this.#settings;
    const remedy =
      'With more than one member, a key may be reordered. To get order, drain the group and call deleteGroup. ' +
      'To do without it, set ordered: false.';
    reporter.warnOnce(
      { subscription: this.#config.name, source: namespace.stripSource(source), remedy },
      'group adopted without order',
    );
  }

  #watchReconnects(): void {
    if (this.#forgetReconnects === ignore)
      this.#forgetReconnects = this.#connection.onReconnect(() => this.#restore());
  }

  /** @param redelivered Whether the broker will redeliver this consumer's unfinished messages to the next one. */
  #discard(consumer: LiveConsumer, redelivered: boolean): void {
    this.#consumer = undefined;
    if (redelivered) void this.#target.revoke(consumer, () => true);
    this.#brokenClosed = within(BROKEN_CLOSE_MS, consumer.close(), ignore);
    this.#target.settled();
  }

  #broke(consumer: LiveConsumer, error: BuswayError): void {
    this.#discard(consumer, this.#config.durable);
    this.#retryLater(error);
  }

  #retryLater(error: BuswayError): void {
    if (this.#stopped) return;
    // In an outage a consumer's socket often breaks just before the bus's own, and the bus reports that
    // outage once for all subscriptions. So a lost connection is reported here only if reopening fails while
    // the bus is connected.
    const busWide = error.code === 'CONNECTION_FAILED' && (!this.#problem || !this.#connection.live);
    if (!busWide && !this.#reported.has(error.code)) {
      this.#reported.add(error.code);
      this.#settings.reporter.error('warn', 'subscription down; resuming', error, {
        subscription: this.#config.name,
      });
    }
    this.#problem = error;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#restore(), this.#backoff.nextMs());
  }

  #restore(): Promise<void> {
    this.#reopening ??= this.#reopen().finally(() => {
      this.#reopening = undefined;
    });
    return this.#reopening;
  }

  async #reopen(): Promise<void> {
    await this.#brokenClosed;
    const { live } = this.#connection;
    // With no connection there is nothing to do yet: the reconnect listener calls this method again.
    if (!live || this.#consumer || this.#stopped) return;
    try {
      await this.#openConsumer(live);
    } catch (error) {
      return this.#retryLater(error as BuswayError);
    }
    if (this.#reported.size > 0)
      this.#settings.reporter.log('warn', { subscription: this.#config.name }, 'subscription resumed');
    this.#reported.clear();
    this.#problem = undefined;
  }
}
