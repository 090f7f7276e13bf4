import {
  type Envelope,
  type HeaderRules,
  type Incoming,
  readEnvelope,
  writeHeaders,
} from '@busway/core/driver';
import { META_HEADER, toBuffer } from '@busway/core/internal';
import type { Argument } from '../command.js';

export type RawEntry = [id: Buffer, fields: Buffer[]];

export const DATA_FIELD = 'data';
/** For all but the payload. Far more would not fit in a string once it is escaped. */
const MAX_TEXT_BYTES = 64 * 1024 * 1024;
const HEADER_RULES: HeaderRules = { carries: (name) => name !== DATA_FIELD };

export function toFields(message: Envelope): Argument[] {
  const { body } = message;
  return [
    DATA_FIELD,
    typeof body === 'string' ? body : toBuffer(body),
    ...writeHeaders(message, HEADER_RULES),
  ];
}

export function fromFields(topic: string, id: string, fields: readonly Buffer[]): Incoming {
  let body: Buffer | undefined;
  let textBytes = 0;
  const headers: string[] = [];
  const native = () => ({ id: `${topic}:${id}`, timestamp: Number.parseInt(id, 10) });
  for (let index = 0; index + 1 < fields.length; index += 2) {
    const name = fields[index] as Buffer;
    const value = fields[index + 1] as Buffer;
    if (spells(name, DATA_FIELD)) {
      body = value;
      continue;
    }
    textBytes += name.length + value.length;
    if (textBytes > MAX_TEXT_BYTES) {
      const unreadable = `the entry's fields have more than ${MAX_TEXT_BYTES} bytes`;
      return { ...readEnvelope(topic, asBulkStrings(fields), [], native), unreadable };
    }
    headers.push(spells(name, META_HEADER) ? META_HEADER : name.toString(), value.toString());
  }
  if (body) return readEnvelope(topic, body, headers, native);
  return readEnvelope(topic, asJsonObject(fields), [], () => ({
    ...native(),
    contentType: 'application/json',
  }));
}

/** Nearly every entry has just Busway's two names, and to compare a few bytes is cheaper than to decode them. */
function spells(field: Buffer, name: string): boolean {
  if (field.length !== name.length) return false;
  for (let index = 0; index < name.length; index++) if (field[index] !== name.charCodeAt(index)) return false;
  return true;
}

/** Latin-1 maps bytes to characters one to one, so bytes that are not UTF-8 survive, to be found invalid. */
function asJsonObject(fields: readonly Buffer[]): Buffer {
  const quoted = fields.map(
    (field, index) => (index === 0 ? '' : index % 2 ? ':' : ',') + JSON.stringify(field.toString('latin1')),
  );
  return Buffer.from(`{${quoted.join('')}}`, 'latin1');
}

/** As Redis itself sends them. */
function asBulkStrings(fields: readonly Buffer[]): Buffer {
  return Buffer.concat(
    fields.flatMap((field) => [Buffer.from(`$${field.length}\r\n`), field, Buffer.from('\r\n')]),
  );
}
