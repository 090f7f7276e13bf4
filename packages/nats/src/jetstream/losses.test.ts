import { startBroker } from '@busway/brokers';
import { eventually, open, range, record, until } from '@busway/test-kit';
import { connect, headers, nanos } from 'nats';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { token } from './names.js';
import { nats } from './transport.js';

const broker = await startBroker('nats', { own: true });
const client = await connect({ servers: broker.url });
const { streams, consumers } = await client.jetstreamManager();
afterAll(async () => {
  await client.close();
  await broker.stop();
});

let count = 0;

/** A topic that has its stream to itself, or shares it with the topic `other`. */
async function setUp(shared, limits = {}, target = broker.url) {
  const name = `s${count++}`;
  const topic = `${name}.own`;
  await streams.add({ name, subjects: [shared ? `${name}.>` : topic], ...limits });
  const reports = [];
  const bus = await open(target, {
    onError: ({ message }) => /missed/.test(message) && reports.push(message),
  });

  /** Resolves once a last message has come through. */
  async function drain({ messages, subscription }) {
    await bus.publish(topic, 'last');
    await until(() => messages.at(-1)?.data === 'last');
    return { handled: messages.length - 1, dropped: subscription.stats().dropped };
  }
  return { name, topic, other: `${name}.other`, bus, reports, drain };
}

describe.each([
  [undefined, false],
  [undefined, true],
  ['g', false],
  ['g', true],
])('in the group %s, on a stream with other topics: %s', (group, shared) => {
  test.each([
    [15, 5],
    [20, 0],
  ])('a replay from a checkpoint, with %i of its 20 messages left, misses %i', async (keep, missed) => {
    const { name, topic, bus, reports, drain } = await setUp(shared);
    const { received, subscription } = await record(bus, topic);
    await bus.publishBatch(topic, range(10));
    await received(10);
    await subscription.close();
    await bus.publishBatch(topic, range(20));
    await streams.purge(name, { keep });
    const replay = await record(bus, topic, { group, from: { checkpoint: subscription.checkpoint() } });
    expect(await drain(replay)).toEqual({ handled: keep, dropped: shared ? 0 : missed });
    expect(reports).toEqual(missed ? [expect.stringContaining(shared ? 'Up to 5 ' : '(5 so far)')] : []);
  });

  test('a replay from a date is reported only if the limits have passed it', async () => {
    const { name, topic, bus, reports, drain } = await setUp(shared, { max_msgs: 10 });
    const timeOf = async (seq) => (await streams.getMessage(name, { seq })).time;
    await bus.publishBatch(topic, range(10));
    const early = await timeOf(10);
    await until(() => Date.now() > early.getTime() + 1);
    await bus.publishBatch(topic, range(15));
    const late = new Date((await timeOf(25)).getTime() + 2);
    await until(() => Date.now() > late.getTime());
    for (const [index, from] of [late, 'earliest'].entries()) {
      const replay = await record(bus, topic, { group: group && group + index, from });
      await replay.subscription.close();
    }
    expect(reports).toEqual([]);
    await drain(await record(bus, topic, { group, from: early }));
    expect(reports).toHaveLength(1);
  });

  test.each([
    ['max_msgs', { max_msgs: 10 }, () => {}],
    ['a purge', {}, (name) => streams.purge(name)],
    [
      'max_age',
      { max_age: nanos(500) },
      (name) => until(async () => !(await streams.info(name)).state.messages),
    ],
  ])('what %s removes during a pause is reported', async (_what, limits, remove) => {
    const { name, topic, bus, reports, drain } = await setUp(shared, limits);
    const reader = await record(bus, topic, { group, prefetch: 2 });
    reader.subscription.pause();
    await bus.publishBatch(topic, range(100));
    await remove(name);
    reader.subscription.resume();
    const { handled, dropped } = await drain(reader);
    await until(() => reports.length > 0);
    expect(handled).toBeLessThan(100);
    if (shared) expect(handled + dropped).toBeLessThanOrEqual(100);
    else expect(handled + dropped).toBe(100);
  });

  test('a stream that is made anew is reported', async () => {
    // On one connection, the server takes the deletion and the creation in turn.
    const { name, topic, bus, reports, drain } = await setUp(shared, {}, nats({ client }));
    await drain(await record(bus, topic, { group }));
    await streams.delete(name);
    await bus.publish(topic, 1);
    await eventually(() => expect(reports).toEqual([expect.stringContaining('is gone')]));
  });
});

