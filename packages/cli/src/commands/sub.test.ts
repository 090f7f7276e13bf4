import { closeSync, existsSync, openSync } from 'node:fs';
import { createRequire } from 'node:module';
import { connect } from 'node:net';
import { startBroker } from '@busway/brokers';
import { bytes, defineTopic, text } from '@busway/core';
import { open, range, record } from '@busway/test-kit';
import { expect, test } from 'vitest';
import { json, objectsIn, run, scratch, start } from '../run.test-helper.js';

const Database = createRequire(new URL('../../../sqlite/', import.meta.url))('libsql');
const asJson = defineTopic('raw', { codec: { ...text, contentType: 'application/json' } });

async function withBacklog(count) {
  const { url } = scratch();
  const bus = await open(url);
  await (await record(bus, 'jobs', { group: 'workers' })).subscription.close();
  await bus.publishBatch('jobs', range(count));
  const backlog = async () => (await bus.groupStats('workers')).sources[0].backlog;
  return { url, backlog };
}

test('--json has the seven fields, and any payload as it was sent', async () => {
  const { url } = scratch();
  const bus = await open(url);
  await bus.publish(asJson, '{\n  "n": 12345678901234567890\n}', { id: 'a', headers: { x: 'y' } });
  await bus.publish(asJson, '{broken');
  await bus.publish(defineTopic('raw', { codec: text }), '12');
  await bus.publish(defineTopic('raw', { codec: bytes }), Uint8Array.of(0, 255));
  const { out } = await run(['sub', '#', '--from', 'earliest', '-n', '4', '--json'], { url });
  expect(out).toMatch(
    /^{"id":"a","topic":"raw","key":null,"headers":{"x":"y"},"timestamp":\d+,"version":1,"data":{"n": 12345678901234567890}}\n/,
  );
  expect(objectsIn(out).slice(1)).toMatchObject([
    { encoding: 'text', data: '{broken' },
    { encoding: 'text', data: '12' },
    { encoding: 'base64', data: 'AP8=' },
  ]);
});

test('a version is shown, and a tombstone is told from an empty payload', async () => {
  const { url } = scratch();
  await (await open(url)).publish(defineTopic('raw', { version: 2 }), 1);
  const database = new Database(url.slice('sqlite://'.length));
  database.exec(`PRAGMA busy_timeout = 10000; INSERT INTO busway_outbox (topic, headers, body)
    VALUES ('raw', '{"busway-tombstone":"1"}', ''), ('raw', NULL, '')`);
  database.close();

  const args = ['sub', 'raw', '--from', 'earliest', '-n', '3'];
  expect((await run(args, { url })).out).toMatch(/^.*version=2 {2}1\n.*\(tombstone\)\n.*""\n$/);
  expect(await json(args, { url })).toMatchObject([
    { version: 2 },
    { encoding: 'tombstone', data: null },
    { encoding: 'text', data: '' },
  ]);
});

test("another client's topic does no harm, whatever its characters", async () => {
  await using broker = await startBroker('redis', { own: true });
  const url = broker.url.replace('redis', 'redis+pubsub');
  const readers = [[], ['--json']].map((flags) => start(['sub', 'raw.*', '-n', '1', ...flags], { url }));
  for (const { said } of readers) await said('Listening');
  const topic = 'raw.\x1b[2J\x9b\u202e\n"';
  const command = `*3\r\n$7\r\nPUBLISH\r\n$${Buffer.byteLength(topic)}\r\n${topic}\r\n$1\r\n1\r\n`;
  connect(Number(new URL(broker.url).port), '127.0.0.1')
    .end(command)
    .resume();

  const [plain, asLine] = await Promise.all(readers.map(async ({ ended }) => (await ended).out));
  for (const out of [plain, asLine]) expect(out).toMatch(/^[ -~]+\n$/);
  expect(plain).toContain('raw.\\u001b[2J\\u009b\\u202e\\u000a"');
  expect(JSON.parse(asLine)).toMatchObject({ topic, data: 1 });
});

test.each([[[]], [['--json']]])('no control character is printed raw, with %j', async (flags) => {
  const { url } = scratch();
  const hostile = '\x1b]0;x\x07\x9b2J\u202e\r\n\x7f';
  await (await open(url)).publish('raw', hostile, { id: hostile, key: hostile, headers: { h: hostile } });
  const { out } = await run(['sub', 'raw', '--from', 'earliest', '-n', '1', ...flags], { url });
  expect(out).toMatch(/^[ -~]+\n$/);
  expect(out).toContain('\\u009b2J\\u202e');
  if (flags.length > 0) expect(JSON.parse(out)).toMatchObject({ id: hostile, key: hostile, data: hostile });
});

test('--count finishes that many, and leaves the rest to the group', async () => {
  const { url, backlog } = await withBacklog(10);
  const taken = await json(['sub', 'jobs', '--group', 'workers', '--count', '3'], { url });
  expect(taken.map(({ data }) => data)).toEqual([0, 1, 2]);
  expect(await backlog()).toBe(7);
});

test('a closed pipe ends it quietly, and finishes nothing that was not written', async () => {
  const { url, backlog } = await withBacklog(10);
  const { child, ended } = start(['sub', 'jobs', '-g', 'workers'], { url });
  child.stdout.destroy();
  expect(await ended).toMatchObject({ code: 0, err: 'Listening to jobs in the group workers.\n' });
  expect(await backlog()).toBe(10);
});

test('a full disk is a failure, and finishes nothing', async ({ skip }) => {
  skip(!existsSync('/dev/full'), 'this system has no /dev/full');
  const { url, backlog } = await withBacklog(2);
  const stdout = openSync('/dev/full', 'w');
  const { code, err } = await run(['sub', 'jobs', '-g', 'workers'], { url, stdout });
  closeSync(stdout);
  expect([code, await backlog()]).toEqual([1, 2]);
  expect(err).toContain('cannot write the output: ENOSPC');
});

test.each([
  [[], 0],
  [['--count', '5'], 130],
])('Ctrl-C with %j exits with %i', async (flags, code) => {
  const { url, backlog } = await withBacklog(1);
  const { child, ended, printed } = start(['sub', 'jobs', '-g', 'workers', ...flags], { url });
  await printed('jobs');
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ code, err: 'Listening to jobs in the group workers.\n' });
  expect(await backlog()).toBe(0);
});
