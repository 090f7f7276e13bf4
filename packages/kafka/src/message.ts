import {
  type Envelope,
  type HeaderRules,
  type Incoming,
  readEnvelope,
  writeHeaders,
} from '@busway/core/driver';
import { toBuffer } from '@busway/core/internal';
import type { StoredRecord } from './client/fetched.js';
import type { NewRecord } from './client/requests.js';
import { REDRIVE_PREFIX } from './names.js';
import type { PartitionId } from './partitions.js';

/** Kafka carries any header, but a consumer on kafkajs keeps them in a plain object. */
const HEADER_RULES: HeaderRules = { carries: (name) => !(name in Object.prototype) };
/** The most that a record, or one of its headers, spends on lengths and offsets. */
const FRAMING_BYTES = 24;

export function toRecord(message: Envelope, key = message.key): NewRecord {
  const value = typeof message.body === 'string' ? message.body : toBuffer(message.body);
  return { key, value, headers: writeHeaders(message, HEADER_RULES) };
}

/** No less than the record takes in a batch. */
export function sizeOf({ key, value, headers }: NewRecord): number {
  let size = FRAMING_BYTES + Buffer.byteLength(value ?? '') + Buffer.byteLength(key ?? '');
  for (const text of headers) size += FRAMING_BYTES / 2 + Buffer.byteLength(text);
  return size;
}

export function toIncoming(topic: string, id: PartitionId, record: StoredRecord): Incoming {
  const { unreadable } = record;
  const message = readEnvelope(topic, record.value ?? new Uint8Array(), record.headers, () => ({
    id: `${id}/${record.offset}`,
    key: record.key?.toString(),
    timestamp: record.timestamp,
  }));
  const incoming = unreadable ? { ...message, unreadable } : message;
  return topic.startsWith(REDRIVE_PREFIX) ? { ...incoming, redriven: true } : incoming;
}