test.each([undefined, 'g'])(
  'a backlog that is purged is counted among other topics (group: %s)',
  async (group) => {
    const { name, topic, other, bus, reports } = await setUp(true);
    for (const each of [topic, other]) await bus.publishBatch(each, range(50));
    let resolve;
    const purged = new Promise((settle) => {
      resolve = settle;
    });
    const reader = await record(bus, topic, { group, from: 'earliest', prefetch: 1 }, () => purged);
    await reader.received(1);
    await streams.purge(name);
    resolve();
    await until(() => reports.length > 0);
    expect(reader.messages.length + reader.subscription.stats().dropped).toBe(50);
  },
);

test.each([undefined, 'g'])('the limits taking only other topics is no loss (group: %s)', async (group) => {
  const { name, topic, other, bus, reports, drain } = await setUp(true, { max_msgs: 10 });
  const reader = await record(bus, topic, { group });
  for (const number of range(3)) {
    await bus.publishBatch(other, range(50));
    await bus.publish(topic, number);
    await reader.received(number + 1);
  }
  await streams.purge(name);
  expect([await drain(reader), reports]).toEqual([{ handled: 3, dropped: 0 }, []]);
});

test.each([false, true])('what is removed while a group has no member is reported (%s)', async (shared) => {
  const { topic, bus, reports, drain } = await setUp(shared, { max_msgs: 10 });
  await (await record(bus, topic, { group: 'g' })).subscription.close();
  await bus.publishBatch(topic, range(30));
  const reader = await record(bus, topic, { group: 'g' });
  await reader.received(10);
  expect(await drain(reader)).toEqual({ handled: 10, dropped: shared ? 0 : 20 });
  expect(reports).toHaveLength(1);
});

test('held messages that the stream has removed are counted when they are handed back', async () => {
  const { name, topic, bus } = await setUp(true);
  const options = { group: 'g', retry: { delayMs: 600_000 } };
  const { received, subscription } = await record(bus, topic, options, () => Promise.reject(new Error('no')));
  await bus.publishBatch(topic, range(5));
  await received(5);
  await streams.purge(name, { keep: 2 });
  await subscription.close();
  expect(subscription.stats().dropped).toBe(3);
});

test('a member says that others have used up max_ack_pending', async () => {
  const { name, topic, bus } = await setUp(false);
  const durable_name = token('g', topic);
  await consumers.add(name, { durable_name, ack_policy: 'explicit', max_ack_pending: 1 });
  await bus.publishBatch(topic, range(2));
  const taken = await client.request(`$JS.API.CONSUMER.MSG.NEXT.${name}.${durable_name}`, '1', {
    noMux: true,
    timeout: 10_000,
  });
  const member = await open(broker.url, { stallMs: 1_000 });
  const { received } = await record(member, topic, { group: 'g' });
  await eventually(async () =>
    expect(JSON.stringify(await member.health())).toMatch(/degraded.*max_ack_pending/),
  );
  taken.respond();
  await received(1);
  await eventually(async () => expect((await member.health()).status).toBe('healthy'));
});

test("another client's subject cannot pass for a redrive, whose headers core would trust", async () => {
  // A stream on `*` would overlap those of the other tests.
  const own = await startBroker('nats', { own: true });
  onTestFinished(() => own.stop());
  const plain = await connect({ servers: own.url });
  onTestFinished(() => plain.close());
  await (await plain.jetstreamManager()).streams.add({ name: 'one-token', subjects: ['*'] });
  const { subscription, received, messages } = await record(await open(own.url), '*');
  const forged = headers();
  forged.set('busway-topic', 'payments');
  await plain.jetstream().publish('_busway', '1', { headers: forged });
  await plain.jetstream().publish('plain', '2');
  await received(1);
  expect([messages[0].topic, subscription.stats().filtered]).toEqual(['plain', 1]);
});
