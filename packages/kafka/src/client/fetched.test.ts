import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import lz4 from 'lz4js';
import snappy from 'snappyjs';
import { expect, test } from 'vitest';
import { toIncoming } from '../message.js';
import { MAX_INFLATED_BYTES } from './compression.js';
import { readFetched } from './fetched.js';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const int32 = (value) => hex(value.toString(16).padStart(8, '0'));
const sized = (bytes) => Buffer.concat([int32(bytes.length), bytes]);
const times = (count, bytes) => Buffer.alloc(count * bytes.length, bytes);

/** No key, the value "hi", and the header a: b. */
const RECORD = hex('18 00 00 00 01 04 6869 02 0261 0262');
const ZSTD_MAGIC = '28b52ffd';
/** By the codec's number. The Zstandard frame has one raw block. */
const COMPRESS = [
  (bytes) => bytes,
  gzipSync,
  snappy.compress,
  (bytes) => Buffer.from(lz4.compress(bytes)),
  (bytes) =>
    Buffer.concat([
      hex(`${ZSTD_MAGIC} 0000`),
      int32(bytes.length * 8 + 1)
        .reverse()
        .subarray(0, 3),
      bytes,
    ]),
];

function batch(offset, codec, count, body) {
  const head = [hex(`00000000 02 00000000 000${codec}`), int32(count - 1), Buffer.alloc(30), int32(count)];
  return Buffer.concat([int32(0), int32(offset), sized(Buffer.concat([...head, body]))]);
}

/** Reads such a batch and a sound one behind it, which must arrive. Gives the records of the first. */
function read(codec, count, body) {
  const log = Buffer.concat([batch(0, codec, count, body), batch(count, 0, 1, RECORD)]);
  const answer = [Buffer.alloc(10), int32(1), hex('0001 74'), int32(1), Buffer.alloc(38), sized(log)];
  const [first, second] = readFetched(Buffer.concat(answer))[0].batches;
  expect(second.records).toMatchObject([{ offset: count, value: Buffer.from('hi'), headers: ['a', 'b'] }]);
  return first.records.map((record) => toIncoming('t', 't/0', record));
}

test.each([0, 1, 2, 3, 4])(
  'a batch of codec %i with any damage is read, or stands as one unreadable message',
  (codec) => {
    const sound = COMPRESS[codec](times(20, RECORD));
    expect(read(codec, 20, sound).map(({ body }) => String(body))).toEqual(Array(20).fill('hi'));
    const changes = fc.array(fc.tuple(fc.nat(sound.length - 1), fc.nat(255)), { maxLength: 4 });
    const property = fc.property(changes, fc.nat(3), (bytes, cut) => {
      const damaged = Buffer.from(sound);
      for (const [at, byte] of bytes) damaged[at] = byte;
      const body = damaged.subarray(0, damaged.length - cut);
      const messages = read(codec, 20, body);
      if (messages.length === 20) return;
      expect(messages).toMatchObject([{ id: 't/0/19', unreadable: expect.any(String) }]);
      expect(messages[0].body.equals(batch(0, codec, 20, body).subarray(12))).toBe(true);
    });
    fc.assert(property, { seed: 85, numRuns: 300 });
  },
);

const MEGABYTE = Buffer.alloc(1024 * 1024);
const LZ4_BLOCK = Buffer.concat([hex('1f00 0100'), Buffer.alloc(16_000, 0xff), hex('00 00')]);

test.each([
  ['gzip', 1, 1, () => times(MAX_INFLATED_BYTES / MEGABYTE.length + 1, gzipSync(MEGABYTE)), /larger than/],
  ['snappy', 2, 1, () => hex('8080808004 00'), /too big/],
  [
    'lz4',
    3,
    1,
    () =>
      Buffer.concat([
        hex('04224d18 607000'),
        times(20, Buffer.concat([int32(LZ4_BLOCK.length).reverse(), LZ4_BLOCK])),
        int32(0),
      ]),
    /inflate/,
  ],
  ['zstd blocks', 4, 1, () => hex(`${ZSTD_MAGIC} 0058 ${'020010 00'.repeat(10_000)} 030010 00`), /inflate/],
  ['a zstd window', 4, 1, () => hex(`${ZSTD_MAGIC} 00a0 ${'0a0000 00'.repeat(400)} 0b0000 00`), /inflate/],
  ['a zstd size', 4, 1, () => hex(`${ZSTD_MAGIC} a0 00000070 0b0000 00`), /inflate/],
  ['records', 0, 2_000_000, () => RECORD, /records and headers/],
  ['headers', 0, 1, () => hex('18 00 00 00 01 01 feffffff07'), /records and headers/],
  ['an endless number', 0, 1, () => Buffer.alloc(2_000, 0xff), /no end/],
])('a bomb of %s is refused', (_, codec, count, body, why) => {
  expect(read(codec, count, body())).toMatchObject([{ unreadable: expect.stringMatching(why) }]);
});

test('a record does not keep a large inflated batch in memory', () => {
  const count = 100_000;
  const [{ body }] = read(1, count, gzipSync(Buffer.concat(Array(count).fill(RECORD))));
  expect(String(body)).toBe('hi');
  expect(body.buffer.byteLength).toBeLessThan(count * RECORD.length);
});
