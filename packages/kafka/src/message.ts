import {
  type Envelope,
  type HeaderRules,
  type Incoming,
  readEnvelope,
  writeHeaders,
} from '@busway/core/driver';
import { isTombstone, TOMBSTONE_HEADER, toBuffer } from '@busway/core/internal';
import type { StoredRecord } from './client/fetched.js';
import type { NewRecord } from './client/requests.js';
import { CREATION_KEY, REDRIVE_PREFIX } from './names.js';
import type { PartitionId } from './partitions.js';

/** Kafka carries any header, but a consumer on kafkajs keeps them in a plain object. */
const HEADER_RULES: HeaderRules = { carries: (name) => !(name in Object.prototype) };
/** The most that a record, or one of its headers, spends on lengths and offsets. */
const FRAMING_BYTES = 24;

/** For an application's topic, where a tombstone is a record without a value. */
export function toPublicRecord(message: Envelope): NewRecord {
  if (!isTombstone(message)) return toRecord(message);
  const { [TOMBSTONE_HEADER]: _, ...headers } = message.headers ?? {};
  return { ...toRecord({ ...message, headers }), value: null };
}

/** A tombstone keeps its header and an empty value, since Busway's own topics give a null value other meanings. */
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

/** Whether the record is Busway's own note that a group exists, which is no message. */
export function isCreationRecord(topic: string, { key, value }: StoredRecord): boolean {
  return value === undefined && topic.startsWith(REDRIVE_PREFIX) && key?.toString() === CREATION_KEY;
}

export function toIncoming(topic: string, id: PartitionId, record: StoredRecord): Incoming {
  const { value, unreadable } = record;
  const headers = value ? record.headers : [...record.headers, TOMBSTONE_HEADER, '1'];
  const message = readEnvelope(topic, value ?? new Uint8Array(), headers, () => ({
    id: `${id}/${record.offset}`,
    key: record.key?.toString(),
    timestamp: record.timestamp,
  }));
  const incoming = unreadable ? { ...message, unreadable } : message;
  return topic.startsWith(REDRIVE_PREFIX) ? { ...incoming, redriven: true } : incoming;
}
