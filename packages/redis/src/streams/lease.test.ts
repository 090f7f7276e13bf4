import { startBroker } from '@busway/brokers';
import { defineTopic, relay } from '@busway/core';
import { everything, nothing, open, quiet, range, record, until } from '@busway/test-kit';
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

/** The CRC-64 with which DUMP ends. */
function checksum(bytes) {
  let crc = 0n;
  for (const byte of bytes) {
    crc ^= BigInt(byte);
    for (const _ of range(8)) crc = crc & 1n ? (crc >> 1n) ^ 0x95ac9329ac4bc9b5n : crc >> 1n;
  }
  return crc;
}

test.each([false, true])(
  "a crashed member's work is taken over after the server's clock has stepped back (ordered: %s)",
  async (ordered) => {
    const stepMs = 600_000;
    const name = `crashed|lease=1000${ordered ? '|ordered' : ''}`;
    await client.xgroup('CREATE', 't', 'g', '$', 'MKSTREAM');
    const id = await client.xadd('t', '*', 'data', '1');
    await client.xreadgroup('GROUP', 'g', name, 'STREAMS', 't', '>');

    // Redis refuses a delivery time in the future, except in a dump.
    const deliveredAt = Date.now() - 12_345;
    await client.xclaim('t', 'g', name, 0, id, 'TIME', deliveredAt);
    const dump = await client.dumpBuffer('t');
    const stamp = Buffer.alloc(8);
    stamp.writeBigInt64LE(BigInt(deliveredAt));
    dump.writeBigInt64LE(BigInt(Date.now() + stepMs), dump.indexOf(stamp));
    dump.writeBigUInt64LE(checksum(dump.subarray(0, -8)), dump.length - 8);
    await client.restore('t', 0, dump, 'REPLACE');
    if (ordered) await client.set('_busway.lease.{g}.t', name, 'PX', stepMs);

    const { received } = await record(await open(broker.url, { leaseMs: 1_000 }), 't', { ...GROUP, ordered });
    expect(await received(1)).toEqual([1]);
  },
);

test('a relay shares its group with a member that keeps no order, and loses nothing', async () => {
  const [bus, target] = [await open(broker.url), await open('memory://relayed')];
  const relayed = await record(target, 't');
  await relay({ from: bus, to: target, topics: 't', ...GROUP });
  expect(await client.exists('_busway.lease.{g}.t')).toBe(1);
  const unordered = await record(await open(broker.url), 't', GROUP);
  for (const number of range(200)) await bus.publish('t', number);
  const all = () => [...relayed.messages, ...unordered.messages].map(({ data }) => data);
  await until(() => all().length >= 200);
  expect(all().sort((a, b) => a - b)).toEqual(range(200));
  expect(Math.min(relayed.messages.length, unordered.messages.length)).toBeGreaterThan(0);
});

test.each([[['+@all', '~t', '~_busway.[^l]*']], [['+@all', '-get', '~*']]])(
  'a relay whose user may not hold the lock runs without order, and says so (%j)',
  async (rules) => {
    await client.acl('SETUSER', 'relay', 'reset', 'on', '>secret', ...rules);
    const warnings = [];
    const logger = { ...quiet, warn: (...parts) => warnings.push(everything(parts)) };
    const bus = await open(broker.url.replace('//', '//relay:secret@'), { logger });
    const target = await open('memory://relayed');
    const { received } = await record(target, 't');
    await relay({ from: bus, to: target, topics: 't', ...GROUP });
    await bus.publish('t', 1);
    expect(await received(1)).toEqual([1]);
    expect(warnings).toEqual([expect.stringContaining('order')]);
  },
);
