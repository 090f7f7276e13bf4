import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { quiet } from '../buses.test-helper.js';
import { bytes, connect, defineRequest, defineTopic, json, text } from '../index.js';

describe.each([
  ['zod', z.object({ lines: z.array(z.object({ at: z.string().transform((at) => new Date(at)) })) })],
  [
    'valibot',
    v.object({
      lines: v.array(
        v.object({
          at: v.pipe(
            v.string(),
            v.transform((at) => new Date(at)),
          ),
        }),
      ),
    }),
  ],
  [
    'asynchronous zod',
    z.object({ lines: z.array(z.object({ at: z.string().transform(async (at) => new Date(at)) })) }),
  ],
])('with %s', (_library, schema) => {
  const topic = defineTopic('orders', { schema });
  const order = { lines: [{ at: '2030-01-01T00:00:00.000Z' }], extra: true };

  test.each(['memory://', 'sync://'])(
    '%s sends the data as given, and the handler gets what the schema makes of it',
    async (url) => {
      await using bus = await connect(url);
      const [typed, raw] = [vi.fn(), vi.fn()];
      await bus.subscribe(topic, ({ data }) => typed(data));
      await bus.subscribe('#', (message) => raw(topic.is(message), message.data));
      await bus.publish(topic, order);
      await bus.idle();
      expect(typed.mock.calls).toEqual([[{ lines: [{ at: new Date('2030-01-01') }] }]]);
      // The pattern's data still has a string where the topic's type has a date.
      expect(raw.mock.calls).toEqual([[false, order]]);
    },
  );

  test.each(['memory://', 'sync://', 'null://'])('%s refuses bad data, naming the path', async (url) => {
    await using bus = await connect(url);
    await expect(bus.publish(topic, { lines: [{ at: 5 }] })).rejects.toMatchObject({
      code: 'INVALID_MESSAGE',
      message: expect.stringContaining('lines.0.at: '),
    });
  });
});

test('a wrong payload does not compile', () => {
  const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
  const { status, stdout } = spawnSync(
    path('../../../../node_modules/.bin/tsc'),
    ['-p', path('../../tsconfig.types.json')],
    { encoding: 'utf8' },
  );
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});

test('a definition is checked, and cannot be changed', () => {
  expect(() => defineTopic('a.*')).toThrow(expect.objectContaining({ code: 'INVALID_TOPIC' }));
  expect(() => defineTopic('a', { shema: z.string() })).toThrow('"schema"');
  expect(() => defineTopic('a', { upcast: { 1: String } })).toThrow('would never run');
  expect(() => Object.assign(defineTopic('a').options, { version: 2 })).toThrow(TypeError);
});

test('a request topic is a topic that also names the schema of its reply', async () => {
  const reply = z.number();
  const quote = defineRequest('quotes', { schema: z.string(), reply });
  expect(quote).toMatchObject({ name: 'quotes', reply });
  expect(() => defineRequest('quotes', { reply: {} })).toThrow('Standard Schema');
  await using bus = await connect('null://');
  await expect(bus.publish(quote, 5)).rejects.toMatchObject({ code: 'INVALID_MESSAGE' });
});

test("a source without a codec decodes by content type, and otherwise with the bus's codec", async () => {
  const reversed = {
    contentType: 'x/reversed',
    encode: (data) => [...data].reverse().join(''),
    decode: (body) => [...String(body)].reverse().join(''),
  };
  await using bus = await connect('memory://', { codec: reversed });
  const seen = [];
  await bus.subscribe('t', ({ data }) => seen.push(data));
  await bus.publish('t', 'abc');
  for (const [codec, data] of [
    [json, { a: 1 }],
    [text, 'text'],
    [bytes, new Uint8Array([1])],
  ])
    await bus.publish(defineTopic('t', { codec }), data);
  await bus.idle();
  expect(seen).toEqual(['abc', { a: 1 }, 'text', new Uint8Array([1])]);
});

test('a codec may add headers, and its retryable failure is retried', async () => {
  let failures = 1;
  const codec = {
    contentType: 'x/tagged',
    encode(data, { headers }) {
      headers.tag = data;
      return '';
    },
    async decode(_body, { headers }) {
      if (failures-- > 0) throw Object.assign(new Error('the registry is away'), { retryable: true });
      return headers.tag;
    },
  };
  await using bus = await connect('memory://', { codec, logger: quiet, retry: { delayMs: 1 } });
  const handler = vi.fn();
  await bus.subscribe('t', handler, { group: 'g' });
  await bus.publish('t', 'in the header');
  await bus.idle();
  expect(handler.mock.calls).toMatchObject([[{ data: 'in the header', attempt: 2 }]]);
});

test('JSON may start with a byte-order mark, and bytes that are not UTF-8 are refused', () => {
  expect(json.decode(Buffer.from('\ufeff"\ufffd"'))).toBe('\ufffd');
  for (const codec of [json, text])
    expect(() => codec.decode(Buffer.from([0x22, 0xff, 0x22]))).toThrow('not UTF-8');
});
