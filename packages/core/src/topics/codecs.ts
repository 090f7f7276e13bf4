import { isUtf8 } from 'node:buffer';
import { type Rule, rule } from '../config/check-options.js';
import { isBytes } from '../support/realms.js';
import { toBuffer } from '../support/text.js';
import { checkJsonLimits } from './payload-limits.js';

/** Converts between a topic's data and the bytes on the broker. */
export interface Codec {
  /** Sent with each message, so that a subscriber can pick the decoder. */
  readonly contentType: string;
  /**
   * If set, a topic or bus with this codec decodes every message with it, whatever the message's content
   * type. Set it on a codec that decrypts or verifies, so that a plain message cannot bypass it.
   */
  readonly exclusive?: boolean;
  /**
   * Set it if `decode` gives back exactly what `encode` got, for any data that JSON can hold. On a topic with a
   * schema, `publish` then need not decode such data to see that subscribers can read it.
   */
  readonly keepsJson?: boolean;
  /** Turns the data into a payload. A string is sent as UTF-8, which saves a copy. */
  encode(data: unknown, context: CodecContext): Uint8Array | string | Promise<Uint8Array | string>;
  /**
   * Turns a payload into data, and may return a promise. It must not change `bytes`, which a dead letter
   * keeps. If it throws, the message is dead-lettered as `invalid`, unless the error's `retryable` is `true`.
   * @param contentType The content type that the message declares.
   */
  decode(bytes: Uint8Array, context: CodecContext, contentType?: string): unknown;
  /**
   * For a format that carries its own id, key or time: returns those, and they replace the message's. Only
   * the topic's or the bus's own codec is asked. It is called on arrival, before the message queues for its
   * key, so it must be synchronous. If it throws, the error is ignored and left for `decode` to raise.
   */
  identify?(
    bytes: Uint8Array,
    context: CodecContext,
    contentType?: string,
  ): Partial<MessageIdentity> | undefined;
}

/** The part of a message's metadata that a codec may read, or replace through `identify`. */
export interface MessageIdentity {
  readonly id: string;
  readonly key: string | undefined;
  readonly timestamp: number;
}

/** What a codec is told about the message that it encodes or decodes. */
export interface CodecContext {
  /** The topic, without the bus's namespace. */
  readonly topic: string;
  /** The message's headers. `encode` may add to them. */
  readonly headers: Record<string, string>;
  /**
   * The same as `bus.driver`. A bus always sets this and `message`, but code that calls a codec directly need
   * not.
   */
  readonly driver?: string;
  /** The message's id, key and timestamp. In `decode`, it is the same object that the handler will get. */
  readonly message?: MessageIdentity;
}

const BYTE_ORDER_MARK = 0xfeff;
/** Names a built-in codec, so that it is known also when it comes from another copy of core. */
const BUILT_IN = Symbol.for('busway.codec');

/** The name is not enumerable, so a codec that is made by spreading a built-in one does not pass for it. */
function builtIn(name: 'json' | 'text' | 'bytes', codec: Codec): Codec {
  return Object.freeze(Object.defineProperty(codec, BUILT_IN, { value: name }));
}

function builtInName(codec: Codec | undefined): unknown {
  return (codec as { [BUILT_IN]?: unknown } | undefined)?.[BUILT_IN];
}

/**
 * The default codec. It sends what `JSON.stringify` writes, so a `Date` arrives as a string and `NaN` as
 * `null`.
 */
export const json: Codec = builtIn('json', {
  contentType: 'application/json',
  encode(data: unknown) {
    const encoded: string | undefined = JSON.stringify(data);
    if (encoded === undefined)
      throw new TypeError(`JSON cannot hold ${typeof data}; publish null for no data`);
    checkJsonLimits(encoded);
    return encoded;
  },
  decode(body: Uint8Array) {
    const source = decodeUtf8(body);
    checkJsonLimits(source);
    return JSON.parse(source.charCodeAt(0) === BYTE_ORDER_MARK ? source.slice(1) : source);
  },
});

/** The codec for a payload that is a string. It sends the string as UTF-8. */
export const text: Codec = builtIn('text', {
  contentType: 'text/plain',
  encode(data: unknown) {
    if (typeof data !== 'string') throw new TypeError(`the text codec takes a string, not ${typeof data}`);
    return data;
  },
  decode: decodeUtf8,
});

/**
 * The codec for a payload that is a `Uint8Array`. It copies in both directions, so you may reuse or change
 * your array.
 */
export const bytes: Codec = builtIn('bytes', {
  contentType: 'application/octet-stream',
  encode(data: unknown) {
    if (!isBytes(data)) throw new TypeError(`the bytes codec takes a Uint8Array, not ${typeof data}`);
    return Buffer.from(data);
  },
  decode: (body: Uint8Array) => new Uint8Array(body),
});

export function isCodec(value: unknown): value is Codec {
  const codec = value as Partial<Codec> | undefined;
  return (
    typeof codec?.contentType === 'string' &&
    codec.contentType.length <= 256 &&
    codec.contentType.isWellFormed() &&
    typeof codec.encode === 'function' &&
    typeof codec.decode === 'function'
  );
}

export const aCodec: Rule = rule('a codec: { contentType, encode, decode }', isCodec);

/** Whether the codec is `text` or `bytes`, which hand over the payload as it is. */
export function isVerbatim(codec: Codec | undefined): boolean {
  const name = builtInName(codec);
  return name === 'text' || name === 'bytes';
}

/** Whether whatever JSON value the codec agrees to encode comes back unchanged. `bytes` agrees to none. */
export function keepsJson(codec: Codec): boolean {
  return codec.keepsJson === true || builtInName(codec) !== undefined;
}

export interface BusCodecs {
  readonly codec: Codec;
  readonly decoders: readonly Codec[];
}

/** Picks the decoder for a content type. If none fits, it picks the topic's codec, or else the bus's. */
export function codecFor(contentType: string | undefined, ofTopic: Codec | undefined, bus: BusCodecs): Codec {
  const own = ofTopic ?? bus.codec;
  if (contentType === undefined || contentType === own.contentType || own.exclusive) return own;
  // A topic with one of these wants the payload as it is, whatever that is.
  if (isVerbatim(ofTopic)) return own;
  const known = [own, ...bus.decoders, bus.codec, json];
  // A topic with its own codec expects that codec's data, so it never gets a plain string or bytes.
  if (!ofTopic) known.push(text, bytes);
  const mediaType = mediaTypeOf(contentType);
  return (
    known.find((codec) => codec.contentType === contentType) ??
    known.find((codec) => mediaTypeOf(codec.contentType) === mediaType) ??
    (mediaType.endsWith('+json') && !ofTopic ? json : own)
  );
}

export function mediaTypeOf(contentType: string): string {
  return (contentType.split(';', 1)[0] as string).trim().toLowerCase();
}

function decodeUtf8(body: Uint8Array): string {
  const decoded = toBuffer(body).toString();
  // Node replaces bad bytes silently, so only a replacement character calls for the strict check.
  if (decoded.includes('\ufffd') && !isUtf8(body)) throw new TypeError('the bytes are not UTF-8');
  return decoded;
}
