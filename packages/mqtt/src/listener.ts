import { type DeliverySink, matcher } from '@busway/core/driver';
import type { IPublishPacket } from 'mqtt';
import { acknowledgeOnReceipt } from './acknowledger.js';
import type { Client } from './client.js';
import { fromPacket } from './message.js';
import { fromMqttTopic } from './names.js';
import type { Server } from './server.js';

/** Identifiers are not reused, and have 28 bits. */
const MAX_SHARED_ID = 2 ** 27;

/** One subscription on the broker, which keeps one for each filter of a connection. */
interface Channel {
  readonly id: number;
  readonly inboxes: Set<DeliverySink>;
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
  readonly #inboxes = new Set<DeliverySink>();
  readonly #byFilter = new Map<string, Channel>();
  readonly #byId = new Map<number, Channel>();
  #lastId = 0;
  #ended = false;

  constructor(server: Server) {
    this.#identified = server.client.connack.properties?.subscriptionIdentifiersAvailable !== false;
    this.#client = server.open();
    this.#acknowledge = acknowledgeOnReceipt(this.#client);
    this.#client.onMessage((packet) => this.#dispatch(packet));
    this.#connected = this.#client.connected(server.signal, (error) => {
      this.#ended = true;
      for (const sink of this.#inboxes) sink.fail(error);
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
    this.#inboxes.add(sink);
    const channels = Array.from(
      sources,
      ([filter, source]) => this.#byFilter.get(filter) ?? this.#open(filter, source),
    );
    for (const { inboxes } of channels) inboxes.add(sink);
    await Promise.all(channels.map(({ subscribed }) => subscribed));
  }

  /** Resolves once nothing more will reach the inbox. */
  async stop(sink: DeliverySink, filters: Iterable<string>): Promise<void> {
    await Promise.all(Array.from(filters, (filter) => this.#leave(sink, filter)));
  }

  async remove(sink: DeliverySink, filters: Iterable<string>): Promise<void> {
    this.#inboxes.delete(sink);
    if (this.#inboxes.size === 0) {
      this.#ended = true;
      // A broker may give what is unacknowledged to another member of the group.
      this.#acknowledge();
      await this.#client.close();
    } else if (!this.#ended) await this.stop(sink, filters);
  }

  #open(filter: string, source: string): Channel {
    const id = ++this.#lastId;
    const subscribed = this.#connected.then(() =>
      this.#client.subscribe([filter], { id: this.#identified ? id : undefined }),
    );
    const channel = { id, inboxes: new Set<DeliverySink>(), subscribed, matches: matcher(source) };
    this.#byFilter.set(filter, channel);
    this.#byId.set(id, channel);
    return channel;
  }

  async #leave(sink: DeliverySink, filter: string): Promise<void> {
    const channel = this.#byFilter.get(filter);
    if (!channel?.inboxes.has(sink)) return;
    if (channel.inboxes.size > 1) return void channel.inboxes.delete(sink);
    this.#byFilter.delete(filter);
    try {
      await this.#connected;
      await this.#client.mqtt.unsubscribeAsync(filter);
    } finally {
      this.#byId.delete(channel.id);
    }
  }

  #dispatch(packet: IPublishPacket): void {
    const topic = fromMqttTopic(packet.topic);
    if (topic === undefined) return;
    const ids = packet.properties?.subscriptionIdentifier ?? this.#byId.keys();
    const message = fromPacket(topic, packet);
    for (const id of typeof ids === 'number' ? [ids] : ids) {
      const channel = this.#byId.get(id);
      if (channel?.matches(topic)) for (const sink of channel.inboxes) sink.offer(message);
    }
  }
}
