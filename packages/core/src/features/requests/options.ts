import type { RequestOptions } from '../../api/publishing.js';
import { anything, aSignal, aTimeout, checkOptions } from '../../config/check-options.js';
import { BuswayError, PermanentError } from '../../errors.js';
import { printable } from '../../support/text.js';
import type { Schema } from '../../topics/schema.js';
import { definitionOf } from '../../topics/topic.js';

const REQUEST_RULES = {
  id: anything,
  key: anything,
  headers: anything,
  timeoutMs: aTimeout,
  signal: aSignal,
};

/** Checks the options of `request`, and returns its timeout. */
export function checkRequestOptions(options: RequestOptions): number {
  checkOptions('request()', options, REQUEST_RULES);
  if (options.signal?.aborted) throw requestAborted(options.signal);
  return options.timeoutMs ?? 30_000;
}

export function replySchemaOf(topic: unknown): Schema | undefined {
  return (definitionOf(topic) as { reply?: Schema } | undefined)?.reply;
}

export function requestAborted(signal: AbortSignal): BuswayError {
  const message = 'The request was aborted by its signal. It may or may not have been handled.';
  return new BuswayError(message, { code: 'ABORTED', cause: signal.reason });
}

export function noAnswer(topic: string, timeoutMs: number, cause?: Error): BuswayError {
  const why = cause?.message ?? 'Check that a responder is running.';
  const message = `The request to "${topic}" got no answer within ${timeoutMs} ms, and may or may not have been handled. ${why}`;
  return new BuswayError(message, { code: 'TIMEOUT', cause });
}

/** @param permanent If so, a handler that lets this error escape has its message dead-lettered at once. */
export function remoteError(text: string, permanent: boolean): BuswayError {
  // Another process wrote this text, so its control characters are escaped.
  const message = printable(text);
  return new BuswayError(message, {
    code: 'REMOTE_ERROR',
    cause: permanent ? new PermanentError(message) : undefined,
  });
}
