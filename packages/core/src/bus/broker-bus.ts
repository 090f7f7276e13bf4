import { audit } from '../admin/audit.js';
import { deadLettersOf } from '../admin/dead-letters.js';
import { Groups } from '../admin/groups.js';
import { warnOfStrandedSources } from '../admin/stranded-sources.js';
import type { Bus } from '../api/bus.js';
import type { DeadLetters } from '../api/dead-letters.js';
import type { PublishOptions, Receipt, RequestOptions } from '../api/publishing.js';
import type { BusStats, GroupStats, Health } from '../api/stats.js';
import type { BatchOptions, RespondOptions, SubscribeOptions } from '../api/subscribe-options.js';
import type { CloseOptions, MessageStream, Subscription } from '../api/subscription.js';
import type { BrokerConnections } from '../connection/broker-connections.js';
import { ReconnectingConnection } from '../connection/reconnecting-connection.js';
import { AttemptMessage } from '../deliver/attempt/attempt-message.js';
import type { Brokers } from '../deliver/broker-subscription.js';
import { BrokerSubscription } from '../deliver/broker-subscription.js';
import type { MessageSourceFactory } from '../deliver/consume/message-source.js';
import { ReconnectingConsumer } from '../deliver/consume/reconnecting-consumer.js';
import { Stream } from '../deliver/stream.js';
import { closedError } from '../errors.js';
import { Requester } from '../features/requests/requester.js';
import { replier, resolveResponder } from '../features/requests/responder.js';
import { Publisher } from '../publish/publisher.js';
import { type BatchHandler, resolveBatchOptions } from '../settings/batch-config.js';
import { startWatching } from '../settings/middleware-chains.js';
import { flattenedByDefaultCap } from '../settings/retry-policy.js';
import { closeTimeoutMs, logWarnings, type Settings } from '../settings/settings.js';
import { checkGroupSources, orderedTopicsOf, orderOf } from '../settings/sources.js';
import {
  type Handler,
  resolveSubscription,
  type SubscriptionConfig,
} from '../settings/subscription-config.js';
import { Countdown } from '../support/countdown.js';
import { newId } from '../support/ids.js';
import { Changes } from '../support/promises.js';
import { checkGroupName } from '../topics/names.js';
import type { Source } from '../topics/topic.js';
import type { StartPosition } from '../transport/consumer.js';
import type { Finding } from '../transport/inspector.js';
import { checkRequirements } from '../transport/requirements.js';
import type { Capabilities, Transport } from '../transport/transport.js';
import { forRelay, RELAY_END, type RelayEnd } from './relay-end.js';
import { Subscriptions } from './subscriptions.js';

/**
 * The `Bus` for every URL but `sync://`. It delegates to its parts, and decides the order in which they shut
 * down.
 */
export class BrokerBus implements Bus {
  readonly driver: string;
  readonly capabilities: Capabilities;
  readonly #settings: Settings;
  readonly #brokers: Brokers;
  readonly #connections: BrokerConnections;
  readonly #publisher: Publisher;
  readonly #subscriptions: Subscriptions;
  readonly #groups: Groups;
  /** Notified when the publisher or a subscription becomes idle. */
  readonly #quiet = new Changes();
  readonly #countdown = new Countdown();
  #requester: Requester | undefined;
  #id: string | undefined;
  #closed: Promise<void> | undefined;

  static async open(transport: Transport, settings: Settings): Promise<Bus> {
    checkRequirements(transport, settings.requires);
    logWarnings(transport, settings);
    const connection = new ReconnectingConnection(transport, settings);
    await connection.open();
    const messageSourceFor: MessageSourceFactory = (config, target) =>
      new ReconnectingConsumer(config, connection, settings, target);
    return new BrokerBus({ connections: connection, messageSourceFor }, settings);
  }

