import type { BusHooks, Draft, PublishHooks } from '../api/middleware.js';
import type { PublishOptions, Receipt } from '../api/publishing.js';
import type { BrokerConnections } from '../connection/broker-connections.js';
import { BuswayError } from '../errors.js';
import { type Chain, publishChain } from '../settings/middleware-chains.js';
import { busHooks, type Settings } from '../settings/settings.js';
import { Deadlines } from '../support/deadlines.js';
import { onAbort } from '../support/on-abort.js';
import { type Changes, deferred, isThenable } from '../support/promises.js';
import { checkTopicName } from '../topics/names.js';
import { type Schema, validate } from '../topics/schema.js';
import { type AnyTopic, definitionOf } from '../topics/topic.js';
import { orderedTakesNoDelay } from '../transport/refusals.js';
import { type Body, checkSize, encode } from './encode.js';
import { PublicationHooks } from './hooks.js';
import { checkDraft, deriveKey } from './metadata.js';
import { abortedError, checkBatch, checkPublishOptions } from './options.js';
import { paceBatch } from './pace-batch.js';
import { type Extras, Publication, type PublicationOwner } from './publication.js';
import { arrivesUnchanged, readBack } from './read-back.js';
import { Sequence } from './sequence.js';
import { TopicSender } from './topic-sender.js';
import { TopicSenders } from './topic-senders.js';

/** Takes each publish through its steps: admit → validate → middleware → encode → read back → the topic's sender. */
export class Publisher implements PublicationOwner {
  readonly #connections: BrokerConnections;
  readonly #settings: Settings;
  readonly #quiet: Changes;
  readonly #chain: Chain<Draft, PublishHooks> | undefined;
  readonly #hooks: BusHooks;
  readonly #senders: TopicSenders;
  readonly #replySenders: TopicSenders;
  readonly #deadlines = new Deadlines<Publication>((publication) => this.#timeOut(publication));
  #pending = 0;
  #pendingBytes = 0;
  #batches = 0;
  #burstTimestamp: number | undefined;
  #burstStartedAt = 0;
  #abortedBy: BuswayError | undefined;

