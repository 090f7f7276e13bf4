import { BuswayError } from '@busway/core';
import { type Envelope, type SendLimits, type SendResult, transientError } from '@busway/core/driver';
import type { ConfirmChannel, Message } from 'amqplib';
import { directPublisher } from './amqplib-internals.js';
import { type Client, closeChannel, ignore } from './client.js';
import { isNack, refusedTopic } from './diagnose.js';
import { amqplibPublisher, type PublishBatch } from './publish.js';

/** A confirm waits for the disk, so many batches have to be under way to keep the server busy. */
export const SEND_LIMITS: SendLimits = { maxMessages: 64, maxBytes: 1024 * 1024, maxBatchesInFlight: 64 };

/** Publishes on one channel with publisher confirms, until that channel closes. Many topics share it. */
export class Sender {
  readonly #channel: ConfirmChannel;
  readonly #publish: PublishBatch;
  /** How often the server has returned a message that it could not route, by routing key. */
  readonly #returns = new Map<string, number>();
  readonly #onNack: (nack: unknown) => unknown;
  #refusal: Error | undefined;
  #unanswered = 0;
  #nacked = false;
  #closed = false;

  /** @param onNack Returns the error to report. After a nack, the channel closes once every batch is answered. */
  constructor(channel: ConfirmChannel, onNack: (nack: unknown) => unknown) {
    this.#onNack = onNack;
    this.#channel = channel;
    this.#publish = directPublisher(channel, SEND_LIMITS.maxMessages) ?? amqplibPublisher(channel);
    channel.once('close', () => {
      this.#closed = true;
    });
    channel.on('error', (error) => {
      this.#refusal = error;
    });
    channel.on('return', ({ fields: { routingKey } }: Message) =>
      this.#returns.set(routingKey, (this.#returns.get(routingKey) ?? 0) + 1),
    );
  }

  /** Hands the batch to the channel before it returns, so batches keep the order of the calls. */
  send(exchange: string, key: string, batch: readonly Envelope[], mandatory = false): Promise<SendResult> {
    return new Promise((resolve) => {
      let errors: unknown[] | undefined;
      let awaited = batch.length;
      const confirms = batch.map((message, index) => (error: unknown) => {
        if (error) {
          errors ??= [];
          errors[index] = this.#blame(error, key, message);
        }
        if (--awaited > 0) return;
        resolve(errors);
        if (--this.#unanswered === 0 && this.#nacked) this.#close();
      });
      this.#unanswered++;
      if (this.#closed) for (const onConfirm of confirms) onConfirm(new Error('channel closed'));
      else this.#publish({ exchange, key, mandatory }, batch, confirms);
    });
  }

  /**
   * Resolves to whether the queue took them all. The server confirms a message for a missing queue
   * too, after returning it. A return does not say which call it answers, so it counts against each.
   */
  async sendToQueue(queue: string, batch: readonly Envelope[]): Promise<boolean> {
    const returnsBefore = this.#returns.get(queue);
    const errors = await this.send('', queue, batch, true);
    if (errors) throw errors.find(Boolean);
    return this.#returns.get(queue) === returnsBefore;
  }

  #close(): void {
    if (this.#closed) return;
    this.#closed = true;
    void closeChannel(this.#channel);
  }

  /** The server refuses a message by closing the channel. The other messages on it get a transient error. */
  #blame(error: unknown, key: string, { body }: Envelope): unknown {
    if (isNack(error)) {
      this.#nacked = true;
      return this.#onNack(error);
    }
    const refusal = this.#refusal;
    if (!refusal) return error;
    const [, limit] = /larger than (?:configured )?max size (\d+)/.exec(refusal.message) ?? [];
    const topic = refusedTopic(refusal);
    const size = Buffer.byteLength(body);
    if (size > Number(limit)) {
      return new BuswayError(
        `amqp: the message has ${size} bytes, and the server's max_message_size is ${limit}. Raise it to 16 MiB.`,
        { code: 'MESSAGE_TOO_LARGE' },
      );
    }
    const innocent = limit !== undefined || (topic !== undefined && topic !== key);
    return innocent ? transientError('amqp: the server closed the channel over another message.') : refusal;
  }
}

/**
 * Returns a function that resolves to the open sender, and opens another once its channel has closed or had
 * a nack. A channel that first uses a quorum queue while its leader dies would keep sending to the dead node.
 * @param electionUntil Up to this time a nack is put down to a queue's change of leader, and is transient.
 */
export function senders(
  client: Client,
  electionUntil: number,
  onRefusal: (error: Error) => void = ignore,
): () => Promise<Sender> {
  let current: Promise<Sender> | undefined;
  function open(): Promise<Sender> {
    const opening = client.confirmChannel().then((channel) => {
      channel.on('error', onRefusal).once('close', forget);
      return new Sender(channel, onNack);
    });
    function forget(): void {
      if (current === opening) current = undefined;
    }
    function onNack(nack: unknown): unknown {
      forget();
      return performance.now() < electionUntil
        ? transientError('amqp: a queue that it goes to has no leader.')
        : nack;
    }
    opening.catch(forget);
    return opening;
  }
  return () => {
    current ??= open();
    return current;
  };
}
