import { once } from 'node:events';
import { createServer, connect as dial } from 'node:net';
import { freePort } from '@busway/brokers';
import { connect } from '@busway/core';
import { everything, until } from '@busway/test-kit';
import { startSecureBroker, testSecurity } from '@busway/test-kit/security';
import { connect as connectPlain, credentials } from 'amqplib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { amqp, driver } from './index.js';

const broker = await startSecureBroker('amqp');
const PASSWORD = broker.login.password;
const port = Number(new URL(broker.url).port);
const address = { hostname: '127.0.0.1', port };
const login = { ...address, username: 'svc:eu', password: PASSWORD };
const quiet = { logger: { debug() {}, info() {}, warn() {}, error() {} } };

const urlWith = (...ports) =>
  broker.url.replace(`127.0.0.1:${port}`, ports.map((each) => `127.0.0.1:${each}`).join(','));

async function expectRoundTrip(bus, publisher = bus) {
  const handler = vi.fn();
  await bus.subscribe('t', handler);
  await publisher.publish('t', 1);
  await until(() => handler.mock.calls.length > 0);
}

/** A way to the broker that the test can cut. */
async function startProxy(forward = true) {
  const sockets = new Set();
  const sent = [];
  const server = createServer((socket) => {
    const pair = forward ? [socket, dial(port, '127.0.0.1')] : [socket];
    for (const each of pair) sockets.add(each.setNoDelay().on('error', () => {}));
    if (forward)
      socket
        .on('data', (bytes) => sent.push(bytes))
        .pipe(pair[1])
        .pipe(socket);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const cut = () => {
    for (const socket of sockets) socket.destroy();
    sockets.clear();
  };
  const stop = () => {
    server.close();
    cut();
  };
  onTestFinished(stop);
  return { port: server.address().port, sockets, sent, cut, stop };
}

testSecurity(broker, {
  pasted: ({ ca, cert, key }) => ({
    scheme: 'amqp+ssl',
    cacertfile: ca,
    certfile: cert,
    keyfile: key,
    verify: 'verify_peer',
    channel_max: 64,
    frame_max: 8192,
  }),
  create: ({ host, ...options }) => amqp({ hostname: host, ...options }),
  refuses: ['publish', 'broadcast', 'group'],
});

test.each([':hunter2@', ''])('the login %j is AUTH_FAILED, without the password', async (userInfo) => {
  const error = await connect(`amqp://${userInfo}127.0.0.1:${port}`).catch((reason) => reason);
  expect(error).toMatchObject({ code: 'AUTH_FAILED', retryable: false });
  expect(everything(error)).not.toContain('hunter2');
});

test('a virtual host is decoded once and keeps its messages, and an unknown one is refused', async () => {
  await using europe = await connect(`${broker.url}/eu%2F%2541`);
  await using root = await connect(`${broker.url}/`);
  const seen = [];
  await europe.subscribe('where', ({ data }) => seen.push(data));
  await root.publish('where', 'root');
  await using slashed = await connect(`${broker.url}/eu%2F%2541/?heartbeat=5`);
  await slashed.publish('where', 'europe');
  await until(() => seen.length > 0);
  expect(seen).toEqual(['europe']);

  await using spelled = await connect(`${broker.url}/%2F`);
  await expectRoundTrip(spelled, root);
  await expect(connect(`${broker.url}/nowhere`)).rejects.toMatchObject({
    code: 'AUTH_FAILED',
    message: expect.stringContaining('virtual host'),
  });
});

test('of several hosts, a closed and a silent one are passed over, and a lost one is replaced', async () => {
  const [silent, first, second] = [await startProxy(false), await startProxy(), await startProxy()];
  await using bus = await connect(urlWith(await freePort(), silent.port, first.port, second.port), quiet);
  const seen = [];
  await bus.subscribe('failover', ({ data }) => seen.push(data), { group: 'g' });
  expect(second.sockets.size).toBe(0);
  first.stop();
  await bus.publish('failover', 1);
  await until(() => seen.includes(1));
  expect(second.sockets.size).toBeGreaterThan(0);
});

test('a group and a broadcast miss nothing through ten cuts', async () => {
  const proxy = await startProxy();
  await using bus = await connect(urlWith(proxy.port), quiet);
  await using publisher = await connect(broker.url);
  const seen = [new Set(), new Set()];
  await bus.subscribe('cut', ({ data }) => seen[0].add(data), { group: 'g' });
  await bus.subscribe('cut', ({ data }) => seen[1].add(data));
  for (let cuts = 1; cuts <= 10; cuts++) {
    proxy.cut();
    await publisher.publish('cut', cuts);
    await until(() => seen.every(({ size }) => size === cuts));
  }
  expect((await bus.health()).status).toBe('healthy');
}, 120_000);

test.each([
  ['', undefined, 8],
  ['', 1_000, 1],
  ['', 15_000, 5],
  ['?heartbeat=7', 1_000, 7],
])('with %j and a leaseMs of %s, the heartbeat is %i', async (query, leaseMs, seconds) => {
  const proxy = await startProxy();
  await using _bus = await connect(urlWith(proxy.port) + query, { leaseMs });
  const sent = Buffer.concat(proxy.sent);
  const tuneOk = sent.indexOf(Buffer.from([0, 10, 0, 31]));
  expect(sent.readUInt16BE(tuneOk + 10)).toBe(seconds);
});

test('?heartbeat= is the one agreed with the server', async () => {
  const proxy = await startProxy();
  await using _bus = await connect(`${urlWith(proxy.port)}?heartbeat=1`);
  const heartbeat = Buffer.from([8, 0, 0, 0, 0, 0, 0, 0xce]);
  let beats = 0;
  const [, fromServer] = proxy.sockets;
  fromServer.on('data', (bytes) => bytes.includes(heartbeat) && beats++);
  // At the default, four would take 16 seconds at least.
  await vi.waitUntil(() => beats >= 4, 12_000);
});

test("the factory takes amqplib's options", async () => {
  const options = { ...address, credentials: credentials.amqplain('svc:eu', PASSWORD), channelMax: 100 };
  await using bus = await connect(amqp(options));
  await expectRoundTrip(bus);
});

test("the application's connection is used, and left open with none of the bus's channels", async () => {
  const client = await connectPlain(broker.url, { noDelay: true });
  const bus = await connect(amqp({ client }));
  await expectRoundTrip(bus);
  await bus.subscribe('lent', () => {}, { group: 'g' });
  await bus.close();
  await until(() => client.connection.channels.filter(Boolean).length === 1);
  expect(await (await client.createChannel()).checkQueue('busway:g:lent')).toMatchObject({
    consumerCount: 0,
  });
  await client.close();
});

test("a bus comes back with the application's recovering connection", async () => {
  const proxy = await startProxy();
  const client = await connectPlain(urlWith(proxy.port), { recovery: true });
  client.on('error', () => {});
  const bus = await connect(amqp({ client }), quiet);
  const seen = [];
  await bus.subscribe('recovering', ({ data }) => seen.push(data), { group: 'g' });
  proxy.cut();
  await bus.publish('recovering', 1);
  await until(() => seen.includes(1));
  await bus.close();
  await client.close();
});

test('what cannot work is refused at once', async () => {
  expect(() => amqp({ pasword: 'x' })).toThrow('"password"');
  expect(() => amqp({ hostname: 'a', hosts: [{ hostname: 'b' }] })).toThrow('Keep one');
  expect(() => amqp({ client: {} })).toThrow('a connection of amqplib');
  expect(() => driver.create('amqp://a?queueType=stream')).toThrow('"quorum", "classic"');
  expect(() => driver.create('amqp://a?heartbeat=65536')).toThrow('heartbeat');
  await expect(connect(amqp({ ...login, frameMax: 8192 }))).rejects.toMatchObject({
    code: 'INVALID_CONFIG',
    message: expect.stringContaining('frame_max'),
  });
});

test.each([
  ['amqp://', 'localhost:5672'],
  ['amqps://mq.internal/', 'mq.internal:5671'],
  ['amqp://a,[::1]:7000/prod', 'a:5672,[::1]:7000'],
])('%s is at %s', (url, expected) => {
  expect(driver.create(url).address).toBe(expected);
});
