import {
  aFunction,
  aLine,
  anObject,
  anything,
  aSignal,
  aTimeout,
  flag,
  rule,
  wholeNumber,
} from '../config/check-options.js';
import { isDate } from '../support/realms.js';
import type { StartPosition } from '../transport/consumer.js';
import { middlewareList } from './middleware-chains.js';

/** What each option of `subscribe` may be. The calls that resemble `subscribe` pick from these. */
export const SUBSCRIBE_RULES = {
  group: anything,
  name: aLine,
  concurrency: wholeNumber(1),
  prefetch: wholeNumber(1),
  prefetchBytes: wholeNumber(1),
  ordered: flag,
  retry: anObject,
  timeoutMs: aTimeout,
  filter: aFunction,
  once: flag,
  from: rule('"now", "earliest", a valid Date or { checkpoint }', isStartPosition),
  use: middlewareList,
  signal: aSignal,
};

function isStartPosition(value: unknown): boolean {
  if (isDate(value)) return !Number.isNaN(value.getTime());
  return (
    value === 'now' ||
    value === 'earliest' ||
    typeof (value as { checkpoint?: unknown })?.checkpoint === 'string'
  );
}

/** Copies a date into this realm, so that drivers can tell it by `instanceof`, and the caller cannot change it later. */
export function ownStartPosition(from: StartPosition): StartPosition {
  return isDate(from) ? new Date(from.getTime()) : from;
}
