import { randomBytes } from 'node:crypto';
import { startBroker } from '@busway/brokers';
import { defineTopic } from '@busway/core';
import { nothing, open, range, record, until } from '@busway/test-kit';
import { expectToOutlastFull } from '@busway/test-kit/full';
import { connect as connectPlain } from 'amqplib';
import { afterAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { amqp } from './index.js';
import { deadLetterQueue, groupQueue } from './names.js';

const broker = await startBroker('amqp', { own: true });
const admin = await connectPlain(broker.url, { noDelay: true });
afterAll(async () => {
  await admin.close();
  await broker.stop();
});

let exchange;
let plain;
beforeEach(async () => {
  exchange = `x${randomBytes(4).toString('hex')}`;
  plain = await admin.createConfirmChannel();
});

const ONE_TRY = { group: 'g', retry: { attempts: 1 } };
const fail = () => Promise.reject(new Error('no'));
const never = () => new Promise(nothing);

const openBus = (options = {}, queueType = 'quorum') =>
  open(`${broker.url}?exchange=${exchange}&queueType=${queueType}`, options);

async function exists(kind, name) {
  const channel = (await admin.createChannel()).on('error', nothing);
  const [{ status }] = await Promise.allSettled([channel[`check${kind}`](name)]);
  if (status === 'fulfilled') await channel.close();
  return status === 'fulfilled';
}

describe.each(['quorum', 'classic'])('%s queues', (queueType) => {
  const open = (options) => openBus(options, queueType);
  const other = queueType === 'quorum' ? 'classic' : 'quorum';
  const ordered = defineTopic('jobs', { ordered: true, key: () => 'one' });

  test('are declared as the format says', async () => {
    await (await open()).subscribe([ordered, 'orders.*'], nothing, { group: 'g' });
    const limit = queueType === 'quorum' ? { 'x-delivery-limit': 2147483647 } : {};
    const common = { 'x-queue-type': queueType, ...limit };
    const expected = {
      jobs: { ...common, 'x-single-active-consumer': true },
      'orders.*': common,
      _dead: common,
    };
    await plain.assertExchange(exchange, 'topic', { durable: true });
    for (const [suffix, queueArguments] of Object.entries(expected)) {
      const name = `${exchange}:g:${suffix}`;
      expect(await exists('Queue', name)).toBe(true);
      // The server refuses a declaration that differs.
      await plain.assertQueue(name, { durable: true, arguments: queueArguments });
    }
  });

  test('a definition that disagrees is refused, whichever type the bus would create', async () => {
    await (await open()).subscribe([ordered, 'loose'], nothing, { group: 'g' });
    for (const bus of [await open(), await openBus({}, other), await open({ provision: false })]) {
      for (const topic of [defineTopic('jobs'), defineTopic('loose', { ordered: true })]) {
        await expect(bus.subscribe(topic, nothing, { group: 'g' })).rejects.toMatchObject({
          code: 'INVALID_TOPIC',
        });
      }
      await bus.subscribe([ordered, defineTopic('loose')], nothing, { group: 'g' });
    }
  });

  test('a bare name adopts an ordered queue, and keeps it until its handler has ended', async () => {
    const bus = await open();
    await (await bus.subscribe(ordered, nothing, { group: 'g' })).close();
    const steps = [];
    let finish;
    const slow = () => new Promise((resolve) => (finish = resolve)).then(() => steps.push('first'));
    const leaving = await bus.subscribe('jobs', slow, { group: 'g' });
    await bus.subscribe('jobs', ({ data }) => steps.push(data), { group: 'g' });
    await bus.publish(ordered, 0);
    await until(() => finish);
    const left = leaving.close();
    for (const number of [1, 2, 3]) await bus.publish(ordered, number);
    finish();
    await left;
    await until(() => steps.length === 4);
    expect(steps).toEqual(['first', 1, 2, 3]);
  });

  test('order holds through members with different windows that finish nothing', async () => {
    const bus = await open();
    await (await bus.subscribe(ordered, nothing, { group: 'g' })).close();
    await bus.publishBatch(ordered, range(400));
    for (const prefetch of [300, 3, 50]) {
      const handler = vi.fn(fail);
      const options = { group: 'g', prefetch, retry: { delayMs: 600_000 } };
      const member = await bus.subscribe(ordered, handler, options);
      await until(() => handler.mock.calls.length > 0);
      await member.close();
    }
    expect(await (await record(bus, ordered, { group: 'g' })).received(400)).toEqual(range(400));
  });

  test('a burst of acknowledgements just before a close is not lost', async () => {
    const bus = await open();
    const waiting = [];
    // The first stays unfinished, so each of the others needs a frame of its own.
    const hold = ({ data }) => (data === 0 ? fail() : new Promise((resolve) => waiting.push(resolve)));
    const options = { group: 'g', concurrency: 100, ordered: true, retry: { delayMs: 600_000 } };
    const member = await bus.subscribe('jobs', hold, options);
    await bus.publishBatch('jobs', range(100));
    await until(() => waiting.length === 99);
    const closed = member.close();
    await bus.health();
    for (const finish of waiting) finish();
    await closed;
    const { received } = await record(bus, 'jobs', { group: 'g' });
    await bus.publish('jobs', 'marker');
    expect(await received(2)).toEqual([0, 'marker']);
  });

  test('several sources share one prefetch, and one alone keeps every handler busy', async () => {
    const bus = await open();
    const topics = range(4).map((index) => `t${index}`);
    const member = await bus.subscribe(topics, never, { group: 'g', prefetch: 40 });
    for (const topic of topics) await bus.publishBatch(topic, range(50));
    await until(() => member.stats().pending >= 39);
    for (const topic of topics)
      expect((await plain.checkQueue(`${exchange}:g:${topic}`)).messageCount).toBe(40);

    const busy = await bus.subscribe(topics, never, { group: 'h', prefetch: 20, concurrency: 20 });
    await bus.publishBatch('t0', range(20));
    await until(() => busy.stats().running === 20);
  });

  test('a deleted queue comes back, and so do deleted dead letters', async () => {
    const onError = vi.fn();
    const bus = await open({ onError });
    await bus.subscribe('jobs', fail, ONE_TRY);
    await plain.deleteQueue(`${exchange}:g:jobs`);
    await until(async () => onError.mock.calls.length > 0 && (await bus.health()).status === 'healthy');
    await plain.deleteQueue(`${exchange}:g:_dead`);
    await bus.publish('jobs', 1);
    await until(async () => (await bus.deadLetters('g').list()).length === 1);
  });

  test('with provision: false, a letter or a redrive with nowhere to go loses nothing', async () => {
    const onError = vi.fn();
    const [bus, strict] = [await open(), await open({ provision: false, onError })];
    await (await bus.subscribe('jobs', nothing, ONE_TRY)).close();
    const member = await strict.subscribe('jobs', fail, ONE_TRY);
    await plain.deleteQueue(`${exchange}:g:_dead`);
    await strict.publish('jobs', 1);
    await until(() => onError.mock.calls.some(([error]) => error.code === 'NOT_PROVISIONED'));
    await member.close();
    expect(await exists('Queue', `${exchange}:g:_dead`)).toBe(false);

    const next = await bus.subscribe('jobs', fail, ONE_TRY);
    await until(() => next.stats().deadLettered === 1);
    await next.close();
    await bus.deleteGroup('g', 'jobs');
    await expect(strict.deadLetters('g').redrive()).rejects.toMatchObject({ code: 'NOT_PROVISIONED' });
    expect(await bus.deadLetters('g').list()).toHaveLength(1);
  });

  test('letters outlast 25 listings in order, and a purge of many leaves none', async () => {
    const bus = await open();
    const member = await bus.subscribe('jobs', fail, ONE_TRY);
    await bus.publishBatch('jobs', range(100));
    await until(() => member.stats().deadLettered === 100);
    const list = async () => (await bus.deadLetters('g').list()).map(({ ref }) => ref);
    const first = await list();
    expect(first).toHaveLength(100);
    for (const _ of range(25)) expect(await list()).toEqual(first);
    expect(await bus.deadLetters('g').purge()).toBe(100);
    expect(await list()).toEqual([]);
  });
});

test("another's exchange and queue are adopted as they are", async () => {
  const queue = `${exchange}:g:jobs`;
  const declare = async () => {
    await plain.assertExchange(exchange, 'topic', { durable: false, alternateExchange: 'elsewhere' });
    await plain.assertQueue(queue, { maxLength: 1000 });
  };
  await declare();
  plain.sendToQueue(queue, Buffer.from('"waiting"'));
  await plain.waitForConfirms();
  const bus = await openBus();
  const { received } = await record(bus, 'jobs', { group: 'g' });
  await bus.publish('jobs', 'new');
  expect(await received(2)).toEqual(['waiting', 'new']);
  await declare();
});

test("another's queue is known to be ordered or not, whatever else it sets", async () => {
  const own = { messageTtl: 600_000, deadLetterExchange: '', deadLetterRoutingKey: '7', maxLength: 1000 };
  const bus = await openBus();
  for (const ordered of [true, false]) {
    const topic = `jobs-${ordered}`;
    const queueArguments = { 'x-single-active-consumer': ordered };
    await plain.assertQueue(`${exchange}:g:${topic}`, { ...own, arguments: queueArguments });
    await expect(bus.subscribe(topic, nothing, { group: 'g', ordered: !ordered })).rejects.toMatchObject({
      code: 'INVALID_TOPIC',
    });
    await bus.subscribe(topic, nothing, { group: 'g', ordered });
  }
});

describe('an audit', () => {
  const QUORUM = { 'x-queue-type': 'quorum', 'x-delivery-limit': 2147483647 };
  const quorum = (more) => ({ arguments: { ...QUORUM, ...more } });
  const limitsByDefault = Number.parseInt(admin.connection.serverProperties.version, 10) >= 4;
  const judged = async (bus) =>
    (await bus.audit())
      .map(({ level, setting }) => `${level} ${setting}`)
      .filter((each) => each !== 'unknown policies');

  test.each([
    ['quorum', []],
    ['classic', ['caution queueType']],
  ])('of its own %s queues finds %j, and says what it cannot read', async (queueType, expected) => {
    const bus = await openBus({}, queueType);
    await bus.subscribe('jobs', nothing, { group: 'g' });
    expect(await judged(bus)).toEqual(expected);
    expect((await bus.audit()).at(-1)).toMatchObject({ level: 'unknown', setting: 'policies' });
  });

  test.each([
    [['danger durable'], { durable: false }],
    [['danger auto_delete'], { autoDelete: true }],
    [['danger x-max-length'], quorum({ 'x-max-length': 9 })],
    [['danger x-max-length-bytes'], quorum({ 'x-max-length-bytes': 9 })],
    [[], quorum({ 'x-max-length': 9, 'x-overflow': 'reject-publish' })],
    [['danger x-delivery-limit'], quorum({ 'x-delivery-limit': 20 })],
    [limitsByDefault ? ['danger x-delivery-limit'] : [], { arguments: { 'x-queue-type': 'quorum' } }],
    [['caution x-message-ttl', 'caution x-expires'], quorum({ 'x-message-ttl': 9, 'x-expires': 600_000 })],
    [['caution x-queue-type'], { arguments: { 'x-single-active-consumer': true } }],
  ])('finds %j in an adopted queue, until that is deleted', async (expected, options) => {
    await plain.assertQueue(`${exchange}:g:jobs`, options);
    const bus = await openBus();
    await (await bus.subscribe('jobs', nothing, { group: 'g' })).close();
    expect(await judged(bus)).toEqual(expected);
    await bus.deleteGroup('g', 'jobs');
    expect(await judged(bus)).toEqual([]);
  });

  test('finds an exchange that a restart would take', async () => {
    await plain.assertExchange(exchange, 'topic', { durable: false });
    const bus = await openBus();
    await bus.publish('jobs', 1);
    expect(await bus.audit()).toContainEqual(
      expect.objectContaining({
        setting: 'durable',
        message: expect.stringContaining(`exchange "${exchange}"`),
      }),
    );
  });
});

test('a backlog leaves out what members hold, and asking creates nothing', async () => {
  const bus = await openBus();
  await bus.subscribe('jobs', never, { group: 'g', prefetch: 2 });
  await bus.publishBatch('jobs', range(5));
  await until(async () => (await bus.groupStats('g')).sources[0].backlog === 3);
  await bus.groupStats('nobody', 'jobs');
  for (const name of ['jobs', '_dead'])
    expect(await exists('Queue', `${exchange}:nobody:${name}`)).toBe(false);
});

test("the server's own amq.topic is adopted, and an exchange of another type is refused", async () => {
  exchange = 'amq.topic';
  const bus = await openBus();
  const recorders = [await record(bus, 'jobs', { group: 'g' }), await record(bus, 'jobs')];
  await bus.publish('jobs', 1);
  for (const { received } of recorders) expect(await received(1)).toEqual([1]);
  exchange = 'amq.direct';
  await expect((await openBus()).publish('jobs', 1)).rejects.toMatchObject({ code: 'INVALID_CONFIG' });
});

test('a deleted exchange comes back with its bindings before the publish that found it missing', async () => {
  const bus = await openBus();
  const { received } = await record(bus, 'jobs', { group: 'g' });
  await bus.publish('other', 0);
  await plain.deleteExchange(exchange);
  await bus.publish('jobs', 1);
  expect(await received(1)).toEqual([1]);
});

test('with provision: false a missing exchange is named and not created', async () => {
  const bus = await openBus({ provision: false });
  for (const call of [() => bus.publish('jobs', 1), () => bus.subscribe('jobs', nothing)]) {
    await expect(call()).rejects.toMatchObject({
      code: 'NOT_PROVISIONED',
      message: expect.stringContaining(exchange),
    });
  }
  expect(await exists('Exchange', exchange)).toBe(false);
});

test('a closed broadcast leaves nothing', async () => {
  const subscription = await (await openBus()).subscribe('jobs', nothing);
  const returned = vi.fn();
  plain.on('return', returned);
  for (const returns of [0, 1]) {
    plain.publish(exchange, 'jobs', Buffer.from('1'), { mandatory: true });
    await plain.waitForConfirms();
    expect(returned).toHaveBeenCalledTimes(returns);
    await subscription.close();
  }
});

test.each(['closes', 'is cut off'])(
  'requests need no provisioning, and a caller that %s leaves no queue',
  async (end) => {
    const double = ({ data }) => 2 * data;
    await (await (await openBus()).respond('double', double)).close();
    await (await openBus({ provision: false })).respond('double', double);
    const { queue: spy } = await plain.assertQueue('', { exclusive: true });
    await plain.bindQueue(spy, exchange, '#');
    const client = (await connectPlain(broker.url)).on('error', nothing);
    const caller = await open(amqp({ client, exchange }), { provision: false });
    expect(await caller.request('double', 21)).toBe(42);

    const [token] = (await plain.get(spy, { noAck: true })).properties.headers['busway-reply'].split('.');
    expect(await plain.get(spy)).toBe(false);
    // Only its owner may ask for an exclusive queue, but the server returns what it cannot route.
    let returned = false;
    plain.on('return', () => (returned = true));
    async function isGone() {
      plain.sendToQueue(`${exchange}::_busway.reply.${token}`, Buffer.from('1'), { mandatory: true });
      await plain.waitForConfirms().catch(nothing);
      return returned;
    }
    expect(await isGone()).toBe(false);
    if (end === 'closes') await caller.close();
    else client.connection.stream.destroy(new Error('cut off'));
    await until(isGone);
    if (end === 'closes') await client.close();
  },
);

test('a full queue makes a publish OVERLOADED, and other groups get it once', async () => {
  await plain.assertQueue(`${exchange}:full:jobs`, { maxLength: 0, overflow: 'reject-publish' });
  const bus = await openBus();
  const { received } = await record(bus, ['jobs'], { group: 'g' });
  await plain.bindQueue(`${exchange}:full:jobs`, exchange, 'jobs');
  await expect(bus.publish('jobs', 1)).rejects.toMatchObject({ code: 'OVERLOADED', retryable: true });
  await plain.deleteQueue(`${exchange}:full:jobs`);
  await bus.publish('jobs', 2);
  expect(await received(2)).toEqual([1, 2]);
});

test('in a memory alarm a publish waits and its timeout says why, while groups drain', async () => {
  const { memoryAlarm } = broker.control;
  let raised = false;
  async function set(value) {
    if (raised !== value) await memoryAlarm(value);
    raised = value;
  }
  onTestFinished(() => set(false));
  const refusal = await expectToOutlastFull(`${broker.url}?exchange=${exchange}`, {
    fill: () => set(true),
    relieve: () => set(false),
  });
  expect(refusal).toMatchObject({ code: 'TIMEOUT', message: expect.stringContaining('low on memory') });
});

test('a message cannot pass for a redriven one through the exchange', async () => {
  const bus = await openBus();
  const recorders = [await record(bus, '#', { group: 'g' }), await record(bus, '#')];
  const headers = { 'busway-topic': 'payments' };
  for (const key of ['_busway', 'news']) plain.publish(exchange, key, Buffer.from('1'), { headers });
  for (const { messages } of recorders) {
    await until(() => messages.some(({ topic }) => topic === 'news'));
    expect(messages.map(({ topic }) => topic)).toEqual(['news']);
  }
});

test('a topic too long for a routing key is refused', async () => {
  const bus = await openBus({ namespace: 'n'.repeat(64) });
  const topic = 't'.repeat(200);
  for (const call of [() => bus.publish(topic, 1), () => bus.subscribe(topic, nothing, { group: 'g' })])
    await expect(call()).rejects.toMatchObject({ code: 'INVALID_TOPIC' });
});

describe('format 1', () => {
  const META = '1;i=order%201;t=1700000000000;c=application/json;k=eu';

  test('names', () => {
    expect(groupQueue('busway', 'prod.billing', 'prod.orders.*')).toBe('busway:prod.billing:prod.orders.*');
    expect(deadLetterQueue('busway', 'billing')).toBe('busway:billing:_dead');
    expect(groupQueue('amq.topic', 'billing', 'orders')).toBe('amq_topic:billing:orders-2ed1a77d34aeb367');
    expect(groupQueue('busway', 'g'.repeat(64), 't'.repeat(200))).toBe(
      `busway:${'g'.repeat(64)}:${'t'.repeat(166)}-09b905bf25ce1c65`,
    );
  });

  test('a message and its dead letter are written', async () => {
    const bus = await openBus({}, 'classic');
    const member = await bus.subscribe('orders', fail, ONE_TRY);
    await plain.assertQueue(exchange, { exclusive: true });
    await plain.bindQueue(exchange, exchange, 'orders');
    const long = 'n'.repeat(256);
    const headers = { Note: 'a=b\n', 'x-request-id': '7', CC: 'me', [long]: 'v' };
    await bus.publish('orders', { n: 1 }, { id: 'order 1', key: 'eu', headers });
    const written = {
      'busway-meta': expect.stringMatching(/^1;i=order%201;t=\d+;c=application\/json;k=eu$/),
      'busway-headers': `CC=me;${long}=v`,
      Note: 'a=b\n',
      'x-request-id': '7',
    };
    const { content, properties } = await plain.get(exchange);
    expect(String(content)).toBe('{"n":1}');
    expect(properties).toEqual({ deliveryMode: 2, contentType: 'application/json', headers: written });

    await until(() => member.stats().deadLettered === 1);
    const letter = await plain.get(`${exchange}:g:_dead`);
    expect(String(letter.content)).toBe('{"n":1}');
    expect(letter.properties.deliveryMode).toBe(2);
    expect(letter.properties.headers).toEqual({
      ...written,
      'busway-topic': 'orders',
      'busway-failure': expect.stringMatching(
        /^ref=[^;]+;source=orders;reason=exhausted;attempts=1;failedAt=\d+;error=no;stack=[^;]+$/,
      ),
    });
  });

  test("a message, a dead letter, a redriven message and another client's are read", async () => {
    const bus = await openBus();
    const { messages, received } = await record(bus, 'orders.*', { group: 'g' });
    const headers = { 'busway-meta': META, 'busway-headers': 'CC=me', Note: 'a' };
    const own = { ...headers, 'busway-topic': 'orders.new' };
    const failure = 'ref=r1;source=orders.*;reason=permanent;attempts=1;failedAt=1700000001000;error=no';
    plain.publish(exchange, 'orders.new', Buffer.from('1'), { headers });
    plain.sendToQueue(`${exchange}:g:orders.*`, Buffer.from('2'), { headers: own });
    plain.sendToQueue(`${exchange}:g:_dead`, Buffer.from('3'), {
      headers: { ...own, 'busway-failure': failure },
    });
    await plain.waitForConfirms();
    const common = { id: 'order 1', topic: 'orders.new', key: 'eu', timestamp: 1700000000000 };
    expect(await bus.deadLetters('g').list()).toMatchObject([{ ...common, ref: 'r1', reason: 'permanent' }]);
    await bus.deadLetters('g').redrive();
    expect(await received(3)).toEqual([1, 2, 3]);
    for (const message of messages) {
      expect(message).toMatchObject(common);
      expect(message.headers).toEqual({ CC: 'me', Note: 'a' });
    }

    plain.publish(exchange, 'orders.new', Buffer.from('4'), {
      messageId: 'm1',
      timestamp: 1700000000,
      headers: { count: 5, raw: Buffer.from('é'), table: { a: [true] } },
    });
    await received(4);
    expect(messages[3]).toMatchObject({ id: 'm1', timestamp: 1700000000000 });
    expect(messages[3].headers).toEqual({ count: '5', raw: 'é', table: '{"a":[true]}' });
  });
});
