import type { Envelope } from '@busway/core/driver';
import { toBuffer } from '@busway/core/internal';
import { Empty, MsgHdrsImpl, type NatsConnection } from '@nats-io/transport-node';
import { CODE, NatsError } from './errors.js';
import { toHeaderRecord } from './message.js';

/** Publishes that go to the server in one write. Add them and call `send` in the same tick. */
export interface PublishBatch {
  /**
   * Returns an error, and adds nothing, if the server could not take the message.
   * @param uniqueId The stream drops a later message with the same one.
   */
  addMessage(subject: string, message: Envelope, reply?: string, uniqueId?: string): Error | undefined;
  /** @param kind The ASCII payload that tells JetStream which kind of acknowledgement this is. */
  addAck(subject: string, kind: string, reply?: string): void;
  send(): void;
}

/** A batch on the client's public `publish`. */
export class PlainBatch implements PublishBatch {
  readonly #connection: NatsConnection;

  constructor(connection: NatsConnection) {
    this.#connection = connection;
  }

  addMessage(subject: string, message: Envelope, reply?: string, uniqueId?: string): Error | undefined {
    if (this.#connection.info?.headers === false) return new NatsError('headers', CODE.serverLacksOption);
    const headers = MsgHdrsImpl.fromRecord(toHeaderRecord(message, uniqueId));
    try {
      // The client would encode a string with TextEncoder, which is slower.
      this.#connection.publish(subject, toBuffer(message.body), { reply, headers });
      return undefined;
    } catch (error) {
      return error as Error;
    }
  }

  addAck(subject: string, kind: string, reply?: string): void {
    this.#connection.publish(subject, kind === '' ? Empty : kind, { reply });
  }

  /** The client writes what was published in this tick by itself. */
  send(): void {}
}
