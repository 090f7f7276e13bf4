import {
  type Envelope,
  type HeaderRules,
  type Incoming,
  readEnvelope,
  writeHeaders,
} from '@busway/core/driver';
import { META_HEADER, REDRIVEN, TOPIC_HEADER } from '@busway/core/internal';
import type { Message } from 'amqplib';

/** The default `max_message_size` from RabbitMQ 4.0 on. */
export const SERVER_MESSAGE_BYTES = 16 * 1024 * 1024;
const MAX_SHORT_STRING_BYTES = 255;
/** A quorum queue adds these to its deliveries. */
const ADDED_ON_DELIVERY = /^x-(delivery|acquired)-count$/;
/** The server or a common plugin routes by these, or rewrites them. amqplib would lose `__proto__`. */
const ACTED_ON = /^(B?CC|__proto__|x-(death|delay|received-from|(first-death|last-death|stream)-.*))$/;

const HEADER_RULES: HeaderRules = {
  carries: (name) =>
    Buffer.byteLength(name) <= MAX_SHORT_STRING_BYTES &&
    !ACTED_ON.test(name) &&
    !ADDED_ON_DELIVERY.test(name),
};

/** As name, value, name, value. */
export function toHeaders(message: Envelope): string[] {
  return writeHeaders(message, HEADER_RULES);
}

/** The content type for other clients to read, if it fits AMQP's property. Busway reads it from its own header. */
export function nativeContentType({ contentType }: Envelope): string | undefined {
  return contentType !== undefined && Buffer.byteLength(contentType) <= MAX_SHORT_STRING_BYTES
    ? contentType
    : undefined;
}

export function fromMessage(topic: string, { content, properties }: Message): Incoming {
  const { headers } = properties;
  const wire: string[] = [];
  for (const name in headers) {
    if (name === META_HEADER || !ADDED_ON_DELIVERY.test(name)) wire.push(name, toText(headers[name]));
  }
  return readEnvelope(topic, content, wire, () => ({
    id: properties.messageId || undefined,
    timestamp: properties.timestamp ? properties.timestamp * 1000 : undefined,
    contentType: properties.contentType || undefined,
  }));
}

/** Any client may publish with any routing key. The one that core would take for a redrive becomes another reserved name. */
export function publishedTopic({ fields }: Message): string {
  return fields.routingKey === REDRIVEN ? `${REDRIVEN}.` : fields.routingKey;
}

/** A redriven message is sent straight to its queue, through the exchange that has no name. */
export function isRedriven({ fields, properties }: Message): boolean {
  return fields.exchange === '' && properties.headers?.[TOPIC_HEADER] !== undefined;
}

/** Other clients' headers may be numbers, bytes or tables. */
function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (Buffer.isBuffer(value)) return value.toString();
  try {
    return JSON.stringify(value) ?? '';
  } catch {
    // One frame has room for a table that is nested deeper than the stack.
    return '[nested too deeply]';
  }
}
