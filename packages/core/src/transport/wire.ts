import { newId } from '../support/ids.js';
import { json } from '../topics/codecs.js';
import type { Envelope, Incoming } from './envelope.js';
import { escapeField, readFields, unescapeField, writeFields } from './fields.js';
import { setHeader } from './headers.js';

// What is written here is stored data, and stated in docs/wire-format.md. Fields may be added; none may change.

/**
 * The header that holds all of a message's metadata. One header is used because each further one lowers a
 * client's throughput.
 */
export const META_HEADER = 'busway-meta';
/** The header that holds the publisher's headers which the broker cannot carry as they are. */
export const PACKED_HEADER = 'busway-headers';
const FORMAT = '1;';
const USUAL_TYPE = `c=${json.contentType}`;
/** The latest time that a `Date` can hold. */
const LATEST_DATE_MS = 8.64e15;

/**
 * The most bytes that `writeHeaders` returns for any message that core passes to a driver, including a dead
 * letter.
 */
export const MAX_WIRE_HEADER_BYTES = 64 * 1024;

/** Tells `writeHeaders` which headers the broker can carry as its own. */
export interface HeaderRules {
  /**
   * Whether the broker delivers this header unchanged and does not act on it. Other headers are packed into
   * one.
   */
  carries(name: string, value: string): boolean;
  /** How many headers may travel unpacked, besides Busway's own two. Default: 64. */
  readonly maxNative?: number;
}

/**
 * What the broker itself knows about a message. It is used for another client's message, which has no Busway
 * metadata.
 */
export interface NativeMetadata {
  /** Prefer an id that stays the same when the message is redelivered. */
  readonly id?: string | undefined;
  readonly key?: string | undefined;
  readonly timestamp?: number | undefined;
  readonly contentType?: string | undefined;
}

/** Returns the headers to send with a message, as name, value, name, value. Busway's own are printable ASCII. */
export function writeHeaders(message: Envelope, rules: HeaderRules): string[] {
  const wire = [META_HEADER, writeMeta(message)];
  if (message.headers === undefined) return wire;

  const packed: [string, string][] = [];
  let room = rules.maxNative ?? 64;
  for (const [name, value] of Object.entries(message.headers)) {
    if (rules.carries(name, value) && !isUnfit(name) && room-- > 0) wire.push(name, value);
    else packed.push([name, value]);
  }
  if (packed.length > 0) wire.push(PACKED_HEADER, writeFields(packed));
  return wire;
}

/**
 * Only another client's message has such a header. It is packed, so that in a dead letter it cannot pass for
 * Busway's own.
 */
function isUnfit(name: string): boolean {
  return name === '' || name.startsWith(META_HEADER) || name.startsWith(PACKED_HEADER);
}

/**
 * Builds an `Incoming` from a body and its headers, as `writeHeaders` lists them. It accepts any client's
 * message, and never throws.
 * @param native Called only for a message without Busway's metadata.
 */
export function readEnvelope(
  topic: string,
  body: Uint8Array,
  wire: readonly string[],
  native?: () => NativeMetadata,
): Incoming {
  let meta: string | undefined;
  let headers: Record<string, string> | undefined;
  for (let index = 0; index + 1 < wire.length; index += 2) {
    const name = wire[index] as string;
    const value = wire[index + 1] as string;
    if (name === META_HEADER) {
      meta = value;
      continue;
    }
    headers ??= {};
    if (name !== PACKED_HEADER) setHeader(headers, name, value);
    else
      for (const [packedName, packedValue] of readFields(value)) setHeader(headers, packedName, packedValue);
  }
  const own = meta?.startsWith(FORMAT) ? readMeta(meta, topic, body, headers) : undefined;
  return own ?? foreign(topic, body, headers, native?.());
}

/** Messages that are sent together nearly always share these two fields. */
let last: Pick<Envelope, 'timestamp' | 'contentType'> & { fields: string } = {
  timestamp: -1,
  contentType: undefined,
  fields: '',
};

/** Returns the value of `META_HEADER`, the only header that a message without headers of its own needs. */
export function writeMeta(message: Envelope): string {
  const { id, timestamp, contentType, key, version, expiresAt } = message;
  if (timestamp !== last.timestamp || contentType !== last.contentType) {
    const fields = `;t=${timestamp}${contentType === undefined ? '' : `;c=${escapeField(contentType)}`}`;
    last = { timestamp, contentType, fields };
  }
  let meta = `${FORMAT}i=${message.generatedId ? id : escapeField(id)}${last.fields}`;
  if (key !== undefined) meta += `;k=${escapeField(key)}`;
  if (version !== 1) meta += `;v=${version}`;
  if (expiresAt !== undefined) meta += `;x=${expiresAt}`;
  return meta;
}

/** Scans in place: this runs for every message, where `readFields` would allocate a list and a map. */
function readMeta(
  meta: string,
  topic: string,
  body: Uint8Array,
  headers: Incoming['headers'],
): Incoming | undefined {
  let id: string | undefined;
  let key: string | undefined;
  let contentType: string | undefined;
  let timestamp: number | undefined;
  let expiresAt: number | undefined;
  let version = 1;
  for (let start = FORMAT.length, end = 0; start < meta.length; start = end + 1) {
    end = meta.indexOf(';', start);
    if (end < 0) end = meta.length;
    if (meta[start + 1] !== '=') continue;
    const field = meta[start];
    // The usual content type is given as the codec's own string, which later compares at no cost.
    if (field === 'c' && end - start === USUAL_TYPE.length && meta.startsWith(USUAL_TYPE, start)) {
      contentType = json.contentType;
      continue;
    }
    const value = meta.slice(start + 2, end);
    if (field === 'i') id = unescapeField(value);
    else if (field === 't') timestamp = time(value);
    else if (field === 'c') contentType = unescapeField(value);
    else if (field === 'k') key = unescapeField(value);
    else if (field === 'v') version = wholeNumber(value) || 1;
    else if (field === 'x') expiresAt = wholeNumber(value);
  }
  if (id === undefined || timestamp === undefined) return undefined;
  return { topic, id, key, timestamp, contentType, version, expiresAt, headers, body };
}

function foreign(
  topic: string,
  body: Uint8Array,
  headers: Incoming['headers'],
  native: NativeMetadata = {},
): Incoming {
  const declared = Object.entries(headers ?? {}).find(([name]) => name.toLowerCase() === 'content-type');
  const timestamp = time(String(native.timestamp));
  return {
    topic,
    id: native.id ?? newId(),
    key: native.key,
    timestamp: timestamp ?? Date.now(),
    anonymous: native.id === undefined || timestamp === undefined,
    contentType: native.contentType ?? declared?.[1],
    version: 1,
    expiresAt: undefined,
    headers,
    body,
  };
}

function time(digits: string): number | undefined {
  const value = wholeNumber(digits);
  return value !== undefined && value <= LATEST_DATE_MS ? value : undefined;
}

function wholeNumber(digits: string): number | undefined {
  let value = 0;
  for (let index = 0; index < digits.length; index++) {
    const digit = digits.charCodeAt(index) - 0x30;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return digits !== '' && value <= Number.MAX_SAFE_INTEGER ? value : undefined;
}
