import { startBroker } from '@busway/brokers';
import { defineTopic } from '@busway/core';
import { nothing, open, range, record, until } from '@busway/test-kit';
import { Redis } from 'ioredis';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';

const broker = await startBroker('redis', { own: true });
const client = new Redis(broker.url);
let reports;
beforeEach(() => {
  reports = [];
  return client.flushall();
});
afterAll(async () => {
  client.disconnect();
  await broker.stop();
});

const GROUP = { group: 'g' };
const STUCK = { ...GROUP, retry: { delayMs: 600_000 } };
const fail = () => Promise.reject(new Error('no'));

function openBus(parameters = '', options = {}) {
  const onError = ({ message }) => /trimmed or deleted|are gone/.test(message) && reports.push(message);
  return open(broker.url + parameters, { onError, ...options });
}

const idsOf = async (stream) => (await client.xrange(stream, '-', '+')).map(([id]) => id);

/** Resolves once a last message has come through, and so every check before it has run. */
async function drain(bus, { messages, subscription }) {
  await bus.publish('t', 'last');
  await until(() => messages.at(-1)?.data === 'last');
  await bus.idle();
  return { handled: messages.length - 1, dropped: subscription.stats().dropped };
}

describe.each([undefined, 'g'])('in the group %s', (group) => {
  /** The checkpoint of a subscription that has handled the first `count` messages. */
  async function checkpointAfter(bus, count) {
    const { received, subscription } = await record(bus, 't', { group: group && 'first' });
    await bus.publishBatch('t', range(count));
    await received(count);
    await subscription.close();
    return subscription.checkpoint();
  }

  test.each([
    [15, 5],
    [20, 0],
    [25, 0],
  ])('a replay from a checkpoint, with %i of its 20 entries left, counts %i', async (kept, dropped) => {
    const bus = await openBus();
    const checkpoint = await checkpointAfter(bus, 10);
    await bus.publishBatch('t', range(20));
    await client.xtrim('t', 'MAXLEN', kept);
    const replay = await record(bus, 't', { group, from: { checkpoint } });
    expect(await drain(bus, replay)).toEqual({ handled: 20 - dropped, dropped });
    expect(reports).toHaveLength(dropped > 0 ? 1 : 0);
  });

  test('a replay from a checkpoint without counts, or of a stream that was made anew, is reported', async () => {
    const bus = await openBus();
    const checkpoint = await checkpointAfter(bus, 10);
    const [id] = await idsOf('t');
    await client.xtrim('t', 'MAXLEN', 2);
    await record(bus, 't', { group, from: { checkpoint: `redis:t=${id}` } });
    await until(() => reports.length === 1);
    await client.del('t');
    await client.xadd('t', '*', 'data', '1');
    const other = await open(broker.url, { onError: ({ message }) => reports.push(`other: ${message}`) });
    await record(other, 't', { group: group && 'h', from: { checkpoint } });
    await until(() => reports.some((report) => /^other: .*are gone/.test(report)));
  });

  test.each([
    [1_500, 1],
    [2_500, 0],
  ])('a replay from %i ms, after Busway has trimmed up to 2,000, is reported %i times', async (ms, count) => {
    await client.set('_busway.owned.{t}', '1');
    for (const id of ['1000-0', '2000-0', '*']) await client.xadd('t', id, 'data', '1');
    const bus = await openBus();
    await bus.publish('t', 2);
    const replay = await record(bus, 't', { group, from: new Date(ms) });
    expect(await drain(bus, replay)).toEqual({ handled: 2, dropped: 0 });
    expect(reports).toHaveLength(count);
  });

  test('a replay from the earliest entry, or from before an untrimmed stream, misses nothing', async () => {
    const bus = await openBus();
    await bus.publishBatch('t', range(10));
    const whole = await record(bus, 't', { group, from: new Date(0) });
    expect(await drain(bus, whole)).toEqual({ handled: 10, dropped: 0 });
    await client.xtrim('t', 'MAXLEN', 5);
    await client.xdel('t', (await idsOf('t'))[2]);
    const rest = await record(bus, 't', { group: group && 'h', from: 'earliest' });
    expect(await drain(bus, rest)).toEqual({ handled: 4, dropped: 0 });
    expect(reports).toEqual([]);
  });

  test.each([
    ['trimmed', () => client.xtrim('t', 'MAXLEN', 10), 90],
    ['all trimmed', () => client.xtrim('t', 'MAXLEN', 0), 100],
    ['deleted', async () => client.xdel('t', (await idsOf('t')).slice(-30, -27)), 3],
  ])('entries that are %s during a pause are counted', async (_how, remove, dropped) => {
    const bus = await openBus();
    const reader = await record(bus, 't', { group });
    await bus.publish('t', 'first');
    await reader.received(1);
    reader.subscription.pause();
    await bus.publish('t', 'ends the waiting read');
    await bus.publishBatch('t', range(100));
    await remove();
    // The driver checks after any break in reading of a millisecond, which a fast machine would not have had yet.
    const removedAt = performance.now();
    await until(() => performance.now() - removedAt > 1);
    reader.subscription.resume();
    await drain(bus, reader);
    await until(() => reader.messages.length - 3 + reader.subscription.stats().dropped >= 100);
    expect(reader.subscription.stats().dropped).toBeGreaterThanOrEqual(dropped);
    expect(reader.messages.length - 3 + reader.subscription.stats().dropped).toBe(100);
  });

  test('a stream that is deleted with unread entries is reported', async () => {
    const bus = await openBus();
    const { received, subscription } = await record(bus, 't', { group, prefetch: 2 });
    await bus.publish('t', 'first');
    await received(1);
    subscription.pause();
    await bus.publishBatch('t', range(10));
    await client.del('t');
    subscription.resume();
    await until(() => reports.length === 1);
    expect(reports[0]).toContain('are gone');
  });
});

