import { BuswayError, invalidMessage, isPassing } from '../../errors.js';
import type { Reporter } from '../../settings/reporter.js';
import { isThenable } from '../../support/promises.js';
import { printable, quote } from '../../support/text.js';
import { messageOf } from '../../support/thrown.js';
import type { Shape } from '../../topics/belongs.js';
import { type BusCodecs, type Codec, codecFor, isVerbatim, json } from '../../topics/codecs.js';
import type { Message } from '../../topics/message.js';
import { validate } from '../../topics/schema.js';
import type { AnyTopic } from '../../topics/topic.js';
import { type Incoming, isTombstone } from '../../transport/envelope.js';

export interface Decoding extends BusCodecs {
  readonly driver: string;
  readonly reporter: Reporter;
}

/**
 * Decodes, upcasts and validates a payload. The result is a promise only if one of those steps is
 * asynchronous.
 */
export function readData(
  incoming: Incoming,
  message: Message,
  definition: AnyTopic | undefined,
  bus: Decoding,
): unknown {
  const { topic } = message;
  if (incoming.unreadable)
    throw invalidMessage(`A message on ${quote(topic)} cannot be read: ${incoming.unreadable}`);
  if (incoming.version !== 1) checkVersion(incoming.version, definition, bus.reporter);
  const codec = codecFor(incoming.contentType, definition?.options.codec, bus);
  if (isTombstone(incoming) && readsTombstones(codec, definition)) {
    // `null` has no older shape, so the upcasts are skipped.
    return conform(null, Number.POSITIVE_INFINITY, definition);
  }
  // The JSON codec ignores its context, so this saves allocating one for each message.
  const context = codec === json ? message : { topic, headers: message.headers, driver: bus.driver, message };
  let decoded: unknown;
  try {
    decoded = codec.decode(incoming.body, context, incoming.contentType);
  } catch (error) {
    throw undecodable(topic, codec, error);
  }
  if (!isThenable(decoded)) return conform(decoded, incoming.version, definition);
  return Promise.resolve(decoded).then(
    (data) => conform(data, incoming.version, definition),
    (error) => Promise.reject(undecodable(topic, codec, error)),
  );
}

/**
 * An exclusive codec must see every message. A topic of plain text or bytes gets an empty payload, since its type
 * has no `null` unless a schema says so.
 */
function readsTombstones(codec: Codec, definition: AnyTopic | undefined): boolean {
  if (codec.exclusive) return false;
  return !isVerbatim(codec) || definition?.options.schema !== undefined;
}

/** Applies the definition's `newerVersions`. It comes before decoding, as a newer version may have another codec. */
export function checkVersion(
  version: number,
  definition: { readonly name: string; readonly options: Shape } | undefined,
  reporter: Reporter,
): void {
  if (!definition) return;
  const { version: known = 1, newerVersions } = definition.options;
  if (version <= known || newerVersions === 'accept') return;
  const problem = `A message on "${definition.name}" has version ${version}, and this subscriber knows version ${known}.`;
  if (newerVersions !== undefined) {
    const retryable = newerVersions === 'retry';
    throw new BuswayError(`${problem} Update its definition.`, { code: 'INVALID_MESSAGE', retryable });
  }
  const remedy = "Update the definition, or set its newerVersions to 'accept', 'retry' or 'dead-letter'.";
  reporter.warnOnce(
    { topic: definition.name, version, known, remedy },
    'newer version read as the known one',
  );
}

/**
 * Upcasts and validates. A version with no upcast passes unchanged, and so does a version newer than the
 * topic's.
 */
export function conform(decoded: unknown, version: number, definition: AnyTopic | undefined): unknown {
  if (!definition) return decoded;
  const { name, options } = definition;
  let data = decoded;
  for (let from = version; options.upcast && from < (options.version ?? 1); from++) {
    const step = options.upcast[from];
    try {
      if (step) data = step(data as never);
    } catch (error) {
      throw upcastFailed(name, from, error);
    }
    if (isThenable(data))
      return Promise.resolve(data).then(
        (upcast) => conform(upcast, from + 1, definition),
        (error) => Promise.reject(upcastFailed(name, from, error)),
      );
  }
  return options.schema ? validate(options.schema, data, name) : data;
}

function upcastFailed(topic: string, from: number, error: unknown): unknown {
  return unreadable(`upcast[${from}] of "${topic}" threw`, error);
}

function undecodable(topic: string, codec: Codec, error: unknown): unknown {
  return unreadable(`A message on ${quote(topic)} cannot be decoded as ${codec.contentType}`, error);
}

function unreadable(problem: string, error: unknown): unknown {
  return isPassing(error) ? error : invalidMessage(`${problem}: ${printable(messageOf(error))}`, error);
}
