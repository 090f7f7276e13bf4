import { BuswayError } from '@busway/core';
import {
  type Consumer,
  type ConsumerRequest,
  type DeliverySink,
  isPattern,
  MemberLease,
  type SourceRef,
} from '@busway/core/driver';
import type { Channel, Message } from 'amqplib';
import { connectionOf } from './amqplib-internals.js';
import { type Client, closeChannel, ignore } from './client.js';
import { fromMessage, isRedriven, publishedTopic } from './message.js';
import { byTag, flushAcks, openChannel, receive } from './receive.js';
import type { GroupQueue, Topology } from './topology.js';

/**
 * The window on an ordered source, whatever a member's `prefetch`. A quorum queue redelivers messages in the order
 * of their return. A member that took only some of its predecessor's messages would return them behind the rest.
 */
const ORDERED_WINDOW = 256;

interface MemberState {
  /** The queue of each source, in the order of the sources. */
  readonly queues: readonly GroupQueue[];
}

/** One member of a group: a consumer on each source's queue, all on one channel. A receipt is a delivery tag. */
export class GroupConsumer implements Consumer<number, MemberState> {
  readonly #channel: Channel;
  readonly #sink: DeliverySink<number>;
  readonly #queues: readonly GroupQueue[];
  /** The queue of each unacknowledged delivery tag, in the order delivered. */
  readonly #unsettled = new Map<number, GroupQueue>();
  readonly #used = new Set<GroupQueue>();
  readonly #sharedConsumers: string[] = [];
  /** Only a member that reads an ordered source needs to know when its lease ends. */
  #lease: MemberLease | undefined;
  #stopped = false;

  constructor(channel: Channel, sink: DeliverySink<number>, queues: readonly GroupQueue[]) {
    this.#channel = channel;
    this.#sink = sink;
    this.#queues = queues;
  }

  static async open(
    client: Client,
    topology: Topology,
    group: string,
    request: ConsumerRequest<MemberState>,
    sink: DeliverySink<number>,
  ): Promise<GroupConsumer> {
    await topology.ensureExchange();
    const before = request.previous?.resumeState?.queues ?? [];
    const queues: GroupQueue[] = [];
    for (const [index, source] of request.sources.entries()) {
      // A member that gave only a topic's name recreates a lost queue as ordered if it was. Otherwise the
      // members that ask for order would be refused.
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

  get leasedUntil(): number | undefined {
    return this.#lease?.until;
  }

  get resumeState(): MemberState {
    return { queues: this.#queues };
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

  /** The messages of an ordered source go back together when the channel closes, which keeps their order. */
  async release(tags: readonly number[]): Promise<void> {
    for (const tag of tags) {
      if (this.#unsettled.get(tag)?.ordered) continue;
      this.#unsettled.delete(tag);
      this.#channel.nack(byTag(tag));
    }
  }

  async close(): Promise<void> {
    this.#stopped = true;
    void this.#lease?.stop();
    for (const { name } of this.#used) await flushAcks(this.#channel, name).catch(ignore);
    await closeChannel(this.#channel);
  }

  async #start({ prefetch, concurrency }: ConsumerRequest): Promise<void> {
    const { heartbeat } = connectionOf(this.#channel);
    if (heartbeat > 0 && this.#queues.some(({ ordered }) => ordered))
      await this.#startLease(heartbeat * 1000);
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
      const incoming = fromMessage(topic ?? publishedTopic(message), message);
      this.#sink.deliver(isRedriven(message) ? { ...incoming, redriven: true } : incoming, tag);
    };
  }

  /** The server gives a member up no sooner than two heartbeats after it last heard from it. */
  async #startLease(heartbeatMs: number): Promise<void> {
    this.#lease = new MemberLease({
      durationMs: 2 * heartbeatMs,
      intervalMs: heartbeatMs / 2,
      // A round trip that changes nothing: no consumer has this tag.
      renew: () => this.#channel.cancel('none'),
      onError: (error) => this.#sink.fail(error),
    });
    await this.#lease.renew();
    this.#lease.start();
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
