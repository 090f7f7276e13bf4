import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { open, openWatched } from '../buses.test-helper.js';
import { defineTopic, json, text } from '../index.js';

const v1 = defineTopic('orders.placed', { schema: z.object({ total: z.number() }) });
const v2 = defineTopic('orders.placed', {
  schema: z.object({ total: z.number() }),
  version: 2,
  upcast: { 1: ({ total }) => ({ total: total * 100 }) },
});
const v3 = (newerVersions) => defineTopic('orders.placed', { version: 3, newerVersions });

/** Publishes each `[topic, data]`, and resolves to what `read` makes of the messages. */
async function readAll(bus, source, read, published) {
  const results = [];
  await bus.subscribe(source, (message) => results.push(read(message)));
  for (const [topic, data] of published) await bus.publish(topic, data);
  await bus.idle();
  return results;
}

describe.each(['memory://', 'sync://'])('on %s', (url) => {
  test('under a pattern, is() holds only for data that the definition would take as it is, and warns once', async () => {
    const { bus, warnings } = await openWatched({}, url);
    const verdicts = await readAll(bus, 'orders.*', (message) => v2.is(message), [
      [v2, { total: 500, extra: true }],
      [v1, { total: 5 }],
      [defineTopic('orders.placed', { version: 2 }), 'garbage'],
      ['orders.paid', { total: 500 }],
    ]);
    expect(verdicts).toEqual([true, false, false, false]);
    expect(warnings).toMatchObject([
      { topic: 'orders.placed', remedy: expect.stringContaining('beside the pattern') },
    ]);
  });

  test('a definition within a pattern decodes its own topic, and each message comes once', async () => {
    const bus = await open({}, url);
    const read = (message) => [message.topic, message.version, message.data, v2.is(message)];
    const results = await readAll(bus, ['orders.*', v2], read, [
      [v1, { total: 5 }],
      ['orders.paid', 'other'],
    ]);
    expect(results).toEqual([
      ['orders.placed', 1, { total: 500 }, true],
      ['orders.paid', 1, 'other', false],
    ]);
  });

  test('data that another definition has upcast is not of the older one', async () => {
    expect(await readAll(await open({}, url), v2, (message) => v1.is(message), [[v1, { total: 5 }]])).toEqual(
      [false],
    );
  });

  test.each([
    ['a default', z.object({ n: z.number().default(1) }), {}],
    ['a transform', z.string().transform(Number), '1'],
    ['an asynchronous check', z.number().refine(async () => true), 1],
  ])('%s needs the definition in the list', async (_, schema, data) => {
    const topic = defineTopic('a.b', { schema });
    const verdict = async (source) =>
      readAll(await open({}, url), source, (message) => topic.is(message), [[topic, data]]);
    expect([await verdict('a.*'), await verdict(['a.*', topic])]).toEqual([[false], [true]]);
  });

  test('is() takes a newer version only as the definition would, with its warning', async () => {
    const { bus, warnings } = await openWatched({}, url);
    const strict = defineTopic('orders.placed', { newerVersions: 'retry' });
    const verdicts = await readAll(bus, 'orders.*', (message) => [v1.is(message), strict.is(message)], [
      [v2, { total: 500 }],
    ]);
    expect(verdicts).toEqual([[true, false]]);
    expect(warnings[0]).toMatchObject({ version: 2, known: 1 });
  });

  test('a newer version is accepted with one warning, and with none if that is asked for', async () => {
    const { bus, warnings } = await openWatched({}, url);
    const published = [
      [v2, { total: 500 }],
      [v2, { total: 600 }],
    ];
    await bus.subscribe(defineTopic('orders.placed', { newerVersions: 'accept' }), () => {});
    expect(await readAll(bus, 'orders.placed', ({ version }) => version, published)).toEqual([2, 2]);
    expect(warnings).toEqual([]);
    expect(await readAll(bus, v1, ({ version }) => version, published)).toEqual([2, 2]);
    expect(warnings).toMatchObject([{ topic: 'orders.placed', version: 2, known: 1 }]);
  });
});

test.each([
  ['retry', { reason: 'exhausted', attempts: 3 }],
  ['dead-letter', { reason: 'invalid', attempts: 1 }],
])(
  "newerVersions: '%s' keeps the message from the handler, and for an updated member",
  async (policy, letter) => {
    const bus = await open({ retry: { attempts: 3, delayMs: 0 } });
    const seen = [];
    const old = await bus.subscribeBatch(v3(policy), (batch) => seen.push(...batch), {
      group: 'g',
      maxWaitMs: 0,
    });
    const v4 = defineTopic('orders.placed', { version: 4 });
    await bus.publish(v4, 'new');
    await bus.idle();
    expect(await bus.deadLetters('g').list()).toMatchObject([
      { ...letter, version: 4, error: expect.stringMatching(/version 4.*version 3/) },
    ]);
    await old.close();
    await bus.subscribe(v4, (message) => seen.push(message), { group: 'g' });
    await bus.deadLetters('g').redrive();
    await bus.idle();
    expect(seen).toMatchObject([{ data: 'new', version: 4 }]);
  },
);

test.each([
  ['a codec that verifies', { ...json, exclusive: true }],
  ['plain text', text],
])('a message that a pattern read as JSON is not of a topic with %s', async (_, codec) => {
  const topic = defineTopic('a.b', { codec });
  expect(await readAll(await open(), 'a.*', (message) => topic.is(message), [['a.b', 1]])).toEqual([false]);
});

test('is() takes a message that a test has built', () => {
  expect(v2.is({ topic: 'orders.placed', data: { total: 1 } })).toBe(true);
  expect(v2.is({ topic: 'orders.placed', data: { total: 1 }, version: 1 })).toBe(false);
});

test('a list keeps one source for a pattern and its definitions, in order if one of them is ordered', async () => {
  const bus = await open();
  const ledger = defineTopic('orders.ledger', { ordered: true });
  const members = [];
  for (const member of [0, 1])
    await bus.subscribe([ledger, 'orders.*', v1], () => members.push(member), { group: 'g' });
  await bus.publishBatch(ledger, [1, 2, 3, 4]);
  await bus.idle();
  expect(members).toEqual([0, 0, 0, 0]);
  expect((await bus.groupStats('g')).sources).toEqual([{ name: 'orders.*', backlog: 0 }]);
  await expect(bus.publish('orders.ledger', 1, { priority: 1 })).rejects.toMatchObject({
    code: 'UNSUPPORTED',
  });
  await bus.publish('orders.placed', { total: 1 }, { priority: 1 });
});

test.each([[['orders.*', 'orders.placed']], [['orders.*', v1, v2]], [['orders.*', '*.placed', v1]]])(
  'the list %# is still ambiguous',
  async (list) => {
    await expect((await open()).subscribe(list, () => {})).rejects.toMatchObject({ code: 'INVALID_CONFIG' });
  },
);
