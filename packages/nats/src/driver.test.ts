import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { freePort, selfSignedPem, startBroker } from '@busway/brokers';
import { eventually, expectRoundTrip, open, record } from '@busway/test-kit';
import { connect, credsAuthenticator } from '@nats-io/transport-node';
import { connect as connectV2, credsAuthenticator as credsAuthenticatorV2 } from 'nats';
import { describe, expect, onTestFinished, test } from 'vitest';
import { newOperator } from './credentials.test-helper.js';
import { driver, nats, natsCore } from './index.js';
import { withClient } from './plain-client.test-helper.js';

async function start(options = {}) {
  const broker = await startBroker('nats', { own: true, ...options });
  onTestFinished(() => broker.stop());
  return { ...broker, host: new URL(broker.url).host };
}

async function newFolder() {
  const folder = await mkdtemp(join(tmpdir(), 'busway-test-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  return folder;
}

async function expectBadLogin(url, secret) {
  const error = await open(url).catch((thrown) => thrown);
  expect(error).toMatchObject({ code: 'AUTH_FAILED', retryable: false });
  expect(inspect(error, { depth: null, showHidden: true })).not.toContain(secret);
}

test.each([
  ['nats://', '127.0.0.1:4222'],
  ['nats://a/', 'a:4222'],
  ['nats://u:p@a:1,[::1]:2,b', 'a:1,[::1]:2,b:4222'],
  ['nats://u:p@a:1,nats://u:p@b:2', 'a:1,b:2'],
])('%s names %s', (url, address) => {
  expect(driver.create(url).address).toBe(address);
});

test.each([
  'nats://a?replicas=0',
  'nats://a?retention=soon',
  'nats://a?groups=at-most-once',
  'nats://a?domain=a.b',
  'nats://a/orders',
  'nats+core://a?replicas=3',
  'nats+core://a?groups=durable',
])('%s is refused', (url) => {
  expect(() => driver.create(url)).toThrow(expect.objectContaining({ code: 'INVALID_CONFIG' }));
});

describe.each([
  ['nats', nats],
  ['nats+core', natsCore],
])('%s://', (scheme, factory) => {
  test('a login of one part is a token', async () => {
    const { host } = await start({ config: 'authorization { token: "t/0ken" }' });
    for (const login of ['t%2F0ken', ':t%2F0ken'])
      await expectRoundTrip(await open(`${scheme}://${login}@${host}`));
    await expectBadLogin(`${scheme}://not-this-one@${host}`, 'not-this-one');
  });

  test('a credentials file logs in, and a wrong, broken or missing one is refused', async () => {
    const [operator, stranger, folder] = [newOperator(), newOperator(), await newFolder()];
    const { host } = await start({ config: operator.config });
    const url = (name) => `${scheme}://${host}?credentials=${encodeURIComponent(join(folder, name))}`;
    await writeFile(join(folder, 'right'), operator.credentials);
    await writeFile(join(folder, 'wrong'), stranger.credentials);
    await writeFile(join(folder, 'broken'), operator.seed);
    await writeFile(join(folder, 'edited'), `\ufeff${operator.credentials.trim().replaceAll('\n', ' \r\n')}`);
    await writeFile(join(folder, 'utf16'), `\ufeff${operator.credentials.replaceAll('\n', '\r')}`, 'utf16le');
    for (const name of ['right', 'edited', 'utf16']) await expectRoundTrip(await open(url(name)));
    for (const fromText of [credsAuthenticator, credsAuthenticatorV2]) {
      const transport = (text) => factory({ servers: host, authenticator: fromText(Buffer.from(text)) });
      await expectRoundTrip(await open(transport(operator.credentials)));
      await expectBadLogin(transport(operator.seed), operator.seed);
    }
    await expectBadLogin(url('wrong'), stranger.seed);
    for (const name of ['broken', 'missing'])
      await expect(open(url(name))).rejects.toMatchObject({ code: 'INVALID_CONFIG' });
  });

  test('caFile works, an offer of TLS is verified, and a demand is never given up', async () => {
    const cert = join(await newFolder(), 'test.pem');
    await writeFile(cert, await selfSignedPem());
    const [secure, plain] = [
      await start({ config: `tls { cert_file: "${cert}", key_file: "${cert}" }` }),
      await start(),
    ];
    await expectRoundTrip(await open(factory({ servers: secure.host, tls: { caFile: cert } })));
    const unreadable = factory({ servers: secure.host, tls: { caFile: `${cert}.missing` } });
    await expect(open(unreadable)).rejects.toMatchObject({
      code: 'CONNECTION_FAILED',
      message: expect.stringContaining('TLS settings'),
    });
    for (const address of [secure.host, `${plain.host}?tls=true`]) {
      const refusal = { code: 'CONNECTION_FAILED', message: expect.stringMatching(/TLS|self-signed/) };
      await expect(open(`${scheme}://${address}`)).rejects.toMatchObject(refusal);
    }
  });

  test('of several servers it uses one that answers, and moves on when that one dies', async () => {
    const [first, second] = [await start(), await start()];
    await second.control.kill();
    const bus = await open(`${scheme}://127.0.0.1:${await freePort()},${first.host},${second.host}`);
    await expectRoundTrip(bus);
    await second.control.restart();
    await first.control.kill();
    await eventually(async () => expect((await bus.health()).status).toBe('healthy'));
    await expectRoundTrip(bus);
  });

  test('a server that never greets is left no socket', async () => {
    const sockets = [];
    const silent = createServer((socket) => sockets.push(once(socket.resume(), 'close'))).listen(
      0,
      '127.0.0.1',
    );
    await once(silent, 'listening');
    onTestFinished(() => void silent.close());
    const connecting = open(`${scheme}://127.0.0.1:${silent.address().port}`, { connectTimeoutMs: 500 });
    await expect(connecting).rejects.toMatchObject({ code: 'CONNECTION_FAILED' });
    expect(await Promise.all(sockets)).toHaveLength(1);
  });

  test.each([
    [3, connect],
    [2, connectV2],
  ])(
    "an application's client of version %i is used through a restart, and left open without subscriptions",
    async (_, dial) => {
      const { host, control } = await start();
      const client = await dial({ servers: host, maxReconnectAttempts: -1, reconnectTimeWait: 50 });
      onTestFinished(() => client.close());
      expect(() => factory({ client, token: 'unused' })).toThrow('no effect');
      expect(() => factory({ server: host })).toThrow('"servers"');
      const bus = await open(factory({ client }));
      const { received } = await record(bus, 'orders');
      await control.kill();
      await eventually(async () => expect((await bus.health()).status).toBe('unhealthy'));
      const waiting = bus.publish('orders', 1);
      await control.restart();
      await waiting;
      expect(await received(1)).toEqual([1]);
      await bus.close();
      await client.flush();
      const { subscriptions } = client.protocol;
      expect(subscriptions.all().filter((each) => each !== subscriptions.getMux())).toEqual([]);
    },
  );

  test("maxPayload follows the server's limit, and a message beyond that fails alone", async () => {
    const { host } = await start({ config: 'max_payload: 2MB' });
    const bus = await open(`${scheme}://${host}?maxPayload=${4 * 1024 * 1024}`);
    const results = await bus.publishBatch('blobs', ['x'.repeat(1_500_000), 'x'.repeat(3_000_000), 'x']);
    expect(results.map(({ reason }) => reason?.code)).toEqual([undefined, 'MESSAGE_TOO_LARGE', undefined]);
  });

  test('a header that the client library cannot parse does not stop the connection', async () => {
    const { url, host } = await start();
    const { received, messages } = await record(await open(`${scheme}://${host}`), 'orders');
    await withClient(url, async (client) => {
      client.publish('orders', '1', {
        headers: { encode: () => Buffer.from('NATS/1.0\r\nnaïve name: x\r\n\r\n') },
      });
      client.publish('orders', '2');
      await client.flush();
    });
    expect(await received(2)).toEqual([1, 2]);
    expect(messages[0].headers).toEqual({ 'naïve name': 'x' });
  });
});

test('a server without JetStream is refused, and nats+core:// works on it', async () => {
  const { host } = await start({ config: 'jetstream: disabled' });
  const refusal = { code: 'UNSUPPORTED', message: expect.stringContaining('nats+core://') };
  await expect(open(`nats://${host}`)).rejects.toMatchObject(refusal);
  await expectRoundTrip(await open(`nats+core://${host}`));
});

test('?domain= reaches that JetStream domain and no other', async () => {
  const { url } = await start({ config: `jetstream { store_dir: "${await newFolder()}", domain: hub }` });
  await expectRoundTrip(await open(`${url}?domain=hub`));
  await expect(open(`${url}?domain=edge`)).rejects.toMatchObject({ code: 'UNSUPPORTED' });
});

test('a user who may not pull hears so', async () => {
  const permissions = 'permissions { publish { deny: "$JS.API.CONSUMER.MSG.NEXT.>" } }';
  const { host } = await start({
    config: `authorization { users: [{ user: u, password: p, ${permissions} }] }`,
  });
  const errors = [];
  const bus = await open(`nats://u:p@${host}`, { onError: (error) => errors.push(error) });
  await record(bus, 'orders').catch((error) => errors.push(error));
  await eventually(() => expect(errors[0]).toMatchObject({ code: 'AUTH_FAILED' }));
});
