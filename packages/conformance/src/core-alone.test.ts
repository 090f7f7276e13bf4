// Guarantees that core keeps by itself, whatever the driver does. They run once, on memory.

import { defineTopic, type Message } from '@busway/core';
import { connectWithClock, memoryDriver } from '@busway/core/internal';
import { expect, test as plainTest } from 'vitest';
import { fail, failure, GROUP, Lab, nothing, publishAll, QUICK_RETRY, range, sorted } from './lab.js';
import { ManualClock } from './manual-clock.test-helper.js';
import { orderSchema } from './schema.js';

const url = 'memory://core-alone';

const test = plainTest
  .extend('clock', () => new ManualClock())
  .extend('lab', ({ clock }, { onCleanup }) => {
    const { capabilities } = memoryDriver.create(url);
    const lab = new Lab({ url }, capabilities, (target, options) => connectWithClock(clock, target, options));
    onCleanup(() => lab.close());
    return lab;
  });

test('a bad topic, group or namespace is refused, naming the character', async ({ lab }) => {
  const bus = await lab.bus();
  for (const name of ['', 'a..b', '.a', 'a.', 'x'.repeat(201), '_busway.x', 'a.*', 'a.#']) {
    expect((await failure(bus.publish(name, 1))).code, name).toBe('INVALID_TOPIC');
  }
  for (const name of ['a.#.b', 'a*', '_x.*']) {
    expect((await failure(bus.subscribe(name, nothing))).code, name).toBe('INVALID_TOPIC');
  }
  const naming = (code: string, character: string) => ({
    code,
    message: expect.stringContaining(`"${character}"`),
  });
  expect(await failure(bus.publish('a/b', 1))).toMatchObject(naming('INVALID_TOPIC', '/'));
  expect(await failure(bus.subscribe('a', nothing, { group: 'a:b' }))).toMatchObject(
    naming('INVALID_CONFIG', ':'),
  );
  expect(await failure(lab.bus({ namespace: 'a.b' }))).toMatchObject(naming('INVALID_CONFIG', '.'));
});

test('a signal aborts a publish, and a timeout ends one that middleware holds up', async ({ lab }) => {
  const bus = await lab.bus({ use: [{ publish: () => lab.gate().opened }] });
  const controller = new AbortController();
  const aborted = bus.publish('orders', 1, { signal: controller.signal });
  controller.abort();
  expect((await failure(aborted)).code).toBe('ABORTED');
  expect((await failure(bus.publish('orders', 1, { signal: controller.signal }))).code).toBe('ABORTED');
  expect((await failure(bus.publish('orders', 1, { timeoutMs: 20 }))).code).toBe('TIMEOUT');
});

test('older versions are upcast before the schema, and a newer one meets it as it is', async ({ lab }) => {
  const bus = await lab.bus();
  const upcast = {
    1: (cents: number) => ({ cents }),
    2: ({ cents }: { cents: number }) => ({ amount: cents / 100 }),
  };
  const { received } = await lab.record(
    bus,
    defineTopic('orders', { schema: orderSchema(), version: 3, upcast }),
    { group: GROUP },
  );
  const sent = [100, { cents: 200 }, { amount: 3 }, { amount: 4 }];
  for (const [index, data] of sent.entries())
    await bus.publish(defineTopic('orders', { version: index + 1 }), data);
  expect(sorted(await received(4))).toEqual(range(4, 1).map((amount) => ({ amount, checked: true })));
});

test('middleware wraps publishing and each attempt, outermost first', async ({ lab, clock }) => {
  const steps: string[] = [];
  const layer = (name: string) => ({
    async publish(message: { headers: Record<string, string> }, next: () => Promise<void>) {
      message.headers.path = (message.headers.path ?? '') + name;
      await next();
    },
    async handle(_message: unknown, next: () => Promise<void>) {
      steps.push(`${name} in`);
      await next().finally(() => steps.push(`${name} out`));
    },
  });
  const bus = await lab.bus({ use: [layer('a'), layer('b')] });
  const options = { group: GROUP, use: [layer('c')], retry: { ...QUICK_RETRY, attempts: 2 } };
  const { received, messages } = await lab.record(bus, 'jobs', options, ({ attempt }) =>
    attempt === 1 ? fail() : nothing(),
  );
  await bus.publish('jobs', 1);
  await clock.advanceOnceWaiting(QUICK_RETRY.delayMs);
  await received(2);
  await bus.idle();
  const oneAttempt = ['a in', 'b in', 'c in', 'c out', 'b out', 'a out'];
  expect(steps).toEqual([...oneAttempt, ...oneAttempt]);
  expect(messages[0]?.headers).toEqual({ path: 'ab' });
});

test("a timeout aborts the handler's signal and frees its slot and key", async ({ lab, clock }) => {
  const bus = await lab.bus();
  const topic = lab.orderedTopic<string>('jobs', { key: () => 'one' });
  const options = { group: GROUP, timeoutMs: 30, retry: { ...QUICK_RETRY, attempts: 2 } };
  const hangOnce = ({ data, attempt }: Message) => data === 'hangs' && attempt === 1 && lab.gate().opened;
  const { received, messages } = await lab.record(bus, topic, options, hangOnce);
  await publishAll(bus, topic, ['hangs', 'next']);
  await received(1);
  clock.advance(options.timeoutMs - 1);
  expect(messages[0]?.signal.aborted).toBe(false);
  clock.advance(1);
  await clock.advanceOnceWaiting(QUICK_RETRY.delayMs);
  expect(await received(3)).toEqual(['hangs', 'hangs', 'next']);
  expect(messages.map(({ signal }) => signal.aborted)).toEqual([true, false, false]);
  expect(messages[0]?.signal.reason).toMatchObject({ code: 'TIMEOUT' });
});

test('in a broadcast, a failed message goes to onError and counts as failed', async ({ lab }) => {
  const reported: unknown[] = [];
  const bus = await lab.bus({
    retry: { attempts: 9 },
    onError: (error, { message, subscription }) =>
      reported.push([error.message, message?.data, subscription]),
  });
  const { data, subscription } = await lab.record(bus, 'jobs', { name: 'tally' }, fail);
  await bus.publish('jobs', 1);
  await lab.until(() => subscription.stats().failed === 1, 'the failure to be counted');
  expect(data).toEqual([1]);
  expect(reported).toEqual([['the handler failed', 1, 'tally']]);
});

test('a throwing onError, logger, filter or key function breaks nothing', async ({ lab, clock }) => {
  const reject = () => Promise.reject(new Error('the listener failed'));
  const bus = await lab.bus({
    onError: reject,
    logger: { debug: fail, info: fail, warn: reject, error: fail },
  });
  const filter = ({ data, attempt }: Message) => data !== 'awkward' || attempt > 1 || fail();
  const { received } = await lab.record(bus, 'jobs', {
    group: GROUP,
    filter,
    retry: { attempts: 2, backoff: fail, ...QUICK_RETRY },
  });
  expect((await failure(bus.publish(defineTopic('jobs', { key: fail }), 'no key'))).code).toBe(
    'INVALID_MESSAGE',
  );
  await publishAll(bus, 'jobs', ['awkward', 'plain']);
  await clock.advanceOnceWaiting(QUICK_RETRY.delayMs);
  expect(sorted(await received(2))).toEqual(['awkward', 'plain']);
});
