import { createHash } from 'node:crypto';
import { ignore } from '../../support/promises.js';

/** Postgres indexes at most 2,704 bytes. */
const MAX_KEY_LENGTH = 600;
const SWEEP_EVERY_WRITES = 200;
/** The lifetime of a mark that must not expire: a thousand years. */
export const FOR_EVER_MS = 1_000 * 365 * 86_400_000;

/**
 * Builds a key for the table of marks. JSON keeps the parts distinct and escapes NUL, which Postgres refuses.
 * The result is stored data.
 */
export function markKey(
  kind: 'published' | 'inbox' | 'store' | 'ordered' | 'expired',
  ...parts: readonly string[]
): string {
  const text = JSON.stringify(parts);
  return `${kind}:${text.length > MAX_KEY_LENGTH ? createHash('sha256').update(text).digest('hex') : text}`;
}

/**
 * Returns a function to call with each write, which now and then deletes expired marks. An inbox or a store
 * may run without a bus, so it has to clean up by itself.
 */
export function sweepingMarks(sweepMarks: () => Promise<unknown>): () => void {
  let writes = 0;
  // A failed sweep is ignored. The next one tries again, and a lasting fault also fails the writes, which
  // report it.
  return () => void (writes++ % SWEEP_EVERY_WRITES === 0 && sweepMarks().catch(ignore));
}

/** The key-value store that `idempotency` and `crashGuard` of `@busway/middleware` take. */
export interface MarkStore {
  /** Resolves to the key's value, or to `undefined` if it has none or has expired. */
  get(key: string): Promise<string | undefined>;
  /**
   * Atomically replaces the value if it equals `expected`, and resolves to whether it did. `undefined` stands
   * for no value.
   */
  compareAndSet(
    key: string,
    expected: string | undefined,
    value: string | undefined,
    ttlMs: number,
  ): Promise<boolean>;
}

/**
 * Wraps a driver's table of marks as a `MarkStore`.
 * @param table It is given only keys and values that are already escaped.
 */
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
