import { type MarkStore, markStore } from '@busway/core/database';
import { checkOptions } from '@busway/core/internal';
import { MARK_TABLE_RULES, MarkTable, type MarkTableOptions } from './mark-table.js';
import { storedMarks } from './marks.js';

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
    get: async (key) => storedMarks(await table.ready()).get(key),
    async compareAndSet(key, expected, value, ttlMs) {
      const marks = storedMarks(await table.ready());
      table.tidy();
      return marks.compareAndSet(key, expected, value, ttlMs);
    },
  });
}
