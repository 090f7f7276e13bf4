import { BuswayError, PermanentError } from '@busway/core';
import { nothing, open, range, record, until } from '@busway/test-kit';
import { expect, test, vi } from 'vitest';
import { circuitBreaker } from './circuit-breaker.js';
import { fail, group, never, testBus, watchLongTimers } from './support/bus.test-helper.js';

const quick = (options = {}) => [circuitBreaker({ failures: 2, openMs: 5, ...options })];
const retry = { attempts: 2 };
const poisoned = ({ data }) => (data === 'poison' ? fail() : undefined);

test.each([
  ['errors', 'subscribe', fail, {}],
  [
    'refused permissions',
    'subscribe',
    () => Promise.reject(new BuswayError('no', { code: 'AUTH_FAILED' })),
    {},
  ],
  ['errors in parallel', 'subscribe', fail, { concurrency: 4 }],
  ['timeouts', 'subscribe', never, { timeoutMs: 5 }],
  ['errors in batches', 'subscribeBatch', fail, { maxSize: 4, maxWaitMs: 1 }],
  ['timeouts in batches', 'subscribeBatch', never, { maxSize: 4, maxWaitMs: 1, timeoutMs: 5 }],
])('an outage of %s dead-letters nothing, however many probes fail', async (_, method, outage, options) => {
  const bus = await testBus({ use: quick() });
  const handler = vi.fn(outage);
  const subscription = await bus[method]('a', handler, { group, retry, ...options });
  await bus.publishBatch('a', range(4));
  await until(() => handler.mock.calls.length >= 20);
  handler.mockImplementation(nothing);
  await until(() => subscription.stats().handled + subscription.stats().deadLettered === 4);
  expect(await bus.letters()).toEqual([]);
});

test('an open circuit pauses its own subscription alone, and a close leaves no timer', async () => {
  const timers = watchLongTimers();
  const bus = await testBus({ use: quick({ openMs: 60_000 }) });
  const failing = await record(bus, 'a', { group, prefetch: 4 }, fail);
  const healthy = await record(bus, 'a', { group: 'other' });
  await bus.publishBatch('a', range(10));
  await healthy.received(10);
  await until(() => bus.lines.some(({ text }) => text === 'circuit opened'));
  expect(failing.messages).toHaveLength(2);
  expect(timers()).toBeGreaterThan(0);
  await failing.subscription.close();
  expect(timers()).toBe(0);
});

test('poison messages give way to others as probes, and end in the dead letters', async () => {
  const bus = await testBus({ use: quick() });
  const { subscription, messages } = await record(bus, 'a', { group, retry }, poisoned);
  await bus.publishBatch('a', ['poison', 'poison', 'poison']);
  await until(() => messages.length > 8);
  for (let sent = 1; subscription.stats().deadLettered < 3; sent++) {
    await bus.publish('a', 'good');
    await until(() => subscription.stats().handled === sent);
  }
  expect(await bus.letters()).toHaveLength(3);
});

test('a poison message that blocks all others is given up after suspectAfterMs', async () => {
  const bus = await testBus({ use: quick({ suspectAfterMs: 50 }) });
  const { subscription } = await record(bus, 'a', { group, retry }, poisoned);
  await bus.publishBatch('a', ['poison', 'good'], { key: 'k' });
  await until(() => subscription.stats().handled === 1);
  expect(subscription.stats()).toMatchObject({ handled: 1, deadLettered: 1 });
});

test('a failed batch counts once', async () => {
  const bus = await testBus({ use: quick({ openMs: 60_000 }) });
  const subscription = await bus.subscribeBatch('a', vi.fn().mockImplementationOnce(fail), {
    group,
    maxSize: 4,
  });
  await bus.publishBatch('a', range(4));
  await until(() => subscription.stats().handled === 4, 5_000);
  expect(bus.lines).not.toContainEqual(expect.objectContaining({ text: 'circuit opened' }));
});

test.each([
  ['permanent errors', new PermanentError('no'), {}],
  ['errors that `when` refuses', new Error('no'), { when: () => false }],
])('%s do not open it', async (_, error, options) => {
  const bus = await testBus({ use: quick({ openMs: 60_000, ...options }) });
  await bus.subscribe('a', () => Promise.reject(error), { group, retry });
  await bus.publishBatch('a', range(5));
  await bus.idle();
  expect(await bus.letters()).toHaveLength(5);
});

test('publishing fails fast on that topic while it is open, and one probe closes it', async () => {
  const bus = await testBus({ use: quick({ openMs: 1_000 }) });
  const outcome = (topic, data = 1) =>
    bus.publish(topic, data).then(
      () => 'sent',
      ({ code }) => code,
    );
  for (const _ of range(3)) expect(await outcome('a', 1n)).toBe('INVALID_MESSAGE');
  bus.failPublish('a', { times: 2 });
  for (const _ of range(2)) expect(await outcome('a')).toBe('CONNECTION_FAILED');
  expect([await outcome('a'), await outcome('b')]).toEqual(['CIRCUIT_OPEN', 'sent']);
  const clock = vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 1_000);
  const probed = await Promise.all([outcome('a'), outcome('a')]).finally(() => clock.mockRestore());
  expect([...probed, await outcome('a')]).toEqual(['sent', 'CIRCUIT_OPEN', 'sent']);
});

test('on sync:// an open circuit rejects the publish', async () => {
  const bus = await open('sync://');
  await bus.subscribe('a', fail, { use: quick({ openMs: 60_000 }) });
  for (const _ of range(2)) await expect(bus.publish('a', 1)).rejects.toThrow('down');
  await expect(bus.publish('a', 1)).rejects.toMatchObject({ cause: { code: 'CIRCUIT_OPEN' } });
});
