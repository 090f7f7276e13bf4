import type { Envelope, SendResult } from '@busway/core/driver';
import { toBuffer } from '@busway/core/internal';
import type { ApiError } from '@nats-io/jetstream';
import type { Msg } from '@nats-io/transport-node';
import type { Client } from '../client.js';
import { CODE, NatsError } from '../errors.js';
import type { PublishBatch } from '../publish-batch.js';
import { REQUEST_TIMEOUT_MS } from './timing.js';

/** A batch that has been sent, and waits for its answers. */
interface Flight {
  readonly id: number;
  readonly subject: string;
  /** Who is to answer. */
  readonly asked: 'stream' | 'consumer';
  readonly answered: boolean[];
  readonly timer: NodeJS.Timeout;
  unanswered: number;
  errors: unknown[] | undefined;
  resolve(errors: SendResult): void;
}

const CONFIRMATION = Buffer.from('{"stream":');

/**
 * Publishes to streams, and acknowledges to consumers. The client's own way spends a promise, a timer and
 * a JSON parse on each message; here a batch shares one promise and one timer.
 */
export class Writer {
  readonly #client: Client;
  readonly #replyPrefix: string;
  readonly #flights = new Map<number, Flight>();
  #lastId = 0;

  constructor(client: Client, onError: (error: Error) => void) {
    this.#client = client;
    this.#replyPrefix = `${client.newInbox()}.`;
    client.listen(`${this.#replyPrefix}*.*`, { onMessage: (reply) => this.#read(reply), onError });
    client.onDenied((subject, error) => {
      for (const flight of this.#flights.values())
        if (flight.subject === subject) this.#abandon(flight, error);
    });
  }

  /** @param uniqueId Only for a batch of one. The stream drops a later message with the same id. */
  write(subject: string, batch: readonly Envelope[], uniqueId?: string): Promise<SendResult> {
    return this.#fly('stream', subject, batch.length, (publishes, replyPrefix, flight) => {
      for (let index = 0; index < batch.length; index++) {
        const error = publishes.addMessage(subject, batch[index] as Envelope, replyPrefix + index, uniqueId);
        if (error) this.#answer(flight, index, error);
      }
    });
  }

  /**
   * Sends an acknowledgement of that kind to each delivery's reply subject. A consumer takes them in order, so
   * only the last asks for an answer.
   */
  async acknowledge(kind: string, subjects: readonly string[]): Promise<void> {
    const last = subjects.at(-1);
    if (last === undefined) return;
    const errors = await this.#fly('consumer', last, 1, (publishes, replyPrefix) => {
      for (let index = 0; index < subjects.length - 1; index++)
        publishes.addAck(subjects[index] as string, kind);
      publishes.addAck(last, kind, `${replyPrefix}0`);
    });
    if (errors) throw errors[0];
  }

  close(): void {
    for (const flight of this.#flights.values())
      this.#abandon(flight, new NatsError('the connection is closed', CODE.closed));
  }

  /** @param fill Adds `answers` publishes whose reply subject is the prefix and their index. */
  #fly(
    asked: Flight['asked'],
    subject: string,
    answers: number,
    fill: (publishes: PublishBatch, replyPrefix: string, flight: Flight) => void,
  ): Promise<SendResult> {
    return new Promise((resolve) => {
      const timeOut = () => this.#abandon(flight, new NatsError(`no ${asked} confirmed it`, CODE.timeout));
      const flight: Flight = {
        id: ++this.#lastId,
        subject,
        asked,
        answered: new Array(answers).fill(false),
        timer: setTimeout(timeOut, REQUEST_TIMEOUT_MS).unref(),
        unanswered: answers,
        errors: undefined,
        resolve,
      };
      this.#flights.set(flight.id, flight);
      try {
        const publishes = this.#client.newBatch();
        fill(publishes, `${this.#replyPrefix}${flight.id}.`, flight);
        publishes.send();
      } catch (error) {
        this.#abandon(flight, error);
      }
    });
  }

  #read(reply: Msg): void {
    const { subject, data } = reply;
    const dot = subject.lastIndexOf('.');
    const flight = this.#flights.get(Number(subject.slice(this.#replyPrefix.length, dot)));
    if (!flight) return;
    const index = Number(subject.slice(dot + 1));
    if (CONFIRMATION.every((byte, at) => data[at] === byte)) this.#answer(flight, index, undefined);
    else this.#readUnusual(flight, index, reply);
  }

  /** A plain subscriber to the subject may answer too, which confirms nothing. */
  #readUnusual(flight: Flight, index: number, reply: Msg): void {
    try {
      if (reply.headers?.code === 503) {
        this.#answer(flight, index, new NatsError(`no ${flight.asked} took it`, CODE.noResponders));
        return;
      }
      if (flight.asked === 'consumer') {
        this.#answer(flight, index, undefined);
        return;
      }
      const answer: { error?: ApiError; stream?: string; seq?: number } = JSON.parse(
        toBuffer(reply.data).toString(),
      );
      if (answer.error?.err_code) this.#answer(flight, index, NatsError.fromApi(answer.error));
      else if (answer.stream && answer.seq) this.#answer(flight, index, undefined);
    } catch {
      // Not JetStream's.
    }
  }

  #abandon(flight: Flight, error: unknown): void {
    for (const index of flight.answered.keys()) this.#answer(flight, index, error);
  }

  #answer(flight: Flight, index: number, error: unknown): void {
    if (flight.answered[index] !== false) return;
    flight.answered[index] = true;
    if (error !== undefined) {
      flight.errors ??= [];
      flight.errors[index] = error;
    }
    if (--flight.unanswered > 0) return;
    clearTimeout(flight.timer);
    this.#flights.delete(flight.id);
    flight.resolve(flight.errors);
  }
}
