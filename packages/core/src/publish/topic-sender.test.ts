import { expect, test } from 'vitest';
import { changedMemory, quiet } from '../buses.test-helper.js';
import { connect } from '../index.js';
import { transientError } from '../transport/explain.js';

/** A bus whose broker refuses a message when `refusal` gives an error for it. */
async function busWith(refusal, limits = {}, options = {}) {
  const stored = [];
  const batches = [];
  const send = async (batch) => {
    batches.push(batch.length);
    return batch.map(
      (message) => refusal(JSON.parse(message.body)) ?? void stored.push(JSON.parse(message.body)),
    );
  };
  const transport = changedMemory(() => ({
    sendLimits: { maxMessages: 100, maxBytes: 1_000, maxBatchesInFlight: 4, ...limits },
    producer: async () => ({ send }),
  }));
  return { bus: await connect(transport, { logger: quiet, ...options }), stored, batches };
}

function failingOnce(...values) {
  const left = new Set(values);
  return (value) => (left.delete(value) ? transientError('busy') : undefined);
}

const outcomes = async (calls) =>
  (await Promise.allSettled(calls)).map((result) => result.reason?.code ?? 'sent');

test('publishes that overlap share batches, within the limits of count and size', async () => {
  const { bus, batches } = await busWith(() => undefined);
  await Promise.all(Array.from({ length: 250 }, () => bus.publish('t', 1)));
  await Promise.all([400, 400, 400, 2_000].map((size) => bus.publish('t', 'x'.repeat(size))));
  expect(batches).toEqual([100, 100, 50, 2, 1, 1]);
});

test('what fails transiently is sent again before anything later', async () => {
  const { bus, stored } = await busWith(failingOnce(2, 3), { maxMessages: 3, maxBatchesInFlight: 1 });
  await Promise.all([1, 2, 3, 4, 5].map((number) => bus.publish('t', number, { key: 'k' })));
  expect(stored).toEqual([1, 2, 3, 4, 5]);
});

test('a failed message that a later one of its key has overtaken is refused, not sent out of order', async () => {
  const { bus, stored } = await busWith(failingOnce('a1', 'b1'), { maxMessages: 1 });
  const calls = ['a1', 'b1', 'a2'].map((name) => bus.publish('t', name, { key: name[0] }));
  expect(await outcomes(calls)).toEqual(['BROKER_ERROR', 'sent', 'sent']);
  expect(stored).toEqual(['a2', 'b1']);
});

test('a lasting refusal fails that message alone', async () => {
  const { bus } = await busWith((number) => (number === 2 ? new Error('not allowed') : undefined));
  expect(await outcomes([1, 2, 3].map((number) => bus.publish('t', number)))).toEqual([
    'sent',
    'BROKER_ERROR',
    'sent',
  ]);
});

test('a timeout says what kept failing, and ends the rest of a batch', async () => {
  const { bus, batches } = await busWith(
    () => transientError('the leader is away'),
    {},
    { publishTimeoutMs: 30, maxPendingPublishes: 4 },
  );
  const results = await bus.publishBatch('t', Array(1_000).fill(1));
  expect(new Set(results.map(({ reason }) => reason.code))).toEqual(new Set(['TIMEOUT']));
  expect(results[0].reason.message).toContain('the leader is away');
  expect(Math.max(...batches)).toBeLessThanOrEqual(2);
});

test('middleware may change a message, and sees the broker refuse it', async () => {
  const seen = [];
  const publish = async (message, next) => {
    message.data *= 2;
    await next().catch((error) => seen.push(error.code));
  };
  const { bus, stored } = await busWith(
    (number) => (number === 4 ? new Error('no') : undefined),
    {},
    { use: [{ publish }] },
  );
  expect(await outcomes([bus.publish('t', 1), bus.publish('t', 2)])).toEqual(['sent', 'sent']);
  expect([stored, seen]).toEqual([[2], ['BROKER_ERROR']]);
});
