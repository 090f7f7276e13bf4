import { startBroker } from '@busway/brokers';
import { conformance } from '@busway/conformance';
import { shortened } from '@busway/test-kit/tiers';
import { Redis } from 'ioredis';
import { afterAll } from 'vitest';

const broker = await startBroker('redis', { proxy: 'if-own' });
afterAll(() => broker.stop());

async function withClient(work) {
  const client = new Redis(broker.url);
  try {
    return await work(client);
  } finally {
    client.disconnect();
  }
}

conformance({
  url: broker.url,
  broker: broker.control,
  leaseMs: 15_000,
  shortened,
  plainClient: {
    publish: (topic, body, headers = {}) =>
      withClient((client) =>
        client.xadd(topic, '*', 'data', Buffer.from(body), ...Object.entries(headers).flat()),
      ),
    receive: (topic, publish) =>
      withClient(async (client) => {
        await publish();
        const [[, [name, body, ...rest]]] = await client.xrangeBuffer(topic, '-', '+');
        const pairs = rest.flatMap((field, index) =>
          index % 2 ? [] : [[String(field), String(rest[index + 1])]],
        );
        return { body: String(name) === 'data' ? body : undefined, headers: Object.fromEntries(pairs) };
      }),
  },
});
