import { invalidMessage } from '../errors.js';
import type { Settings } from '../settings/settings.js';
import { isThenable, whenReady } from '../support/promises.js';
import { printable, quote, toBuffer } from '../support/text.js';
import { messageOf } from '../support/thrown.js';
import { type Codec, keepsJson } from '../topics/codecs.js';
import { type Schema, validate } from '../topics/schema.js';
import type { AnyTopic } from '../topics/topic.js';
import { firstDifference, firstLoss, isPlainJson, showPath } from '../topics/values.js';
import type { Body } from './encode.js';
import type { Publication } from './publication.js';

// A schema that accepts the publisher's data may still refuse what the codec makes of it: JSON turns a `Date` into a
// string, and a `Map` into `{}`. So `publish` reads the payload as a subscriber would, before it sends it.

interface Value {
  /** What was encoded. */
  readonly data: unknown;
  /** The schema's output for it, if that is known. */
  readonly parsed: unknown;
}

/** The codecs that have been seen to decode in this process. One that holds only a public key never does. */
const decodesHere = new WeakSet<Codec>();

/** Whether subscribers will get the very value that the schema has accepted, so that no reading is needed. */
export function arrivesUnchanged({ options }: AnyTopic, codec: Codec, data: unknown): boolean {
  return options.send !== 'parsed' && keepsJson(codec) && isPlainJson(data);
}

/**
 * Returns the body, or throws `INVALID_MESSAGE` if a subscriber with the publication's definition could not read it.
 * The result is a promise only if the codec or the schema is asynchronous.
 */
export function readBack(
  publication: Publication,
  value: Value,
  encoded: Body | PromiseLike<Body>,
  codec: Codec,
  settings: Settings,
): Body | PromiseLike<Body> {
  return whenReady(encoded, (body) => read(publication, value, body, codec, settings));
}

function read(
  publication: Publication,
  { data, parsed }: Value,
  body: Body,
  codec: Codec,
  { driver, reporter }: Settings,
): Body | PromiseLike<Body> {
  const { id, key, timestamp, headers, definition, sender } = publication;
  const { name, options } = definition as AnyTopic;

  function check(decoded: unknown): Body | PromiseLike<Body> {
    decodesHere.add(codec);
    const schema = options.schema as Schema;
    const checked =
      options.send === 'parsed'
        ? parseAgain(schema, name, data, decoded)
        : validate(schema, decoded, name, (_, issues) => unreadable(name, codec, issues));
    return whenReady(checked, (arrived) => {
      const lost = options.send === 'parsed' ? undefined : firstLoss(parsed, arrived);
      if (lost)
        throw invalidMessage(unreadable(name, codec, `${quote(showPath(lost))} would lose its value`));
      return body;
    });
  }

  function undecodable(error: unknown): Body {
    const reason = printable(messageOf(error));
    if (keepsJson(codec) || decodesHere.has(codec))
      throw invalidMessage(unreadable(name, codec, reason), error);
    reporter.warnOnce(
      { topic: name, codec: codec.contentType },
      'codec cannot decode its output; sending it unchecked',
    );
    return body;
  }

  let decoded: unknown;
  try {
    const context = { topic: sender.topic, headers: { ...headers }, driver, message: { id, key, timestamp } };
    decoded = codec.decode(toBuffer(body), context, codec.contentType);
  } catch (error) {
    return undecodable(error);
  }
  return isThenable(decoded) ? decoded.then(check, undecodable) : check(decoded);
}

/** For `send: 'parsed'`: throws `INVALID_MESSAGE` unless the schema turns what arrives into what was sent. */
export function parseAgain(schema: Schema, topic: string, sent: unknown, arrived: unknown): unknown {
  const complaint = (_: string, problem: string) =>
    `"${topic}" sends its schema's output, which subscribers parse again, and that does not give the same value: ` +
    `${problem}. Make the schema accept its own output unchanged, or leave out send: 'parsed'.`;
  return whenReady(validate(schema, arrived, topic, complaint), (again) => {
    const path = firstDifference(sent, again, 'refused');
    if (path) throw invalidMessage(complaint(topic, `${quote(showPath(path))} changes`));
  });
}

function unreadable(topic: string, { contentType }: Codec, problem: string): string {
  return (
    `Subscribers of "${topic}" could not read this data once it is encoded as ${contentType}: ${problem}. ` +
    'Let the schema accept the encoded form, as z.coerce.date() does for a Date, or use a codec that keeps the value.'
  );
}
