import type { Codec } from '@busway/core';
import { toBuffer } from '@busway/core/internal';
import { type DecoderOptions, decode, encode } from '@msgpack/msgpack';
import { checkMessagePack } from './msgpack-check.js';

const PROTO = '__proto__';
/** No checked string has half of a surrogate pair. */
const PROTO_STAND_IN = '\ud800';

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

/**
 * The MessagePack codec. It keeps everything that JSON does, and also `Uint8Array`, `Date`, `NaN` and the
 * infinities.
 */
export const msgpack: Codec = Object.freeze({
  contentType: 'application/vnd.msgpack',
  encode(data: unknown) {
    if (data === undefined)
      throw new TypeError('MessagePack cannot hold undefined; publish null for no data');
    return encode(data, { ignoreUndefined: true });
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
