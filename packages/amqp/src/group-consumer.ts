import { BuswayError } from '@busway/core';
import {
  type Consumer,
  type ConsumerRequest,
  type DeliverySink,
  isPattern,
  type SourceRef,
} from '@busway/core/driver';
import { REDRIVEN, Routine } from '@busway/core/internal';
import type { Channel, Message } from 'amqplib';
import { type Client, closeChannel, ignore, internalsOf } from './client.js';
import { fromMessage, isRedriven, publishedTopic } from './message.js';
import { byTag, flushAcks, openChannel, receive } from './receive.js';
import type { GroupQueue, Topology } from './topology.js';

/**
 * The same for every member, whatever its `prefetch`. A quorum queue lines up returned messages in the
 * order of their return, so a member that took only some of its predecessor's would put them behind the rest.
 */
const ORDERED_WINDOW = 256;

/** One member of a group: a consumer on each source's queue, all on one channel. A receipt is a delivery tag. */
export class GroupConsumer implements Consumer<number> {
  leasedUntil: number | undefined;
  readonly #channel: Channel;
  readonly #sink: DeliverySink<number>;
  readonly #queues: readonly GroupQueue[];
  /** In the order delivered, each with its queue. */
  readonly #unsettled = new Map<number, GroupQueue>();
  readonly #used = new Set<GroupQueue>();
  readonly #sharedConsumers: string[] = [];
  readonly #renewal: Routine;
  #stopped = false;

  constructor(channel: Channel, sink: DeliverySink<number>, queues: readonly GroupQueue[]) {
    this.#channel = channel;
    this.#sink = sink;
    this.#queues = queues;
    this.#renewal = new Routine(
      () => this.#renewLease(),
      (error) => sink.fail(error),
    );
  }

  static async open(
    client: Client,
    topology: Topology,
    group: string,
    request: ConsumerRequest,
    sink: DeliverySink<number>,
  ): Promise<GroupConsumer> {
    await topology.ensureExchange();
    const before = request.previous instanceof GroupConsumer ? request.previous.#queues : [];
    const queues: GroupQueue[] = [];
    for (const [index, source] of request.sources.entries()) {
      // A bare name brings a lost queue back as it was, or the members with a definition would be refused.
      const ordered = source.ordered ?? before[index]?.ordered;
      queues.push(agreed(group, source, await topology.ensureGroupQueue(group, { ...source, ordered })));
    }
    await topology.ensureDeadLetterQueue(group);

    const consumer = new GroupConsumer(await openChannel(client, sink), sink, queues);
    try {
      await consumer.#start(request);
    } catch (error) {
      await consumer.close();
      throw error;
    }
    return consumer;
  }

  /** Cancelling an ordered source's consumer would hand it to the next member at once. */
  async stop(): Promise<void> {
    this.#stopped = true;
    await Promise.all(this.#sharedConsumers.map((tag) => this.#channel.cancel(tag)));
  }

  async ack(tags: readonly number[]): Promise<void> {
    for (const tag of tags) this.#unsettled.delete(tag);
    // One frame covers all that came before the oldest message still held.
    const [oldest = Infinity] = this.#unsettled.keys();
    let covered = 0;
    for (const tag of tags) {
      if (tag < oldest) covered = Math.max(covered, tag);
      else this.#channel.ack(byTag(tag));
    }
    if (covered > 0) this.#channel.ack(byTag(covered), true);
  }

  /** Those of an ordered source go back together, when the channel closes. */
  async release(tags: readonly number[]): Promise<void> {
    for (const tag of tags) {
      if (this.#unsettled.get(tag)?.ordered) continue;
      this.#unsettled.delete(tag);
      this.#channel.nack(byTag(tag));
    }
  }

  async close(): Promise<void> {
    this.#stopped = true;
    void this.#renewal.stop();
    for (const { name } of this.#used) await flushAcks(this.#channel, name).catch(ignore);
    await closeChannel(this.#channel);
  }

  async #start({ prefetch, concurrency }: ConsumerRequest): Promise<void> {
    const { heartbeat } = internalsOf(this.#channel);
    if (heartbeat > 0 && this.#queues.some(({ ordered }) => ordered)) {
      await this.#renewLease();
      this.#renewal.start(heartbeat * 500);
    }
    // Quorum queues have no window for a whole channel. A source that has all the work must still
    // keep every handler busy, with as many messages again waiting or backing off.
    const share = Math.min(prefetch, Math.max(2 * concurrency, Math.ceil(prefetch / this.#queues.length)));
    for (const queue of this.#queues) {
      const window = queue.ordered ? ORDERED_WINDOW : share;
      const tag = await receive(this.#channel, this.#sink, queue.name, window, this.#taker(queue));
      if (!queue.ordered) this.#sharedConsumers.push(tag);
    }
  }

  #taker(queue: GroupQueue): (message: Message) => void {
    // Whatever else has been routed to a topic's queue was meant for its group, and must not be dropped.
    const topic = isPattern(queue.source) ? undefined : queue.source;
    return (message) => {
      const tag = message.fields.deliveryTag;
      this.#unsettled.set(tag, queue);
      this.#used.add(queue);
      if (this.#stopped && queue.ordered) return;
      const from = isRedriven(message) ? REDRIVEN : (topic ?? publishedTopic(message));
      this.#sink.deliver(fromMessage(from, message), tag);
    };
  }

  /** The server waits two heartbeats, from the last thing that it heard, before it gives a member up. */
  async #renewLease(): Promise<void> {
    const askedAt = performance.now();
    // A round trip that changes nothing: no consumer has this tag.
    await this.#channel.cancel('none');
    this.leasedUntil = askedAt + 2 * internalsOf(this.#channel).heartbeat * 1000;
  }
}

function agreed(group: string, source: SourceRef, queue: GroupQueue): GroupQueue {
  if (source.ordered === undefined || source.ordered === queue.ordered) return queue;
  throw new BuswayError(
    `amqp: the queue "${queue.name}" is ${queue.ordered ? '' : 'not '}ordered, and this subscription asks for ` +
      `the opposite. Subscribe with ordered: ${queue.ordered}, or drain the group "${group}" and call deleteGroup.`,
    { code: 'INVALID_TOPIC' },
  );
}
