import { isUtf8 } from 'node:buffer';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changedMemory, open, until } from './buses.test-helper.js';
import { splitBusUrl } from './config/url.js';
import { fromRow, toStored } from './drivers/database/rows.js';
import { printable } from './support/text.js';
import { json, text } from './topics/codecs.js';
import { checkSourceName } from './topics/names.js';
import { Namespace } from './topics/namespace.js';
import { matcher } from './topics/patterns.js';
import { readCheckpoint, writeCheckpoint } from './transport/checkpoint.js';
import { writeFields } from './transport/fields.js';
import { parseLetter } from './transport/letter.js';
import { partsOf } from './transport/letter-parts.js';
import { trailOf } from './transport/relay-trail.js';
import { callerOf } from './transport/reply-address.js';
import { MAX_WIRE_HEADER_BYTES, readEnvelope, writeHeaders } from './transport/wire.js';

const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 85, numRuns: 400 });
const madeOf = (...units) => fc.string({ unit: fc.constantFrom(...units) });
const anyText = fc.oneof(
  fc.string({ unit: 'binary' }),
  madeOf(...'a1.*#_-%;=, \r\n'),
  fc.constantFrom('__proto__', 'constructor', 'a.*', 'a', '-1', '1e999'),
);
const anyHeaders = fc.array(fc.tuple(anyText, anyText), { minLength: 1 }).map(Object.fromEntries);
const NO_NAMESPACE = new Namespace(undefined);
const message = (headers, body = Buffer.alloc(0)) => ({ id: 'a', timestamp: 1, version: 1, headers, body });
const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);

test('any bytes are text exactly when they are UTF-8', () => {
  const bytes = fc.oneof(
    fc.uint8Array(),
    anyText.map((each) => Buffer.from(`\ufffd${each}`)),
  );
  holds(bytes, (body) => {
    if (isUtf8(body)) expect(Buffer.from(text.decode(body)).equals(body)).toBe(true);
    else for (const codec of [text, json]) expect(() => codec.decode(body)).toThrow('not UTF-8');
  });
});

test('JSON may be nested 1,000 levels deep both ways, whatever its strings hold', () => {
  holds(madeOf(...'[]{}"\\'), fc.boolean(), (inner, marked) => {
    const source = nested(1_000).replace('[]', `[${JSON.stringify(inner)}]`);
    expect(json.encode(json.decode(Buffer.from((marked ? '\ufeff' : '') + source)))).toBe(source);
    const deeper = `{${JSON.stringify(inner)}:${source}}`;
    expect(() => json.decode(Buffer.from(deeper))).toThrow('1000 levels');
  });
  expect(() => json.encode(JSON.parse(nested(1_001)))).toThrow('1000 levels');
  expect(json.decode(Buffer.from(`[${'{},'.repeat(5_000)}0]`))).toHaveLength(5_001);
});

test('whatever lies among the dead letters is listed, and is redriven only to a valid source', () => {
  const field = fc.constantFrom('source', 'source', 'attempts', 'failedAt', 'partOf', 'part', 'reason');
  holds(fc.array(fc.tuple(field, anyText)), fc.oneof(fc.constant('a'), anyText), (fields, topic) => {
    const headers = { 'busway-topic': topic, 'busway-failure': writeFields(fields) };
    const { letter, source } = parseLetter(message(headers), NO_NAMESPACE);
    for (const number of [letter.attempts, letter.failedAt, letter.part?.index ?? 0])
      expect(Number.isSafeInteger(number) && number >= 0).toBe(true);
    if (source) checkSourceName(source.name);
  });
});

