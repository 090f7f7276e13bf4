import { BuswayError } from '@busway/core';
import {
  type Consumer,
  type ConsumerRequest,
  type DeliverySink,
  type Incoming,
  isPattern,
  type MemberLease,
  type SourceRef,
} from '@busway/core/driver';
import type { Channel, Message } from 'amqplib';
import { type Client, closeChannel, ignore } from './client.js';
import { fromMessage, isRedriven, publishedTopic } from './message.js';
import { PushWindow } from './push-window.js';
import { byTag, flushAcks, openChannel } from './receive.js';
import type { GroupQueue, Topology } from './topology.js';

/**
 * The window on an ordered source, whatever a member's `prefetch`. A quorum queue redelivers messages in the order
 * of their return. A member that took only some of its predecessor's messages would return them behind the rest.
 */
const ORDERED_WINDOW = 256;

interface MemberState {
  /** The queue of each source, in the order of the sources. */
  readonly queues: readonly GroupQueue[];
  /** Those whose loss has been reported. A replacement may need several tries to open. */
  readonly lost: Set<GroupQueue>;
}

/** One member of a group: a consumer on each source's queue, all on one channel. A receipt is a delivery tag. */
export class GroupConsumer implements Consumer<number, MemberState> {
  readonly resumeState: MemberState;
  unorderedSources: readonly string[] = [];
  readonly #client: Client;
  readonly #channel: Channel;
  readonly #sink: DeliverySink<number>;
  /** The queue of each unacknowledged delivery tag, in the order delivered. */
  readonly #unsettled = new Map<number, GroupQueue>();
  readonly #used = new Set<GroupQueue>();
  readonly #sharedWindows: PushWindow[] = [];
  /** What the server has pushed beyond core's room in bytes. A batch handler would otherwise decode it all at once. */
  readonly #waiting: [message: Incoming, tag: number][] = [];
  #lease: MemberLease | undefined;
  #stopped = false;

  constructor(client: Client, channel: Channel, sink: DeliverySink<number>, queues: readonly GroupQueue[]) {
    this.#client = client;
    this.#channel = channel;
    this.#sink = sink;
    this.resumeState = { queues, lost: new Set() };
  }

  static async open(
    client: Client,
    topology: Topology,
    group: string,
    request: ConsumerRequest<MemberState>,
    sink: DeliverySink<number>,
  ): Promise<GroupConsumer> {
    await topology.ensureExchange();
    const state = request.previous?.resumeState;
    if (state) await reportLostQueues(topology, state, sink);
    const queues: GroupQueue[] = [];
    for (const [index, source] of request.sources.entries()) {
      // A member that gave only a topic's name recreates a lost queue as ordered if it was. Otherwise the
      // members that ask for order would be refused.
      const ordered = source.ordered ?? state?.queues[index]?.ordered;
      queues.push(agreed(group, source, await topology.ensureGroupQueue(group, { ...source, ordered })));
    }
    await topology.ensureDeadLetterQueue(group);

    const consumer = new GroupConsumer(client, await openChannel(client, sink), sink, queues);
    try {
      await consumer.#start(request);
      consumer.unorderedSources = request.sources
        .filter(({ prefersOrder }, index) => prefersOrder && !queues[index]?.ordered)
        .map(({ name }) => name);
    } catch (error) {
      await consumer.close();
      throw error;
    }
    return consumer;
  }

  get leasedUntil(): number | undefined {
    return this.#lease?.until;
  }

  get obstacle(): string | undefined {
    return this.#client.obstacle;
  }

  /** Cancelling an ordered source's consumer would hand it to the next member at once. */
  async stop(): Promise<void> {
    this.#stopped = true;
    // Core releases these behind the messages that it already has, which keeps their order.
    for (const [message, tag] of this.#waiting.splice(0)) this.#sink.deliver(message, tag);
    await Promise.all(this.#sharedWindows.map((window) => window.cancel()));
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
    for (const window of this.#sharedWindows) window.freeze();
    for (const { name } of this.#used) await flushAcks(this.#channel, name).catch(ignore);
    await closeChannel(this.#channel);
  }

  async #start({ prefetch, concurrency }: ConsumerRequest): Promise<void> {
    const { queues } = this.resumeState;
    this.#lease = await this.#client.lease();
    // Quorum queues have no window for a whole channel. A source that has all the work must still
    // keep every handler busy, with as many messages again waiting or backing off.
    const share = Math.min(prefetch, Math.max(2 * concurrency, Math.ceil(prefetch / queues.length)));
    for (const queue of queues) {
      const window = new PushWindow(this.#channel, this.#sink, {
        queue: queue.name,
        maxMessages: queue.ordered ? ORDERED_WINDOW : share,
        share: 1 / queues.length,
        // Replacing the consumer would hand an ordered source to the next member. A queue whose settings are
        // not known may be ordered too, or be deleted with its last consumer.
        backlog: queue.ordered ? undefined : queue.backlog,
        onMessage: this.#taker(queue),
      });
      if (!queue.ordered) this.#sharedWindows.push(window);
      await window.open();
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
      this.#deliver(isRedriven(message) ? { ...incoming, redriven: true } : incoming, tag);
    };
  }

  #deliver(message: Incoming, tag: number): void {
    const fits = this.#waiting.length === 0 && this.#sink.roomBytes !== 0;
    if (fits || this.#stopped) this.#sink.deliver(message, tag);
    else if (this.#waiting.push([message, tag]) === 1) void this.#deliverWaiting();
  }

  async #deliverWaiting(): Promise<void> {
    while (this.#waiting.length > 0 && (await this.#sink.ready())) {
      const next = this.#sink.room > 0 && this.#waiting.shift();
      if (next) this.#sink.deliver(...next);
    }
  }
}

async function reportLostQueues(
  topology: Topology,
  { queues, lost }: MemberState,
  sink: Pick<DeliverySink, 'dropped'>,
): Promise<void> {
  for (const queue of queues) {
    if (lost.has(queue) || !(await topology.lacksQueue(queue.name))) continue;
    lost.add(queue);
    sink.dropped(
      undefined,
      `The queue "${queue.name}" was deleted or has expired. What it held and what was published since is lost.`,
    );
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
