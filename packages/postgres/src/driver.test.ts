import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { startBroker } from '@busway/brokers';
import { connect } from '@busway/core';
import { eventually, expectRoundTrip, open, quiet, range, record, until } from '@busway/test-kit';
import pg from 'pg';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { driver, postgres } from './index.js';
import { createGroup, failure, group, newClient, newPool, newSchema } from './schemas.test-helper.js';

const [server, other] = await Promise.all([
  startBroker('postgres', { own: true }),
  startBroker('postgres', { own: true, login: { username: 'svc', password: 'hunter2' } }),
]);
afterAll(() => Promise.all([server.stop(), other.stop()]));
const { host } = new URL(server.url);

/** A port that was ours a moment ago. */
async function deadHost() {
  const listener = createServer().listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const address = `127.0.0.1:${listener.address().port}`;
  await once(listener.close(), 'close');
  return address;
}

describe('URLs and options', () => {
  test.each([
    ['postgresql://u:p@db', 'db:5432'],
    ['postgres://u@[::1]:6432/shop/', '[::1]:6432'],
    ['postgres://a:1,b/shop?target_session_attrs=read-write', 'a:1,b:5432'],
    ['postgres:///shop?host=/run/postgresql', '/run/postgresql:5432'],
  ])('%s is at %s', (url, address) => {
    expect(driver.create(url).address).toBe(address);
  });

  test.each([
    ['schema=pg_catalog', 'schema'],
    ['schema=a%22b', 'schema'],
    ['shema=a', 'schema'],
    ['sslmode=always', 'sslmode'],
    ['max=0', 'max'],
    ['target_session_attrs=standby', 'target_session_attrs'],
  ])('?%s is refused', async (parameter, text) => {
    await expect(connect(`${server.url}?${parameter}`)).rejects.toMatchObject(
      failure('INVALID_CONFIG', text),
    );
  });

  test.each([
    [{ pool: new pg.Client() }, 'a Pool of pg'],
    [{ pool: new pg.Pool(), host: 'db' }, 'host'],
    [{ hosts: [{ host: 'a' }], host: 'b' }, 'Keep one'],
  ])('options that make no sense are refused: %#', (options, text) => {
    expect(() => postgres(options)).toThrow(text);
  });

  test('a schema may be a reserved word, and parameters reach the server', async () => {
    const bus = await open(`${server.url}?schema=user&max=1&application_name=shop`);
    await expectRoundTrip(bus);
    expect(await newSchema(server).count("pg_stat_activity WHERE application_name = 'shop'")).toBe(2);
  });

  test("a URL of Prisma's or of JDBC works, and the tables never go into public", async () => {
    const warn = vi.fn();
    const prisma = `${server.url}?schema=public&connection_limit=1&connect_timeout=15&sslmode=disable`;
    await expectRoundTrip(await open(prisma, { logger: { ...quiet, warn } }));
    expect(warn.mock.calls).toMatchObject([
      [{ warning: expect.stringContaining('?schema=') }, expect.any(String)],
    ]);
    const { count } = newSchema(server);
    expect(await count("pg_tables WHERE schemaname = 'public'")).toBe(0);

    const { username, password, host: otherHost } = new URL(other.url);
    await expectRoundTrip(
      await open(
        `jdbc:postgresql://${otherHost}/postgres?user=${username}&password=${password}&ApplicationName=jdbc`,
      ),
    );
    expect(await newSchema(other).count("pg_stat_activity WHERE application_name = 'jdbc'")).toBeGreaterThan(
      0,
    );
  });

  test('connect_timeout limits how long connect tries', async () => {
    const silent = createServer((socket) => socket.resume()).listen(0, '127.0.0.1');
    onTestFinished(() => void silent.close());
    await once(silent, 'listening');
    await expect(
      connect(`postgres://127.0.0.1:${silent.address().port}/db?connect_timeout=0.3`),
    ).rejects.toMatchObject(failure('CONNECTION_FAILED', '300 ms'));
  });

  test('errors name the address', async () => {
    const hosts = `${await deadHost()},${await deadHost()}`;
    await expect(connect(`postgres://${hosts}/db`, { connectTimeoutMs: 300 })).rejects.toMatchObject(
      failure('CONNECTION_FAILED', hosts),
    );
    await expect(connect(`postgres://postgres@${host}/absent`)).rejects.toMatchObject(
      failure('CONNECTION_FAILED', 'Create the database'),
    );
  });

  test('a dead or read-only host is passed over', async () => {
    const admin = await newClient(other.url);
    await admin.query('ALTER ROLE postgres LOGIN PASSWORD $$x$$');
    await admin.query('ALTER ROLE postgres SET default_transaction_read_only = on');
    const readOnly = new URL(other.url).host;
    const { schema, count } = newSchema(server);
    await expectRoundTrip(
      await open(`postgres://postgres:x@${await deadHost()},${readOnly},${host}/postgres?schema=${schema}`),
    );
    expect(await count('messages')).toBe(1);
    await expect(
      connect(`postgres://postgres:x@${readOnly}`, { connectTimeoutMs: 500 }),
    ).rejects.toMatchObject(failure('CONNECTION_FAILED', 'read-only'));
  });

  test('so is a silent one', async () => {
    const silent = createServer((socket) => socket.resume()).listen(0, '127.0.0.1');
    onTestFinished(() => void silent.close());
    await once(silent, 'listening');
    await expectRoundTrip(
      await open(newSchema(server).url.replace('@', `@127.0.0.1:${silent.address().port},`)),
    );
  });

  test('TLS and channel binding are never given up', async () => {
    const refused = (target, code, text) =>
      expect(connect(target, { connectTimeoutMs: 2_000 })).rejects.toMatchObject(failure(code, text));
    await refused(`${other.url}?sslmode=require`, 'CONNECTION_FAILED', 'sslmode');
    await refused(`${other.url}?channel_binding=require`, 'AUTH_FAILED', 'channel binding');
    await refused(`${server.url}?channel_binding=require`, 'AUTH_FAILED', 'channel binding');
  });
});

