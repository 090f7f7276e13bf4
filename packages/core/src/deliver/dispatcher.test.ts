import { setImmediate as turn } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { changedMemory, quiet } from '../buses.test-helper.js';
import { connect, defineTopic, PermanentError } from '../index.js';

const ATTEMPTS = 3;

const scenarios = fc.record({
  concurrency: fc.integer({ min: 1, max: 4 }),
  spare: fc.nat(6),
  messages: fc.array(
    fc.record({
      key: fc.constantFrom(undefined, 'a', 'b', 'c'),
      failures: fc.nat(ATTEMPTS),
      permanent: fc.boolean(),
      turns: fc.nat(3),
    }),
    { minLength: 1, maxLength: 25, size: 'max' },
  ),
  events: fc.array(fc.tuple(fc.nat(4), fc.constantFrom('pause', 'resume', 'rejoin')), { maxLength: 6 }),
});

test('through any mix of failures, pauses and rejoins, each message ends once, in key order and within the limits', async () => {
  const property = fc.asyncProperty(scenarios, async ({ concurrency, spare, messages, events }) => {
    await using bus = await connect('memory://', { logger: quiet });
    const topic = defineTopic('jobs', { ordered: true });
    const prefetch = concurrency + spare;
    const running = new Set();
    const started = [];
    const handled = [];
    const violations = [];
    let paused = false;

    async function handler({ data: index, key, attempt }) {
      const { failures, permanent, turns } = messages[index];
      if (paused) violations.push('started while paused');
      if (key !== undefined && [...running].some((other) => messages[other].key === key))
        violations.push('key overlap');
      running.add(index);
      started.push(index);
      if (running.size > concurrency) violations.push('over concurrency');
      if (subscription.stats().pending + running.size > prefetch) violations.push('over prefetch');
      for (let left = turns; left > 0; left--) await turn();
      running.delete(index);
      if (attempt <= failures) throw permanent ? new PermanentError('no') : new Error('not yet');
      handled.push(index);
    }
    const join = () =>
      bus.subscribe(topic, handler, {
        group: 'g',
        concurrency,
        prefetch,
        retry: { attempts: ATTEMPTS, delayMs: 0 },
      });

    let subscription = await join();
    await Promise.all(messages.map(({ key }, index) => bus.publish(topic, index, { key })));
    for (const [turns, event] of [...events, [0, 'resume']]) {
      for (let left = turns; left > 0; left--) await turn();
      if (event === 'rejoin') subscription = await subscription.close().then(join);
      else subscription[event]();
      paused = event === 'pause';
    }
    await bus.idle();

    const indexes = messages.map((_, index) => index);
    const doomed = (index) => messages[index].failures >= (messages[index].permanent ? 1 : ATTEMPTS);
    const dead = (await bus.deadLetters('g').list()).map(({ body }) => Number(Buffer.from(body)));
    const ascending = (numbers) => numbers.toSorted((a, b) => a - b);
    expect(violations).toEqual([]);
    expect(ascending(dead)).toEqual(indexes.filter(doomed));
    expect(ascending(handled)).toEqual(indexes.filter((index) => !doomed(index)));
    for (const key of 'abc') {
      const starts = started.filter((index) => messages[index].key === key);
      expect(starts).toEqual(ascending(starts));
    }
  });
  await fc.assert(property, { seed: 20_263, numRuns: 400 });
});

test('a message stays, and holds its key, for as long as its dead letter cannot be stored', async () => {
  let refusals = 0;
  let full = true;
  const transport = changedMemory((connection) => ({
    deadLetters: (group) => ({
      ...connection.deadLetters(group),
      add: (letter, ref) =>
        full
          ? Promise.reject(new Error(`disk full ${++refusals}`))
          : connection.deadLetters(group).add(letter, ref),
    }),
  }));
  const seen = [];
  const handler = ({ data }) => seen.push(data) && data === 'bad' && Promise.reject(new PermanentError('no'));
  await using bus = await connect(transport, { logger: quiet });
  const first = await bus.subscribe('jobs', handler, { group: 'g' });
  await bus.publishBatch('jobs', ['bad', 'good'], { key: 'k' });
  await vi.waitUntil(() => refusals >= 2, 10_000);
  await first.close();
  expect(seen).toEqual(['bad']);

  full = false;
  await bus.subscribe('jobs', handler, { group: 'g' });
  await bus.idle();
  expect(seen).toEqual(['bad', 'bad', 'good']);
  expect(await bus.deadLetters('g').list()).toHaveLength(1);
});

test('a message whose lease has run out is not started, and comes again through a new consumer', async () => {
  let consumers = 0;
  const transport = changedMemory((connection) => ({
    consume: async (request, sink) =>
      Object.assign(await connection.consume(request, sink), {
        leasedUntil: ++consumers === 1 ? 0 : undefined,
      }),
  }));
  await using bus = await connect(transport, { logger: quiet });
  const seen = [];
  await bus.subscribe('jobs', ({ data }) => seen.push([data, consumers]), { group: 'g' });
  await bus.publishBatch('jobs', [1, 2]);
  await vi.waitUntil(() => seen.length >= 2, 10_000);
  expect(seen).toEqual([
    [1, 2],
    [2, 2],
  ]);
});

test('what is offered is buffered up to 65,536 messages, then dropped, counted and reported once', async () => {
  let sink;
  const transport = changedMemory((connection) => ({
    consume(request, given) {
      sink = given;
      return connection.consume(request, given);
    },
  }));
  const onError = vi.fn();
  await using bus = await connect(transport, { logger: quiet, onError });
  const subscription = await bus.subscribe('jobs', () => {});
  for (let count = 0; count < 65_600; count++)
    sink.offer({ topic: 'jobs', id: '', timestamp: 0, version: 1, body: Buffer.from('1') });
  await bus.idle();
  expect(subscription.stats()).toMatchObject({ handled: 65_536, dropped: 64 });
  expect(onError.mock.calls).toMatchObject([[{ code: 'OVERLOADED' }, { subscription: subscription.name }]]);
});

test('letters follow a group that has changed its source since they failed', async () => {
  await using bus = await connect('memory://', { logger: quiet });
  const old = await bus.subscribe('orders.new', () => Promise.reject(new PermanentError('no')), {
    group: 'g',
  });
  await bus.publish('orders.new', 1);
  await bus.idle();
  await old.close();
  const handler = vi.fn();
  await bus.subscribe('orders.*', handler, { group: 'g' });
  await bus.deadLetters('g').redrive();
  await bus.idle();
  expect(handler.mock.calls).toMatchObject([[{ topic: 'orders.new', data: 1 }]]);
});

test('middleware that forgets to await next does not acknowledge early', async () => {
  await using bus = await connect('memory://', {
    logger: quiet,
    use: [{ handle: async (_message, next) => void next() }],
  });
  const subscription = await bus.subscribe(
    'jobs',
    () => turn().then(() => Promise.reject(new PermanentError('no'))),
    { group: 'g' },
  );
  await bus.publish('jobs', 1);
  await bus.idle();
  expect(subscription.stats()).toMatchObject({ handled: 0, deadLettered: 1 });
});
