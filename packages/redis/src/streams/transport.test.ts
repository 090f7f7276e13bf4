import { startBroker } from '@busway/brokers';
import { defineTopic, PermanentError } from '@busway/core';
import { nothing, open, range, record, until } from '@busway/test-kit';
import { Redis } from 'ioredis';
import { afterAll, beforeEach, expect, test } from 'vitest';

const broker = await startBroker('redis', { own: true });
const client = new Redis(broker.url);
beforeEach(() => client.flushall());
afterAll(async () => {
  client.disconnect();
  await broker.stop();
});

const openBus = (parameters = '') => open(broker.url + parameters);

/** A bus trims a stream before its first publish to it. */
const trimAndPublish = async (topic, parameters) => (await openBus(parameters)).publish(topic, 'last');

test('finished entries are trimmed by count and by age', async () => {
  const bus = await openBus('?retain=200');
  await bus.subscribe('t', nothing, { group: 'g' });
  await bus.publishBatch('t', range(2_000));
  await until(async () => (await bus.groupStats('g', 't')).sources[0].backlog === 0);
  await until(async () => (await client.xlen('t')) <= 300);
  expect(await client.xlen('t')).toBeGreaterThanOrEqual(200);
  await trimAndPublish('t', '?retention=0');
  expect(await client.xlen('t')).toBe(1);
});

test('nothing that a group still needs is trimmed: not delivered, pending, or awaited by a pattern', async () => {
  const bus = await openBus();
  for (const source of ['waiting', 'new.*'])
    await (await bus.subscribe(source, nothing, { group: 'g' })).close();
  const holder = await bus.subscribe('pending', ({ data }) => data === 0 && new Promise(nothing), {
    group: 'g',
    concurrency: 2,
  });
  const topics = ['waiting', 'new.topic', 'pending'];
  for (const topic of topics) await bus.publishBatch(topic, range(500));
  await until(() => holder.stats().handled === 499);
  for (const topic of topics) await trimAndPublish(topic, '?retain=0&retention=0');
  expect(await Promise.all(topics.map((topic) => client.xlen(topic)))).toEqual([501, 501, 501]);
});

test("another client's stream and group are adopted, and never trimmed", async () => {
  await client.xgroup('CREATE', 'theirs', 'g', '$', 'MKSTREAM');
  await client.xadd('theirs', '*', 'data', '1', 'trace', 'abc');
  await client.xadd('theirs', '*', 'name', 'Żaneta', '__proto__', '"x"');
  await client.xadd('theirs', '*', 'name', Buffer.from([0xff]));
  const bus = await openBus('?provision=false');
  const { messages } = await record(bus, 'theirs', { group: 'g' });
  await until(async () => (await bus.deadLetters('g').list()).length === 1);
  await bus.idle();
  expect(messages.map(({ data, headers }) => JSON.stringify([data, headers]))).toEqual([
    '[1,{"trace":"abc"}]',
    '[{"name":"Żaneta","__proto__":"\\"x\\""},{}]',
  ]);
  expect((await bus.deadLetters('g').list())[0].body).toContain(0xff);
  await trimAndPublish('theirs', '?retain=0&retention=0');
  expect(await client.xlen('theirs')).toBe(4);
});

test('a pattern finds a stream that another client creates later, from its first entry', async () => {
  const bus = await openBus();
  const recorders = [await record(bus, 'orders.*'), await record(bus, 'orders.*', { group: 'g' })];
  await client.xadd('orders.foreign', '*', 'data', '1');
  for (const { messages } of recorders) await until(() => messages.length === 1);
  expect(recorders.map(({ messages }) => messages[0].topic)).toEqual(['orders.foreign', 'orders.foreign']);
});

