import { conformance } from '@busway/conformance';
import { withBroker } from '@busway/test-kit';
import { reportAsModelled, reportOutagesAsModelled } from '@busway/test-kit/modelled';
import { shortened } from '@busway/test-kit/tiers';
import { afterAll } from 'vitest';
import { plainClients } from './plain-client.test-helper.js';

const DECIDED_BY_ORDER = [
  "on an ordered topic, a killed member's messages",
  'calls for one key are sent in call order',
  'equal keys never overlap',
  'two replicas of a relay keep the order',
  'an ordered topic keeps its order',
  'a bare name reaches an ordered topic',
  'what a filter refuses is acknowledged',
  'redrive reaches that group alone',
  "an ordered topic's key is finished in order",
  'pass through the broker intact, in order',
  'over 16 keys stay in order',
  'publishes wait out an outage in order',
];
/** The plain emulator leases messages to a pull that was cancelled, so the next reader does not get them in time. */
const DECIDED_BY_CANCELLED_PULLS = [
  'dead letters: ',
  'with provision: false a missing group',
  'dead letters are counted',
  'members that join and leave',
  'close hands unstarted and waiting messages back',
  'a close hands back the messages',
  'leaving the loop hands back',
  'a subscription that closes between attempts',
];

await withBroker('gcp-pubsub', {}, (broker) => {
  const plain = plainClients(broker.url);
  afterAll(() => plain.close());

  if (broker.control) {
    reportAsModelled('our front orders keys for the Pub/Sub emulator', DECIDED_BY_ORDER);
    reportAsModelled('our front hides cancelled pulls from the Pub/Sub emulator', DECIDED_BY_CANCELLED_PULLS);
    reportOutagesAsModelled();
  }
  conformance({
    url: broker.url,
    broker: broker.control,
    leaseMs: 15_000,
    shortened,
    loadScale: 0.4,
    patienceMs: 40_000,
    plainClient: {
      limits: { headers: 100, noEmptyBody: true },
      publish: (topic, data, attributes) => plain.publish(topic, { data, attributes }),
      async receive(topic, publish) {
        const name = plain.subscription(`${topic}-plain`);
        await plain.subscriber.createSubscription({ name, topic: plain.topic(topic) });
        await publish();
        const { data, attributes } = await plain.pullOne(`${topic}-plain`);
        await plain.subscriber.deleteSubscription({ subscription: name });
        return { body: data, headers: attributes };
      },
    },
  });
});
