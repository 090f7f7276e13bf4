import { ATTRIBUTE_NAME, DEFINED_NAMES, type EventAttributes, malformed } from './attributes.js';

// What is written here is stored data, and stated in docs/standards.md.

type Headers = Record<string, string>;

/** How a protocol carries attributes as headers. */
interface Binding {
  readonly prefix: string;
  readonly percentEncoded?: boolean;
  /** `datacontenttype` is a header like the other attributes. */
  readonly namesContentType?: boolean;
  /** The protocol has a property for the content type, and so no header. */
  readonly typed?: boolean;
}

/** A CloudEvents protocol binding. It decides how attributes are named as headers. */
export type BindingName = 'kafka' | 'nats' | 'gcp-pubsub' | 'amqp' | 'mqtt' | 'http';

const BINDINGS: Record<BindingName, Binding> = {
  kafka: { prefix: 'ce_' },
  nats: { prefix: 'ce-', percentEncoded: true, namesContentType: true },
  'gcp-pubsub': { prefix: 'ce-', namesContentType: true },
  amqp: { prefix: 'cloudEvents_', typed: true },
  mqtt: { prefix: '', namesContentType: true, typed: true },
  http: { prefix: 'ce-', percentEncoded: true },
};

export const BINDING_NAMES = Object.keys(BINDINGS);

/** All are read on every broker, since a relay keeps the headers that the first broker had. */
const PREFIXES = ['ce_', 'ce-', 'cloudevents_', 'cloudevents:', ''];
const NEUTRAL_PREFIX = 'ce-';
const CONTENT_TYPE = 'content-type';
/** The NATS driver would pack a value that holds `nats-`, where no other client finds it. */
const TO_ENCODE = /[^!#$&-~]|(?<=nats)-/giu;
/** How the AMQP driver shows a header of the type timestamp. */
const AMQP_TIMESTAMP = /^\{"!":"timestamp","value":(\d{1,11})\}$/;

/** A broker without a binding of its own gets that of HTTP. */
export function bindingOf(driver = ''): Binding {
  const name = driver === 'nats+core' ? 'nats' : driver;
  return BINDINGS[Object.hasOwn(BINDINGS, name) ? (name as BindingName) : 'http'];
}

export function writeContentType(headers: Headers, binding: Binding, contentType: string): void {
  if (!binding.typed) headers[CONTENT_TYPE] = contentType;
}

export function writeAttributes(headers: Headers, binding: Binding, attributes: EventAttributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (name === 'datacontenttype' && !binding.namesContentType) continue;
    const header = binding.prefix + name;
    const text = binding.percentEncoded ? String(value).replace(TO_ENCODE, percentEncode) : String(value);
    if (Object.hasOwn(headers, header) && headers[header] !== text)
      throw malformed(name, `would replace the header "${header}"`);
    headers[header] = text;
  }
}

/** `undefined` if the headers hold no event. */
export function readAttributes(headers: Readonly<Headers>, binding: Binding): Headers | undefined {
  const prefix = prefixIn(headers);
  if (prefix === undefined) return undefined;
  const encoded = prefix === NEUTRAL_PREFIX && binding !== BINDINGS['gcp-pubsub'];
  const entries = withPrefix(headers, prefix).map(([header, name]) => {
    const text = headers[header] as string;
    return [name, encoded ? percentDecode(name, text) : fromAmqp(text)];
  });
  return Object.fromEntries(entries);
}

/**
 * Removes from a publisher's headers those that describe an event, and returns the attributes that they ask
 * for. A whole event's headers ask for none: a handler has passed on those of the message that it got.
 */
export function takeAttributes(headers: Headers): Headers {
  const passedOn = prefixIn(headers);
  const asked: Headers = {};
  for (const [header, name] of withPrefix(headers, NEUTRAL_PREFIX)) {
    if (passedOn === undefined) asked[name] = headers[header] as string;
    delete headers[header];
  }
  for (const [header, name] of withPrefix(headers, passedOn ?? NEUTRAL_PREFIX)) {
    // Without a prefix, an extension cannot be told from any other header.
    if (passedOn !== '' || DEFINED_NAMES.has(name)) delete headers[header];
  }
  for (const header of Object.keys(headers))
    if (header.toLowerCase() === CONTENT_TYPE) delete headers[header];
  return asked;
}

function prefixIn(headers: Readonly<Headers>): string | undefined {
  const names = Object.keys(headers).map((name) => name.toLowerCase());
  return PREFIXES.find((prefix) => names.includes(`${prefix}specversion`));
}

function withPrefix(headers: Readonly<Headers>, prefix: string): [header: string, name: string][] {
  return Object.keys(headers)
    .filter((header) => (prefix ? header.toLowerCase().startsWith(prefix) : ATTRIBUTE_NAME.test(header)))
    .map((header) => [header, header.slice(prefix.length).toLowerCase()]);
}

function percentEncode(character: string): string {
  return character === '-' ? '%2D' : encodeURIComponent(character);
}

/** A `%` that starts no escape stands for itself, as some senders encode nothing. */
function percentDecode(name: string, text: string): string {
  const quoted = text.length > 1 && text.startsWith('"') && text.endsWith('"');
  const unquoted = quoted ? text.slice(1, -1).replace(/\\(.)/g, '$1') : text;
  try {
    return unquoted.replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent);
  } catch {
    throw malformed(name, 'is not percent-encoded UTF-8');
  }
}

function fromAmqp(text: string): string {
  const [, seconds] = AMQP_TIMESTAMP.exec(text) ?? [];
  return seconds ? new Date(Number(seconds) * 1_000).toJSON() : text;
}
