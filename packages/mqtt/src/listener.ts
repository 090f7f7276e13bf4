import { type DeliverySink, matcher } from '@busway/core/driver';
import type { IPublishPacket } from 'mqtt';
import { acknowledgeOnReceipt } from './acknowledger.js';
import type { Client } from './client.js';
import type { DriverContext } from './driver-context.js';
import { fromPacket } from './message.js';
import { fromMqttTopic } from './names.js';

/** Identifiers are not reused, and have 28 bits. */
const MAX_SHARED_ID = 2 ** 27;

/** One subscription on the broker, which keeps one for each filter of a connection. */
interface BrokerSubscription {
  readonly id: number;
  readonly sinks: Set<DeliverySink>;
  readonly subscribed: Promise<void>;
  matches(topic: string): boolean;
}

/**
 * A connection for broadcasts and at-most-once groups, which ends with the last of them. Messages are
 * acknowledged on receipt and wait in core, which counts what it drops; past its own queue's limit a
 * broker drops them without a word.
 */
export class Listener {
  readonly #client: Client;
  readonly #connected: Promise<unknown>;
  readonly #acknowledge: () => void;
  readonly #identified: boolean;
  readonly #sinks = new Set<DeliverySink>();
  readonly #byFilter = new Map<string, BrokerSubscription>();
  readonly #byId = new Map<number, BrokerSubscription>();
  #lastId = 0;
  #ended = false;

  constructor(context: DriverContext) {
    this.#identified = context.client.connack.properties?.subscriptionIdentifiersAvailable !== false;
    this.#client = context.open();
    this.#acknowledge = acknowledgeOnReceipt(this.#client);
    this.#client.onMessage((packet) => this.#dispatch(packet));
    this.#connected = this.#client.connected(context.signal, (error) => {
      this.#ended = true;
      for (const sink of this.#sinks) sink.fail(error);
    });
  }

  /** Where filters overlap, only subscription identifiers tell for which of them a copy is meant. */
  get shareable(): boolean {
    return this.#identified && !this.#ended && this.#lastId < MAX_SHARED_ID;
  }

  has(filter: string): boolean {
    return this.#byFilter.has(filter);
  }

  /** @param sources The source for each filter. */
  async add(sink: DeliverySink, sources: ReadonlyMap<string, string>): Promise<void> {
    this.#sinks.add(sink);
    const subscriptions = Array.from(
      sources,
      ([filter, source]) => this.#byFilter.get(filter) ?? this.#open(filter, source),
    );
    for (const { sinks } of subscriptions) sinks.add(sink);
    await Promise.all(subscriptions.map(({ subscribed }) => subscribed));
  }

  /** Resolves once nothing more will reach the sink. */
  async stop(sink: DeliverySink, filters: Iterable<string>): Promise<void> {
    await Promise.all(Array.from(filters, (filter) => this.#leave(sink, filter)));
  }

  async remove(sink: DeliverySink, filters: Iterable<string>): Promise<void> {
    this.#sinks.delete(sink);
    if (this.#sinks.size === 0) {
      this.#ended = true;
      // A broker may give what is unacknowledged to another member of the group.
      this.#acknowledge();
      await this.#client.close();
    } else if (!this.#ended) await this.stop(sink, filters);
  }

  #open(filter: string, source: string): BrokerSubscription {
    const id = ++this.#lastId;
    const subscribed = this.#connected.then(() =>
      this.#client.subscribe([filter], { id: this.#identified ? id : undefined }),
    );
    const subscription = { id, sinks: new Set<DeliverySink>(), subscribed, matches: matcher(source) };
    this.#byFilter.set(filter, subscription);
    this.#byId.set(id, subscription);
    return subscription;
  }

  async #leave(sink: DeliverySink, filter: string): Promise<void> {
    const subscription = this.#byFilter.get(filter);
    if (!subscription?.sinks.has(sink)) return;
    if (subscription.sinks.size > 1) return void subscription.sinks.delete(sink);
    this.#byFilter.delete(filter);
    try {
      await this.#connected;
      await this.#client.mqtt.unsubscribeAsync(filter);
    } finally {
      this.#byId.delete(subscription.id);
    }
  }

  #dispatch(packet: IPublishPacket): void {
    const topic = fromMqttTopic(packet.topic);
    const identifiers = packet.properties?.subscriptionIdentifier;
    const ids = identifiers ?? this.#byId.keys();
    const message = fromPacket(topic, packet);
    for (const id of typeof ids === 'number' ? [ids] : ids) {
      const subscription = this.#byId.get(id);
      // Without identifiers, only the topic tells which subscription a copy is for.
      if (subscription && (identifiers !== undefined || subscription.matches(topic)))
        for (const sink of subscription.sinks) sink.offer(message);
    }
  }
}
