import { type Codec, type CodecContext, json, type Message } from '@busway/core';
import {
  aCodec,
  aFunction,
  aLine,
  checkRequired,
  codecFor,
  flag,
  isReplyAddress,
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

export interface CloudEventsOptions<Data = unknown> {
  /** Where events come from, as a URI reference: `/shop`, `https://example.com/shop`. */
  source: string;
  /** Default: the topic's name. */
  type?: string;
  /** How events are sent. Either is received. Default: `binary`. */
  mode?: 'binary' | 'structured';
  /** For the event's data. Default: JSON is sent, and JSON, text or bytes are received. */
  codec?: Codec;
  /** `subject`, `dataschema` and extensions, or another `type`, `source` or `time`. */
  attributes?: (data: Data, topic: string) => Record<string, AttributeValue>;
  /** Whose headers to write, for a message that is relayed to another broker. Default: the driver's. */
  binding?: BindingName;
  /** Takes a message that is no event as plain data, rather than as invalid. Default: `false`. */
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

/** `undefined` for a message that was not decoded as a CloudEvent. */
export function attributesOf(message: Message): EventAttributes | undefined {
  return received.get(message);
}

/** A codec, for a topic or a bus, that sends and receives CloudEvents 1.0. Schemas and handlers get the event's data. */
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

    encode(data, context) {
      if (isReplyAddress(context.topic)) return inner.encode(data, context);
      const attributes = attributesFor(data, context);
      const protocol = bindingOf(binding ?? context.driver);
      if (mode === 'binary') writeAttributes(context.headers, protocol, attributes);
      writeContentType(context.headers, protocol, contentType);

      const body = data === undefined && inner === json ? undefined : inner.encode(data, context);
      if (mode === 'binary') return body ?? '';
      if (body === undefined || typeof body === 'string' || body instanceof Uint8Array)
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
      if (!acceptPlain)
        throw new TypeError('it is no CloudEvent: neither its headers nor its body has a specversion');
      return codecFor(declared, codec, { codec: inner, decoders: [] }).decode(body, context, declared);
    },
  });
}
