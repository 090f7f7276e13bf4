import { conformance } from '@busway/conformance';
import { withBroker } from '@busway/test-kit';
import { reportOutagesAsModelled } from '@busway/test-kit/modelled';
import { targetOn } from './conformance.test-helper.js';

await withBroker('moto', {}, (broker) => {
  if (broker.control) reportOutagesAsModelled();
  conformance({
    ...targetOn(broker),
    // The run on fauxqs waits out the cuts.
    broker: broker.control && { ...broker.control, network: undefined },
    name: 'aws:// on moto',
    loadScale: 0.08,
  });
});