test('a broadcast that trimming overtakes counts the gap as dropped', async () => {
  const bus = await openBus();
  await bus.publishBatch('t', range(10));
  const { messages, subscription } = await record(bus, 't');
  subscription.pause();
  await bus.publishBatch('t', range(1_000));
  await client.xtrim('t', 'MAXLEN', 100);
  subscription.resume();
  await until(() => messages.at(-1)?.data === 999);
  expect(subscription.stats().dropped).toBeGreaterThan(0);
  expect(messages.length + subscription.stats().dropped).toBe(1_000);
});

test('a broadcast repeats nothing when a failover has lost the newest entries', async () => {
  const bus = await openBus();
  const { received } = await record(bus, 't');
  await bus.publishBatch('t', range(2));
  const replica = await client.dumpBuffer('t');
  await bus.publish('t', 2);
  await received(3);
  await client.multi().client('KILL', 'TYPE', 'normal').restore('t', 0, replica, 'REPLACE').exec();
  await bus.publish('t', 'after');
  expect(await received(4)).toEqual([0, 1, 2, 'after']);
});

test('a closed broadcast leaves no key or socket, and a closed member no consumer', async () => {
  const bus = await openBus();
  await bus.publish('t', 0);
  await (await bus.subscribe('t', nothing, { group: 'g' })).close();
  const sockets = async () => (await client.client('LIST')).trim().split('\n').length;
  const [keys, before] = [await client.keys('*'), await sockets()];
  const recorders = [
    await record(bus, ['t', 'unused']),
    await record(bus, '#'),
    await record(bus, 't', { group: 'g' }),
  ];
  await bus.publish('t', 1);
  for (const { messages, subscription } of recorders)
    await until(() => messages.length === 1).then(() => subscription.close());
  expect((await client.keys('*')).sort()).toEqual(keys.sort());
  expect(await client.xinfo('CONSUMERS', 't', 'g')).toEqual([]);
  await until(async () => (await sockets()) <= before);
});

test('a group survives ten cut connections, and a deleted stream', async () => {
  const bus = await openBus();
  const { messages } = await record(bus, 't', { group: 'g' });
  for (const number of range(10)) {
    await client.client('KILL', 'TYPE', 'normal');
    await bus.publish('t', number);
  }
  await until(() => new Set(messages.map(({ data }) => data)).size === 10);
  await client.del('t');
  await bus.publish('t', 'after');
  await until(() => messages.at(-1).data === 'after');
  await until(async () => (await bus.health()).status === 'healthy');
});

test('what a stale ordered member reads is taken over before anything later', async () => {
  const bus = await openBus();
  const topic = defineTopic('t', { ordered: true, key: () => 'k' });
  await (await bus.subscribe(topic, nothing, { group: 'g' })).close();
  const { messages } = await record(bus, topic, { group: 'g' });
  // In one transaction, so that the stale read comes before the live member's.
  const meta = (id) => ['busway-meta', `1;i=${id};t=1;k=k`];
  await client
    .multi()
    .xadd('t', '*', 'data', '1', ...meta(1))
    .xreadgroup('GROUP', 'g', 'stale|ordered', 'STREAMS', 't', '>')
    .xadd('t', '*', 'data', '2', ...meta(2))
    .exec();
  await until(() => messages.length === 2);
  expect(messages.map(({ data }) => data)).toEqual([1, 2]);
});

test('a key that is no stream is INVALID_TOPIC, and stays as it is', async () => {
  await client.set('taken', 'value');
  const bus = await openBus();
  for (const call of [
    () => bus.publish('taken', 1),
    () => bus.subscribe('taken', nothing),
    () => bus.subscribe('taken', nothing, { group: 'g' }),
  ]) {
    await expect(call()).rejects.toMatchObject({ code: 'INVALID_TOPIC' });
  }
  expect(await client.get('taken')).toBe('value');
});

test('with provision: false a missing stream is named, and nothing is created', async () => {
  const bus = await openBus('?provision=false');
  for (const call of [
    () => bus.publish('t', 1),
    () => bus.subscribe('t', nothing),
    () => bus.subscribe('t.*', nothing, { group: 'g' }),
  ]) {
    await expect(call()).rejects.toMatchObject({ code: 'NOT_PROVISIONED' });
  }
  expect(await client.keys('*')).toEqual([]);
});

