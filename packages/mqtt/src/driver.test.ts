import { once } from 'node:events';
import { connect as connectTcp, createServer } from 'node:net';
import { freePort, startBroker } from '@busway/brokers';
import { connect, defineTopic, PermanentError, text } from '@busway/core';
import { expectRoundTrip, nothing, open, openSockets, record, until } from '@busway/test-kit';
import Aedes from 'aedes';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { driver, mqtt } from './index.js';
import { withClient } from './plain-client.test-helper.js';

const broker = await startBroker('mqtt', { own: true });
const SINGLE = `${broker.url}?groups=single-member`;
afterAll(() => broker.stop());

test("it works over the broker's own WebSocket listener", async () => {
  await using websocket = await startBroker('mqtt', { websocket: true });
  await expectRoundTrip(await open(`${websocket.url}/mqtt`));
});

test('a broker that speaks only MQTT 3.1.1 is refused', async () => {
  const aedes = new Aedes();
  const server = createServer(aedes.handle).listen(0, '127.0.0.1');
  onTestFinished(() => void aedes.close(() => server.close()));
  await once(server, 'listening');
  await expect(connect(`mqtt://127.0.0.1:${server.address().port}`)).rejects.toMatchObject({
    code: 'UNSUPPORTED',
    message: expect.stringContaining('needs MQTT 5'),
  });
});

test("a broker's limits are refused at connect, with the setting that fits", async () => {
  await using small = await startBroker('mqtt', {
    config: 'max_packet_size 100000\nretain_available false\nmax_inflight_messages 2',
  });
  await expect(connect(small.url)).rejects.toMatchObject({
    code: 'UNSUPPORTED',
    message: expect.stringContaining('?maxMessageBytes=34464'),
  });
  const url = `${small.url}?maxMessageBytes=34464`;
  await expect(connect(`${url}&groups=single-member`)).rejects.toThrow('retained');
  const results = await (await open(url)).publishBatch('t', Array(200).fill('x'.repeat(34_462)));
  expect(results.filter(({ status }) => status === 'fulfilled')).toHaveLength(200);
});

