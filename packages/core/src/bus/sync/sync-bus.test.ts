import { setImmediate as turn } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { block, never, openWatched } from '../../buses.test-helper.js';
import { connect, defineTopic } from '../../index.js';

test('handlers get the very object, and publish resolves when all have run', async () => {
  await using bus = await connect('sync://');
  const topic = defineTopic('orders.new', { schema: z.object({ id: z.string() }), key: ({ id }) => id });
  const order = { id: 'a' };
  const seen = [];
  await bus.subscribe(topic, ({ data, key }) => seen.push([data === order, key]));
  await bus.subscribe('orders.*', ({ data, headers }) =>
    turn().then(() => seen.push([data === order, headers.trace])),
  );
  await bus.publish(topic, order, { headers: { trace: 't' } });
  expect(seen).toEqual([
    [true, 'a'],
    [true, 't'],
  ]);
});

test("publish rejects with the handlers' errors, after all have run once", async () => {
  await using bus = await connect('sync://');
  const [first, second] = [new Error('first'), new Error('second')];
  const failing = vi.fn(() => Promise.reject(first));
  const bystander = vi.fn();
  await bus.subscribe('t', failing, { group: 'g', retry: { attempts: 5 } });
  await bus.subscribe('t', bystander);
  await expect(bus.publish('t', 1)).rejects.toBe(first);
  await bus.subscribe('t', () => {
    throw second;
  });
  await expect(bus.publish('t', 1)).rejects.toMatchObject({
    name: 'AggregateError',
    errors: [first, second],
  });
  expect([failing.mock.calls.length, bystander.mock.calls.length]).toEqual([2, 2]);
});

test('members take turns, a handler may publish to its own topic, and a paused subscription misses out', async () => {
  const { bus } = await openWatched({}, 'sync://');
  const seen = [];
  for (const name of ['a', 'b'])
    await bus.subscribe('t', ({ data }) => seen.push(name + data) && data < 4 && bus.publish('t', data + 1), {
      group: 'g',
    });
  const paused = await bus.subscribe('t', () => {});
  paused.pause();
  await bus.publish('t', 1);
  expect(seen).toEqual(['a1', 'b2', 'a3', 'b4']);
  expect(paused.stats()).toMatchObject({ handled: 0, dropped: 4 });
});

test('middleware, filter, once and timeoutMs apply', async () => {
  const publish = (message, next) => Object.assign(message, { data: message.data * 10 }) && next();
  await using bus = await connect('sync://', { use: [{ publish }] });
  const handler = vi.fn();
  await bus.subscribe('t', ({ data }) => handler(data), { once: true, filter: ({ data }) => data > 10 });
  await bus.publishBatch('t', [1, 2, 3]);
  expect(handler.mock.calls).toEqual([[20]]);
  await bus.subscribe('slow', () => new Promise(() => {}), { timeoutMs: 5 });
  await expect(bus.publish('slow', 1)).rejects.toMatchObject({ code: 'TIMEOUT' });
});

test('what needs storage is refused, and so is a closed bus', async () => {
  const bus = await connect('sync://');
  const calls = [
    bus.publish('t', 1, { delayMs: 5 }),
    bus.subscribe('t', () => {}, { from: 'earliest' }),
    bus.deadLetters('g').list(),
  ];
  expect((await Promise.allSettled(calls)).map(({ reason }) => reason.code)).toEqual(
    Array(3).fill('UNSUPPORTED'),
  );
  await bus.close();
  await expect(bus.publish('t', 1)).rejects.toMatchObject({ code: 'CLOSED' });
});

test('once close has begun, a publish that its subscribers would miss is CLOSED, and afterwards every publish', async () => {
  const bus = await connect('sync://');
  await bus.subscribe(['stuck', 'next'], never);
  void bus.publish('stuck', 1);
  const closing = bus.close({ timeoutMs: 20 });
  await expect(bus.publish('next', 1)).rejects.toMatchObject({ code: 'CLOSED' });
  await closing;
  for (const call of [bus.publish('unheard', 1), bus.publishBatch('unheard', [1]), bus.request('unheard', 1)])
    await expect(call).rejects.toMatchObject({ code: 'CLOSED' });
});

test("timeoutMs, the bus's publishTimeoutMs and a signal each end the wait for a handler", async () => {
  const bus = await connect('sync://', { publishTimeoutMs: 10 });
  await bus.subscribe('stuck', never);
  const controller = new AbortController();
  const calls = [
    bus.publish('stuck', 1, { timeoutMs: 5 }),
    bus.publish('stuck', 1),
    bus.publish('stuck', 1, { signal: controller.signal }),
  ];
  controller.abort();
  const outcomes = [
    ...(await Promise.allSettled(calls)),
    ...(await bus.publishBatch('stuck', [1], { timeoutMs: 5 })),
  ];
  expect(outcomes.map(({ reason }) => reason.code)).toEqual(['TIMEOUT', 'TIMEOUT', 'ABORTED', 'TIMEOUT']);
  await bus.close({ timeoutMs: 0 });
});

test('a long batch ends under fake timers', async () => {
  await using bus = await connect('sync://');
  await bus.subscribe('t', () => block(10));
  vi.useFakeTimers({ toFake: ['setImmediate'] });
  expect(await bus.publishBatch('t', [1, 2]).finally(() => vi.useRealTimers())).toHaveLength(2);
});

test('what a paused subscription misses is reported', async () => {
  const { bus, errors } = await openWatched({}, 'sync://');
  (await bus.subscribe('t', () => {})).pause();
  await bus.publish('t', 1);
  expect(errors).toMatchObject([{ message: expect.stringContaining('It is paused') }]);
});
