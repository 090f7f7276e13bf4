import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { open, openWatched } from '../buses.test-helper.js';
import { bytes, defineRequest, defineTopic, json } from '../index.js';
import { createTestBus } from '../testing.js';

const invalid = (text) => ({ code: 'INVALID_MESSAGE', message: expect.stringMatching(text) });
const dated = z.object({ at: z.date() });

async function received(bus, source) {
  const data = [];
  await bus.subscribe(source, (message) => data.push(message.data));
  return () => bus.idle().then(() => data);
}

class Money {
  get cents() {
    return 5;
  }
}

describe('what a subscriber could not read is refused at publish', () => {
  test.each([
    ['a Date', z.date(), new Date()],
    ['a Date, by valibot', v.date(), new Date()],
    ['a Date, asynchronously', z.date().refine(async () => true), new Date()],
    ['a Map', z.map(z.string(), z.number()), new Map([['a', 1]])],
    ['a Set', z.set(z.number()), new Set([1])],
    ['a bigint', z.bigint(), 1n],
    ['NaN', z.nan(), Number.NaN],
    ['bytes', z.instanceof(Uint8Array), new Uint8Array(1)],
    ['undefined in a list', z.array(z.number().optional()), [undefined]],
    ["a class's getter", z.object({ cents: z.number() }), new Money()],
    ['Infinity, which would arrive as null', v.nullable(v.number()), Number.POSITIVE_INFINITY],
    ['a Map, which would arrive empty', z.unknown(), new Map([['a', 1]])],
    ['undefined, which would arrive as 1970', z.array(z.coerce.date().optional()), [undefined]],
    ['a toJSON', z.object({ a: z.number() }), { a: 1, toJSON: () => 'a' }],
  ])('%s', async (_, field, value) => {
    const bus = await open();
    const schema = field['~standard'].vendor === 'zod' ? z.object({ field }) : v.object({ field });
    const sent = await received(bus, 'things');
    await expect(bus.publish(defineTopic('things', { schema }), { field: value })).rejects.toMatchObject(
      invalid(/field.*(Let the schema accept|send it as a string)/),
    );
    expect(await sent()).toEqual([]);
  });

  test('in a batch, a request, a reply and on the test bus', async () => {
    const bus = await createTestBus({ logger: { debug() {}, info() {}, warn() {}, error() {} } });
    const topic = defineTopic('things', { schema: dated.partial() });
    const results = await bus.publishBatch(topic, [{}, { at: new Date() }, {}]);
    expect(results.map(({ reason }) => reason?.code)).toEqual([undefined, 'INVALID_MESSAGE', undefined]);
    expect(bus.published).toHaveLength(2);

    await expect(
      bus.request(defineRequest('ask', { schema: dated }), { at: new Date() }),
    ).rejects.toMatchObject(invalid('at: '));
    const now = defineRequest('now', { reply: dated });
    await bus.respond(now, () => ({ at: new Date() }));
    await expect(bus.request(now, null)).rejects.toMatchObject({
      code: 'REMOTE_ERROR',
      message: expect.stringMatching(/"now \(reply\)".*at: /),
    });
    await bus.close();
  });

  test.each([
    [
      'a codec that loses types',
      { ...json, encode: async ({ n }) => `{"n":"${n}"}` },
      z.object({ n: z.number() }),
      { n: 1 },
    ],
    ['bytes, which arrive as no Buffer', bytes, z.instanceof(Buffer), Buffer.from('a')],
  ])('with %s', async (_, codec, schema, data) => {
    await expect(
      (await open()).publish(defineTopic('things', { codec, schema }), data),
    ).rejects.toMatchObject(invalid('could not read'));
  });

  test('after middleware has replaced the data, unless it has replaced the topic too', async () => {
    const publish = (draft, next) => Object.assign(draft, { data: 'wrapped' }, draft.headers) && next();
    const bus = await open({ use: [{ publish }] });
    const topic = defineTopic('things', { schema: z.number() });
    await expect(bus.publish(topic, 1)).rejects.toMatchObject(invalid('could not read'));
    await bus.publish(topic, 1, { headers: { topic: 'others' } });
  });
});

test('a value that the schema takes back is sent, in call order', async () => {
  const bus = await open();
  const at = new Date();
  const slow = z.coerce.date().refine(async () => true);
  const topic = defineTopic('things', { schema: z.object({ at: slow, note: z.string().optional() }) });
  const sent = await received(bus, topic);
  await Promise.all([bus.publish(topic, { at, note: undefined }), bus.publish(topic, { at: 0 })]);
  expect(await sent()).toEqual([{ at }, { at: new Date(0) }]);
});

