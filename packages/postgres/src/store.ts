import { type MarkStore, markStore } from '@busway/core/database';
import { checkOptions } from '@busway/core/internal';
import { MARK_TABLE_RULES, MarkTable, type MarkTableOptions } from './mark-table.js';

/** The options of `postgresStore`. */
export interface PostgresStoreOptions extends MarkTableOptions {}

/**
 * A store for the `idempotency` and `crashGuard` middleware, shared by all processes that use the same
 * schema.
 */
export function postgresStore(options: PostgresStoreOptions): MarkStore {
  checkOptions('postgresStore()', options, MARK_TABLE_RULES);
  const table = new MarkTable('postgresStore()', options);
  return markStore({
    async get(key) {
      const sql = await table.ready();
      const [row] = await sql.rows(
        `SELECT value FROM ${sql.schema}.marks WHERE key = $1 AND expires_at > ${sql.schema}.now_ms()`,
        key,
      );
      return row?.[0] ?? undefined;
    },
    async compareAndSet(key, expected, value, ttlMs) {
      const sql = await table.ready();
      table.tidy();
      return sql.call('swap_mark', key, expected, value, ttlMs);
    },
  });
}
