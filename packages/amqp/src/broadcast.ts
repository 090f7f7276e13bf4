import type { Consumer, ConsumerRequest, DeliverySink } from '@busway/core/driver';
import type { Channel, Message } from 'amqplib';
import { type Client, closeChannel, ignore } from './client.js';
import { NOT_FOUND, replyCode } from './diagnose.js';
import { fromMessage, publishedTopic } from './message.js';
import { newBroadcastQueue } from './names.js';
import { openChannel, receive } from './receive.js';
import type { Topology } from './topology.js';

/** The most messages that wait here for room in core. */
const MAX_FETCH = 500;

interface BroadcastState {
  readonly queue: string;
}

/**
 * Reads a queue of its own, which outlives a lost connection for a while. A message is acknowledged when core
 * takes it, because core keeps those messages through a failure. The next consumer gets only the rest.
 */
export class Broadcast implements Consumer<undefined, BroadcastState> {
  readonly resumeState: BroadcastState;
  readonly #channel: Channel;
  readonly #topology: Topology;
  readonly #sink: DeliverySink<undefined>;
  readonly #waiting: Message[] = [];
  #handingOver = false;

  constructor(channel: Channel, topology: Topology, sink: DeliverySink<undefined>, queue: string) {
    this.#channel = channel;
    this.#topology = topology;
    this.#sink = sink;
    this.resumeState = { queue };
  }

  static async open(
    client: Client,
    topology: Topology,
    { sources, prefetch, previous }: ConsumerRequest<BroadcastState>,
    sink: DeliverySink<undefined>,
  ): Promise<Broadcast> {
    await topology.ensureExchange();
    let queue = previous?.resumeState?.queue ?? newBroadcastQueue(topology.exchange);
    try {
      await topology.declareBroadcastQueue(queue, sources);
    } catch (error) {
      if (replyCode(error) !== NOT_FOUND) throw error;
      // The name is taken by a node that is down.
      queue = newBroadcastQueue(topology.exchange);
      await topology.declareBroadcastQueue(queue, sources);
    }
    const channel = await openChannel(client, sink);
    const broadcast = new Broadcast(channel, topology, sink, queue);
    try {
      await receive(channel, sink, queue, Math.min(prefetch, MAX_FETCH), broadcast.#take);
    } catch (error) {
      await closeChannel(channel);
      throw error;
    }
    return broadcast;
  }

  /** Only a shutdown calls this, so no successor will want the queue. */
  async stop(): Promise<void> {
    await closeChannel(this.#channel);
    await this.#topology.deleteQueue(this.resumeState.queue).catch(ignore);
  }

  close(): Promise<void> {
    return closeChannel(this.#channel);
  }

  readonly #take = (message: Message): void => {
    this.#waiting.push(message);
    if (this.#handingOver) return;
    this.#handingOver = true;
    this.#handOver().catch((error) => this.#sink.fail(error));
  };

  async #handOver(): Promise<void> {
    while (this.#waiting.length > 0 && (await this.#sink.ready())) {
      const messages = this.#waiting.splice(0, this.#sink.room);
      const last = messages.at(-1);
      if (last) this.#channel.ack(last, true);
      for (const message of messages)
        this.#sink.deliver(fromMessage(publishedTopic(message), message), undefined);
    }
    this.#handingOver = false;
  }
}
