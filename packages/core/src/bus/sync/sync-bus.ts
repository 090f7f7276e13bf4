import { setImmediate as realSetImmediate } from 'node:timers';
import { NOTHING_STORED } from '../../admin/audit.js';
import type { Bus } from '../../api/bus.js';
import type { DeadLetters } from '../../api/dead-letters.js';
import type { Draft, PublishHooks } from '../../api/middleware.js';
import type { PublishOptions, Receipt, RequestOptions } from '../../api/publishing.js';
import type { BusStats, Health } from '../../api/stats.js';
import type { RespondOptions, SubscribeOptions } from '../../api/subscribe-options.js';
import type { CloseOptions, Subscription } from '../../api/subscription.js';
import { SLICE_MS } from '../../deliver/schedule/time-slice.js';
import { closedError } from '../../errors.js';
import { type Answer, resolveResponder } from '../../features/requests/responder.js';
import { checkDraft, checkLabel, copyHeaders, deriveKey } from '../../publish/metadata.js';
import { checkBatch, checkPublishOptions } from '../../publish/options.js';
import { parseAgain } from '../../publish/read-back.js';
import { type Chain, publishChain, startWatching } from '../../settings/middleware-chains.js';
import { busHooks, closeTimeoutMs, type Settings } from '../../settings/settings.js';
import { checkGroupSources } from '../../settings/sources.js';
import {
  type Handler,
  resolveSubscription,
  type SubscriptionConfig,
} from '../../settings/subscription-config.js';
import { newId } from '../../support/ids.js';
import { Changes, ignore, isThenable, whenReady, within } from '../../support/promises.js';
import type { Message } from '../../topics/message.js';
import { checkGroupName, checkTopicName } from '../../topics/names.js';
import { type Schema, validate } from '../../topics/schema.js';
import { type AnyTopic, definitionOf, type Source } from '../../topics/topic.js';
import type { Finding } from '../../transport/inspector.js';
import { unsupported } from '../../transport/refusals.js';
import { checkRequirements } from '../../transport/requirements.js';
import type { Capabilities } from '../../transport/transport.js';
import { Audiences, nextMember } from './audiences.js';
import { withinLimits } from './deadline.js';
import { ask } from './requests.js';
import { type Emission, SyncSubscription } from './sync-subscription.js';

const SYNC = {
  name: 'sync',
  capabilities: Object.freeze<Capabilities>({
    groups: 'at-most-once',
    wildcards: true,
    ordered: true,
    replay: false,
    delay: false,
    priority: false,
    transactions: false,
    maxMessageBytes: Number.MAX_SAFE_INTEGER,
  }),
};

/** The arguments of one `publish`. */
interface Call {
  readonly name: string;
  readonly definition: AnyTopic | undefined;
  readonly data: unknown;
  readonly options: PublishOptions | undefined;
  readonly onAnswer: Emission['onAnswer'];
}

/**
 * The `sync://` bus, an event emitter. `publish` passes the published object itself to the handlers, and
 * nothing is stored, queued or retried.
 */
export class SyncBus implements Bus {
  readonly driver = SYNC.name;
  readonly capabilities = SYNC.capabilities;
  readonly #settings: Settings;
  readonly #publishTimeoutMs: number | undefined;
  readonly #chain: Chain<Draft, PublishHooks> | undefined;
  readonly #audiences = new Audiences();
  readonly #quiet = new Changes();
  #closedSubscriptions: readonly SyncSubscription[] | undefined;
  #hasClosed = false;
  #publishing = 0;

  /** @param publishTimeoutMs Only if the application has set it. The default is for brokers, and not for handlers. */
  constructor(settings: Settings, publishTimeoutMs: number | undefined) {
    checkRequirements(SYNC, settings.requires);
    this.#settings = settings;
    this.#publishTimeoutMs = publishTimeoutMs;
    this.#chain = publishChain(settings.use);
  }

