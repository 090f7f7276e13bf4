import { startBroker } from '@busway/brokers';
import { conformance } from '@busway/conformance';
import { shortened } from '@busway/test-kit/tiers';
import { afterAll } from 'vitest';
import { plainKafka, read, send } from './plain-client.test-helper.js';

const broker = await startBroker('kafka', { proxy: 'if-own' });
afterAll(() => broker.stop());
const plain = plainKafka(broker.url);

conformance({
  // After each kill, the broker recovers every partition that the rules before have made.
  url: `${broker.url}?partitions=3`,
  broker: broker.control,
  leaseMs: 15_000,
  shortened,
  plainClient: {
    limits: { bodyBytes: 1_048_000, plainNamesOnly: true },
    publish: (topic, body, headers) => send(plain, topic, [{ value: Buffer.from(body), headers }]),
    async receive(topic, publish) {
      await publish();
      return (await read(plain, topic, 1))[0];
    },
  },
});