/** Mosquitto as a broker that names a session's expiry in each CONNACK: what was asked for, up to a limit. */
async function withExpiryLimit(seconds) {
  const CLEAN_START = 0x02;
  const server = createServer((client) => {
    const upstream = connectTcp(new URL(broker.url).port, '127.0.0.1').on('error', nothing);
    client.on('error', nothing).on('close', () => upstream.destroy());
    const sent = [];
    client.on('data', (bytes) => sent.push(bytes)).pipe(upstream);
    upstream.once('data', (connack) => {
      const request = Buffer.concat(sent);
      const property = Buffer.of(0x11, 0, 0, 0, 0);
      property.writeUInt32BE(request[request.indexOf('MQTT') + 5] & CLEAN_START ? 0 : seconds, 1);
      // The lengths of the packet and of its properties.
      for (const at of [1, 4]) connack[at] += property.length;
      client.write(Buffer.concat([connack.subarray(0, 5), property, connack.subarray(5)]));
      upstream.pipe(client);
    });
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return `mqtt://127.0.0.1:${server.address().port}?groups=single-member`;
}

test('an audit says what cannot be read, and names an expiry that the broker has cut', async () => {
  async function judge(url) {
    const bus = await open(url);
    await (await bus.subscribe('audited', nothing, { group: 'g' })).close();
    return (await bus.audit()).map(({ level, setting }) => `${level} ${setting}`);
  }
  const unknown = ['persistence', 'max_queued_messages', 'persistent_client_expiration'].map(
    (name) => `unknown ${name}`,
  );
  expect(await judge(SINGLE)).toEqual(unknown);
  expect(await judge(await withExpiryLimit(3_600))).toEqual(['caution Session Expiry Interval', ...unknown]);
});

test('a broker that keeps no sessions refuses a group', async () => {
  const bus = await open(await withExpiryLimit(0));
  await expect(bus.subscribe('fleeting', nothing, { group: 'g' })).rejects.toMatchObject({
    code: 'UNSUPPORTED',
    message: expect.stringContaining('keeps no sessions'),
  });
});

test.for([
  ['', undefined, 10],
  ['', 1_000, 1],
  ['', 6_000, 4],
  ['&keepalive=7', 1_000, 7],
])('with %j and a leaseMs of %s, every keep-alive is %i', async ([query, leaseMs, seconds]) => {
  const keepalives = [];
  const server = createServer((client) => {
    const upstream = connectTcp(new URL(broker.url).port, '127.0.0.1').on('error', nothing);
    client.once('data', (bytes) => keepalives.push(bytes.readUInt16BE(bytes.indexOf('MQTT') + 6)));
    client.on('error', nothing).pipe(upstream).pipe(client);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const bus = await open(`mqtt://127.0.0.1:${server.address().port}?groups=single-member${query}`, {
    leaseMs,
  });
  await bus.subscribe('leased', nothing, { group: 'g' });
  expect(keepalives).toEqual(Array(4).fill(seconds));
});

test('of several hosts it takes one that answers', async () => {
  await expectRoundTrip(await open(broker.url.replace('://', `://127.0.0.1:${await freePort()},`)));
});

test("the application's client lends its options, and stays connected", async () => {
  await withClient(broker.url, async (client) => {
    const bus = await open(mqtt({ client }));
    await expectRoundTrip(bus);
    await bus.close();
    await client.publishAsync('still/here', '', { qos: 1 });
    expect(client.connected).toBe(true);
  });
});

test('what cannot work is refused at once', () => {
  expect(() => mqtt({ keepAlive: 5 })).toThrow('"keepalive"');
  expect(() => driver.create('mqtt://host?groups=durable')).toThrow('"single-member", "at-most-once"');
  expect(() => driver.create('mqtt://host/prefix')).toThrow('namespace');
  expect(['mqtt://', 'mqtts://h/', 'wss://[::1]/mqtt'].map((url) => driver.create(url).address)).toEqual([
    'localhost:1883',
    'h:8883',
    '[::1]:443',
  ]);
});

test('broadcasts and at-most-once groups share a connection, and each gets a message once', async () => {
  const bus = await open(`${broker.url}?groups=at-most-once&namespace=sharing`);
  const first = await record(bus, 'a.b');
  const sockets = openSockets();
  const others = await Promise.all([
    ...['a.b', 'a.*', 'a.#', ['a.b', 'c']].map((source) => record(bus, source)),
    ...['g', 'h'].map((group) => record(bus, 'a.b', { group })),
  ]);
  expect(openSockets()).toBeLessThanOrEqual(sockets);

  await bus.publish('a.b', 1);
  await until(() => first.messages.length > 0);
  await first.subscription.close();
  await bus.publishBatch('a.b', [2, 'last']);
  for (const { messages } of others) {
    await until(() => messages.at(-1)?.data === 'last');
    expect(messages.map(({ data }) => data)).toEqual([1, 2, 'last']);
  }
  expect(first.messages).toHaveLength(1);
});

test('a second single member is refused, and the first is not disturbed', async () => {
  const onError = vi.fn();
  const first = await open(SINGLE, { onError });
  const { messages } = await record(first, 'sole', { group: 'g' });
  await expect((await open(SINGLE)).subscribe('sole', nothing, { group: 'g' })).rejects.toMatchObject({
    code: 'UNSUPPORTED',
    message: expect.stringContaining('already has a member'),
  });
  await first.publish('sole', 1);
  await until(() => messages.length === 1);
  expect(onError).not.toHaveBeenCalled();
});

test('two members that start together end with one reading and the other reported', async () => {
  const buses = [await open(SINGLE), await open(SINGLE)];
  const results = await Promise.allSettled(
    buses.map((bus) => bus.subscribe('race', nothing, { group: 'g' })),
  );
  const states = () =>
    Promise.all(
      buses.map(
        async (bus, index) => results[index].reason?.message ?? (await bus.health()).reason ?? 'reading',
      ),
    );
  await until(
    async () =>
      (await states())
        .map((state) => state.includes('already has a member') || state)
        .sort()
        .join() === 'reading,true',
  );
});

test('one slow message does not stall the window, and only it comes again', async () => {
  const bus = await open(SINGLE);
  const slow = await bus.subscribe('window', ({ data }) => data === 0 && new Promise(nothing), {
    group: 'g',
    concurrency: 2,
    prefetch: 4,
  });
  await bus.publishBatch(
    'window',
    Array.from({ length: 50 }, (_, index) => index),
  );
  await until(() => slow.stats().handled === 49);
  await slow.close({ timeoutMs: 100 });
  const { messages } = await record(await open(SINGLE), 'window', { group: 'g' });
  await bus.publish('window', 'marker');
  await until(() => messages.at(-1)?.data === 'marker');
  expect(messages.map(({ data }) => data)).toEqual([0, 'marker']);
});

test("another client's retained message or reserved topic is not delivered; its QoS 0 message is", async () => {
  await withClient(broker.url, async (client) => {
    await client.publishAsync('old', '"retained"', { qos: 1, retain: true });
    const bus = await open(SINGLE);
    const recorders = [await record(bus, '#'), await record(bus, '#', { group: 'all' })];
    await client.publishAsync('_theirs', '1', { qos: 1 });
    await client.publishAsync('_busway', '"forged"', {
      qos: 1,
      properties: { userProperties: { 'busway-topic': 'a.b' } },
    });
    await client.publishAsync('a/b', 'plain', {
      properties: { contentType: 'text/plain', userProperties: { tag: ['x', 'y'] } },
    });
    for (const { messages, subscription } of recorders) {
      await until(() => messages.length > 0);
      expect(messages).toMatchObject([{ topic: 'a.b', data: 'plain', headers: { tag: 'x, y' } }]);
      expect(subscription.stats().filtered).toBeGreaterThanOrEqual(2);
      await subscription.close();
    }
    await bus.deleteGroup('all', '#');
  });
});

test.for([
  ['text/plain', 'text/plain'],
  ['application/json', undefined],
  ['text/\u0000', undefined],
])('other clients see the content type %j as %j', async ([contentType, seen]) => {
  const topic = defineTopic('typed', { codec: { ...text, contentType } });
  await withClient(broker.url, async (client) => {
    await client.subscribeAsync('typed');
    const bus = await open(broker.url);
    const [[, , { properties }]] = await Promise.all([once(client, 'message'), bus.publish(topic, '1')]);
    expect(properties.contentType).toBe(seen);
  });
});

// Stored data: a later release must still read these names and properties.
const META = '1;i=order-1;t=1700000000000;c=application/json;k=eu';

test('format 1 is read: a session that another client made, a dead letter and a redriven message', async () => {
  const session = {
    clientId: 'busway:old.billing:old.orders',
    clean: false,
    properties: { sessionExpiryInterval: 600 },
  };
  await withClient(broker.url, (client) => client.subscribeAsync('old/orders', { qos: 1 }), session);
  await withClient(broker.url, async (client) => {
    const send = (topic, payload, retain, more) =>
      client.publishAsync(topic, payload, {
        qos: 1,
        retain,
        properties: { userProperties: { 'busway-meta': META, 'busway-headers': 'Note=a%0Ab', ...more } },
      });
    const failure =
      'ref=r1;source=old.orders;reason=permanent;attempts=1;failedAt=1700000001000;error=no%20stock';
    await send('old/orders', '{"a":1}', false, {});
    await send('_busway/dead/old.billing/r1', '1{"a":1}', true, {
      'busway-topic': 'old.orders',
      'busway-failure': failure,
    });
    await send('_busway/redrive/busway:old.billing:old.orders/r0', '1{"a":1}', true, {
      'busway-topic': 'old.orders',
    });
  });
  const bus = await open(`${SINGLE}&namespace=old&provision=false`);
  const common = { id: 'order-1', topic: 'orders', key: 'eu', headers: { Note: 'a\nb' } };
  expect(await bus.deadLetters('billing').list()).toMatchObject([
    { ...common, ref: 'r1', error: 'no stock' },
  ]);
  expect((await bus.groupStats('billing')).deadLetters).toBe(1);
  await bus.deadLetters('billing').redrive();
  const { messages } = await record(bus, 'orders', { group: 'billing' });
  await until(() => messages.length === 3);
  expect(messages).toMatchObject(Array(3).fill({ ...common, data: { a: 1 } }));
});

test('format 1 is written: a dead letter is a retained message', async () => {
  const bus = await open(`${SINGLE}&namespace=new`);
  const subscription = await bus.subscribe('orders.*', () => Promise.reject(new PermanentError('no')), {
    group: 'billing',
  });
  await bus.publish(
    defineTopic('orders.placed'),
    { a: 1 },
    { id: 'order-1', key: 'eu', headers: { Trace: 'abc', Note: 'a\nb' } },
  );
  await until(() => subscription.stats().deadLettered === 1);
  const [{ ref, timestamp, failedAt }] = await bus.deadLetters('billing').list();
  const [[topic, payload, { properties }]] = await withClient(broker.url, (client) =>
    Promise.all([once(client, 'message'), client.subscribeAsync('_busway/dead/new.billing/#')]),
  );
  expect([topic, String(payload)]).toEqual([`_busway/dead/new.billing/${ref}`, '1{"a":1}']);
  const failure = properties.userProperties['busway-failure'].replace(/;stack=[^;]*$/, '');
  expect({ ...properties.userProperties, 'busway-failure': failure }).toEqual({
    'busway-meta': META.replace(/\d{13}/, timestamp),
    Trace: 'abc',
    'busway-topic': 'new.orders.placed',
    'busway-failure': `ref=${ref};source=new.orders.*;reason=permanent;attempts=1;failedAt=${failedAt};error=no`,
    'busway-headers': 'Note=a%0Ab',
  });
});
