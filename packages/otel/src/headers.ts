import { HTTP_TOKEN, MAX_HEADER_BYTES, MAX_HEADERS } from '@busway/core/internal';
import { type Context, ROOT_CONTEXT, type TextMapGetter, type TextMapPropagator } from '@opentelemetry/api';

type Headers = Record<string, string>;

/** Left for the headers of later middleware and of the codec. */
const SPARE_HEADERS = 10;
const SPARE_BYTES = 1_024;

/** Other clients write `Traceparent`, as HTTP libraries do. */
const anyCase: TextMapGetter<Readonly<Headers>> = {
  keys: Object.keys,
  get(headers, wanted) {
    const name = Object.keys(headers).find((each) => each.toLowerCase() === wanted.toLowerCase());
    return name === undefined ? undefined : headers[name];
  },
};

/** From the headers alone: what is active where a message arrives belongs to whatever opened the socket. */
export function extract(propagator: TextMapPropagator, headers: Readonly<Headers>): Context {
  return propagator.extract(ROOT_CONTEXT, headers, anyCase);
}

export function removeContext(propagator: TextMapPropagator, headers: Headers): void {
  const fields = propagator.fields().map((name) => name.toLowerCase());
  for (const name of Object.keys(headers)) if (fields.includes(name.toLowerCase())) delete headers[name];
}

/** Adds what fits, `traceparent` first, so that long baggage never costs the trace, nor either the message. */
export function inject(propagator: TextMapPropagator, context: Context, headers: Headers): void {
  const added: [string, string][] = [];
  propagator.inject(context, added, { set: (list, name, value) => list.push([name, value]) });
  const present = Object.entries(headers);
  let room = MAX_HEADERS - SPARE_HEADERS - present.length;
  let bytes = present.reduce((left, header) => left - sizeOf(header), MAX_HEADER_BYTES - SPARE_BYTES);
  const rank = (header: [string, string]) => (header[0] === 'traceparent' ? 0 : sizeOf(header));
  for (const header of added.sort((a, b) => rank(a) - rank(b))) {
    const [name, value] = header;
    if (!HTTP_TOKEN.test(name) || !value.isWellFormed() || anyCase.get(headers, name) !== undefined) continue;
    bytes -= sizeOf(header);
    if (--room < 0 || bytes < 0) return;
    headers[name] = value;
  }
}

function sizeOf([name, value]: [string, string]): number {
  return name.length + Buffer.byteLength(value);
}
