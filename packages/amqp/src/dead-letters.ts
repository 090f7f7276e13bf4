import {
  type DeadLetterCursor,
  type DeadLetterStore,
  type Envelope,
  type Redrive,
  type StoredLetter,
  transientError,
} from '@busway/core/driver';
import { groupBy } from '@busway/core/internal';
import type { Channel, Message } from 'amqplib';
import { type Client, closeChannel, ignore } from './client.js';
import { fromMessage } from './message.js';
import { deadLetterQueue, groupQueue } from './names.js';
import { byTag } from './receive.js';
import type { Sender } from './sender.js';
import type { Topology } from './topology.js';

const LETTERS_PER_PAGE = 32;
/** The server cannot limit a page's size, so its count follows from the largest letter of the page before. */
const PAGE_BYTES = 16 * 1024 * 1024;

const NO_LETTERS: DeadLetterCursor<number> = {
  next: async () => [],
  remove: async () => 0,
  redrive: async () => 0,
};

/** A queue for each group. The handle of a letter is its delivery tag in the pass that holds it. */
export function deadLetters(
  client: Client,
  topology: Topology,
  sender: () => Promise<Sender>,
  group: string,
): DeadLetterStore<number> {
  const queue = deadLetterQueue(topology.exchange, group);

  async function put(target: string, messages: Envelope[], create: () => Promise<unknown>): Promise<void> {
    const send = async () => (await sender()).sendToQueue(target, messages);
    if (await send()) return;
    await create();
    if (!(await send())) throw transientError(`amqp: the queue "${target}" was deleted while in use.`);
  }

  async function sendBack(letters: readonly Redrive<number>[]): Promise<void> {
    for (const [name, same] of groupBy(letters, ({ source }) => source.name)) {
      const messages = same.map(({ message }) => message);
      await put(groupQueue(topology.exchange, group, name), messages, async () => {
        await topology.ensureExchange();
        await topology.ensureGroupQueue(group, same[0].source);
      });
    }
  }

  return {
    add: (letter) => put(queue, [letter], () => topology.ensureDeadLetterQueue(group)),
    open: async () =>
      (await topology.countReady(queue)) === undefined
        ? NO_LETTERS
        : new LetterCursor(await client.channel(), queue, sendBack),
  };
}

/** A queue can only be read by taking from it, so a pass holds each letter that it has seen until it ends. */
class LetterCursor implements DeadLetterCursor<number> {
  readonly #channel: Channel;
  readonly #queue: string;
  readonly #sendBack: (letters: readonly Redrive<number>[]) => Promise<void>;
  /** How many of the letters that were there at the start this pass has yet to read. */
  #unseen: number | undefined;
  #pages = 0;
  #pageSize = 1;
  #removedSinceFetch = false;

  constructor(
    channel: Channel,
    queue: string,
    sendBack: (letters: readonly Redrive<number>[]) => Promise<void>,
  ) {
    this.#channel = channel;
    this.#queue = queue;
    this.#sendBack = sendBack;
  }

  async next(): Promise<StoredLetter<number>[]> {
    const page = await this.#take();
    const largest = Math.max(1, ...page.map(({ content }) => content.length));
    this.#pageSize = Math.min(Math.ceil(PAGE_BYTES / largest), LETTERS_PER_PAGE);
    return page.map((message) => ({
      handle: message.fields.deliveryTag,
      letter: fromMessage('', message),
    }));
  }

  async remove(tags: readonly number[]): Promise<number> {
    for (const tag of tags) this.#channel.ack(byTag(tag));
    this.#removedSinceFetch = true;
    return tags.length;
  }

  async redrive(letters: readonly Redrive<number>[]): Promise<number> {
    await this.#sendBack(letters);
    return this.remove(letters.map(({ handle }) => handle));
  }

  async close(): Promise<void> {
    await this.#giveBack().catch(ignore);
    await closeChannel(this.#channel);
  }

  async #giveBack(): Promise<void> {
    // As in `flushAcks`, a fetch makes sure that the queue has the acknowledgements before it.
    if (this.#removedSinceFetch) await this.#fetch(1);
    // Closing would return them too, but perhaps after the next pass has begun.
    this.#channel.nackAll();
  }

  async #take(): Promise<Message[]> {
    if (this.#unseen === undefined) {
      // The count that comes with a message is exact. That of a queue's declaration may lag.
      const first = await this.#channel.get(this.#queue);
      this.#unseen = first ? first.fields.messageCount : 0;
      return first ? [first] : [];
    }
    if (this.#unseen === 0) return [];
    const page = await this.#fetch(Math.min(this.#unseen, this.#pageSize));
    this.#unseen -= page.length;
    return page;
  }

  /** What is ready arrives before the answer to the cancellation. A `get` for each would take far longer. */
  async #fetch(count: number): Promise<Message[]> {
    const page: Message[] = [];
    // The server returns messages consumer by consumer, in the order of their tags.
    const consumerTag = `page-${String(this.#pages++).padStart(9, '0')}`;
    await this.#channel.prefetch(count);
    await this.#channel.consume(this.#queue, (message) => message && page.push(message), { consumerTag });
    await this.#channel.cancel(consumerTag);
    this.#removedSinceFetch = false;
    return page;
  }
}
