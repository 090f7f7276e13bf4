import type { Consumer, ConsumerRequest, DeliverySink } from '@busway/core/driver';
import type { Channel, Message } from 'amqplib';
import { type Client, closeChannel, ignore } from './client.js';
import { NOT_FOUND, replyCode } from './diagnose.js';
import { fromMessage, publishedTopic } from './message.js';
import { newBroadcastQueue } from './names.js';
import { PushWindow } from './push-window.js';
import { openChannel } from './receive.js';
import type { Topology } from './topology.js';

/** The most messages that wait here for room in core. */
const MAX_FETCH = 500;

const QUEUE_LOST =
  "The broadcast's queue was deleted, expired while the subscriber was away, or is on a node that is down. " +
  'What it held and what was published since is lost. Use a group if messages must wait through an outage.';

interface BroadcastState {
  readonly queue: string;
}

/**
 * Reads a queue of its own, which outlives a lost connection for a while. A message is acknowledged when core
 * takes it, because core keeps those messages through a failure. The next consumer gets only the rest.
 */
export class Broadcast implements Consumer<undefined, BroadcastState> {
  readonly resumeState: BroadcastState;
  readonly #client: Client;
  readonly #channel: Channel;
  readonly #topology: Topology;
  readonly #sink: DeliverySink<undefined>;
  readonly #waiting: Message[] = [];
  #window: PushWindow | undefined;
  #handingOver = false;

  constructor(
    client: Client,
    channel: Channel,
    topology: Topology,
    sink: DeliverySink<undefined>,
    queue: string,
  ) {
    this.#client = client;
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
    let lost = previous !== undefined && (await topology.lacksQueue(queue));
    let backlog = 0;
    try {
      backlog = await topology.declareBroadcastQueue(queue, sources);
    } catch (error) {
      if (replyCode(error) !== NOT_FOUND) throw error;
      // The name is taken by a node that is down.
      queue = newBroadcastQueue(topology.exchange);
      lost = previous !== undefined;
      await topology.declareBroadcastQueue(queue, sources);
    }
    if (lost) sink.dropped(undefined, QUEUE_LOST);
    const channel = await openChannel(client, sink);
    const broadcast = new Broadcast(client, channel, topology, sink, queue);
    const maxMessages = Math.min(prefetch, MAX_FETCH);
    broadcast.#window = new PushWindow(channel, sink, {
      queue,
      maxMessages,
      share: 1,
      backlog,
      onMessage: broadcast.#take,
    });
    try {
      await broadcast.#window.open();
    } catch (error) {
      await closeChannel(channel);
      throw error;
    }
    return broadcast;
  }

  get obstacle(): string | undefined {
    return this.#client.obstacle;
  }

  /** Only a shutdown calls this, so no successor will want the queue. */
  async stop(): Promise<void> {
    await this.close();
    await this.#topology.deleteQueue(this.resumeState.queue).catch(ignore);
  }

  close(): Promise<void> {
    this.#window?.freeze();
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
      let taken = 0;
      // Each large message can shrink the room by more than one.
      while (taken < this.#waiting.length && this.#sink.room > 0) {
        const message = this.#waiting[taken++] as Message;
        this.#sink.deliver(fromMessage(publishedTopic(message), message), undefined);
      }
      const last = this.#waiting.splice(0, taken).at(-1);
      if (last) this.#channel.ack(last, true);
    }
    this.#handingOver = false;
  }
}
