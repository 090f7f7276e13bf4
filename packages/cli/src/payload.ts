import { isUtf8 } from 'node:buffer';
import { type Codec, json } from '@busway/core';
import { isTombstoneMessage, toBuffer } from '@busway/core/internal';
import { toJson } from './terminal.js';

/** A message's body, ready to print. It stays text throughout, as parsing would round large numbers. */
export interface Payload {
  /** One line of JSON: the body itself, a string in this `encoding`, or `null` for a tombstone. */
  readonly literal: string;
  readonly encoding: 'json' | 'text' | 'base64' | 'tombstone';
}

/** A message with no payload at all, which on Kafka deletes its key. */
const TOMBSTONE: Payload = { literal: 'null', encoding: 'tombstone' };

/** Sends JSON as it was typed. Reads anything, so that looking at a message never dead-letters it. */
export const verbatim: Codec = {
  contentType: json.contentType,
  exclusive: true,
  encode: (text) => text as string,
  decode: (body, { message = {} }, contentType) =>
    isTombstoneMessage(message) ? TOMBSTONE : readPayload(body, contentType),
};

export function readPayload(body: Uint8Array, contentType: string | undefined): Payload {
  const buffer = toBuffer(body);
  if (!isUtf8(buffer) || contentType === 'application/octet-stream')
    return { literal: `"${buffer.toString('base64')}"`, encoding: 'base64' };
  const text = buffer.toString();
  const source = text.replace(/^\ufeff/, '');
  if (/json/i.test(contentType ?? 'json') && jsonProblem(source) === undefined) {
    // These cannot stand inside a string, so they and the spaces after them are only layout.
    return { literal: source.replace(/[\n\r\t][\n\r\t ]*/g, '').trim(), encoding: 'json' };
  }
  return { literal: JSON.stringify(text), encoding: 'text' };
}

/** Why a subscriber could not read this as JSON. */
export function jsonProblem(text: string): string | undefined {
  try {
    json.decode(Buffer.from(text), { topic: '', headers: {} });
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

/** The fields, and then `data`. There is an `encoding` only where the body is not JSON. */
export function jsonLine(fields: object, { literal, encoding }: Payload): string {
  const head = toJson({ ...fields, ...(encoding !== 'json' && { encoding }) });
  return `${head.slice(0, -1)},"data":${literal}}`;
}

export function describe({ literal, encoding }: Payload): string {
  if (encoding === 'tombstone') return '(tombstone)';
  return encoding === 'base64' ? `base64:${literal.slice(1, -1)}` : literal;
}
