import { createHash } from 'node:crypto';
import { ignore } from '../../support/promises.js';

/** Postgres indexes at most 2,704 bytes. */
const MAX_KEY_LENGTH = 600;
const SWEEP_EVERY_WRITES = 200;

/** A key in the table of marks. JSON keeps the parts apart, and spares the database a NUL. It is stored data. */
export function markKey(kind: 'published' | 'inbox' | 'store', ...parts: readonly string[]): string {
  const text = JSON.stringify(parts);
  return `${kind}:${text.length > MAX_KEY_LENGTH ? createHash('sha256').update(text).digest('hex') : text}`;
}

/**
 * An inbox or a store may have no bus beside it that sweeps, so it removes more than it adds.
 * Returns a function to call with each write.
 */
export function sweepingMarks(sweepMarks: () => Promise<unknown>): () => void {
  let writes = 0;
  // The next round tries again, and what stops a sweep also stops the writes, where it is reported.
  return () => void (writes++ % SWEEP_EVERY_WRITES === 0 && sweepMarks().catch(ignore));
}

/** What `idempotency` and `crashGuard` of `@busway/middleware` take. */
export interface MarkStore {
  get(key: string): Promise<string | undefined>;
  compareAndSet(
    key: string,
    expected: string | undefined,
    value: string | undefined,
    ttlMs: number,
  ): Promise<boolean>;
}

/** @param table The same, but its keys and values need no escaping. */
export function markStore(table: MarkStore): MarkStore {
  const write = (value: string | undefined) => (value === undefined ? undefined : JSON.stringify(value));
  return {
    async get(key) {
      const value = await table.get(markKey('store', key));
      return value === undefined ? undefined : JSON.parse(value);
    },
    compareAndSet: (key, expected, value, ttlMs) =>
      table.compareAndSet(markKey('store', key), write(expected), write(value), Math.ceil(ttlMs)),
  };
}
