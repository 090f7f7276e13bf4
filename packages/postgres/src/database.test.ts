import { startBroker } from '@busway/brokers';
import { defineTopic } from '@busway/core';
import { matcher } from '@busway/core/driver';
import { eventually, nothing, open, range, until } from '@busway/test-kit';
import { testDatabase } from '@busway/test-kit/databases';
import { afterAll, expect, test } from 'vitest';
import { postgres } from './index.js';
import { failure, newClient, newPool, newSchema } from './schemas.test-helper.js';

const server = await startBroker('postgres', { own: true });
afterAll(() => server.stop());

const ledger = defineTopic('ledger', { ordered: true });

testDatabase(() => {
  const { schema, url, rows } = newSchema(server);
  return {
    url: (parameters) => (parameters ? `${url}&${parameters}` : url),
    run: (text) => rows(text.replace(/\{(\w+)\}/g, '$1')),
    async inTransaction(work) {
      const client = await newClient(server.url);
      await client.query('BEGIN');
      return work(client).finally(() => client.query('COMMIT'));
    },
    stepClock: (ms) =>
      rows(`CREATE OR REPLACE FUNCTION now_ms() RETURNS bigint LANGUAGE sql
        AS $$ SELECT floor(date_part('epoch', clock_timestamp()) * 1000)::bigint + ${ms} $$`),
    async lockOut() {
      const client = await newClient(server.url);
      await client.query(`BEGIN; LOCK ${schema}.deliveries`);
      return () => client.query('COMMIT');
    },
    destroy: () => rows(`DROP SCHEMA ${schema} CASCADE`),
  };
});

test('the server matches the topics that its outbox takes as core does', async () => {
  const { openBus, rows } = newSchema(server);
  await openBus();
  const sources = ['#', '*', 'x.*', 'x.#', '*.a', 'x.*.#', 'x.*.b'];
  const topics = ['x', 'X.a', 'x.a', 'x.-', 'x._a', 'x.a.b', 'xx.a', '_x.a', '_x'];
  const found = await rows(`SELECT source, topic, matches(source, topic)
    FROM unnest('{${sources}}'::text[]) source, unnest('{${topics}}'::text[]) topic`);
  expect(found).toHaveLength(sources.length * topics.length);
  expect(found.filter(({ source, topic, matches }) => matcher(source)(topic) !== matches)).toEqual([]);
});

test('transactions that publish to a new ordered topic wait neither for each other nor for the pool', async () => {
  const { schema, openBus } = newSchema(server);
  const pool = newPool(server.url, { max: 2 });
  const bus = await open(postgres({ pool, schema }));
  const clients = [await pool.connect(), await pool.connect()];
  try {
    for (const transaction of clients) {
      await transaction.query('BEGIN');
      await bus.publish(ledger, 1, { transaction });
    }
    await expect((await openBus()).publish('ledger', 1, { delayMs: 1 })).rejects.toMatchObject(
      failure('UNSUPPORTED'),
    );
  } finally {
    for (const client of clients) client.release(true);
  }
});

test("with only the README's rights it records order, sweeps, and reports a gap", async () => {
  const { schema, url, rows, count, openBus } = newSchema(server);
  await (await openBus()).close();
  await rows(`CREATE ROLE ${schema} LOGIN PASSWORD 'secret'; GRANT USAGE ON SCHEMA ${schema} TO ${schema};
    GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA ${schema} TO ${schema}`);
  const limited = Object.assign(new URL(url), { username: schema, password: 'secret' });
  const errors = [];
  const bus = await open(`${limited}&retention=0`, {
    provision: false,
    onError: (error) => errors.push(error),
  });
  const from = new Date(Date.now() - 1_000);
  await (await bus.subscribe('ledger', nothing, { from })).close();
  await bus.publishBatch(ledger, range(3));
  await until(async () => (await count('marks WHERE value LIKE \'%"through":3,%\'')) === 1);
  expect(errors).toEqual([]);
  const replay = await bus.subscribe('ledger', nothing, { from });
  await eventually(() => expect(replay.stats().dropped).toBe(3));
  expect(await count("marks WHERE key LIKE 'ordered:%'")).toBe(1);
});
