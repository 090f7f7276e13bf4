import { startBroker } from '@busway/brokers';
import { conformance } from '@busway/conformance';
import { shortened } from '@busway/test-kit/tiers';
import { afterAll } from 'vitest';
import { plainClient } from '../plain-client.test-helper.js';

const broker = await startBroker('nats', { proxy: 'if-own' });
afterAll(() => broker.stop());

conformance({
  url: broker.url.replace('://', '+core://'),
  broker: broker.control,
  shortened,
  plainClient: plainClient(broker.url),
});
