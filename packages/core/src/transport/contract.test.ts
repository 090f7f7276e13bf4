import { expect, test, vi } from 'vitest';
import { changedMemory, open, until } from '../buses.test-helper.js';
import { isReplyAddress, REDRIVEN, readEnvelope, transientError } from '../driver.js';

/** A bus whose driver records each `consume`, and delivers only what the test gives to the sink. */
async function busWithIdleConsumers(options = {}) {
  const calls = [];
  const consume = async (request, sink) => {
    const consumer = { resumeState: calls.length, stop: async () => {}, close: async () => {} };
    calls.push({ request, sink, consumer });
    return consumer;
  };
  return {
    calls,
    bus: await open(
      options,
      changedMemory(() => ({ consume })),
    ),
  };
}

test('a reply address, and no other source, is marked for its consumer and its producer', async () => {
  const sources = [];
  const transport = changedMemory(({ producer, consume }) => ({
    producer: (topic) => sources.push(topic) && producer(topic),
    consume: (request, sink) => sources.push(...request.sources) && consume(request, sink),
  }));
  const bus = await open({ namespace: 'shop' }, transport);
  await bus.respond('echo', ({ data }) => data);
  await bus.request('echo', 1);
  const marks = sources.map(({ name, reply }) => [isReplyAddress(name), reply === true]);
  expect(marks).toEqual([false, true, false, true].map((mark) => [mark, mark]));
});

test.each([
  ['the field', { topic: 'anywhere', redriven: true }, 'orders.paid'],
  ['the released name', { topic: REDRIVEN }, 'orders.paid'],
  ['nothing', { topic: 'orders.placed' }, 'orders.placed'],
])('with %s marking it as redriven, a message has the right topic', async (_, fields, expected) => {
  const { bus, calls } = await busWithIdleConsumers();
  const topics = [];
  await bus.subscribe('orders.*', ({ topic }) => topics.push(topic), { group: 'billing' });
  const message = readEnvelope('', Buffer.from('1'), ['busway-topic', 'orders.paid']);
  calls[0].sink.deliver({ ...message, ...fields }, 1);
  await until(() => topics.length > 0);
  expect(topics).toEqual([expected]);
});

test('a replacement consumer gets its predecessor, and so its state', async () => {
  const { bus, calls } = await busWithIdleConsumers();
  await bus.subscribe('orders', () => {});
  calls[0].sink.fail(transientError('lost'));
  await until(() => calls.length === 2);
  expect(calls.map(({ request }) => request.previous?.resumeState)).toEqual([undefined, 0]);
  expect(calls[1].request.previous).toBe(calls[0].consumer);
});

test.each([undefined, 2_000])('leaseMs: %s reaches the driver', async (leaseMs) => {
  const connected = vi.fn(() => ({}));
  await open({ leaseMs }, changedMemory(connected));
  expect(connected.mock.calls[0][1].leaseMs).toBe(leaseMs);
});

test.each([999, 15_001, 1_500.5])('leaseMs: %s is refused', async (leaseMs) => {
  await expect(open({ leaseMs })).rejects.toThrow('leaseMs must be a whole number from 1000 to 15000');
});

test.each([
  [undefined, 20_000],
  [100, 400],
])('with heartbeatMs: %s, silence is noticed after %s ms', async (heartbeatMs, noticedAfterMs) => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const onError = vi.fn();
  await open(
    { heartbeatMs, onError },
    changedMemory(() => ({ ping: () => new Promise(() => {}) })),
  );
  vi.advanceTimersByTime(noticedAfterMs - 1);
  const callsBefore = onError.mock.calls.length;
  vi.advanceTimersByTime(1);
  vi.useRealTimers();
  expect([callsBefore, onError.mock.calls.length]).toEqual([0, 1]);
});
