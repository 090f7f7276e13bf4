import { startBroker } from '@busway/brokers';
import { defineTopic, PermanentError, relay } from '@busway/core';
import { eventually, open, range, record, until } from '@busway/test-kit';
import { Partitioners } from 'kafkajs';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { plainKafka, read, send } from './plain-client.test-helper.js';

const broker = await startBroker('kafka', { own: true });
const url = `${broker.url}?partitions=1`;
const plain = plainKafka(url);
const admin = plain.admin();
await admin.connect();
afterAll(async () => {
  await admin.disconnect();
  await broker.stop();
});

async function watchedBus(options) {
  const errors = [];
  const bus = await open(url, { onError: ({ message }) => errors.push(message), ...options });
  const reported = (text) => eventually(() => expect(errors).toContainEqual(expect.stringContaining(text)));
  return { bus, errors, reported };
}

async function removeBefore(topic, offset) {
  // This tells the admin client where the partition is.
  await admin.fetchTopicOffsets(topic);
  await admin.deleteTopicRecords({ topic, partitions: [{ partition: 0, offset: String(offset) }] });
}

async function deleteTopic(topic) {
  await admin.deleteTopics({ topics: [topic] });
  await until(async () => !(await admin.listTopics()).includes(topic));
}

async function committed(groupId, topic) {
  const [{ partitions }] = await admin.fetchOffsets({ groupId, topics: [topic] });
  return Number(partitions[0].offset);
}

async function transactionOn(topic, value) {
  const producer = plain.producer({
    transactionalId: topic,
    createPartitioner: Partitioners.DefaultPartitioner,
  });
  await producer.connect();
  onTestFinished(() => producer.disconnect());
  const transaction = await producer.transaction();
  await transaction.send({ topic, messages: [{ value }] });
  return transaction;
}

/** A time after all that has been published, and before all that will be. */
async function between() {
  const time = Date.now() + 1;
  await until(() => Date.now() > time);
  return new Date(time);
}

describe.each([
  ['a broadcast', 'b', {}],
  ['a new group', 'g', { group: 'g' }],
])('%s', (_, suffix, options) => {
  test('counts what was removed after its checkpoint, also of a topic that the checkpoint predates', async () => {
    const { bus, reported } = await watchedBus();
    for (const topic of [`mark${suffix}.old`, `mark${suffix}.new`]) {
      await bus.publishBatch(topic, range(5));
      await removeBefore(topic, 4);
    }
    const from = { checkpoint: `kafka:mark${suffix}.old/0=1` };
    const { received, subscription } = await record(bus, `mark${suffix}.*`, { ...options, from });
    expect(await received(2)).toEqual([4, 4]);
    expect(subscription.stats().dropped).toBe(3 + 4);
    await reported('Retention');
  });

  test('reports a date that its topic no longer reaches', async () => {
    const { bus, reported } = await watchedBus();
    const from = await between();
    await bus.publishBatch(`passed${suffix}`, range(3));
    await removeBefore(`passed${suffix}`, 2);
    expect(await (await record(bus, `passed${suffix}`, { ...options, from })).received(1)).toEqual([2]);
    await reported(`no longer reaches back to ${from.toISOString()}`);
  });

  test('reports nothing if no record was removed, or only older ones, or it asked for the earliest', async () => {
    const { bus, errors } = await watchedBus();
    const [whole, older, earliest] = ['whole', 'older', 'earliest'].map((name) => name + suffix);
    for (const topic of [whole, older, earliest]) await bus.publishBatch(topic, range(2));
    const from = await between();
    await bus.publish(older, 2);
    for (const topic of [older, earliest]) await removeBefore(topic, 1);
    expect(await (await record(bus, whole, { ...options, from: new Date(0) })).received(2)).toEqual([0, 1]);
    expect(await (await record(bus, older, { ...options, from })).received(1)).toEqual([2]);
    expect(await (await record(bus, earliest, { ...options, from: 'earliest' })).received(1)).toEqual([1]);
    expect(errors).toEqual([]);
  });

  test('reports a position beyond the end, and reads from the start', async () => {
    const { bus, reported } = await watchedBus();
    await bus.publish(`short${suffix}`, 0);
    const from = { checkpoint: `kafka:short${suffix}/0=9` };
    expect(await (await record(bus, `short${suffix}`, { ...options, from })).received(1)).toEqual([0]);
    await reported('truncated');
  });

  test('reports that its topic was deleted', async () => {
    const { bus, reported } = await watchedBus();
    await record(bus, `deleted${suffix}`, options);
    await admin.deleteTopics({ topics: [`deleted${suffix}`] });
    await reported('with any records that had not been read');
  });
});

