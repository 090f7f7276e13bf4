import { type Codec, type CodecContext, json, type Message } from '@busway/core';
import {
  aCodec,
  aFunction,
  aLine,
  checkRequired,
  codecFor,
  flag,
  isBytes,
  isReplyAddress,
  isTombstoneMessage,
  keepsJson,
  oneOf,
  rule,
} from '@busway/core/internal';
import {
  type AttributeValue,
  checkToSend,
  type EventAttributes,
  malformed,
  URI_REFERENCE,
} from './attributes.js';
import {
  BINDING_NAMES,
  type BindingName,
  bindingOf,
  readAttributes,
  takeAttributes,
  writeAttributes,
  writeContentType,
} from './binary.js';
import { decodeData, readEvent } from './read.js';
import { STRUCTURED, writeStructured } from './structured.js';

/** The options of `cloudEvents`. */
export interface CloudEventsOptions<Data = unknown> {
  /** The `source` of the events that are sent: a URI reference such as `/shop` or `https://example.com/shop`. */
  source: string;
  /** The `type` of the events that are sent. Default: the topic's name. */
  type?: string;
  /**
   * How events are sent: `binary` puts the attributes in headers, and `structured` puts the whole event in
   * the payload. Both are received. Default: `binary`.
   */
  mode?: 'binary' | 'structured';
  /** Encodes and decodes the event's data. By default JSON is sent, and JSON, text or bytes are received. */
  codec?: Codec;
  /**
   * Gives further attributes for each event: `subject`, `dataschema` or extensions. It may also override
   * `type`, `source` and `time`.
   */
  attributes?: (data: Data, topic: string) => Record<string, AttributeValue>;
  /**
   * The binding whose header names to write. Set it if a relay carries the messages to another kind of
   * broker. Default: the binding of the bus's driver.
   */
  binding?: BindingName;
  /**
   * Delivers a message that is not a CloudEvent as plain data, rather than failing it as invalid. Default:
   * `false`.
   */
  acceptPlain?: boolean;
}

const aSource = rule(
  'a URI reference, such as "/shop"',
  (value) => typeof value === 'string' && URI_REFERENCE.test(value),
);
const RULES = {
  type: aLine,
  mode: oneOf('binary', 'structured'),
  codec: aCodec,
  attributes: aFunction,
  binding: oneOf(...BINDING_NAMES),
  acceptPlain: flag,
};

const received = new WeakMap<object, EventAttributes>();

/** Returns the attributes of a received event, or `undefined` if the message was not decoded as a CloudEvent. */
export function attributesOf(message: Message): EventAttributes | undefined {
  return received.get(message);
}

/**
 * Creates a codec that sends and receives CloudEvents 1.0, for a topic or a whole bus. Schemas and handlers
 * see the event's data.
 *
 * @example
 * ```ts
 * import { attributesOf, cloudEvents } from '@busway/cloudevents';
 * import { defineTopic } from '@busway/core';
 *
 * const orderPlaced = defineTopic('orders.placed', { codec: cloudEvents({ source: '/shop' }) });
 * await bus.subscribe(orderPlaced, (message) => console.log(attributesOf(message)?.source));
 * ```
 */
export function cloudEvents<Data = unknown>(options: CloudEventsOptions<Data>): Codec {
  checkRequired('cloudEvents()', options, { source: aSource }, RULES);
  const { source, type, mode = 'binary', codec, binding, acceptPlain } = options;
  const inner = codec ?? json;
  const contentType = mode === 'binary' ? inner.contentType : STRUCTURED;

  function attributesFor(data: unknown, { topic, headers, message }: CodecContext): EventAttributes {
    const fixed = {
      specversion: '1.0',
      id: message?.id,
      datacontenttype: inner.contentType,
      partitionkey: message?.key || undefined,
    };
    const given = Object.entries({
      ...options.attributes?.(data as Data, topic),
      ...takeAttributes(headers),
    });
    const chosen = given.filter(([, value]) => value !== undefined);
    for (const [name] of chosen)
      if (Object.hasOwn(fixed, name))
        throw malformed(name, "cannot be set: it follows from the message's id, key and codec");
    const time = message && new Date(message.timestamp);
    return checkToSend({ ...fixed, source, type: type ?? topic, time, ...Object.fromEntries(chosen) });
  }

  function eventIn(body: Uint8Array, { headers, driver }: CodecContext, declared: string | undefined) {
    return readEvent(body, readAttributes(headers, bindingOf(binding ?? driver)), declared);
  }

  return Object.freeze<Codec>({
    contentType,
    exclusive: true,
    keepsJson: keepsJson(inner),

    encode(data, context) {
      if (isReplyAddress(context.topic)) return inner.encode(data, context);
      const attributes = attributesFor(data, context);
      const protocol = bindingOf(binding ?? context.driver);
      if (mode === 'binary') writeAttributes(context.headers, protocol, attributes);
      writeContentType(context.headers, protocol, contentType);

      const body = data === undefined && inner === json ? undefined : inner.encode(data, context);
      if (mode === 'binary') return body ?? '';
      if (body === undefined || typeof body === 'string' || isBytes(body))
        return writeStructured(attributes, body);
      return body.then((encoded) => writeStructured(attributes, encoded));
    },

    identify(body, context, declared) {
      const attributes = eventIn(body, context, declared)?.attributes;
      if (!attributes) return undefined;
      const { id, partitionkey, time } = attributes;
      return { id, key: partitionkey as string | undefined, timestamp: Date.parse(time ?? '') };
    },

    decode(body, context, declared) {
      if (isReplyAddress(context.topic)) return inner.decode(body, context);
      const event = eventIn(body, context, declared);
      if (event) {
        if (context.message) received.set(context.message, event.attributes);
        return decodeData(event, codec, context);
      }
      // A compacted topic's tombstone has no place for an event.
      if (!inner.exclusive && context.message && isTombstoneMessage(context.message)) return null;
      if (!acceptPlain)
        throw new TypeError('it is no CloudEvent: neither its headers nor its body has a specversion');
      return codecFor(declared, codec, { codec: inner, decoders: [] }).decode(body, context, declared);
    },
  });
}