  constructor(connections: BrokerConnections, settings: Settings, quiet: Changes) {
    this.#connections = connections;
    this.#settings = settings;
    this.#quiet = quiet;
    this.#chain = publishChain(settings.use);
    this.#hooks = busHooks(settings);
    this.#senders = new TopicSenders(
      (topic) => new TopicSender(connections, checkTopicName(topic), { name: settings.namespace.add(topic) }),
    );
    this.#replySenders = new TopicSenders(
      (address) => new TopicSender(connections, address, { name: address, reply: true }),
    );
  }

  get idle(): boolean {
    return this.#pending === 0 && this.#batches === 0;
  }

  publish(
    topic: unknown,
    data: unknown,
    options: PublishOptions | undefined,
    extras?: Extras,
  ): Promise<Receipt> {
    try {
      const definition = definitionOf(topic);
      const sender = this.#senders.get(definition?.name ?? (topic as string));
      if (options !== undefined) checkPublishOptions(this.#connections.transport, definition, options);
      if (this.#pending >= this.#settings.maxPendingPublishes) throw this.#overloaded('maxPendingPublishes');
      return this.#admit(sender, sender.validating, definition, data, options, extras);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  async reply(
    address: string,
    data: unknown,
    definition: AnyTopic,
    options: PublishOptions,
    ownHeaders: Extras['ownHeaders'],
  ): Promise<Receipt> {
    if (this.#pending >= this.#settings.maxPendingPublishes) throw this.#overloaded('maxPendingPublishes');
    const sender = this.#replySenders.get(address);
    const extras = { ownHeaders, isReply: true };
    return this.#admit(sender, sender.validating, definition, data, options, extras);
  }

  publishBatch(topic: unknown, items: readonly unknown[], options: PublishOptions | undefined) {
    const definition = definitionOf(topic);
    const sender = this.#senders.get(definition?.name ?? (topic as string));
    if (options !== undefined) checkPublishOptions(this.#connections.transport, definition, options);
    checkBatch(items, options);
    const { maxPendingPublishes, maxPendingBytes } = this.#settings;
    const validating = new Sequence();
    const batch = paceBatch(
      items,
      (item) => this.#admit(sender, validating, definition, item, options, undefined, true),
      // A batch uses at most half of each limit, and leaves the rest to other callers.
      () => this.#pending * 2 < maxPendingPublishes && this.#pendingBytes * 2 < maxPendingBytes,
    );
    this.#batches++;
    // The whole batch takes one turn in the topic's sequence, so that a later publish cannot overtake its
    // last items.
    sender.validating.add(() => batch.start().then(() => validating.drained()));
    return batch.results.finally(() => {
      this.#batches--;
      this.#quiet.notify();
    });
  }

  /** Notes that a subscription reads the topic in order, so that a publish by its bare name takes no delay. */
  noteOrdered(topic: string): void {
    this.#senders.get(topic).knownAsOrdered = true;
  }

  /** The last step of `close`. Rejects every publish that is still unconfirmed. */
  abort(): void {
    this.#abortedBy = new BuswayError(
      'The bus closed before the broker confirmed this publish. The message may or may not have arrived.',
      { code: 'CLOSED', cause: this.#problem },
    );
    for (const publication of this.#deadlines.toArray()) this.#withdraw(publication, this.#abortedBy);
    this.#deadlines.clear();
  }

  /** Reading a clock is slow, so a burst of publishes within one millisecond shares a reading. */
  monotonicAt(timestamp: number): number {
    if (timestamp !== this.#burstTimestamp) {
      this.#burstTimestamp = timestamp;
      this.#burstStartedAt = performance.now();
    }
    return this.#burstStartedAt;
  }

  settled(publication: Publication): void {
    // A test may have stopped the wall clock, so a reading must not outlive the publishes that share it.
    this.#burstTimestamp = undefined;
    this.#deadlines.remove(publication);
    this.#pendingBytes -= publication.size;
    if (--this.#pending === 0) this.#quiet.notify();
  }

  #admit(
    sender: TopicSender,
    validating: Sequence,
    definition: AnyTopic | undefined,
    data: unknown,
    options: PublishOptions | undefined,
    extras: Extras | undefined,
    paced = false,
  ): Promise<Receipt> {
    if (this.#abortedBy) throw this.#abortedBy;
    const publication = new Publication(this, sender, definition, options, this.#settings);
    publication.extras = extras;
    publication.paced = paced;
    if (publication.ordered) sender.knownAsOrdered = true;
    this.#pending++;
    this.#deadlines.add(publication);
    try {
      if (options?.signal) this.#watch(publication, options.signal);
      const schema = schemaToApply(publication);
      const validated = schema && validate(schema, data, sender.topic);
      if (!isThenable(validated) && !validating.busy) this.#validated(publication, data, validated);
      else validating.inTurn(publication, validated, (parsed) => this.#validated(publication, data, parsed));
    } catch (error) {
      publication.fail(error);
    }
    return publication.promise;
  }

  #validated(publication: Publication, input: unknown, parsed: unknown): void {
    const { definition } = publication;
    publication.key ??= deriveKey(definition, input);
    const data = definition?.options.send === 'parsed' && schemaToApply(publication) ? parsed : input;
    if (this.#chain && !publication.extras?.isReply)
      this.#throughMiddleware(this.#chain, publication, data, parsed);
    else this.#encode(publication, data, parsed);
  }

  #throughMiddleware(
    chain: Chain<Draft, PublishHooks>,
    publication: Publication,
    data: unknown,
    parsed: unknown,
  ): void {
    const { id, key, headers = {}, sender } = publication;
    const draft: Draft = { id, topic: sender.topic, data, key, headers };
    const send = () => {
      // The publish timed out, or was aborted, while middleware was waiting.
      if (publication.settled) return publication.promise;
      const checked = checkDraft(draft);
      publication.generatedId &&= checked.id === id;
      publication.id = checked.id;
      publication.key = checked.key;
      publication.headers = checked.headers;
      publication.sender = this.#senders.get(draft.topic);
      this.#encode(
        publication,
        draft.data,
        parsed,
        draft.topic !== sender.topic ? 'topic' : draft.data !== data && 'data',
      );
      publication.sending = deferred();
      return publication.sending.promise;
    };
    chain(draft, send, new PublicationHooks(this.#hooks, publication)).then(
      () => publication.succeed(),
      (error) => publication.fail(error),
    );
  }

  /** @param replaced What middleware has replaced since the schema accepted the data. */
  #encode(
    publication: Publication,
    data: unknown,
    parsed: unknown,
    replaced: 'topic' | 'data' | false = false,
  ): void {
    const { definition, sender } = publication;
    const settings = this.#settings;
    if (sender.knownAsOrdered && !definition && (publication.delayMs || publication.priority))
      throw orderedTakesNoDelay(settings.driver, sender.topic);
    const codec = definition?.options.codec ?? settings.codec;
    let body: Body | PromiseLike<Body> = encode(publication, data, codec, settings.driver);
    // The definition says nothing about the subscribers of another topic.
    const hasSchema = definition?.options.schema !== undefined && replaced !== 'topic';
    if (hasSchema && (replaced || !arrivesUnchanged(definition, codec, data)))
      body = readBack(publication, { data, parsed: replaced ? undefined : parsed }, body, codec, settings);
    const { encoding } = sender;
    if (!isThenable(body) && !encoding.busy) this.#enqueue(publication, body);
    else encoding.inTurn(publication, body, (encoded) => this.#enqueue(publication, encoded));
  }

  #enqueue(publication: Publication, body: Body): void {
    const size = checkSize(this.#connections.transport, publication.sender.topic, body);
    const alone = this.#pendingBytes === 0;
    if (this.#pendingBytes + size > this.#settings.maxPendingBytes && !alone && !publication.paced) {
      throw this.#overloaded('maxPendingBytes');
    }
    if (publication.extras) publication.applyExtras(publication.extras);
    publication.body = body;
    publication.size = size;
    this.#pendingBytes += size;
    publication.sender.push(publication);
  }

  #watch(publication: Publication, signal: AbortSignal): void {
    if (signal.aborted) throw abortedError(signal);
    const forget = onAbort(signal, () => this.#withdraw(publication, abortedError(signal)));
    publication.promise.then(forget, forget);
  }

  #timeOut(publication: Publication): void {
    const { sender, timeoutMs } = publication;
    const cause = this.#problem ?? sender.problem;
    const message =
      `${this.#connections.transport.name}: a publish to "${sender.topic}" was not confirmed within ${timeoutMs} ms, ` +
      `and may or may not have arrived.${cause ? ` ${cause.message}` : ''}`;
    this.#withdraw(publication, new BuswayError(message, { code: 'TIMEOUT', cause }));
  }

  get #problem(): BuswayError | undefined {
    return this.#connections.problem ?? this.#connections.forPublishing?.connection.backPressure?.();
  }

  #withdraw(publication: Publication, error: BuswayError): void {
    publication.fail(error);
    publication.sender.withdrawn();
  }

  #overloaded(limit: 'maxPendingPublishes' | 'maxPendingBytes'): BuswayError {
    return new BuswayError(
      `Unconfirmed publishes have reached ${limit} (${this.#settings[limit]}). ` +
        'Await earlier publishes, use publishBatch, or raise the limit.',
      { code: 'OVERLOADED', cause: this.#connections.problem },
    );
  }
}

function schemaToApply({ definition, extras }: Publication): Schema | undefined {
  return extras?.isReply ? undefined : definition?.options.schema;
}
