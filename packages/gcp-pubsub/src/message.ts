import {
  type Envelope,
  type HeaderRules,
  type Incoming,
  readEnvelope,
  writeHeaders,
} from '@busway/core/driver';
import { META_HEADER, PACKED_HEADER, toBuffer } from '@busway/core/internal';
import { ADDRESS_ATTRIBUTE } from './names.js';
import type { PubsubMessage, Received } from './rpc.js';

// What is written here is stored data, and stated in docs/wire/gcp-pubsub.md.

const MAX_NAME_BYTES = 256;
const MAX_VALUE_BYTES = 1_024;
/** More than protobuf spends on the tags and lengths of a message, or of an attribute. */
const FRAMING_BYTES = 16;
const CONTINUATION = /^busway-(meta|headers)-\d+$/;

const RULES: HeaderRules = {
  // Of a message's 100 attributes, the parts of Busway's own two may take 66.
  maxNative: 32,
  carries: (name, value) =>
    value !== '' &&
    !/^(goog|__proto__$)/i.test(name) &&
    Buffer.byteLength(name) <= MAX_NAME_BYTES &&
    Buffer.byteLength(value) <= MAX_VALUE_BYTES,
};

export interface Encoded {
  readonly message: PubsubMessage;
  /** At least what it takes in a request. */
  readonly bytes: number;
}

/** @param address For a reply. */
export function encode(envelope: Envelope, orderingKey = '', address?: string): Encoded {
  const data = toBuffer(envelope.body);
  const wire = writeHeaders(envelope, RULES);
  if (address) wire.push(ADDRESS_ATTRIBUTE, address);
  const attributes: Record<string, string> = {};
  let bytes = data.length + Buffer.byteLength(orderingKey) + FRAMING_BYTES;
  for (let index = 0; index < wire.length; index += 2) {
    const name = wire[index] as string;
    const value = wire[index + 1] as string;
    // Only Busway's own can be too long, and those are ASCII.
    for (let part = 0; part * MAX_VALUE_BYTES < value.length; part++) {
      const text = value.slice(part * MAX_VALUE_BYTES, (part + 1) * MAX_VALUE_BYTES);
      const partName = part === 0 ? name : `${name}-${part + 1}`;
      attributes[partName] = text;
      bytes += Buffer.byteLength(partName) + Buffer.byteLength(text) + FRAMING_BYTES;
    }
  }
  return { message: { data, attributes, orderingKey }, bytes };
}

export function decode(topic: string, { message }: Received): Incoming {
  const { attributes, messageId, orderingKey } = message;
  const wire: string[] = [];
  for (const name in attributes) {
    if (CONTINUATION.test(name)) continue;
    let value = attributes[name] as string;
    if (name === META_HEADER || name === PACKED_HEADER) {
      for (let part = 2; `${name}-${part}` in attributes; part++) value += attributes[`${name}-${part}`];
    }
    wire.push(name, value);
  }
  return readEnvelope(topic, message.data as Uint8Array, wire, () => ({
    id: messageId,
    key: orderingKey || undefined,
    timestamp: publishedAt(message),
  }));
}

export function publishedAt({ publishTime }: PubsubMessage): number {
  return Number(publishTime?.seconds) * 1_000 + Math.floor((publishTime?.nanos ?? 0) / 1e6);
}
