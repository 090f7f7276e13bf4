// Writes the request Produce v7, and the record batches in it: https://kafka.apache.org/protocol
// kafkajs makes a buffer for each field of a record, at half of all that a message costs.

import { ByteWriter, varintSize } from '@busway/core/internal';
import crc32C from 'kafkajs/src/protocol/recordBatch/crc32C/crc32C.js';
import type { NewRecord, Requests } from './requests.js';

const MAGIC = 2;
const NULL_INT16 = 0xffff;
const NULL_INT32 = 0xffff_ffff;
/** Enough for a request's or a batch's own fields. */
const FRAMING_BYTES = 320;

type Field = NewRecord['value'] | undefined;

export function writeProduce({ timeout, topic, partitions }: Requests['Produce'][0]): Buffer {
  const writer = new ByteWriter(partitions.reduce((sum, { bytes }) => sum + bytes + FRAMING_BYTES, 0));
  writer.uint16(NULL_INT16); // no transaction
  writer.uint16(NULL_INT16); // acks from all replicas
  writer.uint32(timeout);
  writer.uint32(1).uint16(Buffer.byteLength(topic)).bytes(topic);
  writer.uint32(partitions.length);
  for (const { partition, messages } of partitions) {
    const sizeAt = writer.uint32(partition).reserveUint32();
    writeBatch(writer, messages);
    writer.fillSize(sizeAt);
  }
  return writer.written;
}

function writeBatch(writer: ByteWriter, records: readonly NewRecord[]): void {
  const now = Date.now();
  const sizeAt = writer.uint64(0).reserveUint32(); // The broker sets the base offset.
  const checksumAt = writer.uint32(NULL_INT32).uint8(MAGIC).reserveUint32(); // no leader epoch
  writer.uint16(0); // attributes
  writer.uint32(records.length - 1); // last offset
  writer.uint64(now).uint64(now); // first and last time
  writer.uint32(NULL_INT32).uint32(NULL_INT32).uint16(NULL_INT16).uint32(NULL_INT32); // no producer, epoch or sequence
  writer.uint32(records.length);
  for (const [offset, record] of records.entries()) writeRecord(writer, record, offset);
  writer.fillSize(sizeAt).fillUint32(checksumAt, crc32C(writer.written.subarray(checksumAt + 4)));
}

function writeRecord(writer: ByteWriter, { key, value, headers }: NewRecord, offset: number): void {
  const [keySize, valueSize] = [sizeOf(key), sizeOf(value)];
  const headerCount = zigzag(headers.length / 2);
  let size =
    2 + varintSize(zigzag(offset)) + withLength(keySize) + withLength(valueSize) + varintSize(headerCount);
  for (const text of headers) size += withLength(sizeOf(text));

  writer.varint(zigzag(size));
  writer.uint16(0); // attributes, and the time after the batch's
  writer.varint(zigzag(offset));
  writeField(writer, key, keySize);
  writeField(writer, value, valueSize);
  writer.varint(headerCount);
  for (const text of headers) writeField(writer, text, sizeOf(text));
}

function writeField(writer: ByteWriter, field: Field, size: number): void {
  writer.varint(zigzag(size));
  if (field) writer.bytes(field, size);
}

/** -1 stands for null. */
function sizeOf(field: Field): number {
  return field === undefined || field === null ? -1 : Buffer.byteLength(field);
}

function withLength(size: number): number {
  return varintSize(zigzag(size)) + Math.max(0, size);
}

function zigzag(value: number): number {
  return value < 0 ? -2 * value - 1 : 2 * value;
}
