import { once } from 'node:events';
import { startBroker } from '@busway/brokers';
import { expectHeldToCountOnce, nothing, open, range, until } from '@busway/test-kit';
import { Redis } from 'ioredis';
import { afterAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { Client } from '../client.js';
import { toSettings } from '../options.js';
import { audit } from './audit.js';

const broker = await startBroker('redis', { own: true });
const client = new Redis(broker.url);
const SAFE = { appendonly: 'yes', appendfsync: 'always', 'no-appendfsync-on-rewrite': 'no' };
const configure = (settings) => client.config('SET', ...Object.entries(settings).flat());
beforeEach(() => client.flushall());
afterAll(async () => {
  client.disconnect();
  await broker.stop();
});

const createGroup = async (bus, source) => (await bus.subscribe(source, nothing, { group: 'g' })).close();
const backlog = async (bus, source = 't') => (await bus.groupStats('g', source)).sources[0]?.backlog;
const read = (count) =>
  client.xreadgroup('GROUP', 'g', 'other', 'COUNT', count, 'NOACK', 'STREAMS', 't', '>');
const findings = async (bus) => (await bus.audit()).map(({ level, setting }) => `${level} ${setting}`);

async function openAs(...permissions) {
  await client.acl('SETUSER', 'limited', 'reset', 'on', '>secret', '+@all', ...permissions);
  return open(broker.url.replace('//', '//limited:secret@'));
}

test('a backlog is right after unread entries were trimmed or deleted', async () => {
  const bus = await open(broker.url);
  await createGroup(bus, 't');
  await bus.publishBatch('t', range(20));
  await read(2);
  expect(await backlog(bus)).toBe(18);
  await client.xtrim('t', 'MAXLEN', 10);
  expect(await backlog(bus)).toBe(10);
  await read(3);
  expect(await backlog(bus)).toBe(7);
  const [[newest], [second]] = await client.xrevrange('t', '+', '-');
  await client.xdel('t', newest, second);
  expect(await backlog(bus)).toBe(5);
  await read(5);
  expect(await backlog(bus)).toBe(0);
  expect((await bus.stats()).topics).toEqual([{ name: 't', messages: 8 }]);
});

test.each([
  ['few', 10, 5_000, 0],
  ['many', 3_000, 5_000, 0],
  ['large', 40, 50, 100_000],
])('a long backlog behind %s finished entries is counted in steps', async (_, finished, waiting, size) => {
  const bus = await open(broker.url);
  const publish = (count) => bus.publishBatch('t', Array(count).fill('x'.repeat(size)));
  await publish(finished);
  await createGroup(bus, 't');
  // This makes Redis forget the group's lag.
  await client.xgroup('SETID', 't', (await client.xinfo('GROUPS', 't'))[0][1], '$');
  await publish(waiting);
  await client.config('RESETSTAT');
  expect(await backlog(bus)).toBe(waiting);
  const scripts = Number(/cmdstat_eval:calls=(\d+)/.exec(await client.info('commandstats'))[1]);
  expect(scripts).toBeGreaterThanOrEqual(4);
});

test('what a member holds or has handed back counts once', async () => {
  await expectHeldToCountOnce(await open(broker.url));
});

test("stats show a pattern before its streams and other clients' groups, and write nothing", async () => {
  const bus = await open(broker.url);
  await createGroup(bus, 'new.*');
  await client.xgroup('CREATE', 'theirs', 'readers', '$', 'MKSTREAM');
  await client.xadd('theirs', '*', 'data', '1');
  await client.set('text', 'no stream');
  const writes = async () => /rdb_changes_since_last_save:\d+/.exec(await client.info('persistence'))[0];
  const before = await writes();
  expect(await bus.stats()).toEqual({
    topics: [{ name: 'theirs', messages: 1 }],
    groups: [
      { name: 'g', sources: [{ name: 'new.*', backlog: 0 }], deadLetters: 0 },
      { name: 'readers', sources: [{ name: 'theirs', backlog: 1 }], deadLetters: 0 },
    ],
  });
  for (const source of ['text', 'missing', 'other.*']) expect(await backlog(bus, source)).toBeUndefined();
  expect(await writes()).toBe(before);
});

test('stats leave out the streams that the user may not read', async () => {
  await createGroup(await open(broker.url), ['open', 'closed']);
  expect(await (await openAs('~open', '~_busway.*')).stats()).toEqual({
    topics: [{ name: 'open', messages: 0 }],
    groups: [{ name: 'g', sources: [{ name: 'open', backlog: 0 }], deadLetters: 0 }],
  });
});

test.each([
  [{}, '', []],
  [{ appendonly: 'no' }, '', ['danger appendonly']],
  [{ appendfsync: 'everysec' }, '', ['caution appendfsync']],
  [{ appendfsync: 'no' }, '', ['caution appendfsync']],
  [{ 'no-appendfsync-on-rewrite': 'yes' }, '', ['caution no-appendfsync-on-rewrite']],
  [{ 'maxmemory-policy': 'allkeys-lru' }, '', ['danger maxmemory-policy']],
  [{ 'maxmemory-policy': 'volatile-lru' }, '', []],
  [{}, '?retain=10&retention=1m', ['caution retain', 'caution retention']],
  [{}, '?retain=1000000&retention=7d', []],
])('an audit with %j%s finds %j', async (settings, parameters, expected) => {
  await configure({ ...SAFE, 'maxmemory-policy': 'noeviction', ...settings });
  expect(await findings(await open(broker.url + parameters))).toEqual(expected);
});

test('an audit says which settings the user may not read', async () => {
  await configure(SAFE);
  expect(await findings(await openAs('~*', '-config'))).toEqual(['unknown appendfsync']);
  expect(await findings(await openAs('~*', '-config', '-info'))).toEqual([
    'unknown appendonly',
    'unknown maxmemory-policy',
    'unknown replicas',
  ]);
});

test('an audit does not take a lost connection for a lack of rights', async () => {
  const lost = await new Client(client.options).connect(new AbortController().signal, nothing);
  const ended = once(lost.redis, 'end');
  await client.client('KILL', 'ID', await lost.call('client', ['ID']));
  await ended;
  await expect(audit(lost, toSettings({}))).rejects.toThrow('Connection is closed');
});

test('an audit finds replicas that publishes do not wait for', async () => {
  await configure(SAFE);
  await using server = await startBroker('redis', { own: true });
  const replica = new Redis(server.url).on('error', nothing);
  onTestFinished(() => replica.disconnect());
  const { hostname, port } = new URL(broker.url);
  await replica.replicaof(hostname, port);
  await until(async () => (await client.info('replication')).includes('connected_slaves:1'));
  expect(await findings(await open(broker.url))).toEqual(['caution waitReplicas']);
  expect(await findings(await open(`${broker.url}?waitReplicas=1`))).toEqual([]);
});