  publish(topic: unknown, data: unknown, options?: PublishOptions): Promise<Receipt> {
    const isLimited = (options?.timeoutMs ?? options?.signal ?? this.#publishTimeoutMs) !== undefined;
    return isLimited ? this.#publishWithinLimits(topic, data, options) : this.#publish(topic, data, options);
  }

  async #publishWithinLimits(topic: unknown, data: unknown, options: PublishOptions = {}): Promise<Receipt> {
    checkPublishOptions(SYNC, definitionOf(topic), options);
    const { timeoutMs = this.#publishTimeoutMs, signal } = options;
    return withinLimits(() => this.#publish(topic, data, options), timeoutMs, signal);
  }

  /** It is no `async` function, which would cost a publish to synchronous handlers a tenth of its time. */
  #publish(
    topic: unknown,
    data: unknown,
    options?: PublishOptions,
    onAnswer?: Emission['onAnswer'],
  ): Promise<Receipt> {
    const takesPublishes = this.#takesPublishes;
    let result: Receipt | PromiseLike<Receipt> | undefined;
    this.#publishing++;
    try {
      if (!takesPublishes) throw closedError();
      const definition = definitionOf(topic);
      const name = definition?.name ?? (topic as string);
      // This validates the name. The result is cached, so each topic is checked once.
      this.#audiences.of(name);
      if (options !== undefined) checkPublishOptions(SYNC, definition, options);
      const call = { name, definition, data, options, onAnswer };
      result = definition?.options.schema
        ? this.#validateAndSend(call, definition.options.schema)
        : this.#send(call, data);
    } catch (error) {
      result = Promise.reject(error);
    }
    if (isThenable(result)) return this.#awaitPublished(result);
    this.#published();
    return Promise.resolve(result);
  }

  async #awaitPublished(result: PromiseLike<Receipt>): Promise<Receipt> {
    try {
      return await result;
    } finally {
      this.#published();
    }
  }

  #published(): void {
    if (--this.#publishing === 0) this.#quiet.notify();
  }

  #validateAndSend(call: Call, schema: Schema): Receipt | PromiseLike<Receipt> {
    const { name, data, definition } = call;
    return whenReady(validate(schema, data, name), (parsed) =>
      definition?.options.send === 'parsed'
        ? whenReady(parseAgain(schema, name, parsed, parsed), () => this.#send(call, parsed))
        : this.#send(call, data),
    );
  }

  #send({ name, definition, data, options, onAnswer }: Call, sent: unknown): Receipt | PromiseLike<Receipt> {
    const emission: Emission = {
      id: options?.id === undefined ? newId() : checkLabel('id', options.id),
      topic: name,
      data: sent,
      key: options?.key === undefined ? deriveKey(definition, data) : checkLabel('key', options.key),
      headers: options?.headers === undefined ? undefined : copyHeaders(options.headers),
      timestamp: this.#settings.clock.now(),
      version: definition?.options.version ?? 1,
      onAnswer,
    };
    if (this.#chain) return this.#throughMiddleware(this.#chain, emission, options?.signal);
    const handled = this.#emit(emission);
    return handled ? receiptAfter(handled, emission) : { id: emission.id };
  }

