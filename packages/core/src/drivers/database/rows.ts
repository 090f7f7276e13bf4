import type { Envelope, Incoming, Outgoing } from '../../transport/envelope.js';
import { META_HEADER, readEnvelope, writeMeta } from '../../transport/wire.js';
import type { NewRow, Row, StoredEnvelope } from './database.js';
import { markKey } from './marks.js';

// What is written here is stored data, and stated in docs/wire/sql.md.

export function toStored(message: Envelope): StoredEnvelope {
  return { meta: writeMeta(message), headers: writeHeaders(message), body: message.body };
}

/** Converts an outgoing message into the row that `Database.append` and an outbox store. */
export function toRow(topic: string, message: Outgoing): NewRow {
  const { deduplicateMs } = message;
  return {
    meta: writeMeta(message),
    headers: writeHeaders(message),
    body: message.body,
    priority: message.priority ?? 0,
    delayMs: Math.ceil(message.delayMs ?? 0),
    mark: deduplicateMs ? markKey('published', topic, message.id) : null,
    markMs: deduplicateMs ? Math.ceil(deduplicateMs) : null,
  };
}

/**
 * Whether the row can be appended straight to the log. A delayed or deduplicated row passes through the
 * outbox.
 */
export function isPlain({ delayMs, mark }: NewRow): boolean {
  return delayMs === 0 && mark === null;
}

/** Reads a row that any client may have written. It never throws. */
export function fromRow(databaseId: string, row: Row): Incoming {
  const wire = row.headers === null ? [] : readHeaders(row.headers);
  if (row.meta !== null) wire.push(META_HEADER, row.meta);
  return readEnvelope(row.topic, row.body, wire, () => ({
    id: `${databaseId}-${row.id}`,
    timestamp: row.storedAt,
  }));
}

function writeHeaders({ headers }: Envelope): string | null {
  return headers === undefined ? null : JSON.stringify(headers);
}

/** Returns name, value, name, value. Values that are not strings are ignored. */
function readHeaders(text: string): string[] {
  try {
    const headers: unknown = JSON.parse(text);
    if (typeof headers !== 'object' || Array.isArray(headers)) return [];
    return Object.entries(headers ?? {}).flatMap((pair) => (typeof pair[1] === 'string' ? pair : []));
  } catch {
    return [];
  }
}
