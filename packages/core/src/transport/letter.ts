import { cutToBytes } from '../support/text.js';
import { isSourceName } from '../topics/names.js';
import type { Namespace } from '../topics/namespace.js';
import type { SourceRef } from './consumer.js';
import type { Envelope, Incoming } from './envelope.js';
import { readFields, writeFields } from './fields.js';
import { publisherHeaders } from './headers.js';

// What is written here is stored data, and stated in docs/wire-format.md.

/** The header that holds the original topic, with its namespace, of a dead letter or a redriven message. */
export const TOPIC_HEADER = 'busway-topic';
export const FAILURE_HEADER = 'busway-failure';
/**
 * Identifies the `redrive` call that sent a message, so that the same call does not send it again if it fails
 * again.
 */
const REDRIVE_HEADER = 'busway-redrive';
const MAX_ERROR_BYTES = 1_000;
const MAX_STACK_BYTES = 4_000;

/** A message that a group failed to handle, with the record of its failure. */
export interface DeadLetter {
  /** Identifies this letter. The message's `id` does not, because one id can be published or fail twice. */
  readonly ref: string;
  /** The message's id. */
  readonly id: string;
  readonly topic: string;
  readonly key: string | undefined;
  /** The headers that the publisher set. */
  readonly headers: Readonly<Record<string, string>>;
  /** The encoded payload, exactly as it was published, even if it could not be decoded. */
  readonly body: Uint8Array;
  /** How `body` is encoded. Another client's message may not say. */
  readonly contentType: string | undefined;
  /** The topic's version when the message was published. */
  readonly version: number;
  /** When the message was published, in epoch milliseconds. */
  readonly timestamp: number;
  /**
   * Why the group gave up. Later releases may add reasons.
   * - `exhausted`: the last attempt that the retry policy allows failed.
   * - `permanent`: the handler threw a `PermanentError`, or another error that no retry can help.
   * - `invalid`: the message could not be decoded, or failed its schema.
   */
  readonly reason: 'exhausted' | 'permanent' | 'invalid';
  /** The text of the last error and of its causes, cut to 1,000 bytes. Credentials in it are replaced by `***`. */
  readonly error: string;
  /**
   * The stacks of that error and of its causes, cut to 4,000 bytes. It is absent if what was thrown had no stack, or
   * if the message left no room for one in the letter.
   */
  readonly stack?: string;
  /** How many times the member that gave up had tried the message. */
  readonly attempts: number;
  /** When the group gave up, in epoch milliseconds. */
  readonly failedAt: number;
  /**
   * Set if another client's message was too large for one letter and was stored in `count` parts. Join the bodies
   * of the letters with the same `of`, by `index` from 0. The result is one line of JSON with the message's id,
   * key, content type and headers, followed by its payload. Parts cannot be redriven.
   */
  readonly part?: { readonly of: string; readonly index: number; readonly count: number };
}

/** Why a message has failed for good, as `recover` middleware is told. */
export interface Failure {
  readonly reason: DeadLetter['reason'];
  /** What the last attempt threw. A thrown value that is not an `Error` is wrapped in one, as its `cause`. */
  readonly error: Error;
  /** How many times this member has tried the message. */
  readonly attempts: number;
}

/** What a letter says about its failure. The texts hold no secret. */
export interface FailureRecord
  extends Pick<DeadLetter, 'reason' | 'error' | 'stack' | 'attempts' | 'failedAt'> {}

export interface ParsedLetter {
  readonly letter: DeadLetter;
  /** The source through which the group read the message, or `undefined` if this letter cannot be redriven. */
  readonly source: SourceRef | undefined;
  readonly redrivenBy: string | undefined;
}

/** @param origin The message's topic and the source through which the group read it, both as the broker names them. */
export function toLetter(
  incoming: Incoming,
  origin: { topic: string; source: SourceRef },
  failure: FailureRecord,
  ref: string,
): Envelope {
  const { name, ordered } = origin.source;
  const record = {
    ref,
    ...(!incoming.unreadable && { source: name }),
    ...(ordered !== undefined && { ordered: String(ordered) }),
    reason: failure.reason,
    attempts: String(failure.attempts),
    failedAt: String(failure.failedAt),
    error: cutToBytes(failure.error, MAX_ERROR_BYTES),
    ...(failure.stack !== undefined && { stack: cutToBytes(failure.stack, MAX_STACK_BYTES) }),
  };
  const headers = {
    ...incoming.headers,
    [TOPIC_HEADER]: origin.topic,
    [FAILURE_HEADER]: writeFields(Object.entries(record)),
  };
  return { ...incoming, expiresAt: undefined, headers };
}

/** Never throws. Whatever another client has put among the dead letters is listed as `invalid`. */
export function parseLetter(stored: Incoming, namespace: Namespace): ParsedLetter {
  const record = readFields(stored.headers?.[FAILURE_HEADER] ?? '');
  const topic = stored.headers?.[TOPIC_HEADER];
  const source = record.get('source');
  const ordered = record.has('ordered') ? record.get('ordered') === 'true' : undefined;
  const of = record.get('partOf');
  const number = (name: string) => Number(/^\d{1,15}$/.exec(record.get(name) ?? '')?.[0] ?? 0);
  // The source goes into the broker's commands, and anyone may have written the letter, so it is checked. The topic
  // only travels in a header, and may be any name that another client chose.
  const redrivable = of === undefined && source && topic && isSourceName(source);
  return {
    letter: {
      ref: record.get('ref') ?? stored.id,
      id: stored.id,
      topic: namespace.strip(topic ?? ''),
      key: stored.key,
      headers: publisherHeaders(stored.headers),
      body: new Uint8Array(stored.body),
      contentType: stored.contentType,
      version: stored.version,
      timestamp: stored.timestamp,
      reason: (record.get('reason') ?? 'invalid') as DeadLetter['reason'],
      error: record.get('error') ?? 'Busway did not write this dead letter.',
      ...(record.has('stack') && { stack: record.get('stack') }),
      attempts: number('attempts'),
      failedAt: number('failedAt') || stored.timestamp,
      ...(of !== undefined && { part: { of, index: number('part'), count: number('parts') } }),
    },
    source: redrivable ? { name: source, ordered } : undefined,
    redrivenBy: stored.headers?.[REDRIVE_HEADER],
  };
}

export function toRedriven(stored: Incoming, redriveId: string): Envelope {
  const { [FAILURE_HEADER]: _failure, ...headers } = stored.headers ?? {};
  return { ...stored, headers: { ...headers, [REDRIVE_HEADER]: redriveId } };
}