  async publishBatch(topic: unknown, items: readonly unknown[], options?: PublishOptions) {
    if (!this.#takesPublishes) throw closedError();
    const definition = definitionOf(topic);
    checkTopicName(definition?.name ?? topic);
    if (options !== undefined) checkPublishOptions(SYNC, definition, options);
    checkBatch(items, options);
    const results: PromiseSettledResult<Receipt>[] = [];
    let turnAt = performance.now() + SLICE_MS;
    for (const item of items) {
      results.push(...(await Promise.allSettled([this.publish(topic, item, options)])));
      if (performance.now() < turnAt) continue;
      // The handlers of a long batch would otherwise hold up every timer and socket of the process. The global
      // function is not used, because tests on sync:// may fake it and never advance their timers.
      await new Promise((resolve) => realSetImmediate(resolve));
      turnAt = performance.now() + SLICE_MS;
    }
    return results;
  }

  async subscribe(
    source: Source,
    handler: Handler<never>,
    options?: SubscribeOptions<never>,
  ): Promise<Subscription> {
    this.#checkOpen();
    return this.#open(resolveSubscription(SYNC, this.#settings, source, handler, options));
  }

  async subscribeBatch(): Promise<never> {
    throw unsupported(SYNC, 'queue');
  }

  async stream(): Promise<never> {
    throw unsupported(SYNC, 'queue');
  }

  request(topic: unknown, data: unknown, options: RequestOptions = {}): Promise<never> {
    return ask(topic, options, (own, onAnswer) =>
      this.#publish(topic, data, own, onAnswer),
    ) as Promise<never>;
  }

  async respond(
    topic: unknown,
    handler: Handler<never>,
    options?: RespondOptions<never>,
  ): Promise<Subscription> {
    this.#checkOpen();
    const onAnswer = (request: Message, answer: Answer) => SyncSubscription.askerOf(request)?.(answer);
    return this.#open(resolveResponder(SYNC, this.#settings, topic, handler, options, onAnswer));
  }

  #open(config: SubscriptionConfig): Subscription {
    const { group, sources, durable } = config;
    if (group !== undefined)
      checkGroupSources(SYNC, { group, sources, durable }, this.#audiences.sourcesOf(group));
    const subscription: SyncSubscription = new SyncSubscription(config, this.#settings, () =>
      this.#audiences.remove(subscription),
    );
    this.#audiences.add(subscription);
    void subscription.tornDown.then(startWatching(config.watchers, subscription.facade, this));
    return subscription.facade;
  }

  deadLetters(group: string): DeadLetters {
    checkGroupName(group);
    const refuse = async () => {
      this.#checkOpen();
      throw unsupported(SYNC, 'deadLetters');
    };
    return { list: refuse, redrive: refuse, purge: refuse };
  }

  /** A group has no position or backlog here, so there is nothing to delete. */
  async deleteGroup(group: string): Promise<void> {
    this.#checkOpen();
    checkGroupName(group);
  }

  async resetGroup(): Promise<void> {
    this.#checkOpen();
    throw unsupported(SYNC, 'reset');
  }

  async stats(): Promise<BusStats> {
    this.#checkOpen();
    return { topics: [], groups: [] };
  }

  async groupStats(): Promise<never> {
    this.#checkOpen();
    throw unsupported(SYNC, 'backlog');
  }

  async audit(): Promise<Finding[]> {
    this.#checkOpen();
    return [NOTHING_STORED];
  }

  async health(): Promise<Health> {
    return this.#closedSubscriptions
      ? { status: 'unhealthy', reason: 'The bus is closed.' }
      : { status: 'healthy', latencyMs: 0 };
  }

  subscriptions(): readonly Subscription[] {
    return this.#audiences.subscriptions.map(({ facade }) => facade);
  }

  async idle(): Promise<void> {
    this.#checkOpen();
    await this.#quiet.until(() => this.#publishing === 0);
  }

  async close(options?: CloseOptions): Promise<void> {
    const timeoutMs = closeTimeoutMs(options);
    this.#closedSubscriptions ??= this.#audiences.subscriptions;
    await Promise.all([
      ...this.#closedSubscriptions.map((subscription) => subscription.close({ timeoutMs })),
      within(
        timeoutMs,
        this.#quiet.until(() => this.#publishing === 0),
        ignore,
      ),
    ]);
    this.#hasClosed = true;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #throughMiddleware(
    chain: Chain<Draft, PublishHooks>,
    emission: Emission,
    signal = new AbortController().signal,
  ): Promise<Receipt> {
    const { id, topic, data, key, headers = {} } = emission;
    const draft: Draft = { id, topic, data, key, headers };
    await chain(draft, () => this.#emit({ ...emission, ...checkDraft(draft) }), {
      ...busHooks(this.#settings),
      relayed: false,
      signal,
    });
    return { id: draft.id };
  }

  /**
   * Runs every handler, even if another throws. It returns a promise only if a handler is asynchronous or
   * fails. While the bus closes, it refuses a message that a subscription would have had, as nothing keeps it.
   */
  #emit(emission: Emission): PromiseLike<void> | undefined {
    if (this.#closedSubscriptions && wouldReach(emission.topic, this.#closedSubscriptions))
      throw closedError();
    let outcomes: PromiseLike<void>[] | undefined;
    for (const audience of this.#audiences.of(emission.topic)) {
      const member = nextMember(audience);
      let outcome: PromiseLike<void> | undefined;
      try {
        outcome = member.subscription.emit(emission, member);
      } catch (error) {
        outcome = Promise.reject(error);
      }
      if (!outcome) continue;
      outcomes ??= [];
      outcomes.push(outcome);
    }
    return outcomes && outcomes.length > 1 ? allHandled(emission.topic, outcomes) : outcomes?.[0];
  }

  /** A closing bus still takes publishes while a handler is running, but not once `close` has given up on it. */
  get #takesPublishes(): boolean {
    return !this.#closedSubscriptions || (this.#publishing > 0 && !this.#hasClosed);
  }

  #checkOpen(): void {
    if (this.#closedSubscriptions) throw closedError();
  }
}

function wouldReach(topic: string, subscriptions: readonly SyncSubscription[]): boolean {
  return subscriptions.some(({ config }) => config.sources.some(({ matches }) => matches(topic)));
}

function receiptAfter(handled: PromiseLike<void>, { id }: Emission): PromiseLike<Receipt> {
  return handled.then(() => ({ id }));
}

async function allHandled(topic: string, outcomes: readonly PromiseLike<void>[]): Promise<void> {
  const errors = (await Promise.allSettled(outcomes)).flatMap((outcome) =>
    outcome.status === 'rejected' ? [outcome.reason] : [],
  );
  if (errors.length === 1) throw errors[0];
  if (errors.length > 1) throw new AggregateError(errors, `${errors.length} handlers of "${topic}" failed.`);
}