  /** @param brokers Their connections must already be open. */
  constructor(brokers: Brokers, settings: Settings) {
    const { connections } = brokers;
    this.driver = connections.transport.name;
    this.capabilities = Object.freeze({ ...connections.transport.capabilities });
    this.#settings = settings;
    this.#brokers = brokers;
    this.#connections = connections;
    this.#publisher = new Publisher(connections, settings, this.#quiet);
    this.#subscriptions = new Subscriptions(settings.stallMs);
    this.#groups = new Groups(connections, settings.namespace, this.#subscriptions);
    Object.defineProperty(this, RELAY_END, { value: () => this.#relayEnd() });
  }

  publish(topic: unknown, data: unknown, options?: PublishOptions): Promise<Receipt> {
    return this.#takesPublishes()
      ? this.#publisher.publish(topic, data, options)
      : Promise.reject(closedError());
  }

  async publishBatch(topic: unknown, items: readonly unknown[], options?: PublishOptions) {
    if (!this.#takesPublishes()) throw closedError();
    return this.#publisher.publishBatch(topic, items, options);
  }

  async subscribe(
    source: Source,
    handler: Handler<never>,
    options?: SubscribeOptions<never>,
  ): Promise<Subscription> {
    return (await this.#open(this.#resolve(source, handler, options))).facade;
  }

  async subscribeBatch(
    source: Source,
    handler: BatchHandler<never>,
    options?: BatchOptions<never>,
  ): Promise<Subscription> {
    const { batch, each } = resolveBatchOptions(handler, options);
    return (await this.#open({ ...this.#resolve(source, handler as never, each), batch })).facade;
  }

  async stream(source: Source, options?: SubscribeOptions<never>): Promise<MessageStream<never>> {
    const stream = new Stream();
    const config = this.#resolve(source, stream.handler, options);
    const concurrency = options?.concurrency ?? config.prefetch;
    return stream.attach(await this.#open({ ...config, concurrency })) as MessageStream<never>;
  }

  async request(topic: unknown, data: unknown, options?: RequestOptions): Promise<never> {
    if (!this.#takesPublishes()) throw closedError();
    this.#requester ??= new Requester(this.#brokers, this.#settings, this.#publisher);
    return this.#requester.request(topic, data, options) as Promise<never>;
  }

  async respond(
    topic: unknown,
    handler: Handler<never>,
    options?: RespondOptions<never>,
  ): Promise<Subscription> {
    this.#checkOpen();
    const onAnswer = replier(this.#publisher, this.#settings, topic);
    const config = resolveResponder(
      this.#connections.transport,
      this.#settings,
      topic,
      handler,
      options,
      onAnswer,
    );
    return (await this.#open(config)).facade;
  }

  deadLetters(group: string): DeadLetters {
    return deadLettersOf(checkGroupName(group), {
      connections: this.#connections,
      namespace: this.#settings.namespace,
      checkOpen: () => this.#checkOpen(),
      liveSources: () => this.#subscriptions.sourcesOf(group),
    });
  }

  async deleteGroup(group: string, source: Source): Promise<void> {
    this.#checkOpen();
    await this.#groups.delete(group, source);
  }

  async resetGroup(group: string, source: Source, from: StartPosition): Promise<void> {
    this.#checkOpen();
    await this.#groups.reset(group, source, from);
  }

  async stats(): Promise<BusStats> {
    this.#checkOpen();
    return this.#groups.stats();
  }

  async groupStats(group: string, source?: Source): Promise<GroupStats> {
    this.#checkOpen();
    return this.#groups.statsOf(group, source);
  }

  async audit(): Promise<Finding[]> {
    this.#checkOpen();
    return audit(this.#connections, this.#settings.namespace);
  }

  async health(): Promise<Health> {
    if (this.#closed) return { status: 'unhealthy', reason: 'The bus is closed.' };
    const health = await this.#connections.health();
    if (health.status === 'unhealthy') return health;
    const down = this.#subscriptions.live.flatMap(({ config, problem, stall }) => {
      if (problem) return `The subscription "${config.name}" is down. ${problem.message}`;
      return stall ? `The subscription "${config.name}" makes no progress. ${stall}` : [];
    });
    if (this.#requester?.problem) down.push(`Replies cannot arrive. ${this.#requester.problem.message}`);
    if (health.reason) down.unshift(health.reason);
    return down.length > 0 ? { ...health, status: 'degraded', reason: down.join(' ') } : health;
  }

  subscriptions(): readonly Subscription[] {
    return this.#subscriptions.live.map(({ facade }) => facade);
  }

  async idle(): Promise<void> {
    this.#checkOpen();
    // Wait one turn, so that a subscription that was just resumed can fetch.
    await new Promise(setImmediate);
    await this.#quiet.until(() => this.#publisher.idle && this.#subscriptions.all.every(({ idle }) => idle));
  }

  async close(options?: CloseOptions): Promise<void> {
    const timeoutMs = closeTimeoutMs(options);
    this.#countdown.limit(timeoutMs);
    for (const subscription of this.#subscriptions.all) void subscription.close({ timeoutMs });
    this.#closed ??= this.#tearDown(timeoutMs);
    await Promise.race([this.#closed, this.#countdown.over]);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #relayEnd(): RelayEnd {
    this.#id ??= newId();
    return {
      id: this.#id,
      logger: this.#settings.reporter.logger,
      publish: (...given) =>
        this.#closed ? Promise.reject(closedError()) : this.#publisher.publish(...given),
      subscribeEncoded: async (...given) => (await this.#open(forRelay(this.#resolve(...given)))).facade,
      originOf(message) {
        const { incoming, route } = AttemptMessage.deliveryOf(message);
        return { incoming, ordered: orderOf(route.source, route.topic) };
      },
    };
  }

  async #tearDown(timeoutMs: number): Promise<void> {
    await Promise.all(this.#subscriptions.all.map(({ tornDown }) => tornDown));
    // The requester closes after the subscriptions, because a handler may have been waiting for a reply.
    const settled = [this.#requester?.close(timeoutMs), this.#quiet.until(() => this.#publisher.idle)];
    await Promise.race([Promise.all(settled), this.#countdown.waitOver]);
    this.#publisher.abort();
    await this.#connections.close();
    this.#countdown.cancel();
  }

  /** A closing bus still takes publishes while a handler is running, because that handler may need to publish. */
  #takesPublishes(): boolean {
    return !this.#closed || this.#subscriptions.all.some(({ running }) => running > 0);
  }

  #checkOpen(): void {
    if (this.#closed) throw closedError();
  }

  #resolve(
    source: Source,
    handler: Handler<never>,
    options: SubscribeOptions<never> | undefined,
  ): SubscriptionConfig {
    this.#checkOpen();
    return resolveSubscription(this.#connections.transport, this.#settings, source, handler, options);
  }

  async #open(config: SubscriptionConfig): Promise<BrokerSubscription> {
    this.#checkOpen();
    const { group, sources, durable } = config;
    if (group !== undefined)
      checkGroupSources(
        this.#connections.transport,
        { group, sources, durable },
        this.#subscriptions.sourcesOf(group),
      );
    const subscription = new BrokerSubscription(config, this.#brokers, this.#settings, this.#quiet);
    this.#subscriptions.add(subscription);
    const checks = () => warnOfStrandedSources(this.#connections, this.#settings, config, group as string);
    await subscription.open(durable && this.capabilities.wildcards ? checks : undefined);
    for (const topic of sources.flatMap(orderedTopicsOf)) this.#publisher.noteOrdered(topic);
    const flattened = flattenedByDefaultCap(config.retry);
    if (flattened) this.#settings.reporter.warnOnce({ reason: flattened }, 'retry delays do not grow');
    void subscription.tornDown.then(startWatching(config.watchers, subscription.facade, this));
    return subscription;
  }
}