test('so is a Date that may be text, beside a default that differs on each run', async () => {
  const bus = await open();
  const topic = defineTopic('things', {
    schema: z.object({ any: z.unknown(), n: z.number().default(Math.random) }),
  });
  const sent = await received(bus, topic);
  await bus.publish(topic, { any: new Date(0) });
  expect(await sent()).toMatchObject([{ any: '1970-01-01T00:00:00.000Z' }]);
});

test('sync:// encodes nothing, so it takes a Date', async () => {
  const bus = await open({}, 'sync://');
  const topic = defineTopic('things', { schema: dated });
  const sent = await received(bus, topic);
  await bus.publish(topic, { at: new Date(0) });
  expect(await sent()).toEqual([{ at: new Date(0) }]);
});

test('nothing is read back without a schema, nor plain data under a codec that keeps JSON', async () => {
  const bus = await open();
  const decode = vi.fn(json.decode);
  await bus.publish(defineTopic('things', { codec: { ...json, decode } }), { at: new Date() });
  const codec = { ...json, decode, keepsJson: true };
  await bus.publish(defineTopic('things', { codec, schema: z.unknown() }), { a: [1, 'b', null] });
  expect(decode).not.toHaveBeenCalled();
});

test('a codec that can only encode here still publishes, with one warning', async () => {
  const { bus, warnings } = await openWatched();
  const codec = { ...json, decode: () => Promise.reject(new Error('no private key')) };
  await bus.publishBatch(defineTopic('things', { codec, schema: z.number() }), [1, 2]);
  expect(warnings).toMatchObject([{ text: expect.stringContaining('unchecked'), topic: 'things' }]);
  expect((await bus.publishBatch(defineTopic('things', { codec, schema: z.number() }), [3]))[0].status).toBe(
    'fulfilled',
  );
});

test('a codec that fails on one value of its own making refuses that value', async () => {
  const bus = await open();
  const topic = defineTopic('things', {
    codec: { ...json, encode: (n) => (n > 1 ? '{' : '1') },
    schema: z.number(),
  });
  await bus.publish(topic, 1);
  await expect(bus.publish(topic, 2)).rejects.toMatchObject(invalid('could not read'));
});

describe.each(['memory://', 'sync://'])("send: 'parsed' on %s", (url) => {
  const schema = z.object({ id: z.string(), role: z.string().default('user') });
  const user = { id: 'ann', passwordHash: 'secret' };

  test("sends only the schema's output, which is also what middleware sees", async () => {
    const drafts = [];
    const bus = await open(
      { use: [{ publish: ({ data, key }, next) => drafts.push([data, key]) && next() }] },
      url,
    );
    const sent = await received(bus, 'users');
    await bus.publish(defineTopic('users', { schema, send: 'parsed', key: ({ id }) => id }), user);
    await bus.publish(defineTopic('users', { schema }), user);
    expect(await sent()).toEqual([{ id: 'ann', role: 'user' }, user]);
    expect(drafts[0]).toEqual([{ id: 'ann', role: 'user' }, 'ann']);
  });

  test('applies to replies', async () => {
    const bus = await open({}, url);
    await bus.respond(defineRequest('users', { reply: schema, send: 'parsed' }), () => user);
    expect(await bus.request('users', null)).toEqual({ id: 'ann', role: 'user' });
  });

  test.each([
    ['changes its output', z.number().transform((euros) => euros * 100), 1, '"total" changes'],
    ['refuses its output', z.string().transform(Number), '1', 'total: .*expected string'],
  ])('is refused if the schema %s', async (_, total, value, problem) => {
    const topic = defineTopic('orders', { schema: z.object({ total }), send: 'parsed' });
    await expect((await open({}, url)).publish(topic, { total: value })).rejects.toMatchObject(
      invalid(problem),
    );
  });
});

test("send: 'parsed' needs a schema", () => {
  expect(() => defineTopic('users', { send: 'parsed' })).toThrow('needs a schema');
  expect(() => defineRequest('users', { send: 'parsed' })).toThrow('needs a schema');
});

test.each([[{ delayMs: 2_000, ttlMs: 1_000 }], [{ delayMs: 1_000, ttlMs: 1_000 }]])(
  '%j would expire before it is due, and is refused',
  async (options) => {
    const bus = await open();
    await expect(bus.publish('jobs', 1, options)).rejects.toMatchObject({ code: 'INVALID_CONFIG' });
    await expect(bus.publishBatch('jobs', [1], options)).rejects.toThrow('expire before');
  },
);
