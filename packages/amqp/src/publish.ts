import type { Envelope } from '@busway/core/driver';
import { toBuffer } from '@busway/core/internal';
import type { ConfirmChannel } from 'amqplib';
import { nativeContentType, toHeaders } from './message.js';

export interface Route {
  readonly exchange: string;
  readonly key: string;
  /** Whether the server returns a message that reaches no queue. */
  readonly mandatory: boolean;
}

/** Receives the reason if the server did not confirm the message. */
type OnConfirm = (error: unknown) => void;

/** Publishes the batch in order on one channel. `confirms` has one callback for each message, which is called once. */
export type PublishBatch = (route: Route, batch: readonly Envelope[], confirms: readonly OnConfirm[]) => void;

/** Publishes through amqplib's documented API. Core's limits on pending messages bound what amqplib buffers. */
export function amqplibPublisher(channel: ConfirmChannel): PublishBatch {
  return ({ exchange, key, mandatory }, batch, confirms) => {
    batch.forEach((message, index) => {
      const onConfirm = confirms[index] as OnConfirm;
      const wire = toHeaders(message);
      const headers: Record<string, unknown> = {};
      for (let at = 0; at < wire.length; at += 2) headers[wire[at] as string] = wire[at + 1];
      const options = { mandatory, headers, persistent: true, contentType: nativeContentType(message) };
      try {
        channel.publish(exchange, key, toBuffer(message.body), options, onConfirm);
      } catch (error) {
        onConfirm(error);
      }
    });
  };
}
