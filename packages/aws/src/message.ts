import { isUtf8 } from 'node:buffer';
import { createHash, randomUUID } from 'node:crypto';
import type { Message } from '@aws-sdk/client-sqs';
import {
  type Envelope,
  type HeaderRules,
  type Incoming,
  readEnvelope,
  writeHeaders,
} from '@busway/core/driver';
import { META_HEADER, toBuffer } from '@busway/core/internal';

// What is written here is stored data, and stated in docs/wire/aws.md.

const ENCODING_HEADER = 'busway-encoding';
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const ATTRIBUTE_NAME = /^(?!aws\.|amazon\.|__proto__$)[\w-]+(\.[\w-]+)*$/i;
const DATA_TYPE = 'String';

const HEADER_RULES: HeaderRules = {
  carries: (name, value) =>
    name.length <= 256 &&
    name !== ENCODING_HEADER &&
    ATTRIBUTE_NAME.test(name) &&
    value !== '' &&
    value === value.trim() &&
    !/\p{Cc}/u.test(value) &&
    !NOT_XML.test(value),
  // SNS confirms a message with more than 10 attributes and then discards it. Three may be Busway's.
  maxNative: 7,
};

export interface Encoded {
  readonly text: string;
  /** As the services count it: the body, and each attribute's name, type and value. */
  readonly size: number;
  /** What a batch entry of SNS and one of SQS have in common. */
  readonly fields: {
    readonly MessageAttributes: Record<string, { DataType: string; StringValue: string }>;
    readonly MessageGroupId?: string;
    readonly MessageDeduplicationId?: string;
  };
}

/** Core sends the same object again after a failure, so FIFO drops the repeat, but never a second publish. */
const deduplicationIds = new WeakMap<Envelope, string>();

export function encode(message: Envelope, fifo: boolean): Encoded {
  const { text, encoding } = encodeBody(message.body);
  const wire = writeHeaders(message, HEADER_RULES);
  if (encoding) wire.push(ENCODING_HEADER, encoding);
  const MessageAttributes: Encoded['fields']['MessageAttributes'] = {};
  let size = Buffer.byteLength(text);
  for (let index = 0; index < wire.length; index += 2) {
    const name = wire[index] as string;
    const StringValue = wire[index + 1] as string;
    MessageAttributes[name] = { DataType: DATA_TYPE, StringValue };
    size += name.length + DATA_TYPE.length + Buffer.byteLength(StringValue);
  }
  return { text, size, fields: { MessageAttributes, ...(fifo && fifoFields(message)) } };
}

function encodeBody(body: Envelope['body']): { text: string; encoding?: string } {
  if (body.length === 0) return { text: '-', encoding: 'empty' };
  const bytes = toBuffer(body);
  const text = isUtf8(bytes) ? bytes.toString() : undefined;
  return text === undefined || NOT_XML.test(text)
    ? { text: bytes.toString('base64'), encoding: 'base64' }
    : { text };
}

function fifoFields(message: Envelope) {
  const id = deduplicationIds.get(message) ?? randomUUID();
  deduplicationIds.set(message, id);
  const { key } = message;
  // A message without a key waits for no other.
  const group = key === undefined ? id : createHash('sha256').update(key).digest('hex');
  return { MessageGroupId: group, MessageDeduplicationId: id };
}

interface Content {
  readonly text: string;
  readonly attributes: Map<string, string>;
}

/** @param topicArn The topic whose notifications are unwrapped, for a subscription without raw delivery. */
export function decode(topic: string, message: Message, topicArn?: string): Incoming {
  const raw: Content = { text: message.Body ?? '', attributes: new Map() };
  for (const [name, { StringValue, BinaryValue }] of Object.entries(message.MessageAttributes ?? {}))
    raw.attributes.set(name, StringValue ?? Buffer.from(BinaryValue ?? []).toString('base64'));
  const { text, attributes } = (topicArn && unwrap(raw, topicArn)) || raw;

  const encoding = attributes.get(ENCODING_HEADER);
  if (encoding === 'base64' || encoding === 'empty') attributes.delete(ENCODING_HEADER);
  const body = Buffer.from(encoding === 'empty' ? '' : text, encoding === 'base64' ? 'base64' : 'utf8');
  return readEnvelope(topic, body, [...attributes].flat(), () => ({
    id: message.MessageId,
    key: message.Attributes?.MessageGroupId,
    timestamp: Number(message.Attributes?.SentTimestamp),
  }));
}

function unwrap({ text, attributes }: Content, topicArn: string): Content | undefined {
  if (attributes.has(META_HEADER) || !text.includes(topicArn)) return undefined;
  try {
    const { Type, TopicArn, Message, MessageAttributes } = JSON.parse(text);
    if (Type !== 'Notification' || TopicArn !== topicArn || typeof Message !== 'string') return undefined;
    const entries = Object.entries<{ Value: unknown }>(MessageAttributes ?? {});
    return { text: Message, attributes: new Map(entries.map(([name, { Value }]) => [name, String(Value)])) };
  } catch {
    return undefined;
  }
}