test('a letter of any size is stored within the limits, and its parts give it back', () => {
  const own = { 'busway-topic': 'a', 'busway-failure': 'ref=r;source=a;reason=invalid' };
  const padding = fc.constantFrom('', '%'.repeat(30_000));
  holds(anyHeaders, padding, fc.uint8Array({ minLength: 1 }), fc.boolean(), (given, pad, bytes, large) => {
    const headers = { ...given, pad };
    const body = Buffer.alloc(large ? 25_000 : 10, bytes);
    const parts = partsOf(message({ ...headers, ...own }, body), 'r', {}, 10_000);
    const read = parts.map(({ letter }) => {
      const wire = writeHeaders(letter, { carries: () => false });
      expect(wire.join('').length).toBeLessThan(MAX_WIRE_HEADER_BYTES);
      expect(letter.body.length).toBeLessThanOrEqual(10_000);
      return parseLetter(readEnvelope('t', letter.body, wire), NO_NAMESPACE);
    });
    if (!large && !pad) return void expect(read).toMatchObject([{ source: { name: 'a' } }]);
    expect(read).toMatchObject(
      read.map((_, index) => ({
        source: undefined,
        letter: { ref: `r-${index}`, topic: 'a', part: { of: 'r', index, count: read.length } },
      })),
    );
    const head = Buffer.from(`${JSON.stringify({ id: 'a', headers })}\n`);
    expect(Buffer.concat(read.map(({ letter }) => letter.body)).equals(Buffer.concat([head, body]))).toBe(
      true,
    );
  });
});

test('a checkpoint is read back exactly, and any other text is refused', () => {
  holds(fc.array(fc.tuple(anyText, fc.nat().map(String))), anyText, (pairs, damage) => {
    const checkpoint = writeCheckpoint('d', new Map(pairs));
    expect(readCheckpoint('d', checkpoint, /^\d+$/)).toEqual(new Map(pairs));
    expect(() => readCheckpoint('d', `${checkpoint}${damage}x`, /^\d+$/)).toThrow('Pass it unchanged');
  });
});

test('any reply header gives a reply address or none, and any trail gives only marks', () => {
  holds(fc.oneof(anyText, madeOf('a', '.', '1', ',', '\n', '0123456789abcdef')), (value) => {
    const envelope = message({ 'busway-reply': value, 'busway-trail': value });
    expect(callerOf(envelope)?.address ?? '_busway.reply.none').toMatch(/^_busway\.reply\.[a-z0-9-]+$/);
    expect(trailOf(envelope).join('')).toMatch(/^([0-9a-f]{16})*$/);
  });
});

test("any row is a message, and Busway's own keeps its headers", () => {
  const row = { id: 1, topic: 't', storedAt: 5, body: Buffer.alloc(0) };
  const column = fc.option(fc.oneof(anyText, fc.json(), fc.constant(`{"a":${nested(20_000)}}`)));
  holds(column, column, anyHeaders, (meta, headers, own) => {
    const found = fromRow('db', { ...row, meta, headers });
    expect(found).toMatchObject({ id: 'db-1', timestamp: 5 });
    for (const value of Object.values(found.headers ?? {})) expect(value).toBeTypeOf('string');
    expect(Object.entries(fromRow('db', { ...row, ...toStored(message(own)) }).headers)).toEqual(
      Object.entries(own),
    );
  });
});

test('printable text is short and has no control character', () => {
  holds(anyText, (each) => void expect(printable(`${each}\u202e\x9b`)).not.toMatch(/[\p{Cc}\u202e]/u));
  expect(printable('x'.repeat(1e6))).toHaveLength(4_097);
});

test('a huge topic matches no pattern, and a huge URL is read without backtracking', () => {
  for (const pattern of ['#', 'a.#', '*.*.#']) expect(matcher(pattern)(`${'a.'.repeat(1e7)}a`)).toBe(false);
  for (const unit of ['"', ' ', 'a', '&', '"a'])
    expect(() => splitBusUrl(`${unit.repeat(2e5)}!`)).toThrow('malformed');
});

test('what a driver marks as unreadable reaches no handler, and is dead-lettered for good', async () => {
  const transport = changedMemory((connection) => ({
    consume(request, inbox) {
      const deliver = inbox.deliver.bind(inbox);
      inbox.deliver = (incoming, receipt) => deliver({ ...incoming, unreadable: 'it is damaged' }, receipt);
      return connection.consume(request, inbox);
    },
  }));
  const bus = await open({}, transport);
  const subscription = await bus.subscribe('a', () => {}, { group: 'g' });
  await bus.publish('a', 1);
  await until(() => subscription.stats().deadLettered === 1);
  expect(await bus.deadLetters('g').redrive()).toBe(0);
  expect(await bus.deadLetters('g').list()).toMatchObject([
    { reason: 'invalid', error: expect.stringContaining('it is damaged') },
  ]);
});
