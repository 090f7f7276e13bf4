import { startBroker } from '@busway/brokers';
import { conformance } from '@busway/conformance';
import { shortened } from '@busway/test-kit/tiers';
import { afterAll } from 'vitest';
import { plainClient } from './plain-client.test-helper.js';

const broker = await startBroker('mqtt');
afterAll(() => broker.stop());

conformance({
  name: 'mqtt://?groups=at-most-once',
  url: `${broker.url}?groups=at-most-once`,
  broker: broker.control,
  plainClient: plainClient(broker.url),
  leaseMs: 15_000,
  shortened,
});
