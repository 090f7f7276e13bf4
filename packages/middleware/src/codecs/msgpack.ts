import type { Codec } from '@busway/core';
import { isDate, MAX_CONTAINERS, toBuffer } from '@busway/core/internal';
import {
  type DecoderOptions,
  decode,
  decodeTimestampExtension,
  EXT_TIMESTAMP,
  ExtensionCodec,
  encode,
  encodeTimestampExtension,
} from '@msgpack/msgpack';
import { checkMessagePack } from './msgpack-check.js';

const PROTO = '__proto__';
/** No checked string has half of a surrogate pair. */
const PROTO_STAND_IN = '\ud800';
/** The encoder writes half of a surrogate pair as three bytes that start with this one, and that are not UTF-8. */
const SURROGATE_LEAD = 0xed;

/** The decoder refuses the key `__proto__`, so it is given another. */
const HIDE_PROTO: DecoderOptions = {
  keyDecoder: {
    canBeCached: (length) => length === PROTO.length,
    decode(bytes, at, length) {
      const key = toBuffer(bytes).toString('utf8', at, at + length);
      return key === PROTO ? PROTO_STAND_IN : key;
    },
  },
};

/** The encoder knows a `Date` by `instanceof`, and would send one from another realm as `{}`. */
const DATES_OF_ANY_REALM = new ExtensionCodec();
DATES_OF_ANY_REALM.register({
  type: EXT_TIMESTAMP,
  encode: (value) => (isDate(value) ? encodeTimestampExtension(new Date(value.getTime())) : null),
  decode: decodeTimestampExtension,
});

/**
 * The MessagePack codec. It keeps everything that JSON does, and also `Uint8Array`, `Date`, `NaN` and the
 * infinities.
 */
export const msgpack: Codec = Object.freeze({
  contentType: 'application/vnd.msgpack',
  keepsJson: true,
  encode(data: unknown) {
    if (data === undefined)
      throw new TypeError('MessagePack cannot hold undefined; publish null for no data');
    const body = encode(data, { ignoreUndefined: true, extensionCodec: DATES_OF_ANY_REALM });
    // What `decode` would refuse must not be sent. Only these two kinds of payload can hold such a thing.
    if (body.length > MAX_CONTAINERS || toBuffer(body).includes(SURROGATE_LEAD))
      checkMessagePack(toBuffer(body));
    return body;
  },
  decode(body: Uint8Array) {
    checkMessagePack(toBuffer(body));
    // Binary values are views of the input, which a handler must not be able to change.
    const copy = new Uint8Array(body);
    return toBuffer(body).includes(PROTO) ? restoreProto(decode(copy, HIDE_PROTO)) : decode(copy);
  },
});

function restoreProto(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(restoreProto);
  if (value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(
    Object.entries(value as object).map(([key, each]) => [
      key === PROTO_STAND_IN ? PROTO : key,
      restoreProto(each),
    ]),
  );
}
