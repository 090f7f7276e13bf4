import type { Driver } from '@busway/core';
import { memoryDriver, TOMBSTONE_HEADER } from '@busway/core/internal';

/** A memory broker that turns each message into a tombstone, which otherwise only Kafka's own clients can send. */
export const tombstoneDriver: Driver = {
  schemes: ['tombstones'],
  create() {
    const transport = memoryDriver.create('memory://');
    const emptied = { body: '', size: 0, headers: { [TOMBSTONE_HEADER]: '1' } };
    return {
      ...transport,
      async connect(context) {
        const connection = await transport.connect(context);
        return {
          ...connection,
          async producer(topic) {
            const producer = await connection.producer(topic);
            return { send: (batch) => producer.send(batch.map((message) => ({ ...message, ...emptied }))) };
          },
        };
      },
    };
  },
};