test('what was trimmed while a group had no member is counted once among its members', async () => {
  const bus = await openBus();
  await (await bus.subscribe('t', nothing, GROUP)).close();
  await bus.publishBatch('t', range(100));
  await client.xtrim('t', 'MAXLEN', 0);
  const members = [await record(bus, 't', GROUP), await record(await openBus(), 't', GROUP)];
  await bus.publishBatch('t', range(100));
  await until(() => members[0].messages.length + members[1].messages.length === 100);
  expect(members[0].subscription.stats().dropped + members[1].subscription.stats().dropped).toBe(100);
});

test("Busway's own trimming is no loss, whatever Redis has counted as read", async () => {
  const bus = await openBus();
  const first = await record(bus, 't', GROUP);
  await bus.publishBatch('t', range(10));
  await first.received(10);
  await first.subscription.close();
  await client.xgroup('SETID', 't', 'g', '$', 'ENTRIESREAD', 3);
  await client.xadd('t', `${Date.now() + 60_000}-0`, 'data', '1');
  await (await openBus('?retention=0')).publish('t', 2);
  expect(await client.xlen('t')).toBe(2);
  expect(await drain(bus, await record(bus, 't', GROUP))).toEqual({ handled: 2, dropped: 0 });
  expect(reports).toEqual([]);
});

test('a group that is destroyed on an intact stream repeats, and reports no loss', async () => {
  const bus = await openBus();
  const { received } = await record(bus, 't', GROUP);
  await bus.publish('t', 1);
  await received(1);
  await bus.idle();
  await client.xgroup('DESTROY', 't', 'g');
  expect([await received(2), reports]).toEqual([[1, 1], []]);
});

test.each([false, true])('pending entries that are deleted are counted (ordered: %s)', async (ordered) => {
  const bus = await openBus('', { leaseMs: 1_000 });
  const topic = defineTopic('t', { ordered, key: (number) => String(number) });
  const holder = await record(bus, topic, STUCK, fail);
  const other = await record(await openBus('', { leaseMs: 1_000 }), topic, GROUP);
  other.subscription.pause();
  await bus.publishBatch(topic, range(5));
  await until(async () => (await client.xpending('t', 'g'))[0] === 5);
  await holder.received(5);
  await client.xdel('t', (await idsOf('t')).slice(1, 3));
  other.subscription.resume();

  // Its holder may yet handle them.
  const idleMs = async () => (await client.xpending('t', 'g', '-', '+', 5))[1][2];
  await until(async () => (await idleMs()) > 1_500);
  expect(reports).toEqual([]);
  await holder.subscription.close();
  expect(await other.received(3)).toEqual([0, 3, 4]);
  await until(() => holder.subscription.stats().dropped + other.subscription.stats().dropped === 2);
});
