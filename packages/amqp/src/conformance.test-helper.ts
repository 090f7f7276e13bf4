import { startBroker } from '@busway/brokers';
import { conformance } from '@busway/conformance';
import { shortened } from '@busway/test-kit/tiers';
import { connect } from 'amqplib';
import { afterAll } from 'vitest';

/** Each queue type has a file and a broker of its own, so that their outages run side by side. */
export async function conformanceWith(queueType) {
  // A cut is the same to both types, so one of them waits it out.
  const broker = await startBroker('amqp', { proxy: queueType === 'quorum' && 'if-own' });
  afterAll(() => broker.stop());

  async function withChannel(work) {
    const client = await connect(broker.url, { noDelay: true });
    try {
      return await work(await client.createConfirmChannel());
    } finally {
      await client.close();
    }
  }

  conformance({
    name: `amqp:// with ${queueType} queues`,
    url: `${broker.url}${broker.url.includes('?') ? '&' : '?'}queueType=${queueType}`,
    broker: broker.control,
    // The server gives a silent member up after three heartbeats of 8 seconds at most.
    leaseMs: 24_000,
    shortened,
    plainClient: {
      publish: (topic, body, headers) =>
        withChannel((channel) => {
          channel.publish('busway', topic, Buffer.from(body), { headers });
          return channel.waitForConfirms();
        }),
      receive: (topic, publish) =>
        withChannel(async (channel) => {
          const { queue } = await channel.assertQueue('', { exclusive: true });
          await channel.bindQueue(queue, 'busway', topic);
          const first = new Promise((resolve) => channel.consume(queue, resolve, { noAck: true }));
          await publish();
          const { content, properties } = await first;
          return { body: content, headers: properties.headers };
        }),
    },
  });
}
