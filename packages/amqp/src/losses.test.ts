import { randomBytes } from 'node:crypto';
import { startBroker } from '@busway/brokers';
import { bytes, defineTopic, PermanentError, relay } from '@busway/core';
import { eventually, nothing, open, quiet, range, record, until } from '@busway/test-kit';
import { connect as connectPlain } from 'amqplib';
import { afterAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { amqp, driver } from './index.js';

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

const GROUP = { group: 'g' };
const KIB = 1024;
const ready = async (suffix) => (await plain.checkQueue(`${exchange}:g:${suffix}`)).messageCount;

async function watchedBus(target = `${broker.url}?exchange=${exchange}`, options = {}) {
  const [errors, warnings] = [[], []];
  const logger = { ...quiet, warn: (...line) => warnings.push(JSON.stringify(line)) };
  const bus = await open(target, { onError: ({ message }) => errors.push(message), logger, ...options });
  return { bus, errors, warnings };
}

function gate() {
  let open = nothing;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { wait: () => opened, open };
}

test("a pattern handles other clients' routing keys, and redrives them", async () => {
  const keys = ['x.aa:bb:cc', 'x.ann@shop', 'x.münchen', 'x.two words'];
  const { bus } = await watchedBus();
  let failing = true;
  const member = await record(bus, 'x.*', GROUP, () => failing && Promise.reject(new PermanentError('no')));
  const broadcast = await record(bus, 'x.*');
  for (const key of keys) plain.publish(exchange, key, Buffer.from('1'));
  await until(() => member.subscription.stats().deadLettered === keys.length);
  expect((await bus.deadLetters('g').list()).map(({ topic }) => topic)).toEqual(keys);
  failing = false;
  expect(await bus.deadLetters('g').redrive()).toBe(keys.length);
  await member.received(2 * keys.length);
  expect(member.messages.map(({ topic }) => topic)).toEqual([...keys, ...keys]);
  expect(broadcast.messages.map(({ topic }) => topic)).toEqual(keys);
});

test('what another binding routes to a pattern is a dead letter, not discarded', async () => {
  const { bus } = await watchedBus();
  await record(bus, 'x.*', GROUP);
  plain.publish(exchange, 'elsewhere', Buffer.from('1'), { CC: 'x.copy' });
  await eventually(async () =>
    expect(await bus.deadLetters('g').list()).toMatchObject([{ topic: 'elsewhere' }]),
  );
});

test('a tombstone stays one through a queue, a dead letter and a redrive', async () => {
  const { bus } = await watchedBus();
  const refuseFirst = () => messages.length === 1 && Promise.reject(new PermanentError('no'));
  const { messages, received, subscription } = await record(bus, 'users', GROUP, refuseFirst);
  plain.publish(exchange, 'users', Buffer.alloc(0), { headers: { 'busway-tombstone': '1' } });
  await until(() => subscription.stats().deadLettered === 1);
  await bus.deadLetters('g').redrive();
  expect(await received(2)).toEqual([null, null]);
});

describe('a relay', () => {
  const relayFrom = async (from) => relay({ from, to: await open('memory://'), topics: 'jobs', ...GROUP });

  test('creates an ordered queue, which a member that names only the topic can join', async () => {
    const { bus, warnings } = await watchedBus();
    await (await relayFrom(bus)).close();
    await (await bus.subscribe(defineTopic('jobs', { ordered: true }), nothing, GROUP)).close();
    await bus.subscribe('jobs', nothing, GROUP);
    expect(warnings).toEqual([]);
  });

  test('adopts an unordered queue, with a warning', async () => {
    const { bus, warnings } = await watchedBus();
    await (await bus.subscribe('jobs', nothing, GROUP)).close();
    await relayFrom(bus);
    await eventually(() => expect(warnings).toEqual([expect.stringMatching(/order/)]), 5_000);
  });
});

describe('a queue that is made anew', () => {
  test("is reported if it was a group's", async () => {
    const { bus, errors } = await watchedBus();
    await record(bus, 'jobs', GROUP);
    await plain.deleteQueue(`${exchange}:g:jobs`);
    await until(() => errors.some((text) => text.includes('What it held')), 10_000);
  });

  test("is reported if it was a broadcast's, and one that was kept is not", async () => {
    const channels = [];
    const client = await connectPlain(broker.url);
    onTestFinished(() => client.close());
    const createChannel = client.createChannel.bind(client);
    client.createChannel = async () => {
      const channel = await createChannel();
      const consume = channel.consume.bind(channel);
      channel.consume = (queue, ...rest) =>
        consume(queue, ...rest).finally(() => channels.push({ channel, queue }));
      return channel;
    };
    const { bus, errors } = await watchedBus(amqp({ client, exchange }));
    const losses = () => errors.filter((text) => text.includes('What it held'));
    await record(bus, 'jobs');
    // The server closes a channel that acknowledges an unknown delivery.
    channels[0].channel.ack({ fields: { deliveryTag: 99 } });
    await until(() => channels.length === 2);
    expect(losses()).toEqual([]);
    await plain.deleteQueue(channels[1].queue);
    await until(() => losses().length === 1, 10_000);
  });
});

describe.each(['quorum', 'classic'])('on a %s queue, large messages', (queueType) => {
  const files = defineTopic('files', { codec: bytes });
  const options = { ...GROUP, prefetch: 256, prefetchBytes: 1024 * KIB };
  const openBus = () => open(`${broker.url}?exchange=${exchange}&queueType=${queueType}`);
  const file = (number, size) => new Uint8Array(size).fill(number);

  test('in a backlog are pushed only as far as they fit, and arrive in order', async () => {
    const bus = await openBus();
    await (await bus.subscribe(files, nothing, GROUP)).close();
    await bus.publishBatch(
      files,
      range(40).map((number) => file(number, 256 * KIB)),
    );
    const held = gate();
    const { received } = await record(bus, files, options, held.wait);
    await until(async () => (await ready('files')) <= 36);
    expect(await ready('files')).toBeGreaterThanOrEqual(35);
    held.open();
    expect((await received(40)).map(([number]) => number)).toEqual(range(40));
  });

  test('shrink the window as they come, and small ones widen it again', async () => {
    const bus = await openBus();
    let held = gate();
    const { received, subscription } = await record(bus, files, options, () => held.wait());
    for (const number of range(40)) await bus.publish(files, file(number, 256 * KIB));
    expect(await ready('files')).toBeGreaterThanOrEqual(25);
    held.open();
    await bus.publishBatch(
      files,
      range(100).map((number) => file(40 + number, 1)),
    );
    expect((await received(140)).map(([number]) => number).sort((a, b) => a - b)).toEqual(range(140));
    held = gate();
    await bus.publishBatch(
      files,
      range(200).map(() => file(0, 1)),
    );
    await until(() => subscription.stats().pending === 199);
    held.open();
  });

  test('of an ordered source wait outside the subscription, and keep their order through a close', async () => {
    const bus = await openBus();
    const ordered = defineTopic('files', { codec: bytes, ordered: true, key: () => 'one' });
    const stuck = { ...options, retry: { delayMs: 600_000 } };
    const first = await record(bus, ordered, stuck, () => Promise.reject(new Error('no')));
    await bus.publishBatch(
      ordered,
      range(20).map((number) => file(number, 256 * KIB)),
    );
    await until(async () => (await ready('files')) === 0);
    await bus.health();
    expect(first.subscription.stats().pending).toBeLessThanOrEqual(5);
    await first.subscription.close();
    const { received } = await record(bus, ordered, options);
    expect((await received(20)).map(([number]) => number)).toEqual(range(20));
  });
});

test('a page of dead letters has fewer of them when they are large', async () => {
  const context = { provision: true, signal: new AbortController().signal, lost: nothing, warn: nothing };
  const connection = await driver.create(`${broker.url}?exchange=${exchange}`).connect(context);
  onTestFinished(() => connection.close());
  await plain.assertQueue(`${exchange}:g:_dead`);
  for (const _ of range(5)) plain.sendToQueue(`${exchange}:g:_dead`, Buffer.alloc(8 * KIB * KIB));
  await plain.waitForConfirms();
  const cursor = await connection.deadLetters('g').open();
  for (const length of [1, 2, 2, 0]) expect((await cursor.next()).length).toBe(length);
});

test('a queue that is deleted with its last consumer keeps its consumer, whatever its backlog', async () => {
  const queue = `${exchange}:g:jobs`;
  await plain.assertQueue(queue, { autoDelete: true });
  for (const number of range(20)) plain.sendToQueue(queue, Buffer.from(String(number)));
  await plain.waitForConfirms();
  const { bus, errors } = await watchedBus();
  expect(await (await record(bus, 'jobs', GROUP)).received(20)).toEqual(range(20));
  expect(errors).toEqual([]);
});

test.each([
  ['orders.*', 'orders.placed', 'another'],
  ['orders.#', 'orders.eu.placed', 'another'],
  ['*.placed', 'orders.placed', 'another'],
  ['orders.*', 'orders.#', 'another'],
  ['orders.placed', 'orders.*', 'the same'],
])('a group that leaves %s for %s on %s bus is warned', async (before, after, which) => {
  const first = await watchedBus();
  await (await first.bus.subscribe(before, nothing, GROUP)).close();
  const { bus, warnings } = which === 'another' ? await watchedBus() : first;
  await bus.subscribe(after, nothing, GROUP);
  await eventually(() => expect(warnings).toEqual([expect.stringContaining(before)]), 5_000);
});
