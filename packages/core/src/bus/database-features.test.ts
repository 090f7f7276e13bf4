import { expect, test, vi } from 'vitest';
import { changedMemory, open } from '../buses.test-helper.js';
import { defineTopic, failover, migration } from '../index.js';
import { createTestBus } from '../testing.js';
import { transientError } from '../transport/explain.js';

/** A memory transport that claims a database's features, and records their calls. */
function database() {
  const resetGroup = vi.fn(async () => {});
  const memory = changedMemory(() => ({ resetGroup }));
  const capabilities = { ...memory.capabilities, transactions: true, deduplication: true, reset: true };
  return { ...memory, capabilities, resetGroup, publishIn: vi.fn(async () => {}) };
}

test.for([
  ['sync://', () => open({}, 'sync://')],
  ['the test bus', () => createTestBus()],
  ['a failover of two databases', () => open({}, failover({ primary: database(), secondary: database() }))],
  ['a migration of two databases', () => open({}, migration({ from: database(), to: database() }))],
])('%s refuses transactions, deduplication and resetGroup', async ([, connect]) => {
  await using bus = await connect();
  const handler = vi.fn();
  await bus.subscribe('t', handler);
  const results = await Promise.allSettled([
    bus.publish('t', 1, { transaction: {} }),
    bus.publish('t', 1, { transaction: null }),
    bus.publish('t', 1, { deduplicateMs: 5 }),
    bus.resetGroup('g', 't', 'now'),
  ]);
  expect(results.map(({ reason }) => reason?.code)).toEqual(Array(4).fill('UNSUPPORTED'));
  await bus.idle();
  expect(handler).not.toHaveBeenCalled();
});

test.for([0, -1, Number.NaN, Infinity, '5', true])('deduplicateMs: %s is refused', async (deduplicateMs) => {
  const bus = await open({}, database());
  await expect(bus.publish('t', 1, { deduplicateMs })).rejects.toMatchObject({
    code: 'INVALID_CONFIG',
    message: expect.stringContaining('deduplicateMs'),
  });
});

test('resetGroup checks its arguments, and adds the namespace', async () => {
  const transport = database();
  const bus = await open({ namespace: 'prod' }, transport);
  await expect(bus.resetGroup('a b', 't', 'now')).rejects.toMatchObject({ code: 'INVALID_CONFIG' });
  await expect(bus.resetGroup('g', 'a b', 'now')).rejects.toMatchObject({ code: 'INVALID_TOPIC' });
  await expect(bus.resetGroup('g', 't')).rejects.toThrow('from must be');
  await bus.resetGroup('g', ['a', 'b.*'], 'earliest');
  await bus.close();
  await expect(bus.resetGroup('g', 't', 'now')).rejects.toMatchObject({ code: 'CLOSED' });
  expect(transport.resetGroup.mock.calls).toMatchObject([
    ['prod.g', [{ name: 'prod.a' }, { name: 'prod.b.*' }], 'earliest'],
  ]);
});

test('a publish in a transaction is written within the call, and nowhere else', async () => {
  const transport = database();
  const bus = await open({ namespace: 'prod' }, transport);
  const handler = vi.fn();
  await bus.subscribe('t', handler);
  const transaction = {};
  const publishing = bus.publish('t', 1, { id: 'one', transaction });
  expect(transport.publishIn.mock.calls).toMatchObject([
    [transaction, 'prod.t', { id: 'one', body: '1' }, undefined],
  ]);
  expect(await publishing).toEqual({ id: 'one' });
  await bus.idle();
  expect(handler).not.toHaveBeenCalled();
});

test.for([[[]], [[{ publish: (_, next) => next() }]]])(
  'it is never tried again, with middleware %j',
  async ([use]) => {
    const transport = database();
    const bus = await open({ use }, transport);
    await bus.publish('t', 1, { transaction: {} });
    transport.publishIn.mockImplementation(() => {
      throw transientError('locked');
    });
    await expect(bus.publish('t', 2, { transaction: {} })).rejects.toThrow('locked');
    await bus.idle();
    expect(transport.publishIn).toHaveBeenCalledTimes(2);
  },
);

test('one that timed out in its schema is not written later, into another transaction', async () => {
  const transport = database();
  const bus = await open({}, transport);
  let pass;
  const passing = new Promise((resolve) => {
    pass = resolve;
  });
  const validate = (value) => passing.then(() => ({ value }));
  const topic = defineTopic('t', { schema: { '~standard': { version: 1, vendor: 'test', validate } } });
  await expect(bus.publish(topic, 1, { transaction: {}, timeoutMs: 5 })).rejects.toMatchObject({
    code: 'TIMEOUT',
  });
  pass();
  await bus.publish(topic, 2, { transaction: {} });
  expect(transport.publishIn.mock.calls.map(([, , { body }]) => body)).toEqual(['2']);
});
