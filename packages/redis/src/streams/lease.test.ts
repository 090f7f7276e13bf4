import { startBroker } from '@busway/brokers';
import { defineTopic } from '@busway/core';
import { nothing, open, record, until } from '@busway/test-kit';
import { Redis } from 'ioredis';
import { afterAll, beforeEach, expect, test } from 'vitest';

const broker = await startBroker('redis', { own: true });
const client = new Redis(broker.url);
beforeEach(() => client.flushall());
afterAll(async () => {
  client.disconnect();
  await broker.stop();
});

const GROUP = { group: 'g' };

test("an entry is claimed after its holder's lease, whatever the lease of the member that claims it", async () => {
  await client.xgroup('CREATE', 't', 'g', '$', 'MKSTREAM');
  const holders = [
    ['default', 5_000],
    ['longer|lease=14000', 5_000],
    ['shorter|lease=4000', 5_000],
    ['crashed', 15_001],
  ];
  for (const [name, idleMs] of holders) {
    const id = await client.xadd('t', '*', 'data', JSON.stringify(name));
    await client.xreadgroup('GROUP', 'g', name, 'STREAMS', 't', '>');
    await client.xclaim('t', 'g', name, 0, id, 'IDLE', idleMs);
  }
  const { received } = await record(await open(broker.url, { leaseMs: 1_000 }), 't', GROUP);
  expect(await received(2)).toEqual(['shorter|lease=4000', 'crashed']);
  const pendingWith = async () => (await client.xpending('t', 'g'))[3].map(([name]) => name);
  await until(async () => (await pendingWith()).length <= 2);
  expect(await pendingWith()).toEqual(['default', 'longer|lease=14000']);
});

test.each([
  [undefined, /^[a-z\d-]+\|ordered$/, 15_000],
  [2_000, /^[a-z\d-]+\|lease=2000\|ordered$/, 2_000],
])('with leaseMs %s, the lock of an ordered source names %s', async (leaseMs, name, lifetimeMs) => {
  const bus = await open(broker.url, { leaseMs });
  await bus.subscribe(defineTopic('t', { ordered: true, key: () => 'k' }), nothing, GROUP);
  expect(await client.get('_busway.lease.{g}.t')).toMatch(name);
  const leftMs = await client.pttl('_busway.lease.{g}.t');
  expect(leftMs).toBeLessThanOrEqual(lifetimeMs);
  expect(leftMs).toBeGreaterThan(lifetimeMs - 5_000);
});