// Stored data: a later release may add to these names and fields, and must still read them.
const META = '1;i=order-1;t=1700000000000;c=application/json;k=eu;v=2';
const FAILURE =
  'ref=r1;source=prod.orders.*;reason=permanent;attempts=1;failedAt=1700000001000;error=no%20stock';

test('format 1 is read: an entry, a dead letter and a redriven message', async () => {
  const entry = ['data', '{"a":1}', 'busway-meta', META, 'Trace', 'abc', 'busway-headers', 'data=x'];
  const parked = [...entry, 'busway-topic', 'prod.orders.new'];
  await client.sadd('_busway.patterns', 'prod.billing|prod.orders.*');
  await client.xadd('prod.orders.new', '*', ...entry);
  await client.xadd('_busway.dead.{prod.billing}', '*', ...parked, 'busway-failure', FAILURE);
  await client.xadd('_busway.redrive.{prod.billing}.prod.orders.*', '*', ...parked, 'busway-redrive', 'r0');

  const bus = await openBus('?namespace=prod');
  const common = {
    id: 'order-1',
    topic: 'orders.new',
    key: 'eu',
    timestamp: 1_700_000_000_000,
    headers: { Trace: 'abc', data: 'x' },
  };
  expect(await bus.deadLetters('billing').list()).toMatchObject([
    {
      ...common,
      ref: 'r1',
      version: 2,
      reason: 'permanent',
      error: 'no stock',
      attempts: 1,
      failedAt: 1_700_000_001_000,
    },
  ]);
  await bus.deadLetters('billing').redrive();
  const { messages } = await record(bus, 'orders.*', { group: 'billing' });
  await until(() => messages.length === 3);
  expect(messages).toMatchObject(Array(3).fill({ ...common, data: { a: 1 } }));
});

test('format 1 is written: keys, consumer groups and fields', async () => {
  const bus = await openBus('?namespace=prod');
  const subscription = await bus.subscribe('orders.*', () => Promise.reject(new PermanentError('no stock')), {
    group: 'billing',
    ordered: true,
  });
  await bus.publish(
    defineTopic('orders.new', { version: 2 }),
    { a: 1 },
    { id: 'order-1', key: 'eu', headers: { Trace: 'abc', data: 'x' } },
  );
  await until(() => subscription.stats().deadLettered === 1);

  const fieldsOf = async (key) =>
    (await client.xrange(key, '-', '+'))[0][1].map((field) =>
      field
        .replace(/\d{13}/, 'T')
        .replace(/^ref=[^;]+/, 'ref=R')
        .replace(/;stack=[^;]*$/, ''),
    );
  const entry = ['data', '{"a":1}', 'busway-meta', META.replace(/\d{13}/, 'T'), 'Trace', 'abc'];
  const failure =
    'ref=R;source=prod.orders.*;ordered=true;reason=permanent;attempts=1;failedAt=T;error=no%20stock';
  expect(await fieldsOf('prod.orders.new')).toEqual([...entry, 'busway-headers', 'data=x']);
  expect(await fieldsOf('_busway.dead.{prod.billing}')).toEqual([
    ...entry,
    'busway-topic',
    'prod.orders.new',
    'busway-failure',
    failure,
    'busway-headers',
    'data=x',
  ]);
  expect((await client.xinfo('GROUPS', 'prod.orders.new'))[0][1]).toBe('prod.billing|prod.orders.*');
  expect((await client.keys('*')).filter((key) => !key.startsWith('_busway.wake.')).sort()).toEqual([
    '_busway.dead.{prod.billing}',
    '_busway.events',
    '_busway.lease.{prod.billing}.prod.orders.*',
    '_busway.owned.{prod.orders.new}',
    '_busway.patterns',
    'prod.orders.new',
  ]);
});
