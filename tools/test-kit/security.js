import { createPrivateKey } from 'node:crypto';
import { once } from 'node:events';
import { copyFileSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { makeCertificates, startBroker } from '@busway/brokers';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { eventually, everything, expectRoundTrip, open, range, record, until } from './index.js';

export const AWKWARD_LOGIN = { username: 'svc:eu', password: 'a:b@c/d#e%41' };
const GUEST = { username: 'visitor', password: 'hunter2' };
/** Longer than a test may take, so only a refusal that is not tried again passes. */
const PATIENT = { connectTimeoutMs: 600_000 };

/** A broker for this file, with TLS, two users and a proxy. */
export async function startSecureBroker(name, options = {}) {
  const certificates = await makeCertificates();
  const settings = { login: AWKWARD_LOGIN, guest: GUEST, tls: certificates, proxy: true, ...options };
  const broker = await startBroker(name, settings);
  afterAll(() => broker.stop().then(certificates.remove));
  return { ...broker, certificates, login: settings.login };
}

const failureOf = (promise) =>
  promise.then(
    () => 'no failure',
    (error) => error,
  );

const tlsFindings = async (bus) => (await bus.audit()).filter(({ setting }) => setting === 'tls');

function spies() {
  const log = vi.fn();
  const errors = [];
  const options = {
    logger: { debug: log, info: log, warn: log, error: log },
    onError: (error) => void errors.push(error),
  };
  return { log, errors, options };
}

/**
 * Registers the tests of TLS and logins that each driver passes.
 * @param broker From `startSecureBroker`.
 * @param target.scheme In place of that of the broker's URL.
 * @param target.query Parameters for each URL.
 * @param target.create Calls the driver's factory with `{ host, port, username, password, tls }`.
 * @param target.pasted Given `{ ca, cert, key }`, returns another client's `scheme` for TLS and its parameters.
 * @param target.severalHosts Whether a URL may list several.
 * @param target.refuses What the broker refuses a user on one topic: `publish`, `broadcast`, `group`.
 */
export function testSecurity(broker, target) {
  const { scheme = broker.url.split(':')[0], query = {}, create, severalHosts = true, refuses } = target;
  const { ca, client, stranger } = broker.certificates;
  const tlsPort = Number(new URL(broker.tlsUrl).port);
  const pem = (path) => readFileSync(path, 'utf8');
  const keyLine = pem(client.key).split('\n')[2];

  function urlOf({ host = new URL(broker.url).host, login = broker.login, ...parameters }) {
    const userInfo = [login.username, login.password].map(encodeURIComponent).join(':');
    const pairs = Object.entries({ ...query, ...parameters }).map((pair) =>
      pair.map(encodeURIComponent).join('='),
    );
    return `${scheme}://${userInfo}@${host}${new URL(broker.url).pathname}?${pairs.join('&')}`;
  }
  const secureUrl = (parameters) => urlOf({ host: `127.0.0.1:${tlsPort}`, ...parameters });
  // NATS takes up TLS wherever it is offered, and then asks for a certificate.
  const plainUrl = (login) => urlOf({ login, tls: false });

  test('a private authority and a client certificate work from the URL, with an awkward login', async () => {
    const bus = await open(secureUrl({ ca, ...client }));
    await expectRoundTrip(bus, 'open.url');
    expect(await tlsFindings(bus)).toEqual([]);
    const shown = everything([bus, await bus.health(), await bus.subscribe('open.url', () => {})]);
    for (const secret of ['a:b@c', keyLine]) expect(shown).not.toContain(secret);
  });

  test('they work from the option tls, as PEM and with an encrypted key', async () => {
    const passphrase = 'open sesame';
    const key = createPrivateKey(pem(client.key)).export({
      format: 'pem',
      type: 'pkcs8',
      cipher: 'aes-256-cbc',
      passphrase,
    });
    const tls = { ca: [pem(stranger.cert), readFileSync(ca)], cert: pem(client.cert), key, passphrase };
    const transport = create({ host: '127.0.0.1', port: tlsPort, ...broker.login, tls });
    const bus = await open(transport);
    await expectRoundTrip(bus, 'open.option');
    for (const secret of [passphrase, key.split('\n')[2]])
      expect(everything([bus, transport])).not.toContain(secret);
  });

  if (target.pasted) {
    test("they work under another client's scheme and names", async () => {
      const { scheme: theirs, ...parameters } = target.pasted({ ca, ...client });
      const url = (given) => secureUrl(given).replace(scheme, theirs);
      await expectRoundTrip(await open(url(parameters)), 'open.pasted');
      // The scheme alone asks for TLS.
      await expect(open(url({}), PATIENT)).rejects.toThrow('?ca=');
    });
  }

  test('without verification any certificate is taken, and the audit calls that a danger', async () => {
    const tls = { ...client, rejectUnauthorized: false };
    for (const unverified of [
      secureUrl({ host: `localhost:${tlsPort}`, tls: 'no-verify', ...client }),
      create({ host: '127.0.0.1', port: tlsPort, ...broker.login, tls }),
    ]) {
      const bus = await open(unverified);
      await expectRoundTrip(bus, 'open.unverified');
      expect(await tlsFindings(bus)).toMatchObject([
        { level: 'danger', message: expect.stringContaining(`:${tlsPort}`) },
      ]);
    }
  });

  test.each([
    ['a certificate from an unknown authority', { ...client }, /certificate.*\?ca=.*\?tls=no-verify/],
    ['a certificate from another authority', { ca: stranger.cert, ...client }, /certificate.*\?ca=/],
    [
      'a certificate for another host',
      { host: `localhost:${tlsPort}`, ca, ...client },
      /localhost.*host name/,
    ],
  ])('%s is refused at once', async (_, parameters, message) => {
    const error = await failureOf(open(secureUrl(parameters), PATIENT));
    expect(error).toMatchObject({
      code: 'CONNECTION_FAILED',
      message: expect.stringMatching(message),
    });
    expect(everything(error)).not.toContain(keyLine);
  });

  test.each([
    ['no certificate', {}],
    ["a stranger's certificate", stranger],
  ])('a client with %s cannot connect', async (_, files) => {
    const error = await failureOf(open(secureUrl({ ca, ...files }), { connectTimeoutMs: 4_000 }));
    // In TLS 1.3 the broker objects after the handshake, and its reset may overtake its reason.
    expect(['AUTH_FAILED', 'CONNECTION_FAILED']).toContain(error.code);
    expect(error.message).toContain('client certificate');
  });

  test('a certificate that is renewed on disk serves the next connection', async () => {
    const files = { cert: `${client.cert}.renewed`, key: `${client.key}.renewed` };
    for (const name in files) copyFileSync(stranger[name], files[name]);
    const transport = create({ host: '127.0.0.1', port: tlsPort, ...broker.login, tls: { ca, ...files } });
    for (const name in files) copyFileSync(client[name], files[name]);
    await expectRoundTrip(await open(transport), 'open.renewed');
  });

  if (severalHosts) {
    test('each of several hosts is checked by its own name', async () => {
      const rude = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
      onTestFinished(() => void rude.close());
      await once(rude, 'listening');
      const url = (first, second) =>
        secureUrl({ host: `${first}:${rude.address().port},${second}:${tlsPort}`, ca, ...client });
      await expectRoundTrip(await open(url('localhost', '127.0.0.1')), 'open.hosts');
      await expect(open(url('127.0.0.1', 'localhost'), PATIENT)).rejects.toThrow('host name');
    });
  }

  test('a wrong password is AUTH_FAILED at once, and appears nowhere', async () => {
    const { log, errors, options } = spies();
    const url = secureUrl({ login: { ...broker.login, password: 'not-this-one' }, ca, ...client });
    const error = await failureOf(open(url, { ...options, ...PATIENT }));
    expect(error).toMatchObject({ code: 'AUTH_FAILED', retryable: false });
    expect(everything([error, errors, log.mock.calls])).not.toContain('not-this-one');
  });

  if (refuses.length > 0) {
    test('a topic that the user may not use fails alone', async () => {
      const group = refuses.includes('group') ? { group: 'g' } : {};
      await expectRoundTrip(await open(plainUrl()), 'closed', group);
      const { log, errors, options } = spies();
      const bus = await open(plainUrl(GUEST), options);
      const { received } = await record(bus, 'open.neighbour', group);
      log.mockClear();

      const attempts = {
        publish: () => bus.publish('closed', 1),
        broadcast: () => bus.subscribe('closed', () => {}),
        group: () => bus.subscribe('closed', () => {}, group),
      };
      let sent = 0;
      const neighbours = () => range(20).map(() => bus.publish('open.neighbour', sent++));
      // Twice, since the first refusal may have left something broken.
      for (const name of [...refuses, ...refuses]) {
        const [, error] = await Promise.all([
          Promise.all(neighbours()),
          failureOf(attempts[name]()),
          ...neighbours(),
        ]);
        expect(error, name).toMatchObject({
          code: 'AUTH_FAILED',
          retryable: false,
          message: expect.stringMatching(/closed|"g"/),
        });
      }
      // A pattern that covers it is refused, or gets the rest.
      const [wide] = await Promise.allSettled([bus.subscribe('#', () => {})]);
      if (wide.reason) expect(wide.reason).toMatchObject({ code: 'AUTH_FAILED' });
      await Promise.all(neighbours());
      expect((await received(sent)).toSorted((a, b) => a - b)).toEqual(range(sent));
      expect([...errors, ...log.mock.calls]).toEqual([]);
      expect(await bus.health()).toMatchObject({ status: 'healthy' });
    });
  }

  test('a password that is changed on the server is reported once, appears nowhere, and may come back', async () => {
    const { log, errors, options } = spies();
    const bus = await open(plainUrl(GUEST), { ...options, publishTimeoutMs: 50_000 });
    await expectRoundTrip(bus, 'open.changed');
    await broker.control.changeGuestPassword('another');
    await eventually(() => open(plainUrl({ ...GUEST, password: 'another' })));
    broker.control.network.cut();
    const refusals = () => errors.filter(({ code }) => code === 'AUTH_FAILED');
    await until(() => refusals().length > 0);
    const health = await bus.health();
    expect(health.status).toBe('unhealthy');

    const waiting = bus.publish('open.changed', 1);
    await broker.control.changeGuestPassword(GUEST.password);
    await waiting;
    await expectRoundTrip(bus, 'open.back');
    expect(refusals()).toHaveLength(1);
    expect(everything([errors, log.mock.calls, health, bus])).not.toContain(GUEST.password);
  });
}