describe("the application's pool", () => {
  test('one client is enough, its parsers do no harm, and it stays open', async () => {
    const types = new pg.TypeOverrides();
    types.setTypeParser(pg.types.builtins.INT8, BigInt);
    types.setTypeParser(pg.types.builtins.JSON, () => 'parsed');
    const pool = newPool(other.url, { max: 1, types });
    const bus = await open(postgres({ pool, schema: 'pooled' }));
    const { received } = await record(bus, 'a', { group });
    await Promise.all(range(50).map((n) => bus.publish('a', n)));
    expect(await received(50)).toEqual(range(50));
    const client = await pool.connect();
    await client.query('BEGIN');
    await bus
      .publish('a', 50, { transaction: client })
      .finally(() => client.query('COMMIT').finally(client.release));
    expect(await received(51)).toEqual(range(51));
    await bus.close();
    expect((await pool.query('SELECT 1::bigint AS one')).rows).toEqual([{ one: 1n }]);
  });

  const SERIALIZABLE = 'default_transaction_isolation=serializable';
  test.each([
    ['as an option', () => newPool(server.url, { options: `-c ${SERIALIZABLE}` })],
    [
      'on connecting',
      () => newPool(server.url, { onConnect: (client) => client.query(`SET ${SERIALIZABLE}`) }),
    ],
  ])('a serializable default, set %s, causes no conflict', async (_, createPool) => {
    const { schema } = newSchema(server);
    const pool = createPool();
    const errors = [];
    pool.on('release', (error) => error && errors.push(error));
    const buses = await Promise.all(range(3).map(() => open(postgres({ pool, schema }))));
    const seen = [];
    for (const bus of buses)
      await bus.subscribe('a', ({ data }) => void seen.push(data), { group, prefetch: 2 });
    await Promise.all(
      buses.map(async (bus, index) => {
        for (const n of range(30)) await bus.publish('a', index * 30 + n);
      }),
    );
    await until(() => seen.length >= 90);
    expect(seen.sort((a, b) => a - b)).toEqual(range(90));
    expect(errors).toEqual([]);
  });
});

describe('waking', () => {
  test("another bus's publish needs no poll", async () => {
    const { openBus } = newSchema(server);
    const { received } = await record(await openBus('&poll=1h'), 'a');
    const publisher = await openBus();
    for (const n of range(3)) {
      await publisher.publish('a', n);
      expect(await received(n + 1)).toEqual(range(n + 1));
    }
  });

  test("with ?notify=false nothing is sent, and polling finds all, a plain client's insert too", async () => {
    const { schema, openBus, rows } = newSchema(server);
    const listener = await newClient(server.url);
    const heard = [];
    await listener.on('notification', (each) => heard.push(each)).query(`LISTEN ${schema}`);
    const { received } = await record(await openBus('&notify=false&poll=20ms'), 'a');
    await (await openBus('&notify=false')).publish('a', 1);
    await received(1);
    await rows("INSERT INTO outbox (topic, body) VALUES ('a', '2')");
    expect(await received(2)).toEqual([1, 2]);
    await listener.query('SELECT');
    expect(heard).toEqual([]);
  });
});

test('a role that may only read and write rows does everything, with provision: false', async () => {
  const { schema, openBus, rows } = newSchema(server);
  await createGroup(await openBus(), 'a');
  await rows('CREATE ROLE app LOGIN');
  const url = `postgres://app@${host}/postgres?schema=${schema}&provision=false&retention=1h`;
  await expect(connect(url)).rejects.toMatchObject(failure('AUTH_FAILED', 'README'));

  const readme = readFileSync(new URL('../README.md', import.meta.url), 'utf8');
  await rows(readme.match(/```sql\n(.*?)```/s)[1].replaceAll('busway', schema));
  const bus = await open(url);
  await expectRoundTrip(bus);
  const { received } = await record(bus, 'a', { group, retry: { attempts: 1 } }, () =>
    Promise.reject(new Error('no')),
  );
  const transaction = await newClient(`postgres://app@${host}/postgres`);
  await transaction.query('BEGIN');
  await bus.publish('a', 1, { transaction, delayMs: 1, deduplicateMs: 1_000 });
  await transaction.query('COMMIT');
  await eventually(async () => expect(await bus.deadLetters(group).list()).toHaveLength(1));
  expect(await bus.deadLetters(group).redrive()).toBe(1);
  expect(await received(2)).toEqual([1, 1]);
});
