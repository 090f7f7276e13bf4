import { existsSync, readdirSync, readlinkSync, rmSync } from 'node:fs';
import { connect } from '@busway/core';
import { expectRoundTrip, open, range, record } from '@busway/test-kit';
import { testDatabase } from '@busway/test-kit/databases';
import { expect, onTestFinished, test, vi } from 'vitest';
import { count, GROUP, newFile, openClient } from './files.test-helper.js';
import { route } from './log.js';
import { Sql } from './sql.js';

testDatabase(() => {
  const { path, url } = newFile();
  let client;
  const other = () => (client ??= openClient(path));
  return {
    url: (parameters) => (parameters ? `${url}?${parameters}` : url),
    async run(text) {
      const statement = text.replace(/\{(\w+)\}/g, 'busway_$1');
      return statement.startsWith('SELECT') ? other().prepare(statement).all() : other().exec(statement);
    },
    async inTransaction(work) {
      other().exec('BEGIN IMMEDIATE');
      return work(other()).finally(() => other().exec('COMMIT'));
    },
    stepClock(ms) {
      const { now } = Date;
      const spy = vi.spyOn(Date, 'now').mockImplementation(() => now() + ms);
      onTestFinished(() => spy.mockRestore());
    },
    lockOut() {
      other().exec('BEGIN IMMEDIATE');
      return () => other().exec('COMMIT');
    },
    destroy() {
      for (const suffix of ['', '-wal', '-shm']) rmSync(path + suffix);
    },
  };
});

test('close frees the descriptors, without help from the garbage collector', async ({ skip }) => {
  skip(!existsSync('/proc/self/fd'), 'this system has no /proc');
  const { folder, url } = newFile();
  const descriptors = () =>
    readdirSync('/proc/self/fd')
      .map((name) => `/proc/self/fd/${name}`)
      .filter((link) => existsSync(link) && readlinkSync(link).startsWith(folder));
  for (const _ of range(3)) {
    const bus = await connect(url);
    await expectRoundTrip(bus, 'jobs', GROUP);
    expect(descriptors()).not.toEqual([]);
    await bus.close();
    expect(descriptors()).toEqual([]);
  }
});

test.for(['UTF-16le', 'UTF-16be'])("it opens the application's file in %s", async (encoding) => {
  const { path, url } = newFile();
  openClient(path).exec(`PRAGMA encoding = '${encoding}'; CREATE TABLE orders (id)`);
  await expectRoundTrip(await open(url));
});

test('it opens a file with a quote in its name', async () => {
  await expectRoundTrip(await open(`${newFile().url}'s`));
});

test("another client's topic is routed, whether it is bound as bytes or has an empty token", async () => {
  const { path, url } = newFile();
  const { messages, received } = await record(await open(url), 'x.*', GROUP);
  openClient(path).exec(
    "INSERT INTO busway_outbox (topic, body) VALUES (CAST('x.a' AS BLOB), '1'), ('x.', '2')",
  );
  await received(2);
  expect(messages.map(({ topic }) => topic)).toEqual(['x.a', 'x.']);
});

test.for([
  ['the outbox', "busway_outbox (topic, body) VALUES ('a', zeroblob(6000000))"],
  [
    'delayed messages',
    "busway_scheduled (topic, due_at, priority, body) VALUES ('a', 0, 0, zeroblob(6000000))",
  ],
])('one step of routing %s moves a bounded number of bytes', async ([, row]) => {
  const { path, url } = newFile();
  await (await open(url)).close();
  const client = openClient(path);
  for (const _ of range(3)) client.exec(`INSERT INTO ${row}`);
  const sql = Sql.of(client);
  for (const routed of [2, 3]) {
    await sql.write(() => route(sql, new Set()));
    expect(count(client, 'busway_messages')).toBe(routed);
  }
});
