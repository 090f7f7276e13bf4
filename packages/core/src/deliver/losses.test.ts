import { expect, test } from 'vitest';
import { z } from 'zod';
import { never, open, openWatched, range, tappedMemory, until } from '../buses.test-helper.js';
import { bytes, defineTopic, json } from '../index.js';
import { TOMBSTONE_HEADER } from '../transport/envelope.js';

const arrival = (topic, more) => ({
  topic,
  id: 'a',
  timestamp: 0,
  version: 1,
  body: Buffer.from('1'),
  ...more,
});

test.each([
  ['a topic that no source matches', undefined, 'invoices.new'],
  ['a topic of another namespace', 'prod', 'test.orders.new'],
  ['a name beyond the limit', undefined, `orders.${'a'.repeat(5_000)}`],
])('%s is dead-lettered, or counted as failed, and never just acknowledged', async (_, namespace, topic) => {
  const { transport, taps } = tappedMemory();
  const { bus, errors } = await openWatched({ namespace }, transport);
  await bus.subscribe('orders.*', never, { group: 'g' });
  const broadcast = await bus.subscribe('orders.*', never);
  for (const { sink } of taps) sink.offer(arrival(topic));
  await bus.idle();
  const error = expect.stringContaining('none of its topics or patterns matches');
  expect(await bus.deadLetters('g').list()).toMatchObject([{ topic, reason: 'invalid', error }]);
  expect(broadcast.stats().failed).toBe(1);
  expect(errors).toHaveLength(2);
});

test("the broker's own traffic, and what a filter turns away, count as filtered", async () => {
  const { transport, taps } = tappedMemory();
  const { bus, errors } = await openWatched({}, transport);
  const subscription = await bus.subscribe('#', never, { filter: () => false });
  for (const topic of ['_INBOX.a', '$SYS.a', 'orders']) taps[0].sink.offer(arrival(topic));
  taps[0].sink.offer(arrival('', { redriven: true, body: Buffer.alloc(0) }));
  await bus.idle();
  expect([subscription.stats().filtered, errors]).toEqual([4, []]);
});

test('a loss that follows a reported one is reported too, at the latest on closing', async () => {
  const { transport, taps } = tappedMemory();
  const { bus, errors } = await openWatched({}, transport);
  const subscription = await bus.subscribe('jobs', never, { name: 'tally' });
  taps[0].sink.dropped(undefined, 'Its queue was deleted.');
  await until(() => errors.length === 1);
  taps[0].sink.dropped(3);
  await subscription.close();
  expect(errors.map(({ message }) => message)).toEqual([
    expect.stringMatching(/"tally" may have missed messages.*queue was deleted/),
    expect.stringMatching(/"tally" has missed messages \(3 so far\).*retention/),
  ]);
  expect(subscription.stats().dropped).toBe(3);
});

test('what an at-most-once member leaves on closing is counted and reported', async () => {
  const { transport } = tappedMemory();
  const atMostOnce = { ...transport, capabilities: { ...transport.capabilities, groups: 'at-most-once' } };
  const { bus, errors } = await openWatched({}, atMostOnce);
  const subscription = await bus.subscribe('jobs', never, { group: 'g' });
  await bus.publishBatch('jobs', range(3));
  await until(() => subscription.stats().running === 1);
  await subscription.close({ timeoutMs: 20 });
  await until(() => errors.at(-1)?.message.includes('(3 so far)'));
});

test('a replay that retention has passed counts and reports its gap, and no other replay does', async () => {
  const { bus, errors } = await openWatched({}, 'memory://?retain=5');
  const start = new Date();
  const reader = await bus.subscribe('log', () => {});
  await bus.publishBatch('log', range(3));
  await bus.idle();
  const early = { checkpoint: reader.checkpoint() };
  await bus.publishBatch('other', range(20));
  await bus.publishBatch('log', range(12));
  await bus.idle();
  const late = { checkpoint: reader.checkpoint() };

  const dropped = [];
  for (const [index, from] of [start, early, late, 'earliest'].entries())
    dropped.push((await bus.subscribe('log', () => {}, { from, group: `g${index}` })).stats().dropped);
  expect(dropped).toEqual([10, 7, 0, 0]);
  expect(errors.map(({ message }) => message)).toEqual(Array(2).fill(expect.stringContaining('?retain=')));
});

test.each([
  ['a bare name', 'users', null],
  [
    'a schema that allows it',
    defineTopic('users', { schema: z.object({}).nullable(), version: 2, upcast: { 1: ({ a }) => a } }),
    null,
  ],
  ['bytes', defineTopic('users', { codec: bytes }), new Uint8Array()],
  ['a schema that does not', defineTopic('users', { schema: z.object({}) }), 'invalid'],
  [
    'a codec that must see every message',
    defineTopic('users', { codec: { ...json, exclusive: true } }),
    'invalid',
  ],
])('a tombstone under %s', async (_, source, expected) => {
  const { transport, taps } = tappedMemory();
  const bus = await open({}, transport);
  const results = [];
  const recover = (_message, { reason }) => results.push(reason) > 0;
  await bus.subscribe(source, ({ data }) => results.push(data), { use: [{ recover }] });
  taps[0].sink.offer(arrival('users', { body: Buffer.alloc(0), headers: { [TOMBSTONE_HEADER]: '1' } }));
  await bus.idle();
  expect(results).toEqual([expected]);
});
