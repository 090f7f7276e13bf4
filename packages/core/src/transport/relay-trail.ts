import type { Envelope } from './envelope.js';

// What is written here is stored data, and stated in docs/wire-format.md.

/** The header with a mark for each place that a relayed message has passed, joined by commas. */
export const TRAIL_HEADER = 'busway-trail';
/** This limit ends a loop that the marks do not reveal, such as one that renames the topic on every round. */
export const MAX_MARKS = 32;

/** A short hash, which does not disclose the names behind it. */
export function markOf(...parts: readonly string[]): string {
  return process.getBuiltinModule('node:crypto').hash('sha256', parts.join(' ')).slice(0, 16);
}

export function trailOf({ headers }: Envelope): string[] {
  return headers?.[TRAIL_HEADER]?.split(',').filter((mark) => /^[0-9a-f]{16}$/.test(mark)) ?? [];
}
