import { startBroker } from '@busway/brokers';
import { conformance } from '@busway/conformance';
import { afterAll } from 'vitest';
import { plainClient } from '../plain-client.test-helper.js';

const broker = await startBroker('nats');
afterAll(() => broker.stop());

conformance({
  name: 'nats+core://?groups=at-most-once',
  url: `${broker.url.replace('://', '+core://')}?groups=at-most-once`,
  broker: broker.control,
  plainClient: plainClient(broker.url),
});
