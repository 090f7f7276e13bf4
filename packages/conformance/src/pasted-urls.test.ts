import { connect } from '@busway/core';
import { describe, expect, test } from 'vitest';

const PACKAGES = ['amqp', 'aws', 'gcp-pubsub', 'kafka', 'mqtt', 'nats', 'postgres', 'redis', 'sqlite'];
const drivers = await Promise.all(
  PACKAGES.map(async (name) => (await import(`../../${name}/dist/index.js`)).driver),
);

/** Stops `connect` once a driver has read the URL, so nothing here connects. */
async function transportFor(url) {
  let transport;
  const stopping = ({ schemes, create }) => ({
    schemes,
    create(text) {
      transport = create(text);
      throw new Error('stop');
    },
  });
  return connect(url, { drivers: drivers.map(stopping) }).catch(
    (error) => transport ?? Promise.reject(error),
  );
}

const warnedOf = ({ warnings = [] }) => warnings.map((warning) => /\?(.*?)=/.exec(warning)[1]);

test.each(drivers.flatMap(({ schemes }) => schemes))(
  'connect finds the driver for %s:// by itself',
  async (scheme) => {
    await expect(connect(`${scheme}://host?unknown=1`)).rejects.toThrow('unknown parameter "unknown"');
  },
);

test.each(
  [
    ['postgres://u.ref:p@db:6543/postgres?pgbouncer=true&connection_limit=1', { address: 'db:6543' }],
    ['postgres://u:p@db/x?sslmode=require&supa=base-pooler.x', {}, ['supa']],
    [
      'postgresql://u:p@db/x?sslmode=require&channel_binding=require&connect_timeout=15',
      { connectTimeoutMs: 15_000 },
    ],
    [
      'postgresql://db/x?schema=public&pool_timeout=0&connect_timeout=0',
      { connectTimeoutMs: undefined },
      ['schema', 'pool_timeout', 'connect_timeout'],
    ],
    [
      'postgres://db/x?keepalives=1&keepalives_idle=30&keepalives_count=5&gssencmode=disable',
      {},
      ['keepalives_count'],
    ],
    ['postgres://db/x?sslmode=allow&target_session_attrs=any', {}, ['sslmode']],
    ['postgres:///x?host=db&port=6432&user=u&password=p', { address: 'db:6432' }],
    ['postgresql+asyncpg://db/x?ssl=require', { name: 'postgres' }],
    [
      'jdbc:postgresql://db:1/x?ssl=true&sslmode=require&prepareThreshold=0',
      { address: 'db:1' },
      ['prepareThreshold'],
    ],
    ['valkey://a?db=2&family=6', { name: 'redis', address: 'a:6379' }],
    ['valkeys+pubsub://a', { name: 'redis+pubsub' }],
    [
      'rediss://a?ssl_cert_reqs=CERT_REQUIRED&socket_connect_timeout=2.5&protocol=3',
      { connectTimeoutMs: 2_500 },
      ['protocol'],
    ],
    ['redis://a?dial_timeout=3s&pool_size=10', { connectTimeoutMs: 3_000 }, ['pool_size']],
    ['redis-sentinel://a,b?sentinelMasterId=main', { address: 'a:26379,b:26379' }],
    ['tls://a:1,tls://b:2', { name: 'nats', address: 'a:1,b:2' }],
    ['kafka+ssl://a:1,kafka+ssl://b:2', { name: 'kafka', address: 'a:1,b:2' }],
    [
      'kafka://a?security.protocol=SASL_SSL&sasl.mechanism=SCRAM-SHA-512&sasl.username=u&sasl.password=p&acks=1',
      {},
      ['acks'],
    ],
    [
      'amqps://a/v?heartbeat=30&connection_timeout=500&channel_max=9&frame_max=8192&verify=verify_peer',
      { address: 'a:5671', connectTimeoutMs: 500 },
      ['frame_max'],
    ],
    ['amqp+ssl://a', { address: 'a:5671' }],
    ['mqtt+ssl://a?clean=false&protocolVersion=5', { address: 'a:8883' }, ['clean']],
    ['file:/var/app.db?connection_limit=1', { name: 'sqlite', address: '/var/app.db' }, ['connection_limit']],
    ['file:///var/my%20app.db?mode=rwc', { address: '/var/my app.db' }],
    ['jdbc:sqlite:/var/app.db', { address: '/var/app.db' }],
    ['aws://?region=eu-west-1', { address: expect.stringContaining('eu-west-1') }],
  ].map(([url, expected, warned = []]) => [url, expected, warned]),
)('%s is taken', async (url, expected, warned) => {
  const transport = await transportFor(url);
  expect(transport).toMatchObject(expected);
  expect(transport.skipsTlsVerification).toBeFalsy();
  expect(warnedOf(transport)).toEqual(warned);
});

