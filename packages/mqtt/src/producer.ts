import type { Producer, SendLimits } from '@busway/core/driver';
import type { Client } from './client.js';
import { toPublish } from './message.js';

/** A full batch is written at once, so that the broker works on it while the next is prepared. */
export const SEND_LIMITS: SendLimits = { maxMessages: 64, maxBytes: 1024 * 1024, maxBatchesInFlight: 16 };

export function producer(client: Client, topic: string): Producer {
  return {
    send: (batch) =>
      new Promise((resolve) => {
        let unanswered = batch.length;
        let errors: unknown[] | undefined;
        for (const [index, message] of batch.entries()) {
          client.sender.send(toPublish(topic, message), (outcome) => {
            if (typeof outcome !== 'number') {
              errors ??= [];
              errors[index] = outcome;
            }
            if (--unanswered === 0) resolve(errors);
          });
        }
        if (batch.length === SEND_LIMITS.maxMessages) client.sender.flush();
      }),
  };
}
