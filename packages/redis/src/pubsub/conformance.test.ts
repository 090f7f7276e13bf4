import { startBroker } from '@busway/brokers';
import { conformance } from '@busway/conformance';
import { Redis } from 'ioredis';
import { afterAll } from 'vitest';

const broker = await startBroker('redis', { proxy: 'if-own' });
afterAll(() => broker.stop());

/** A channel has no headers, so another client that wants them writes Busway's frame. */
function frameHead({ 'busway-meta': meta = '', 'busway-headers': packed = '', ...others }) {
  const fields = Object.entries(others).map((pair) => pair.join('='));
  return `\0busway\n${meta}\n${[packed, ...fields].join(';')}\n`;
}

// Nothing is shortened here, so that every run checks core's default heartbeat on one real broker.
conformance({
  url: broker.url.replace('://', '+pubsub://'),
  broker: broker.control,
  driverModule: new URL('../../dist/index.js', import.meta.url),
  plainClient: {
    async publish(topic, body, headers) {
      const client = new Redis(broker.url);
      await client
        .publish(topic, Buffer.concat([Buffer.from(headers ? frameHead(headers) : ''), body]))
        .finally(() => client.disconnect());
    },
  },
});
