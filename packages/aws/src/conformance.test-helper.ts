import { shortened } from '@busway/test-kit/tiers';
import { plainClient } from './plain-client.test-helper.js';

export function targetOn(broker) {
  return {
    url: broker.url,
    broker: broker.control,
    plainClient: plainClient(broker.url),
    leaseMs: 20_000,
    shortened,
    patienceMs: 40_000,
  };
}
