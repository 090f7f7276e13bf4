import type { Route } from '../deliver/attempt/routes.js';
import { cutToBytes } from '../support/text.js';
import { messageOf } from '../support/thrown.js';
import { isSourceName, isTopicName } from '../topics/names.js';
import type { Namespace } from '../topics/namespace.js';
import type { SourceRef } from './consumer.js';
import type { Envelope, Incoming } from './envelope.js';
import { readFields, writeFields } from './fields.js';
import { publisherHeaders } from './headers.js';

// What is written here is stored data, and stated in docs/wire-format.md.

/** The topic, with its namespace, of a dead letter or a redriven message. */
export const TOPIC_HEADER = 'busway-topic';
export const FAILURE_HEADER = 'busway-failure';
/** Names the call of `redrive` that sent the message, so that the same call does not send it twice. */
const REDRIVE_HEADER = 'busway-redrive';
const MAX_ERROR_BYTES = 1_000;

export interface DeadLetter {
  /** Unique to this letter, which the message's id need not be. */
  readonly ref: string;
  readonly id: string;
  readonly topic: string;
  readonly key: string | undefined;
  readonly headers: Readonly<Record<string, string>>;
  /** As published, even where it could not be decoded. */
  readonly body: Uint8Array;
  readonly contentType: string | undefined;
  readonly version: number;
  readonly timestamp: number;
  /** More reasons may be added. */
  readonly reason: 'exhausted' | 'permanent' | 'invalid';
  /** Cut to 1,000 bytes. */
  readonly error: string;
  readonly attempts: number;
  readonly failedAt: number;
  /**
   * Set where another client's message was too large for one letter. The bodies of its parts, joined by
   * `index` from 0, are a line of JSON with its id, key, content type and headers, and then its payload.
   */
  readonly part?: { readonly of: string; readonly index: number; readonly count: number };
}

export interface Failure {
  readonly reason: DeadLetter['reason'];
  readonly error: Error;
  readonly attempts: number;
}

export interface ParsedLetter {
  readonly letter: DeadLetter;
  /** The source through which the group got it; `undefined` if this letter cannot be redriven. */
  readonly source: SourceRef | undefined;
  readonly redrivenBy: string | undefined;
}

export function toLetter(incoming: Incoming, route: Route, failure: Failure, ref: string): Envelope {
  const { name, ordered } = route.source.ref;
  const record = {
    ref,
    ...(!incoming.unreadable && { source: name }),
    ...(ordered !== undefined && { ordered: String(ordered) }),
    reason: failure.reason,
    attempts: String(failure.attempts),
    failedAt: String(Date.now()),
    error: cutToBytes(messageOf(failure.error), MAX_ERROR_BYTES),
  };
  const headers = {
    ...incoming.headers,
    [TOPIC_HEADER]: route.brokerTopic,
    [FAILURE_HEADER]: writeFields(Object.entries(record)),
  };
  return { ...incoming, expiresAt: undefined, headers };
}

/** Never throws: whatever another client has put among the dead letters is listed as `invalid`. */
export function parseLetter(stored: Incoming, namespace: Namespace): ParsedLetter {
  const record = readFields(stored.headers?.[FAILURE_HEADER] ?? '');
  const topic = stored.headers?.[TOPIC_HEADER];
  const source = record.get('source');
  const ordered = record.has('ordered') ? record.get('ordered') === 'true' : undefined;
  const of = record.get('partOf');
  const number = (name: string) => Number(/^\d{1,15}$/.exec(record.get(name) ?? '')?.[0] ?? 0);
  // These names go into a broker's commands, and anyone may have written them.
  const redrivable = of === undefined && source && topic && isSourceName(source) && isTopicName(topic);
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
