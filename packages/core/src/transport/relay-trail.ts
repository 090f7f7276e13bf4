import type { Envelope } from './envelope.js';

// What is written here is stored data, and stated in docs/wire-format.md.

/** The marks of where a message has been, joined by commas. */
export const TRAIL_HEADER = 'busway-trail';
/** Ends a loop that no mark reveals, such as one that renames the topic on every round. */
export const MAX_MARKS = 32;

/** Short, and says nothing of what it stands for. */
export function markOf(...parts: readonly string[]): string {
  return process.getBuiltinModule('node:crypto').hash('sha256', parts.join(' ')).slice(0, 16);
}

export function trailOf({ headers }: Envelope): string[] {
  return headers?.[TRAIL_HEADER]?.split(',').filter((mark) => /^[0-9a-f]{16}$/.test(mark)) ?? [];
}
