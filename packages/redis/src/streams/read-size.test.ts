import { startBroker } from '@busway/brokers';
import { bytes, defineTopic, PermanentError } from '@busway/core';
import { open, range, until } from '@busway/test-kit';
import { Redis } from 'ioredis';
import { afterAll, beforeEach, expect, test } from 'vitest';

const broker = await startBroker('redis', { own: true });
const client = new Redis(broker.url);
beforeEach(() => client.flushall());
afterAll(async () => {
  client.disconnect();
  await broker.stop();
});

const LARGE = 256 * 1024;
const topic = defineTopic('t', { codec: bytes });
const publish = (bus, count, size) => bus.publishBatch(topic, Array(count).fill(new Uint8Array(size)));

/** Handles `count` messages, and resolves to the most large ones that it held at once. */
async function mostLargeHeld(bus, count, options) {
  let most = 0;
  let handled = 0;
  const subscription = await bus.subscribe(
    topic,
    async ({ data }) => {
      await new Promise(setImmediate);
      if (data.length >= LARGE) most = Math.max(most, subscription.stats().pending + 1);
      handled++;
    },
    { from: 'earliest', prefetch: 100, prefetchBytes: 4 * LARGE, ...options },
  );
  await until(() => handled === count);
  return most;
}

test.each([
  [undefined, 0],
  [undefined, 500],
  ['g', 0],
  ['g', 500],
])('reads are bounded in bytes (group: %s), after %i small messages', async (group, small) => {
  const bus = await open(broker.url);
  await publish(bus, small, 1);
  await publish(bus, 40, LARGE);
  expect(await mostLargeHeld(bus, small + 40, { group })).toBeLessThanOrEqual(8);
});

test.each([false, true])('a takeover is bounded in bytes (ordered: %s)', async (ordered) => {
  const bus = await open(broker.url);
  await publish(bus, 40, LARGE);
  await client.xgroup('CREATE', 't', 'g', '0');
  await client.xreadgroup('GROUP', 'g', '_released', 'STREAMS', 't', '>');
  expect(await mostLargeHeld(bus, 40, { group: 'g', ordered })).toBeLessThanOrEqual(8);
});

test('a page of dead letters is bounded in bytes', async () => {
  const bus = await open(broker.url);
  const refuse = () => Promise.reject(new PermanentError('no'));
  const subscription = await bus.subscribe(topic, refuse, { group: 'g' });
  for (const _ of range(4)) await publish(bus, 1, 9 * 1024 * 1024);
  await until(() => subscription.stats().deadLettered === 4);
  let seen = 0;
  await bus.deadLetters('g').list({ limit: 1, filter: () => ++seen > 0 });
  expect(seen).toBe(1);
  expect(await bus.deadLetters('g').purge()).toBe(4);
});