test.each([
  'postgres://db?sslmode=no-verify',
  'postgres://db?sslmode=require&sslaccept=accept_invalid_certs',
  'postgres://db?ssl=no-verify',
  'rediss://a?ssl_cert_reqs=none',
  'rediss://a?skip_verify=true',
  'rediss://a?verifyPeer=NONE',
  'redis://a?sentinel=main&tls=no-verify',
  'amqps://a?verify=verify_none',
  'kafka+ssl://a?enable.ssl.certificate.verification=false',
  'wss://a?rejectUnauthorized=false',
])('%s turns verification off, and says so', async (url) => {
  expect((await transportFor(url)).skipsTlsVerification).toBe(true);
});

describe('INVALID_CONFIG', () => {
  const refusalOf = async (url) => {
    const error = await transportFor(url).catch((thrown) => thrown);
    expect(error.code).toBe('INVALID_CONFIG');
    expect(error.message).not.toContain('hunter2');
    return error.message;
  };

  test.each([
    ['postgres://db?currentSchema=tenant', '?schema='],
    ['postgres://db?target_session_attrs=read-only', 'primary'],
    ['postgres://db?sslcrl=revoked.pem', 'tls.crl'],
    ['postgres://db?gssencmode=require', 'Kerberos'],
    ['postgres://db?hostaddr=127.0.0.1', 'Put the host'],
    ['postgres://db?sslmode=verify-full&tls=no-verify', 'contradict'],
    ['postgres://db?sslmode=disable&tls=no-verify', 'contradict'],
    ['postgres://db?max=2&connection_limit=3', 'two names'],
    ['postgres://db?connection_limit=hunter2', '?connection_limit= must be a whole number'],
    ['postgres://db?connect_timeout=99999999', '?connect_timeout= must be'],
    ['postgres://db?pool_timeout=1&pool_timeout=2', 'twice'],
    ['redis://a?keyPrefix=hunter2', '?namespace='],
    ['valkeys://a?tls=false', 'turns it off'],
    ['redis-sentinel://a', '?sentinel='],
    ['tls://a?tls=false', 'turns it off'],
    ['nats://a,tls://b', 'the same scheme'],
    ['kafka+ssl://a?security.protocol=PLAINTEXT', 'turns it off'],
    ['kafka://a?group.id=g', 'subscribe()'],
    ['amqps://a?auth_mechanism=external', 'credentials'],
    ['amqps://a?password=hunter2', 'passphrase'],
    ['wss://a/mqtt?X-Amz-Signature=hunter2', 'expires'],
    ['file:./dev.db', 'absolute path'],
    ['file://server/share/app.db', 'absolute path'],
    ['file::memory:', 'memory://'],
    ['file:/var/app.db?mode=ro', 'writes'],
    ['sqlite:app.db?tls=no-verify', 'takes no TLS settings'],
    ['aws://eu-west-1?tls=no-verify', 'https:// endpoint'],
    ['gcppubsub://project?tls=no-verify', 'takes no TLS settings'],
    ['postgres://db?pgbouncr=true', 'Did you mean "pgbouncer"?'],
    ['postgres://db?conect_timeout=1', 'Did you mean "connect_timeout"?'],
    ['redis://a?colour=red', '"colour". The parameters are'],
  ])('%s says %j', async (url, words) => {
    expect(await refusalOf(url)).toContain(words);
  });
});

test.each(['amqp', 'kafka', 'mqtt', 'nats', 'postgres', 'redis', 'sqlite'])(
  "no parameter of %s's dialect stands for one that the driver lacks",
  async (name) => {
    const { DIALECT } = await import(`../../${name}/dist/dialect.js`);
    for (const [foreign, { expected }] of Object.entries(DIALECT)) {
      const values = Array.from(expected.matchAll(/"(.*?)"/g), ([, value]) => value);
      for (const value of ['1', '0', ...values]) {
        const outcome = await transportFor(`${name}://host?${foreign}=${value}`).catch((error) => error);
        expect(outcome.code ?? outcome.name, `${foreign}=${value}`).toMatch(
          new RegExp(`^(INVALID_CONFIG|${name})$`),
        );
      }
    }
  },
);
