import { bytes, type Codec, type CodecContext, json, text } from '@busway/core';
import { codecFor, mediaTypeOf } from '@busway/core/internal';
import { checkReceived } from './attributes.js';
import { type Event, isJson, readStructured, STRUCTURED } from './structured.js';

const TEXT_TYPE = /^text\/|[/+]xml$/;

/** `undefined` for a message that does not claim to be an event. One that does, and is none, throws. */
export function readEvent(
  body: Uint8Array,
  inHeaders: Record<string, string> | undefined,
  contentType: string | undefined,
): Event | undefined {
  const mediaType = mediaTypeOf(contentType ?? '');
  if (mediaType === STRUCTURED) return readStructured(body);
  if (mediaType.startsWith('application/cloudevents'))
    throw new TypeError('of the CloudEvents formats, only one event as JSON can be read');
  if (inHeaders) {
    const attributes = checkReceived({ datacontenttype: contentType ?? null, ...inHeaders });
    return { attributes, content: { bytes: body } };
  }
  // MQTT 3.1.1 has no headers, and many senders set no content type.
  return hasSpecVersion(body) ? readStructured(body) : undefined;
}

export function decodeData(
  { attributes, content }: Event,
  codec: Codec | undefined,
  context: CodecContext,
): unknown {
  const parsed = 'value' in content;
  const contentType = attributes.datacontenttype ?? (parsed ? json.contentType : undefined);
  const decoder = codec
    ? codecFor(contentType, codec, { codec, decoders: [] })
    : builtInFor(contentType, content);
  if (parsed && decoder === json) return content.value;
  const body = parsed ? Buffer.from(JSON.stringify(content.value) ?? '') : content.bytes;
  return decoder === json && body.length === 0 ? undefined : decoder.decode(body, context, contentType);
}

function builtInFor(contentType: string | undefined, content: Event['content']): Codec {
  if ('value' in content) return json;
  if (contentType === undefined) return content.opaque ? bytes : json;
  if (isJson(contentType)) return json;
  return TEXT_TYPE.test(mediaTypeOf(contentType)) ? text : bytes;
}

function hasSpecVersion(body: Uint8Array): boolean {
  try {
    return Object.hasOwn(json.decode(body, { topic: '', headers: {} }) as object, 'specversion');
  } catch {
    return false;
  }
}
