import type { Draft } from '../api/middleware.js';
import { invalidMessage } from '../errors.js';
import { quote } from '../support/text.js';
import { messageOf } from '../support/thrown.js';
import type { AnyTopic } from '../topics/topic.js';
import { isReservedHeader, RESERVED_PREFIX, setHeader } from '../transport/headers.js';
import { HTTP_TOKEN, MAX_HEADER_BYTES, MAX_HEADERS, MAX_LABEL_BYTES } from '../transport/limits.js';

/** Checks a message's id or key, and returns it. */
export function checkLabel(kind: 'id' | 'key', label: unknown): string {
  if (typeof label !== 'string')
    throw invalidMessage(`A message's ${kind} must be a string, not ${typeof label}.`);
  const size = Buffer.byteLength(label);
  if (size > MAX_LABEL_BYTES)
    throw invalidMessage(`The ${kind} has ${size} bytes. The limit is ${MAX_LABEL_BYTES}.`);
  checkUnicode(`The ${kind}`, label);
  return label;
}

/** Checks a message again after middleware, which may have changed any part of it. */
export function checkDraft({ id, topic, data, key, headers }: Draft) {
  return {
    id: checkLabel('id', id),
    topic,
    data,
    key: key === undefined ? undefined : checkLabel('key', key),
    headers: copyHeaders(headers),
  };
}

/** Calls the topic's `key` function, if it has one, and checks the result. */
export function deriveKey(definition: AnyTopic | undefined, data: unknown): string | undefined {
  if (!definition?.options.key) return undefined;
  let key: unknown;
  try {
    key = definition.options.key(data as never);
  } catch (error) {
    throw invalidMessage(`The key function of "${definition.name}" threw: ${messageOf(error)}`, error);
  }
  return checkLabel('key', key);
}

/** Checks the publisher's headers and copies them. Returns `undefined` if there are none. */
export function copyHeaders(headers: unknown): Record<string, string> | undefined {
  if (typeof headers !== 'object' || headers === null || Symbol.iterator in headers) {
    throw invalidMessage('headers must be a plain object of strings.');
  }
  const entries = Object.entries(headers);
  if (entries.length === 0) return undefined;
  if (entries.length > MAX_HEADERS) {
    throw invalidMessage(`The message has ${entries.length} headers. The limit is ${MAX_HEADERS}.`);
  }
  const copy: Record<string, string> = {};
  let size = 0;
  for (const [name, value] of entries) {
    checkHeader(name, value);
    size += name.length + Buffer.byteLength(value);
    setHeader(copy, name, value);
  }
  if (size > MAX_HEADER_BYTES) {
    throw invalidMessage(`The headers have ${size} bytes in all. The limit is ${MAX_HEADER_BYTES}.`);
  }
  return copy;
}

function checkHeader(name: string, value: unknown): void {
  if (!HTTP_TOKEN.test(name)) {
    throw invalidMessage(`The header name ${quote(name)} is no HTTP token. Use letters, digits and "-".`);
  }
  if (isReservedHeader(name)) {
    throw invalidMessage(
      `The header name ${quote(name)} is reserved, like all that start with "${RESERVED_PREFIX}".`,
    );
  }
  if (typeof value !== 'string')
    throw invalidMessage(`The header ${quote(name)} must be a string, not ${typeof value}.`);
  checkUnicode(`The header "${name}"`, value);
}

/** UTF-8 cannot hold half of a surrogate pair, so it would arrive changed. */
export function checkUnicode(subject: string, text: string): void {
  if (!text.isWellFormed())
    throw invalidMessage(`${subject} holds half of a surrogate pair, which is no Unicode.`);
}
