import { startBroker } from '@busway/brokers';
import { PermanentError } from '@busway/core';
import { nothing, open, record, until } from '@busway/test-kit';
import { Redis } from 'ioredis';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { redis } from './transport.js';

const broker = await startBroker('redis', { own: true });
const client = new Redis(broker.url);
beforeEach(() => client.flushall());
afterAll(async () => {
  client.disconnect();
  await broker.stop();
});

const ODD = ['aa:bb', 'ann@shop', 'münchen', 'a b', 'a|b', '{a}', 'a}', '[a*?\\', "');--", 'a;b=%41', '']
  .map((token) => `x.${token}`)
  .sort();
const topicsOf = ({ messages }) => messages.map(({ topic }) => topic).sort();

test.each([undefined, 'g'])(
  'odd names are read, and resumed from a checkpoint (group: %s)',
  async (group) => {
    const addToEach = (data) => Promise.all(ODD.map((stream) => client.xadd(stream, '*', 'data', data)));
    await addToEach(1);
    const bus = await open(broker.url);
    const first = await record(bus, 'x.*', { group, from: 'earliest' });
    await first.received(ODD.length);
    await first.subscription.close();
    await addToEach(2);
    const from = { checkpoint: first.subscription.checkpoint() };
    const second = await record(bus, 'x.*', { group: group && 'h', from });
    expect(await second.received(ODD.length)).toEqual(ODD.map(() => 2));
    expect([topicsOf(first), topicsOf(second)]).toEqual([ODD, ODD]);
  },
);

test('messages with odd names are dead-lettered and redriven', async () => {
  for (const stream of ODD) await client.xadd(stream, '*', 'data', '1');
  const bus = await open(broker.url);
  const refuse = () => Promise.reject(new PermanentError('no'));
  const subscription = await bus.subscribe('x.*', refuse, { group: 'g', from: 'earliest' });
  await until(() => subscription.stats().deadLettered === ODD.length);
  await subscription.close();
  expect(await bus.deadLetters('g').redrive()).toBe(ODD.length);
  const redriven = await record(bus, 'x.*', { group: 'g' });
  await redriven.received(ODD.length);
  expect(topicsOf(redriven)).toEqual(ODD);
});

test("# leaves other applications' streams and Busway's own alone", async () => {
  const theirs = ['bull:mail:events', 'app:v1.events', '{busway}orders', '_busway.dead.{other}'];
  for (const stream of [...theirs, 'x.aa:bb']) await client.xadd(stream, '1-0', 'data', '1');
  const bus = await open(`${broker.url}?retain=0&retention=0`);
  const readers = [
    await record(bus, '#', { from: 'earliest' }),
    await record(bus, '#', { from: 'earliest', group: 'g' }),
  ];
  await bus.publish('t', 2);
  for (const reader of readers) await reader.received(2);
  await until(async () => (await client.xlen('t')) === 0);
  for (const reader of readers) expect(topicsOf(reader)).toEqual(['t', 'x.aa:bb']);
  for (const stream of theirs) expect(await client.xinfo('GROUPS', stream)).toEqual([]);
  for (const stream of [...theirs, 'x.aa:bb']) expect(await client.xlen(stream)).toBe(1);
});

test("another client's stream that cannot be read is logged, and stops no pattern", async () => {
  await client.acl('SETUSER', 'narrow', 'on', '>secret', '+@all', '~x.own', '~_busway.*', '~x.a?');
  await client.xadd('x.not:yours', '*', 'data', '1');
  await client.xadd(Buffer.from('x.a\xff', 'latin1'), '*', 'data', '1');
  const errors = [];
  const bus = await open(broker.url.replace('//', '//narrow:secret@'), {
    onError: ({ message }) => errors.push(message),
  });
  const readers = [await record(bus, 'x.*'), await record(bus, 'x.*', { group: 'g' })];
  await bus.publish('x.own', 2);
  for (const { received } of readers) expect(await received(1)).toEqual([2]);
  expect(errors).toEqual(Array(2).fill(expect.stringContaining('leaves out the stream')));
});

test("a group's other sources are found with no further scan", async () => {
  const bus = await open(broker.url);
  for (const source of ['x.a', 'y.*']) await (await bus.subscribe(source, nothing, { group: 'g' })).close();
  await (await bus.subscribe('x.b', nothing, { group: 'other' })).close();

  const life = new AbortController();
  const { hostname: host, port } = new URL(broker.url);
  const context = { provision: true, signal: life.signal, lost: nothing, warn: nothing };
  const { inspector } = await redis({ host, port: Number(port) }).connect(context);
  expect(await inspector.sourcesOf('g', [{ name: 'x.*' }])).toEqual(['y.*', 'x.a']);
  await client.config('RESETSTAT');
  await Promise.all(['g', 'other'].map((group) => inspector.sourcesOf(group, [{ name: 'x.*' }])));
  const commands = await client.info('commandstats');
  life.abort();
  expect(commands).not.toContain('cmdstat_scan');
  expect(commands).toContain('cmdstat_smembers:calls=1,');
});
