import { expect, onTestFinished, test, vi } from 'vitest';
import { block, changedMemory, openWatched, until } from '../buses.test-helper.js';
import { PermanentError } from '../index.js';
import { SLICE_MS } from './schedule/time-slice.js';

const OPTIONS = { group: 'g', retry: { attempts: 3, delayMs: 0 } };

/**
 * A broker like Kafka, which takes no acknowledgement from a member whose lease has run out, and then evicts it.
 * `lapse` stands for a handler that blocks the thread for that long.
 */
async function strictBroker({ anonymous = false, takesLateAcks = false } = {}) {
  let current;
  const transport = changedMemory((connection) => ({
    async consume(request, sink) {
      const deliver = sink.deliver.bind(sink);
      sink.deliver = (message, receipt) => deliver({ ...message, anonymous }, receipt);
      const consumer = await connection.consume(request, sink);
      const ack = consumer.ack.bind(consumer);
      consumer.ack = async (receipts) => {
        if (consumer.leasedUntil === undefined || takesLateAcks) await ack(receipts);
        if (consumer.leasedUntil !== undefined) throw new Error('evicted');
      };
      current = { consumer, sink };
      return consumer;
    },
  }));
  const { bus, warnings } = await openWatched({}, transport);
  return {
    bus,
    warnings,
    lapse: () => Object.assign(current.consumer, { leasedUntil: 0 }) && block(SLICE_MS + 1),
    cut: () => current.sink.fail(new Error('cut')),
    drained: () => until(async () => (await bus.groupStats('g')).sources[0].backlog === 0),
  };
}

test('a late success is acknowledged on redelivery, without running again', async () => {
  const { bus, warnings, lapse, drained } = await strictBroker();
  const seen = [];
  const subscription = await bus.subscribe('jobs', ({ data }) => seen.push(data) && lapse(), OPTIONS);
  await bus.publishBatch('jobs', [1, 2], { key: 'k' });
  await drained();
  expect(seen).toEqual([1, 2]);
  expect(subscription.stats()).toMatchObject({ handled: 2, deadLettered: 0 });
  expect(warnings.filter(({ text }) => text.includes('outlasted its lease'))).toHaveLength(1);
});

test('so is a late batch', async () => {
  const { bus, lapse, drained } = await strictBroker();
  const sizes = [];
  await bus.subscribeBatch('jobs', (batch) => sizes.push(batch.length) && lapse(), {
    ...OPTIONS,
    maxSize: 3,
  });
  await bus.publishBatch('jobs', [1, 2, 3]);
  await drained();
  expect(sizes).toEqual([3]);
});

test('a late success that the broker took does not swallow a later message with its id and data', async () => {
  const { bus, lapse, drained } = await strictBroker({ takesLateAcks: true });
  const timestamps = [];
  await bus.subscribe('jobs', ({ timestamp }) => timestamps.push(timestamp) && lapse(), OPTIONS);
  await bus.publish('jobs', 1, { id: 'daily' });
  await drained();
  await until(() => Date.now() > timestamps[0]);
  await bus.publish('jobs', 1, { id: 'daily' });
  await drained();
  expect(timestamps).toHaveLength(2);
});

test('nor one that was published with it, and differs only in a header', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  const { bus, lapse, drained } = await strictBroker({ takesLateAcks: true });
  const seen = [];
  await bus.subscribe('jobs', ({ headers }) => seen.push(headers.to) && lapse(), OPTIONS);
  await Promise.all(['ann', 'bob'].map((to) => bus.publish('jobs', 1, { id: 'order-1', headers: { to } })));
  await drained();
  expect(seen).toEqual(['ann', 'bob']);
});

test('a redelivery waits for the late handler that is still running, and does not run beside it', async () => {
  const { bus, lapse, cut, drained } = await strictBroker();
  let runs = 0;
  async function handler() {
    runs++;
    lapse();
    cut();
    await until(() => subscription.stats().pending === 1);
  }
  const subscription = await bus.subscribe('jobs', handler, { ...OPTIONS, concurrency: 4 });
  await bus.publish('jobs', 1);
  await drained();
  expect(runs).toBe(1);
});

test('if an earlier message of its key runs again, the late one follows it again', async () => {
  const { bus, lapse, drained } = await strictBroker();
  const seen = [];
  // Both run in one tick, so the first one's acknowledgement is lost with the second's.
  await bus.subscribe('jobs', ({ data }) => seen.push(data) && data === 'slow' && lapse(), OPTIONS);
  await bus.publishBatch('jobs', ['quick', 'slow'], { key: 'k' });
  await drained();
  // A busy machine may end the time slice between the two, and nothing is then repeated.
  expect(['quick,slow,quick,slow', 'quick,slow']).toContain(seen.join());
  expect(await bus.deadLetters('g').list()).toEqual([]);
});

test.each([
  ['an error', new Error('slow and wrong'), [1, 2, 3], 'exhausted'],
  ['a permanent error', new PermanentError('slow and wrong'), [1], 'permanent'],
])('late attempts that end in %s count, and end in one dead letter', async (_, error, expected, reason) => {
  const { bus, lapse, cut, drained } = await strictBroker();
  const attempts = [];
  async function handler({ attempt }) {
    attempts.push(attempt);
    lapse();
    cut();
    throw error;
  }
  await bus.subscribe('jobs', handler, OPTIONS);
  await bus.publish('jobs', 1);
  await drained();
  expect(attempts).toEqual(expected);
  expect(await bus.deadLetters('g').list()).toMatchObject([
    { reason, error: 'slow and wrong', attempts: expected.length },
  ]);
});

test('the repeats of a message that has no id count as attempts', async () => {
  const { bus, lapse, drained } = await strictBroker({ anonymous: true });
  const attempts = [];
  await bus.subscribe('jobs', ({ attempt }) => attempts.push(attempt) && lapse(), OPTIONS);
  await bus.publish('jobs', 1);
  await drained();
  expect(attempts).toEqual([1, 2, 3]);
  expect(await bus.deadLetters('g').list()).toMatchObject([
    { reason: 'exhausted', error: expect.stringContaining('after the broker had taken the message back') },
  ]);
});

test('a handler that the broker cuts off every time runs twice, even with one attempt, and leaves no letter', async () => {
  const { bus, cut, drained } = await strictBroker();
  let runs = 0;
  await bus.subscribe('jobs', () => ++runs && cut(), { group: 'g', retry: { attempts: 1 } });
  await bus.publish('jobs', 1);
  await drained();
  expect([runs, await bus.deadLetters('g').list()]).toEqual([2, []]);
});
