import {
  type Consumer,
  type ConsumerRequest,
  type DeliverySink,
  type SourceRef,
  transientError,
} from '@busway/core/driver';
import { allEnded, Routine } from '@busway/core/internal';
import { ignore } from './client.js';
import type { DriverContext } from './driver-context.js';
import { decode } from './message.js';
import { newBroadcastQueue, replyQueue } from './names.js';
import { Poller } from './poller.js';
import { handleOf, type Queue } from './queue.js';
import { renewHeartbeat, tagsFor } from './sweep.js';
import type { Topic } from './topics.js';
import { explainLoss, type Topology, UPKEEP_MS } from './topology.js';

interface TemporaryQueue {
  readonly source: string;
  readonly queue: Queue;
  /** A reply address has no topic, since responders send straight to its queue. */
  readonly topic?: Topic;
  subscriptionArn?: string;
}

/** By source. A broadcast shares the map with all its replacements, including those that fail to open. */
type TemporaryQueues = Map<string, TemporaryQueue>;

/** A subscription without a group: a temporary queue for each source, which outlasts a reconnect. */
export class Broadcast implements Consumer<undefined, TemporaryQueues> {
  readonly #topology: Topology;
  readonly #queues: TemporaryQueues;
  readonly #upkeep: Routine;
  /** The names of the queues that the pollers read. A topic that comes back as the other kind needs a new one. */
  readonly #polled = new Set<string>();
  #pollers: Poller[] = [];
  #leaving = false;
  #closed = false;

  static async open(
    { topology, leaseSeconds, warn }: DriverContext,
    { sources, previous }: ConsumerRequest<TemporaryQueues>,
    sink: DeliverySink<undefined>,
  ): Promise<Broadcast> {
    const ensureQueues = () =>
      allEnded(
        sources.map((source) =>
          source.reply ? broadcast.#ensureReplyQueue(source) : broadcast.#ensureTopicQueue(source, sink),
        ),
      );
    async function keepUp(): Promise<void> {
      const replaced = (await ensureQueues()).find(({ queue }) => !broadcast.#polled.has(queue.name));
      if (replaced)
        sink.fail(transientError(`aws: the broadcast on "${replaced.source}" has a new queue to read.`));
    }
    const queues = previous?.resumeState ?? new Map();
    const broadcast: Broadcast = new Broadcast(topology, queues, new Routine(keepUp, warn));
    try {
      broadcast.#start(await ensureQueues(), leaseSeconds, sink);
    } catch (error) {
      if (!previous) await broadcast.#removeQueues().catch(ignore);
      throw error;
    }
    return broadcast;
  }

  private constructor(topology: Topology, queues: TemporaryQueues, upkeep: Routine) {
    this.#topology = topology;
    this.#queues = queues;
    this.#upkeep = upkeep;
  }

  get resumeState(): TemporaryQueues {
    return this.#queues;
  }

  async stop(): Promise<void> {
    this.#leaving = true;
    await Promise.all(this.#pollers.map((poller) => poller.abort()));
  }

  /** After a failure the queues stay, for the consumer that follows. */
  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([this.#upkeep.stop(), ...this.#pollers.map((poller) => poller.abort())]);
    if (this.#leaving) await this.#removeQueues();
  }

  #start(queues: readonly TemporaryQueue[], leaseSeconds: number, sink: DeliverySink<undefined>): void {
    this.#upkeep.start(UPKEEP_MS);
    for (const { queue } of queues) this.#polled.add(queue.name);
    this.#pollers = queues.map(
      ({ source, topic, queue }) =>
        // No other member could finish a message, so each is deleted on arrival.
        new Poller(queue, leaseSeconds, sink, async (messages) => {
          // After a failure core takes nothing, so the messages must stay for the consumer that follows.
          if (this.#closed) return;
          for (const message of messages) sink.deliver(decode(source, message, topic?.arn), undefined);
          await queue.delete(messages.map(handleOf));
        }),
    );
  }

  async #ensureReplyQueue({ name: source }: SourceRef): Promise<TemporaryQueue> {
    const name = replyQueue(source);
    const kept = await this.#topology.findQueue(name);
    if (kept) await renewHeartbeat(kept);
    const temporary = {
      source,
      queue: kept ?? (await this.#topology.createQueue(name, undefined, tagsFor())),
    };
    this.#queues.set(source, temporary);
    return temporary;
  }

  async #ensureTopicQueue(source: SourceRef, sink: Pick<DeliverySink, 'dropped'>): Promise<TemporaryQueue> {
    const topology = this.#topology;
    const topic = await topology.topics.ensure(source);
    const known = this.#queues.get(topic.name);
    const kept = known?.topic?.arn === topic.arn ? await topology.findQueue(known.queue.name) : undefined;
    const report = (resource: string) => sink.dropped(undefined, explainLoss(resource));
    if (kept) await renewHeartbeat(kept);
    else await topology.topics.unsubscribe(known?.subscriptionArn);
    // The name is new each time, since SQS blocks a deleted queue's name for a minute.
    const queue = kept ?? (await topology.createQueue(newBroadcastQueue(topic.fifo), topic, tagsFor(topic)));
    const temporary: TemporaryQueue = { source: topic.name, topic, queue };
    this.#queues.set(topic.name, temporary);
    if (known && !kept) report(`The broadcast's queue "${known.queue.name}", or its topic,`);
    // A queue that has no subscription yet was created by an earlier try, which has reported the loss.
    temporary.subscriptionArn = await topology.join(
      { topic, queue },
      kept && known?.subscriptionArn ? report : undefined,
    );
    return temporary;
  }

  async #removeQueues(): Promise<void> {
    await allEnded(
      Array.from(this.#queues.values(), ({ queue, topic, subscriptionArn }) =>
        this.#topology.remove(queue, topic?.arn, subscriptionArn),
      ),
    );
  }
}
