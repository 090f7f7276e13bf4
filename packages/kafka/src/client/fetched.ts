// Reads the answer to Fetch v11, and the record batches in it: https://kafka.apache.org/protocol

import { messageOf } from '@busway/core/internal';
import { decompress } from './compression.js';
import { check } from './kafkajs.js';

const BATCH_PREFIX_BYTES = 12;
const MAGIC = 2;
const CODEC_MASK = 0x07;
const LOG_APPEND_TIME = 0x08;
const TRANSACTIONAL = 0x10;
const CONTROL = 0x20;
/** Records and headers in a batch. An empty one takes two bytes there, and a hundred times that once read. */
const MAX_ITEMS = 1_000_000;
/** A value is a view of its inflated batch, and keeps all of it in memory. Values of a larger batch are copied. */
const MAX_SHARED_BYTES = 1024 * 1024;
const MAX_VARINT_WEIGHT = 128 ** 9;

export interface StoredRecord {
  readonly offset: number;
  readonly timestamp: number;
  readonly key: Buffer | undefined;
  /** `undefined` in a tombstone. */
  readonly value: Buffer | undefined;
  /** Name, value, name, value. */
  readonly headers: readonly string[];
  /** Why this stands for a whole batch, whose bytes are its value. */
  readonly unreadable?: string;
}

export interface Batch {
  /** None where the batch ends a transaction, was aborted, or was emptied by compaction. */
  readonly records: readonly StoredRecord[];
  readonly nextOffset: number;
}

export interface FetchedPartition {
  readonly topic: string;
  readonly partition: number;
  readonly errorCode: number;
  /** Whether records wait behind a transaction that is neither committed nor aborted. */
  readonly hasOpenTransaction: boolean;
  /** Each is decompressed only when it is reached. */
  readonly batches: Iterable<Batch>;
}

interface Aborted {
  readonly producer: bigint;
  readonly firstOffset: number;
}

export function readFetched(bytes: Buffer): FetchedPartition[] {
  const reader = new Reader(bytes);
  reader.skip(4); // throttle time
  check(reader.int16());
  reader.skip(4); // session
  const topics = reader.list(() => {
    const topic = reader.text(reader.int16());
    return reader.list(() => {
      const partition = reader.int32();
      const errorCode = reader.int16();
      const [highWatermark, lastStable] = [reader.int64(), reader.int64()];
      const hasOpenTransaction = lastStable < highWatermark;
      reader.skip(8); // log start
      const aborted = reader.list(() => ({ producer: reader.int64(), firstOffset: Number(reader.int64()) }));
      reader.skip(4); // preferred replica
      const log = reader.bytes(reader.int32()) ?? Buffer.alloc(0);
      return {
        topic,
        partition,
        errorCode,
        hasOpenTransaction,
        batches: readBatches(new Reader(log), aborted),
      };
    });
  });
  return topics.flat();
}

function* readBatches(log: Reader, aborted: readonly Aborted[]): Generator<Batch> {
  let open = aborted;
  while (log.left >= BATCH_PREFIX_BYTES) {
    const baseOffset = Number(log.int64());
    const length = log.int32();
    // The broker cuts the last batch off at the fetch's size limit.
    if (length > log.left) return;
    const bytes = log.bytes(length) as Buffer;
    const batch = new Reader(bytes);
    batch.skip(4); // leader epoch
    if (batch.int8() !== MAGIC) throw new Error('the topic holds records in a format from before Kafka 0.11');
    batch.skip(4); // checksum
    const attributes = batch.int16();
    const nextOffset = baseOffset + batch.int32() + 1;
    const baseTime = Number(batch.int64());
    const maxTime = Number(batch.int64());
    const producer = batch.int64();
    batch.skip(6); // producer epoch, base sequence
    const count = batch.int32();

    const covers = (each: Aborted) => each.producer === producer && each.firstOffset < nextOffset;
    let records: StoredRecord[] = [];
    if (attributes & CONTROL) open = open.filter((each) => !covers(each));
    else if (count > 0 && !(attributes & TRANSACTIONAL && open.some(covers))) {
      const appendTime = attributes & LOG_APPEND_TIME ? maxTime : undefined;
      try {
        const body = new Reader(decompress(attributes & CODEC_MASK, batch.bytes(batch.left) as Buffer));
        const copies = count > 1 && body.left > MAX_SHARED_BYTES;
        for (let left = body.items(count); left > 0; left--)
          records.push(readRecord(body, baseOffset, baseTime, appendTime, copies));
      } catch (error) {
        // Each fetch would fail on it again, and the partition would never move on.
        const unreadable = `its record batch is damaged or too large (${messageOf(error)})`;
        records = [
          {
            offset: nextOffset - 1,
            timestamp: maxTime,
            key: undefined,
            value: bytes,
            headers: [],
            unreadable,
          },
        ];
      }
    }
    yield { records, nextOffset };
  }
}

function readRecord(
  reader: Reader,
  baseOffset: number,
  baseTime: number,
  appendTime: number | undefined,
  copies: boolean,
): StoredRecord {
  reader.varint(); // length
  reader.skip(1); // attributes
  const createTime = baseTime + reader.varint();
  const offset = baseOffset + reader.varint();
  const key = reader.bytes(reader.varint());
  const view = reader.bytes(reader.varint());
  const value = copies && view ? Buffer.from(view) : view;
  const headers: string[] = [];
  for (let left = reader.items(reader.varint()) * 2; left > 0; left--)
    headers.push(reader.text(reader.varint()));
  return { offset, timestamp: appendTime ?? createTime, key, value, headers };
}

class Reader {
  readonly #bytes: Buffer;
  #at = 0;
  #items = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  get left(): number {
    return this.#bytes.length - this.#at;
  }

  /** Returns where the skipped bytes start. */
  skip(length: number): number {
    if (length > this.left) throw new Error('a record batch ends too early');
    this.#at += length;
    return this.#at - length;
  }

  /** Counts them against the batch's limit, before any is read. */
  items(count: number): number {
    this.#items += Math.max(0, count);
    if (this.#items > MAX_ITEMS) throw new Error(`it has more than ${MAX_ITEMS} records and headers`);
    return count;
  }

  int8(): number {
    return this.#bytes.readInt8(this.skip(1));
  }

  int16(): number {
    return this.#bytes.readInt16BE(this.skip(2));
  }

  int32(): number {
    return this.#bytes.readInt32BE(this.skip(4));
  }

  int64(): bigint {
    return this.#bytes.readBigInt64BE(this.skip(8));
  }

  /** Zigzag. It multiplies where it could shift, since a time may need more than 32 bits. */
  varint(): number {
    let value = 0;
    for (let weight = 1; weight <= MAX_VARINT_WEIGHT; weight *= 128) {
      const byte = this.#bytes[this.skip(1)] as number;
      value += (byte & 0x7f) * weight;
      if (byte < 0x80) return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
    }
    throw new Error('a number in a record has no end');
  }

  /** A negative length stands for null. */
  bytes(length: number): Buffer | undefined {
    return length < 0 ? undefined : this.#bytes.subarray(this.skip(length), this.#at);
  }

  text(length: number): string {
    return length < 0 ? '' : this.#bytes.toString('utf8', this.skip(length), this.#at);
  }

  list<Item>(read: () => Item): Item[] {
    return Array.from({ length: Math.max(0, this.int32()) }, read);
  }
}
