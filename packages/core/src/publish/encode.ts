import { BuswayError, invalidMessage } from '../errors.js';
import { isThenable } from '../support/promises.js';
import { isBytes } from '../support/realms.js';
import { quote } from '../support/text.js';
import { messageOf, retryableOf } from '../support/thrown.js';
import { type Codec, type CodecContext, json, type MessageIdentity } from '../topics/codecs.js';
import { firstBigInt, showPath } from '../topics/values.js';
import type { Transport } from '../transport/transport.js';
import { checkUnicode, copyHeaders } from './metadata.js';
import type { Publication } from './publication.js';

export type Body = Uint8Array | string;

/** What a codec is told about a publish. The headers are copied only if the codec reads them. */
class EncodeContext implements CodecContext {
  readonly topic: string;
  readonly driver: string;
  readonly #publication: Publication;
  #headers: Record<string, string> | undefined;

  constructor(publication: Publication, driver: string) {
    this.topic = publication.sender.topic;
    this.driver = driver;
    this.#publication = publication;
  }

  get headers(): Record<string, string> {
    this.#headers ??= { ...this.#publication.headers };
    return this.#headers;
  }

  get message(): MessageIdentity {
    const { id, key, timestamp } = this.#publication;
    return { id, key, timestamp };
  }

  static finish(context: EncodeContext, body: Body): Body {
    if (context.#headers) context.#publication.headers = copyHeaders(context.#headers);
    return body;
  }
}

/** Encodes the data. The result is a promise only if the codec is asynchronous. */
export function encode(
  publication: Publication,
  data: unknown,
  codec: Codec,
  driver: string,
): Body | Promise<Body> {
  const context = new EncodeContext(publication, driver);
  publication.contentType = codec.contentType;
  let body: Body | PromiseLike<Body>;
  try {
    body = codec.encode(data, context);
  } catch (error) {
    throw unencodable(context, codec, error, bigIntHint(data, error));
  }
  if (!isThenable(body)) return checked(context, codec, body);
  return Promise.resolve(body).then(
    (encoded) => checked(context, codec, encoded),
    (error) => Promise.reject(unencodable(context, codec, error)),
  );
}

/** Returns the body's length in bytes, or throws `MESSAGE_TOO_LARGE` if it exceeds the transport's limit. */
export function checkSize(
  transport: Pick<Transport, 'name' | 'capabilities'>,
  topic: string,
  body: Body,
): number {
  const size = typeof body === 'string' ? Buffer.byteLength(body) : body.byteLength;
  const { maxMessageBytes } = transport.capabilities;
  if (size <= maxMessageBytes) return size;
  throw new BuswayError(
    `${transport.name}: the message for "${topic}" has ${size} bytes, and the limit is ${maxMessageBytes}. ` +
      'Store the payload elsewhere and publish a reference to it.',
    { code: 'MESSAGE_TOO_LARGE' },
  );
}

function checked(context: EncodeContext, codec: Codec, body: Body): Body {
  if (typeof body !== 'string' && !isBytes(body)) {
    throw unencodable(context, codec, 'the codec returned neither a string nor a Uint8Array');
  }
  // JSON needs no check, because JSON.stringify escapes lone surrogates.
  if (typeof body === 'string' && codec !== json) checkUnicode('The text', body);
  return EncodeContext.finish(context, body);
}

function unencodable({ topic }: EncodeContext, codec: Codec, error: unknown, hint = ''): BuswayError {
  const message = `The data for "${topic}" cannot be encoded as ${codec.contentType}: ${messageOf(error)}${hint}`;
  if (retryableOf(error) !== true) return invalidMessage(message, error);
  return new BuswayError(message, { code: 'INVALID_MESSAGE', retryable: true, cause: error });
}

/** Encoders refuse a `bigint` without saying where it is. */
function bigIntHint(data: unknown, error: unknown): string | undefined {
  const path = /bigint/i.test(messageOf(error)) ? firstBigInt(data) : undefined;
  return (
    path && `. The field is ${quote(showPath(path))}: send it as a string, and let the schema convert it.`
  );
}
