import { freePort, startCluster } from '@busway/brokers';
import { connect, PermanentError } from '@busway/core';
import { eventually, everything, expectRoundTrip, open, openSockets, record, until } from '@busway/test-kit';
import { Cluster } from 'ioredis';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { driver, redis, redisPubSub } from '../index.js';
import {
  call,
  expectWhole,
  portOf,
  primaryOf,
  replicasOf,
  seedsOf,
  switchOver,
} from './nodes.test-helper.js';

const [cluster, sentinel] = await Promise.all([
  startCluster('redis-cluster'),
  startCluster('redis-sentinel'),
]);
afterAll(() => Promise.all([cluster.stop(), sentinel.stop()]));

const hostsOf = (servers) => seedsOf(servers).map((url) => ({ host: '127.0.0.1', port: portOf({ url }) }));
const pubSub = (url) => url.replace('://', '+pubsub://');
const invalid = (text) => ({ code: 'INVALID_CONFIG', message: expect.stringContaining(text) });

test('format 1: in a cluster each key starts with the hash tag, and topics do not', async () => {
  const bus = await open(`${cluster.url}&hashTag=shop`);
  const fail = () => Promise.reject(new PermanentError('no'));
  const { messages, subscription } = await record(bus, 'orders.*', { group: 'g', ordered: true }, fail);
  await bus.publish('orders.new', 1);
  await until(() => subscription.stats().deadLettered === 1);
  await bus.deadLetters('g').redrive();
  await until(() => messages.length === 2);
  expect(messages.map(({ topic }) => topic)).toEqual(['orders.new', 'orders.new']);
  const keys = await Promise.all(cluster.nodes.slice(0, 3).map(({ url }) => call(url, 'KEYS', '*')));
  expect(
    keys
      .flat()
      .filter((key) => !key.startsWith('{shop}_busway.wake.'))
      .sort(),
  ).toEqual([
    '{shop}_busway.dead.{g}',
    '{shop}_busway.events',
    '{shop}_busway.lease.{g}.orders.*',
    '{shop}_busway.owned.{orders.new}',
    '{shop}_busway.patterns',
    '{shop}_busway.redrive.{g}.orders.*',
    '{shop}orders.new',
  ]);
});

test("an application's cluster client lends its nodes", async () => {
  const client = new Cluster(seedsOf(cluster), { lazyConnect: true });
  await expectRoundTrip(await open(redis({ client })));
});

test('a Cluster client whose nodes cannot be read needs them as an option', async () => {
  const client = new Cluster(seedsOf(cluster), { lazyConnect: true });
  delete client.startupNodes;
  expect(() => redis({ client })).toThrow(
    expect.objectContaining({ code: 'INVALID_CONFIG', message: expect.stringContaining('cluster: [') }),
  );
  const nodes = cluster.nodes.map(({ url }) => ({ host: '127.0.0.1', port: Number(new URL(url).port) }));
  await expectRoundTrip(await open(redis({ client, cluster: nodes })));
});

test('a set-up that cannot work says what to change', async () => {
  const [[node], [watcher]] = [seedsOf(cluster), seedsOf(sentinel)];
  for (const [url, text] of [
    [node, '?cluster=true'],
    [watcher, '?sentinel='],
    [`${watcher}?sentinel=other`, 'no primary called "other"'],
    [`${node}?sentinel=busway`, 'must be sentinels'],
    [`${sentinel.nodes[0].url}?cluster=true`, 'nodes of a cluster'],
    [`${node}/2?cluster=true`, 'only database 0'],
    [`${node}?cluster=true&sentinel=busway`, 'either'],
    [`${node}?cluster=true&hashTag=a}b`, 'hashTag'],
    [`${node}?hashTag=a`, 'only for a cluster'],
    [`${watcher}?sentinelPassword=a`, '?sentinel='],
  ]) {
    await expect(connect(url)).rejects.toMatchObject(invalid(text));
  }
  expect(driver.create('redis://a,b:1?sentinel=x').address).toBe('a:26379,b:1');
  expect(driver.create('redis://a,b:1?cluster=true').address).toBe('a:6379,b:1');
});

test('sentinels have a login of their own, which no error shows', async () => {
  const [watcher] = seedsOf(sentinel);
  await call(watcher, 'ACL', 'SETUSER', 'app', 'on', '>right-secret', '+@all', '&*');
  const url = (password) => `${watcher}?sentinel=busway&sentinelUsername=app&sentinelPassword=${password}`;
  await expectRoundTrip(await open(url('right-secret')));
  const error = await connect(url('wrong-secret')).catch((thrown) => thrown);
  expect(error.code).toBe('AUTH_FAILED');
  expect(everything(error)).not.toContain('-secret');
});

test('with waitReplicas a publish waits for them, is written once, and holds up no reader', async () => {
  const bus = await open(`${sentinel.url}&waitReplicas=2`);
  const { received, subscription } = await record(bus, 'copied', { group: 'g' });
  const [{ control }] = await replicasOf(sentinel);
  control.freeze();
  onTestFinished(() => control.thaw());
  let confirmed = false;
  const publishing = bus.publish('copied', 1).then(() => {
    confirmed = true;
  });
  await received(1);
  await subscription.close();
  expect(confirmed).toBe(false);
  control.thaw();
  await publishing;
  expect(await call(sentinel.nodes[0].url, 'XLEN', 'copied')).toBe(1);
});

describe.each([
  ['Cluster', cluster, { cluster: hostsOf(cluster) }],
  ['Sentinel', sentinel, { sentinels: hostsOf(sentinel), name: 'busway' }],
])('%s', (_, servers, options) => {
  test('options work as a URL does, a dead host is passed over, and closing leaves no socket', async () => {
    const before = openSockets();
    const withDead = servers.url.replace('://', `://127.0.0.1:${await freePort()},`);
    for (const target of [redis(options), redisPubSub(options), withDead]) {
      await using bus = await connect(target);
      await expectRoundTrip(bus);
    }
    await until(() => openSockets() <= before);
  });

  test('Streams and Pub/Sub leave a demoted primary, even while idle', async () => {
    const buses = [await open(servers.url), await open(pubSub(servers.url))];
    const recorders = [await record(buses[0], 'moved', { group: 'g' }), await record(buses[1], 'moved')];
    await eventually(() => expectWhole(servers));
    const old = await primaryOf(servers);
    await switchOver(servers);
    const hasSubscriber = async ({ url }) => (await call(url, 'PUBSUB', 'CHANNELS', 'moved')).length > 0;
    await until(async () => (await primaryOf(servers)) !== old);
    const primary = await primaryOf(servers);
    await until(() => hasSubscriber(primary));
    await until(async () => (await call(primary.url, 'CLIENT', 'LIST')).includes('cmd=xreadgroup'));
    for (const bus of buses) await bus.publish('moved', 1);
    for (const { received } of recorders) expect(await received(1)).toEqual([1]);
  });
});
