import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort, requireProgram, startBroker } from '@busway/brokers';
import { eventually, open, range, record, until } from '@busway/test-kit';
import pg from 'pg';
import { afterAll, expect, test } from 'vitest';
import { failure, group, newClient, newSchema } from './schemas.test-helper.js';

const program = await requireProgram('pgbouncer', 'pgbouncer');
const server = await startBroker('postgres', { own: true });
const port = await freePort();
const folder = mkdtempSync(join(tmpdir(), 'busway-pgbouncer-'));
const target = `host=127.0.0.1 port=${new URL(server.url).port} dbname=postgres user=postgres`;
// With fewer connections to the server than a bus opens, its clients must take turns on them.
const config = `[databases]
transaction = ${target} pool_mode=transaction pool_size=2
statement = ${target} pool_mode=statement
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = any
`;
chmodSync(folder, 0o755);
writeFileSync(join(folder, 'pgbouncer.ini'), config);
// PgBouncer refuses to run as root.
const args = [...(process.getuid?.() === 0 ? ['--user', 'nobody'] : []), join(folder, 'pgbouncer.ini')];
const pooler = spawn(program, args, { stdio: 'ignore' });
const exited = once(pooler, 'exit');
afterAll(async () => {
  pooler.kill('SIGKILL');
  await Promise.all([exited, server.stop()]);
  rmSync(folder, { recursive: true });
});

const pooled = (mode) => `postgres://postgres@127.0.0.1:${port}/${mode}`;
const urlOf = (mode, schema = newSchema(server).schema) => `${pooled(mode)}?pgbouncer=true&schema=${schema}`;
await eventually(async () => (await new pg.Client(pooled('transaction')).connect()).end());

test('behind a transaction pooler, buses migrate, share a group in order and use the outbox', async () => {
  const url = urlOf('transaction');
  const errors = [];
  const [publisher, ...members] = await Promise.all(
    range(3).map(() => open(url, { onError: (error) => errors.push(error) })),
  );
  const seen = [];
  for (const bus of members)
    await bus.subscribe('a', ({ data }) => void seen.push(data), { group, ordered: true });
  await Promise.all(range(200).map((n) => publisher.publish('a', n, { key: 'k' })));
  const transaction = await newClient(pooled('transaction'));
  await transaction.query('BEGIN');
  await publisher.publish('a', 200, { key: 'k', transaction });
  await transaction.query('COMMIT');
  await until(() => seen.length > 200);
  expect(seen).toEqual(range(201));
  expect(errors).toEqual([]);
});

test("it polls, and leaves no LISTEN on the pooler's connections", async () => {
  const url = urlOf('transaction');
  const { received } = await record(await open(url), 'a');
  await (await open(url)).publish('a', 1);
  expect(await received(1)).toEqual([1]);
  // Two open transactions hold both of the pooler's connections.
  const clients = await Promise.all(range(2).map(() => newClient(pooled('transaction'))));
  for (const client of clients) await client.query('BEGIN');
  for (const client of clients)
    expect((await client.query('SELECT pg_listening_channels()')).rows).toEqual([]);
  for (const client of clients) await client.query('COMMIT');
});

test.each([
  ['a pooler in statement mode', () => urlOf('statement'), 'pool_mode'],
  [
    'a parameter that the pooler refuses',
    () => `${urlOf('transaction')}&statement_timeout=5000`,
    'ALTER ROLE',
  ],
])('%s fails at once, with the remedy', async (_, url, remedy) => {
  await expect(open(url(), { connectTimeoutMs: 600_000 })).rejects.toMatchObject(
    failure('INVALID_CONFIG', remedy),
  );
});
