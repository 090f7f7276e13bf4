import { startBroker } from '@busway/brokers';
import { eventually, open, record } from '@busway/test-kit';
import { connect, headers, nanos } from 'nats';
import { afterAll, expect, test } from 'vitest';
import { token } from './names.js';

const broker = await startBroker('nats', { own: true });
const { url } = broker;
const client = await connect({ servers: url });
const { streams, consumers } = await client.jetstreamManager();
const group = 'workers';
const brief = { leaseMs: 1_000 };

afterAll(async () => {
  await client.close();
  await broker.stop();
});

const ackWaits = async (stream) => (await consumers.list(stream).next()).map(({ config }) => config.ack_wait);

/** Leaves the lease of a member that has crashed. */
async function abandonLease(topic, fields) {
  await (await record(await open(url, brief), topic, { group, ordered: true })).subscription.close();
  const block = headers();
  for (const [name, value] of Object.entries(fields)) block.set(name, value);
  await client.jetstream().publish(`_busway.lease.${token(group, topic)}`, 'crashed', { headers: block });
}

test("leaseMs sets a new group's ack_wait and nothing shared, and a longer lease is refused", async () => {
  await record(await open(url, brief), 'brief', { group, ordered: true });
  expect(await ackWaits('brief')).toEqual([nanos(1_000)]);
  expect((await streams.info('_busway_leases')).config.max_age).toBe(nanos(15_000));
  const lease = await streams.getMessage('_busway_leases', {
    last_by_subj: `_busway.lease.${token(group, 'brief')}`,
  });
  expect(lease.header.get('busway-lease-ms')).toBe('1000');
  await expect(record(await open(url), 'brief', { group, ordered: true })).rejects.toMatchObject({
    code: 'INVALID_CONFIG',
    message: expect.stringContaining('leaseMs'),
  });
});

test('a group that exists keeps its ack_wait, on later streams too', async () => {
  await (await record(await open(url), '*.late', { group })).subscription.close();
  const bus = await open(url, brief);
  const { received } = await record(bus, '*.late', { group });
  await bus.publish('found.late', 1);
  expect(await received(1)).toEqual([1]);
  expect(await ackWaits('found')).toEqual([nanos(15_000)]);
});

test("a standby takes over after the holder's stated lease, and waits out one that states none", async () => {
  await abandonLease('unstated', {});
  await abandonLease('stated', { 'busway-lease-ms': '2000' });
  const bus = await open(url, brief);
  const since = performance.now();
  const unstated = await record(bus, 'unstated', { group, ordered: true });
  const stated = await record(bus, 'stated', { group, ordered: true });
  for (const topic of ['unstated', 'stated']) await bus.publish(topic, 1);
  await eventually(() => expect(stated.messages).toHaveLength(1), 10_000);
  expect(performance.now() - since).toBeGreaterThan(2_000);
  expect(unstated.messages).toEqual([]);
});
