import { gunzipSync } from 'node:zlib';
import { toBuffer } from '@busway/core/internal';
import { decompress as decompressZstd } from 'fzstd';
import lz4 from 'lz4js';
import snappy from 'snappyjs';

/** Producers send batches of 16 KiB to 1 MiB, and a megabyte can inflate to gigabytes. */
export const MAX_INFLATED_BYTES = 64 * 1024 * 1024;

/** Java frames its snappy blocks: this, two version numbers, then each block after its length. */
const JAVA_SNAPPY = Buffer.from('\x82SNAPPY\0', 'latin1');
const JAVA_SNAPPY_HEADER_BYTES = 16;

const LZ4 = { magic: 0x184d2204, blockChecksum: 0x10, contentSize: 0x08, stored: 2 ** 31, maxRatio: 255 };
const ZSTD = { magic: 0xfd2fb528, singleSegment: 0x20, checksum: 0x04, runLength: 1, blockBytes: 128 * 1024 };
/** fzstd moves its whole window after each block. This much takes it about a second. */
const MAX_ZSTD_MOVED_BYTES = 2 ** 32;

/** By the number in a batch's attributes. */
const CODECS: readonly ((bytes: Buffer) => Uint8Array)[] = [
  (bytes) => bytes,
  (bytes) => gunzipSync(bytes, { maxOutputLength: MAX_INFLATED_BYTES }),
  unsnappy,
  unlz4,
  unzstd,
];

export function decompress(codec: number, bytes: Buffer): Buffer {
  const read = CODECS[codec];
  if (!read) throw new Error(`a batch is compressed with the unknown codec ${codec}`);
  return toBuffer(read(bytes));
}

function unsnappy(bytes: Buffer): Buffer {
  if (!JAVA_SNAPPY.equals(bytes.subarray(0, JAVA_SNAPPY.length)))
    return snappy.uncompress(bytes, MAX_INFLATED_BYTES);
  const blocks: Buffer[] = [];
  for (let at = JAVA_SNAPPY_HEADER_BYTES, room = MAX_INFLATED_BYTES; at < bytes.length; ) {
    const end = at + 4 + bytes.readUInt32BE(at);
    const block = snappy.uncompress(bytes.subarray(at + 4, end), room);
    blocks.push(block);
    room -= block.length;
    at = end;
  }
  return Buffer.concat(blocks);
}

/** lz4js believes every size in a frame, so it gets only the blocks: https://github.com/lz4/lz4/tree/dev/doc */
function unlz4(bytes: Buffer): Buffer {
  if (bytes.readUInt32LE(0) !== LZ4.magic) throw new Error('a batch is no LZ4 frame');
  const flags = bytes.readUInt8(4);
  const blockBytes = 2 ** (8 + 2 * ((bytes.readUInt8(5) >> 4) & 7));
  const blocks: { data: Buffer; stored: boolean }[] = [];
  let most = 0;
  for (let at = flags & LZ4.contentSize ? 15 : 7; bytes.readUInt32LE(at) !== 0; ) {
    const word = bytes.readUInt32LE(at);
    const data = bytes.subarray(at + 4, at + 4 + (word % LZ4.stored));
    const stored = word >= LZ4.stored;
    blocks.push({ data, stored });
    most += stored ? data.length : Math.min(blockBytes, data.length * LZ4.maxRatio);
    at += 4 + (word % LZ4.stored) + (flags & LZ4.blockChecksum ? 4 : 0);
  }
  if (most > MAX_INFLATED_BYTES) throw tooLarge();
  const output = Buffer.alloc(most);
  let size = 0;
  for (const { data, stored } of blocks) {
    size = stored ? size + data.copy(output, size) : lz4.decompressBlock(data, output, 0, data.length, size);
    if (!(size <= most)) throw new Error('an LZ4 block is damaged');
  }
  return output.subarray(0, size);
}

/** fzstd has no limit of its own, so the headers of frames and blocks are read first: RFC 8878, 3.1.1. */
function unzstd(bytes: Buffer): Uint8Array {
  let declared = 0;
  let most = 0;
  let moved = 0;
  for (let at = 0; at < bytes.length; ) {
    if (bytes.readUInt32LE(at) !== ZSTD.magic) throw new Error('a batch is no Zstandard frame');
    const flags = bytes.readUInt8(at + 4);
    const single = (flags & ZSTD.singleSegment) !== 0;
    const descriptor = bytes.readUInt8(at + 5);
    const window = single ? 0 : 2 ** (10 + (descriptor >> 3)) * (1 + (descriptor & 7) / 8);
    at += (single ? 5 : 6) + ((1 << (flags & 3)) >> 1);
    const sizeBytes = flags >> 6 === 0 ? Number(single) : 1 << (flags >> 6);
    declared += bytes.subarray(at, at + sizeBytes).reduceRight((sum, byte) => sum * 256 + byte, 0);
    at += sizeBytes;
    for (let last = false; !last; ) {
      const header = bytes.readUIntLE(at, 3);
      last = (header & 1) === 1;
      at += 3 + (((header >> 1) & 3) === ZSTD.runLength ? 1 : header >> 3);
      most += Math.max(ZSTD.blockBytes, header >> 3);
      moved += window;
    }
    if (flags & ZSTD.checksum) at += 4;
  }
  if (Math.max(declared, most) > MAX_INFLATED_BYTES || moved > MAX_ZSTD_MOVED_BYTES) throw tooLarge();
  return decompressZstd(bytes);
}

function tooLarge(): RangeError {
  return new RangeError(`a batch may inflate to more than ${MAX_INFLATED_BYTES} bytes`);
}
