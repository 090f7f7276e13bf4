import { startBroker } from '@busway/brokers';
import { open, record } from '@busway/test-kit';
import { connect } from 'nats';
import { expect, onTestFinished, test } from 'vitest';
import { token } from './names.js';

test("a standby takes over a lease that the server does not expire, as after its clock's step back", async () => {
  await using broker = await startBroker('nats', { own: true });
  const client = await connect({ servers: broker.url, reconnect: false });
  onTestFinished(() => client.close());
  const { streams } = await client.jetstreamManager();
  await streams.add({ name: '_busway_leases', subjects: ['_busway.lease.*'], max_msgs_per_subject: 1 });
  await client.jetstream().publish(`_busway.lease.${token('g', 'orders')}`, 'crashed');

  const bus = await open(broker.url);
  const { received } = await record(bus, 'orders', { group: 'g', ordered: true });
  await bus.publish('orders', 1);
  expect(await received(1)).toEqual([1]);
});
