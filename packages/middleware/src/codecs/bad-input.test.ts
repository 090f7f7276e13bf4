import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { connect, defineTopic, json } from '@busway/core';
import { ExtData, encode } from '@msgpack/msgpack';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gzip } from './gzip.js';
import { msgpack } from './msgpack.js';

const RUNS = { seed: 85, numRuns: 400 };
const hex = (text) => Buffer.from(text, 'hex');

test('MessagePack gives back any JSON value, with __proto__ and constructor as ordinary keys', () => {
  const keys = fc.constantFrom('__proto__', 'constructor', 'nine_long', 'a');
  const objects = (value) => fc.array(fc.tuple(keys, value)).map(Object.fromEntries);
  const values = objects(fc.oneof(fc.jsonValue({ stringUnit: 'binary' }), fc.array(objects(fc.nat()))));
  const property = fc.property(values, (value) => {
    expect(JSON.stringify(msgpack.decode(msgpack.encode(value)))).toBe(JSON.stringify(value));
  });
  fc.assert(property, RUNS);
});

test('MessagePack reads every width of every format', () => {
  const values = [1, 2, 4, 8, 16, 40, 300, 70_000].flatMap((size) => [
    'é'.repeat(size),
    new Uint8Array(size).fill(0xdd),
    new ExtData(1, new Uint8Array(size).fill(0xdd)),
    Array(size).fill(null),
    Object.fromEntries(Array.from({ length: size }, (_, index) => [index, true])),
    ...[size ** 2 * 221, -(size ** 2), size + 0.5],
  ]);
  const body = encode(values);
  expect(Buffer.from(encode(msgpack.decode(body))).equals(body)).toBe(true);
});

test.each([
  ['arrays that claim to be huge', 'dd01ffffff'.repeat(200), 'ends too early'],
  ['arrays that each claim the rest', 'dcffff'.repeat(900) + 'c0'.repeat(70_000), 'out of range'],
  ['deep nesting', `${'91'.repeat(1_001)}c0`, '1000 levels'],
  ['a string that is not UTF-8', 'a2c328', 'not UTF-8'],
])('MessagePack refuses %s', (_, body, why) => {
  expect(() => msgpack.decode(hex(body))).toThrow(why);
});

test('any bytes, gzipped or damaged, give a value or an error that is not retried', async () => {
  const context = { topic: 'a', headers: { 'content-encoding': 'gzip' } };
  const codecs = fc.constantFrom(gzip(json), gzip(msgpack));
  const property = fc.asyncProperty(codecs, fc.uint8Array(), fc.nat(60), async (codec, bytes, at) => {
    const body = gzipSync(bytes);
    body[at] ^= 0x55;
    const decode = async () => codec.decode(body, context);
    const error = await decode().then(
      () => undefined,
      (thrown) => thrown,
    );
    expect(error === undefined || (error instanceof Error && !error.retryable)).toBe(true);
    // The last eight bytes are a checksum and the length.
    if (at >= body.length - 8 && at < body.length) expect(error).toBeDefined();
  });
  await fc.assert(property, RUNS);
});

test('a small gzip message that stands for millions of objects is invalid, and a consumer with 256 MB lives', async () => {
  const program = `
    import { gzipSync } from 'node:zlib';
    import { connect, defineTopic, json } from '@busway/core';
    import { gzip, msgpack } from '@busway/middleware';
    const count = 5_000_000;
    const header = Buffer.from([0xdd, 0, 0, 0, 0]);
    header.writeUInt32BE(count, 1);
    const bombs = [
      [json, '[' + '{},'.repeat(count) + '{}]'],
      [msgpack, Buffer.concat([header, Buffer.alloc(count, 0x80)])],
    ];
    const bus = await connect('memory://', { logger: { debug() {}, info() {}, warn() {}, error() {} } });
    for (const [index, [inner, body]] of bombs.entries()) {
      const codec = gzip(inner);
      await bus.subscribe(defineTopic('t' + index, { codec }), () => {}, { group: 'g' });
      const foreign = defineTopic('t' + index, { codec: { ...codec, encode: () => gzipSync(body) } });
      await bus.publish(foreign, null, { headers: { 'content-encoding': 'gzip' } });
    }
    await bus.idle();
    console.log(JSON.stringify(await bus.deadLetters('g').list(), ['reason', 'error']));
    await bus.close();`;
  const flags = ['--max-old-space-size=256', '--input-type=module', '--eval', program];
  const { stdout } = await promisify(execFile)(process.execPath, flags, { cwd: import.meta.dirname });
  const letter = { reason: 'invalid', error: expect.stringContaining('more than 500000 objects and arrays') };
  expect(JSON.parse(stdout)).toEqual([letter, letter]);
});

test.each([
  ['half of a surrogate pair', '\ud800', 'not UTF-8'],
  ['too many objects', Array(500_000).fill([]), 'objects and arrays'],
])('MessagePack does not encode %s, which it would not decode', (_, data, why) => {
  expect(() => msgpack.encode(data)).toThrow(why);
});

test("MessagePack keeps another realm's Date", () => {
  expect(msgpack.decode(msgpack.encode(runInNewContext('[new Date(5)]')))).toEqual([new Date(5)]);
});

test('a schema that wants a Date is met by MessagePack and not by JSON, compressed or not', async () => {
  const validate = (value) => (value instanceof Date ? { value } : { issues: [{ message: 'no date' }] });
  const schema = { '~standard': { version: 1, validate } };
  await using bus = await connect('memory://');
  const codecs = [msgpack, gzip(msgpack, { minBytes: 0 }), gzip(json, { minBytes: 0 })];
  const outcomes = await Promise.allSettled(
    codecs.map((codec) => bus.publish(defineTopic('dates', { schema, codec }), new Date())),
  );
  expect(outcomes.map(({ reason }) => reason?.code)).toEqual([undefined, undefined, 'INVALID_MESSAGE']);
});
