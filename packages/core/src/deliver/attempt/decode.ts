import { invalidMessage } from '../../errors.js';
import { isThenable } from '../../support/promises.js';
import { printable } from '../../support/text.js';
import { messageOf, retryableOf } from '../../support/thrown.js';
import { type BusCodecs, type Codec, codecFor, json } from '../../topics/codecs.js';
import type { Message } from '../../topics/message.js';
import { validate } from '../../topics/schema.js';
import type { AnyTopic } from '../../topics/topic.js';
import type { Incoming } from '../../transport/envelope.js';

export interface Decoding extends BusCodecs {
  readonly driver: string;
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
    throw invalidMessage(`A message on "${topic}" cannot be read: ${incoming.unreadable}`);
  const codec = codecFor(incoming.contentType, definition?.options.codec, bus);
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
  return unreadable(`A message on "${topic}" cannot be decoded as ${codec.contentType}`, error);
}

function unreadable(problem: string, error: unknown): unknown {
  return retryableOf(error) === true
    ? error
    : invalidMessage(`${problem}: ${printable(messageOf(error))}`, error);
}
