import { promisify } from 'node:util';
import zlib from 'node:zlib';
import type { Codec, CodecContext } from '@busway/core';
import { invalidConfig } from '@busway/core/driver';
import { checkOptions, isBytes, isCodec, keepsJson, wholeNumber } from '@busway/core/internal';

/** The options of `gzip`. */
export interface GzipOptions {
  /** A payload smaller than this is sent uncompressed. Default: 1,024. */
  minBytes?: number;
  /**
   * A payload larger than this when uncompressed is refused, both on publishing and on receiving. Default: 16
   * MiB.
   */
  maxInflatedBytes?: number;
}

const ENCODING_HEADER = 'content-encoding';
const deflate = promisify(zlib.gzip);
const inflate = promisify(zlib.gunzip);

/** Wraps a codec so that its payloads are compressed, off the event loop, and marked `content-encoding: gzip`. */
export function gzip(codec: Codec, options: GzipOptions = {}): Codec {
  if (!isCodec(codec)) throw invalidConfig('gzip(): the first argument must be a codec, such as json.');
  checkOptions('gzip()', options, { minBytes: wholeNumber(0), maxInflatedBytes: wholeNumber(1) });
  const { minBytes = 1_024, maxInflatedBytes = 16 * 1024 * 1024 } = options;
  const tooLarge = () => new RangeError(`it is larger than maxInflatedBytes (${maxInflatedBytes})`);

  function compress(body: Uint8Array | string, { headers }: CodecContext) {
    const size = Buffer.byteLength(body);
    if (size > maxInflatedBytes) throw tooLarge();
    if (size < minBytes) return body;
    if (typeof body === 'string' && !body.isWellFormed())
      throw new TypeError('the text is not valid Unicode');
    headers[ENCODING_HEADER] = 'gzip';
    return deflate(body);
  }

  return Object.freeze<Codec>({
    // The parameter tells it from the plain codec, and keeps the media type true for other clients.
    contentType: `${codec.contentType}; compression=gzip`,
    exclusive: codec.exclusive,
    keepsJson: keepsJson(codec),
    encode(data, context) {
      // A handler may pass on the headers of the message that it got.
      delete context.headers[ENCODING_HEADER];
      const body = codec.encode(data, context);
      if (typeof body === 'string' || isBytes(body)) return compress(body, context);
      return Promise.resolve(body).then((encoded) => compress(encoded, context));
    },
    identify:
      codec.identify &&
      ((body, context, contentType) => codec.identify?.(body, context, innerType(contentType))),
    decode(body, context, contentType) {
      const inner = innerType(contentType);
      const { [ENCODING_HEADER]: encoding, ...headers } = context.headers;
      if (encoding !== 'gzip' || body[0] !== 0x1f || body[1] !== 0x8b)
        return codec.decode(body, context, inner);
      return inflate(body, { maxOutputLength: maxInflatedBytes }).then(
        (inflated) => codec.decode(inflated, { ...context, headers }, inner),
        (error) => Promise.reject(error.code === 'ERR_BUFFER_TOO_LARGE' ? tooLarge() : error),
      );
    },
  });
}

/** What the inner codec would have been told without compression. */
function innerType(contentType: string | undefined): string | undefined {
  return contentType?.replace(/; *compression=gzip/i, '');
}
