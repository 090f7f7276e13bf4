import type { MarkStore } from '@busway/core/database';
import type { Sql } from './sql.js';

/** The table of marks, with its keys and values as they are stored. */
export function storedMarks(sql: Sql): MarkStore {
  return {
    async get(key) {
      const [row] = await sql.rows(
        `SELECT value FROM ${sql.schema}.marks WHERE key = $1 AND expires_at > ${sql.schema}.now_ms()`,
        key,
      );
      return row?.[0] ?? undefined;
    },
    compareAndSet: (key, expected, value, ttlMs) => sql.call('swap_mark', key, expected, value, ttlMs),
  };
}
