import type { Consumer, ConsumerRequest, DeliverySink, SourceRef } from '@busway/core/driver';
import { allEnded, isReplyAddress, Routine } from '@busway/core/internal';
import { ignore } from './client.js';
import type { DriverContext } from './driver-context.js';
import { decode } from './message.js';
import { newBroadcastQueue, replyQueue } from './names.js';
import { Poller } from './poller.js';
import { handleOf, type Queue } from './queue.js';
import { beat, tagsFor } from './sweep.js';
import type { Topic } from './topics.js';
import { type Topology, UPKEEP_MS } from './topology.js';

interface OwnPlace {
  readonly source: string;
  readonly queue: Queue;
  /** None for a reply address, whose queue is sent to directly. */
  readonly topic?: Topic;
  subscriptionArn?: string;
}

/** A subscription without a group: a temporary queue for each source, which outlasts a reconnect. */
export class Broadcast implements Consumer<undefined> {
  readonly #topology: Topology;
  /** By source. One map serves a broadcast and all that replace it, those that fail to open too. */
  readonly #places: Map<string, OwnPlace>;
  readonly #upkeep: Routine;
  #pollers: Poller[] = [];
  #leaving = false;

  static async open(
    { topology, leaseSeconds, warn }: DriverContext,
    { sources, previous }: ConsumerRequest,
    sink: DeliverySink<undefined>,
  ): Promise<Broadcast> {
    const ensurePlaces = () =>
      allEnded(
        sources.map((source) =>
          isReplyAddress(source.name) ? broadcast.#ensureAddress(source) : broadcast.#ensurePlace(source),
        ),
      );
    const places = previous instanceof Broadcast ? previous.#places : new Map();
    const broadcast: Broadcast = new Broadcast(topology, places, new Routine(ensurePlaces, warn));
    try {
      broadcast.#start(await ensurePlaces(), leaseSeconds, sink);
    } catch (error) {
      if (!previous) await broadcast.#removePlaces().catch(ignore);
      throw error;
    }
    return broadcast;
  }

  private constructor(topology: Topology, places: Map<string, OwnPlace>, upkeep: Routine) {
    this.#topology = topology;
    this.#places = places;
    this.#upkeep = upkeep;
  }

  async stop(): Promise<void> {
    this.#leaving = true;
    await Promise.all(this.#pollers.map((poller) => poller.abort()));
  }

  /** After a failure the queues stay, for the consumer that follows. */
  async close(): Promise<void> {
    await Promise.all([this.#upkeep.stop(), ...this.#pollers.map((poller) => poller.abort())]);
    if (this.#leaving) await this.#removePlaces();
  }

  #start(places: readonly OwnPlace[], leaseSeconds: number, sink: DeliverySink<undefined>): void {
    this.#upkeep.start(UPKEEP_MS);
    this.#pollers = places.map(
      ({ source, topic, queue }) =>
        // No other member could finish a message, so none is leased.
        new Poller(queue, leaseSeconds, sink, async (messages) => {
          for (const message of messages) sink.deliver(decode(source, message, topic?.arn), undefined);
          await queue.delete(messages.map(handleOf));
        }),
    );
  }

  async #ensureAddress({ name: source }: SourceRef): Promise<OwnPlace> {
    const name = replyQueue(source);
    const kept = await this.#topology.findQueue(name);
    if (kept) await beat(kept);
    const place = { source, queue: kept ?? (await this.#topology.createQueue(name, undefined, tagsFor())) };
    this.#places.set(source, place);
    return place;
  }

  async #ensurePlace(source: SourceRef): Promise<OwnPlace> {
    const topology = this.#topology;
    const topic = await topology.topics.ensure(source);
    const known = this.#places.get(topic.name);
    const kept = known?.topic?.arn === topic.arn ? await topology.findQueue(known.queue.name) : undefined;
    if (kept) await beat(kept);
    else await topology.topics.unsubscribe(known?.subscriptionArn);
    // A new name, since that of a deleted queue is not free for a minute.
    const queue = kept ?? (await topology.createQueue(newBroadcastQueue(topic.fifo), topic, tagsFor(topic)));
    const place: OwnPlace = { source: topic.name, topic, queue };
    this.#places.set(topic.name, place);
    place.subscriptionArn = await topology.join({ topic, queue });
    return place;
  }

  async #removePlaces(): Promise<void> {
    await allEnded(
      Array.from(this.#places.values(), ({ queue, topic, subscriptionArn }) =>
        this.#topology.remove(queue, topic?.arn, subscriptionArn),
      ),
    );
  }
}