describe('a group that was away', () => {
  const join = (bus, source, handler) =>
    record(bus, source, { group: 'g', retry: { delayMs: 600_000 } }, handler);

  test('counts only the removed messages that it had not finished, and only once', async () => {
    const { bus } = await watchedBus();
    const first = await join(bus, 'gaps', ({ data }) => data === 0 && Promise.reject(new Error('no')));
    await bus.publishBatch('gaps', range(4));
    await first.received(4);
    await first.subscription.close();
    await bus.publish('gaps', 4);
    await removeBefore('gaps', 5);
    const second = await join(bus, 'gaps');
    await eventually(() => expect(second.subscription.stats().dropped).toBe(2));
    await eventually(async () => expect(await committed('g|gaps', 'gaps')).toBe(5));
  });

  test("does not take a transaction's marker for a message", async () => {
    const { bus, errors } = await watchedBus();
    const first = await join(bus, 'marked');
    await (await transactionOn('marked', '0')).abort();
    await eventually(async () => expect(await committed('g|marked', 'marked')).toBe(2), 10_000);
    await first.subscription.close();
    await removeBefore('marked', 2);
    await bus.publish('marked', 1);
    expect(await (await join(bus, 'marked')).received(1)).toEqual([1]);
    expect(errors).toEqual([]);
  });

  test("counts what was removed from its pattern's new topic", async () => {
    const { bus } = await watchedBus();
    await (await join(bus, 'later.*')).subscription.close();
    await bus.publishBatch('later.topic', range(3));
    await removeBefore('later.topic', 2);
    const { received, subscription } = await join(bus, 'later.*');
    expect(await received(1)).toEqual([2]);
    expect(subscription.stats().dropped).toBe(2);
  });

  test('reports expired offsets only if records were removed too', async () => {
    const { bus, errors, reported } = await watchedBus();
    await (await join(bus, 'expired')).subscription.close();
    await bus.publishBatch('expired', range(2));
    await admin.deleteGroups(['g|expired']);
    const second = await join(bus, 'expired');
    await second.received(2);
    await second.subscription.close();
    expect(errors).toEqual([]);
    await admin.deleteGroups(['g|expired']);
    await removeBefore('expired', 1);
    expect(await (await join(bus, 'expired')).received(1)).toEqual([1]);
    await reported('has expired');
  });

  test('reports that its topic was created anew', async () => {
    const { bus, reported } = await watchedBus();
    await (await join(bus, 'remade')).subscription.close();
    await deleteTopic('remade');
    await until(async () => (await admin.fetchOffsets({ groupId: 'g|remade' })).length === 1);
    await join(bus, 'remade');
    await reported('no longer has offsets for the topic "remade"');
  });
});

test("a group's note of its own creation is neither a message nor a dead letter", async () => {
  const { bus, errors } = await watchedBus();
  const { subscription } = await record(bus, 'noted', { group: 'noted' });
  const redrives = (await admin.listTopics()).find((name) => name.startsWith('_busway.redrive.noted'));
  await eventually(async () => expect(await committed('noted|noted', redrives)).toBe(1));
  expect(subscription.stats()).toMatchObject({ handled: 0, failed: 0, deadLettered: 0, dropped: 0 });
  expect(errors).toEqual([]);
});

test('a subscription behind an open transaction is degraded, and says so', async () => {
  const bus = await open(url, { stallMs: 500 });
  await bus.publish('held', 'before');
  const transaction = await transactionOn('held', '"within"');
  const { received } = await record(bus, 'held', { group: 'g', from: 'earliest' });
  await eventually(async () =>
    expect(JSON.stringify(await bus.health())).toMatch(/degraded.*open transaction/),
  );
  await transaction.commit();
  expect(await received(2)).toEqual(['before', 'within']);
  await eventually(async () => expect((await bus.health()).status).toBe('healthy'));
});

test('a handler that blocks past the session is committed, so the next process does not repeat it', async () => {
  const { bus } = await watchedBus({ leaseMs: 6_000 });
  const block = () => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 7_500);
  await bus.publish('blocked', 0);
  const { received } = await record(bus, 'blocked', { group: 'g', from: 'earliest' }, block);
  await received(1);
  await bus.close();
  expect(await committed('g|blocked', 'blocked')).toBe(1);
});

describe('a tombstone', () => {
  const TOMBSTONE = { key: 'gone', value: null };
  const nullable = { '~standard': { version: 1, vendor: 'test', validate: (value) => ({ value }) } };

  test('is null, also after a dead letter and its redrive, and an empty value is not', async () => {
    const bus = await open(url);
    const refuseFirst = () => messages.length === 1 && Promise.reject(new PermanentError('no'));
    const topic = defineTopic('users', { schema: nullable });
    const { messages, received } = await record(bus, topic, { group: 'users' }, refuseFirst);
    await send(plain, 'users', [TOMBSTONE, { key: 'empty', value: '' }]);
    const letters = bus.deadLetters('users');
    await until(async () => (await letters.list()).length === 2);
    expect(await letters.redrive({ filter: ({ key }) => key === 'gone' })).toBe(1);
    expect(await received(2)).toEqual([null, null]);
    expect(messages.map(({ key }) => key)).toEqual(['gone', 'gone']);
    expect(await letters.list()).toMatchObject([{ key: 'empty', reason: 'invalid' }]);
  });

  test.each(['directly', 'through another broker'])(
    'is relayed %s as a null value with its key',
    async (way) => {
      const name = way.split(' ')[0];
      const bus = await open(url);
      const forward = { topics: name, group: 'relay', rename: () => `${name}-copy` };
      if (name === 'directly') await relay({ ...forward, from: bus, to: bus });
      else {
        const other = await open('memory://tombstones');
        await relay({ ...forward, from: other, to: bus });
        await relay({ from: bus, to: other, topics: name, group: 'relay' });
      }
      await send(plain, name, [TOMBSTONE, { key: 'gone', value: '' }]);
      await until(async () => (await admin.listTopics()).includes(`${name}-copy`));
      const records = await read(plain, `${name}-copy`, 2);
      expect(records).toMatchObject([
        { key: 'gone', body: null },
        { key: 'gone', body: Buffer.alloc(0) },
      ]);
      expect(records[0].headers).not.toHaveProperty('busway-tombstone');
    },
  );
});
