import type { DeliverySink } from '@busway/core/driver';
import type { Channel, Message } from 'amqplib';
import { SERVER_MESSAGE_BYTES } from './message.js';
import { deliveriesFrom } from './receive.js';

/** The protocol counts a window in 16 bits. */
const MAX_WINDOW = 65_535;
/** How much each message counts in the running average of sizes. */
const SIZE_WEIGHT = 1 / 8;

/** A closing channel returns its messages in the order of their consumers' tags, so the tags count up. */
let consumersStarted = 0;

interface WindowOptions {
  readonly queue: string;
  /** The window while messages are small. */
  readonly maxMessages: number;
  /** The part of the subscription's bytes that this queue may fill, up to 1. */
  readonly share: number;
  /** How many messages wait in the queue, or `undefined` if the consumer must never be replaced. */
  readonly backlog: number | undefined;
  onMessage(message: Message): void;
}

/**
 * Has the server push a queue's messages, and fits the number that it may push ahead to their size. RabbitMQ
 * limits only that number, and fixes it when a consumer starts. So a new window takes a new consumer.
 */
export class PushWindow {
  readonly #channel: Channel;
  readonly #sink: Pick<DeliverySink, 'fail' | 'roomBytes'>;
  readonly #options: WindowOptions;
  readonly #maxMessages: number;
  #adjustable: boolean;
  #consumerTag = '';
  #size = 0;
  #averageBytes: number | undefined;
  /** The most room that core has had, which it has when it holds nothing. */
  #budgetBytes: number;

  constructor(channel: Channel, sink: Pick<DeliverySink, 'fail' | 'roomBytes'>, options: WindowOptions) {
    this.#channel = channel;
    this.#sink = sink;
    this.#options = options;
    this.#maxMessages = Math.min(options.maxMessages, MAX_WINDOW);
    this.#adjustable = options.backlog !== undefined;
    this.#budgetBytes = sink.roomBytes ?? Number.POSITIVE_INFINITY;
  }

  /** A backlog is pushed all at once, so one that could be too large is judged by its first message. */
  open(): Promise<void> {
    const pushedAtOnce = Math.min(this.#options.backlog ?? 0, this.#maxMessages);
    return this.#consume(pushedAtOnce > this.#fitting(SERVER_MESSAGE_BYTES) ? 1 : this.#maxMessages);
  }

  /** Keeps the present consumer from now on. Call it before closing the channel. */
  freeze(): void {
    this.#adjustable = false;
  }

  async cancel(): Promise<void> {
    this.freeze();
    await this.#channel.cancel(this.#consumerTag);
  }

  /** amqplib sends a channel's requests in call order, so no other queue's window comes between these two. */
  async #consume(size: number): Promise<void> {
    const { queue } = this.#options;
    const consumerTag = `busway-${String(consumersStarted++).padStart(12, '0')}`;
    this.#size = size;
    this.#consumerTag = consumerTag;
    await Promise.all([
      this.#channel.prefetch(size),
      this.#channel.consume(queue, deliveriesFrom(queue, this.#sink, this.#take), { consumerTag }),
    ]);
  }

  readonly #take = (message: Message): void => {
    if (this.#adjustable) this.#adjust(message.content.length);
    this.#options.onMessage(message);
  };

  #adjust(bytes: number): void {
    const roomBytes = this.#sink.roomBytes ?? Number.POSITIVE_INFINITY;
    const average = this.#averageBytes ?? bytes;
    this.#averageBytes = average + (bytes - average) * SIZE_WEIGHT;
    this.#budgetBytes = Math.max(this.#budgetBytes, roomBytes);
    const fitting = this.#fitting(this.#averageBytes);
    // Only a change by half or double is worth a new consumer, and one large message among small ones is not.
    const worthChanging =
      bytes > roomBytes ? fitting <= this.#size / 2 : fitting >= Math.min(2 * this.#size, this.#maxMessages);
    if (worthChanging && fitting !== this.#size)
      this.#replace(fitting).catch((error) => this.#adjustable && this.#sink.fail(error));
  }

  /** The old consumer's messages stay with the channel until they are acknowledged. */
  async #replace(size: number): Promise<void> {
    await Promise.all([this.#channel.cancel(this.#consumerTag), this.#consume(size)]);
  }

  #fitting(messageBytes: number): number {
    const count = Math.floor((this.#budgetBytes * this.#options.share) / Math.max(1, messageBytes));
    return Math.max(1, Math.min(count, this.#maxMessages));
  }
}
