import { json } from '@busway/core';
import { anObject, checkJsonLimits, mediaTypeOf, toBuffer } from '@busway/core/internal';
import { checkReceived, type EventAttributes } from './attributes.js';

// The JSON event format.

export const STRUCTURED = 'application/cloudevents+json';

/** Its data is bytes, or the value that the event's own JSON held. `opaque` bytes are not JSON unless they say so. */
export interface Event {
  readonly attributes: EventAttributes;
  readonly content: { readonly bytes: Uint8Array; readonly opaque?: true } | { readonly value: unknown };
}

const BASE64 = /^[A-Za-z\d+/]*={0,2}$/;

export function isJson(contentType: string): boolean {
  return /[/+]json$/.test(mediaTypeOf(contentType));
}

export function writeStructured(attributes: EventAttributes, body: Uint8Array | string | undefined): string {
  if (body === undefined) return JSON.stringify(attributes);
  if (typeof body !== 'string')
    return JSON.stringify({ ...attributes, data_base64: toBuffer(body).toString('base64') });
  if (!body.isWellFormed()) throw new TypeError('the text is not valid Unicode');
  const data = isJson(attributes.datacontenttype ?? '') ? body : JSON.stringify(body);
  const event = `${JSON.stringify(attributes).slice(0, -1)},"data":${data}}`;
  // Data that is just within the limits may exceed them inside the event.
  checkJsonLimits(event);
  return event;
}

export function readStructured(body: Uint8Array): Event {
  const parsed = json.decode(body, { topic: '', headers: {} });
  if (!anObject.accepts(parsed)) throw new TypeError('a structured CloudEvent must be a JSON object');
  const { data, data_base64: base64, ...found } = parsed as Record<string, unknown>;
  const attributes = checkReceived(found);
  return { attributes, content: contentOf(data, base64 ?? undefined, attributes.datacontenttype) };
}

function contentOf(data: unknown, base64: unknown, contentType: string | undefined): Event['content'] {
  if (base64 !== undefined) {
    if (data !== undefined && data !== null)
      throw new TypeError('the CloudEvent has both data and data_base64');
    if (typeof base64 !== 'string' || !BASE64.test(base64) || base64.length % 4 === 1)
      throw new TypeError("the CloudEvent's data_base64 is not Base64");
    return { bytes: Buffer.from(base64, 'base64'), opaque: true };
  }
  const isText = typeof data === 'string' && contentType !== undefined && !isJson(contentType);
  return isText ? { bytes: Buffer.from(data) } : { value: data };
}
