import { type MarkStore, markStore } from '@busway/core/database';
import { checkOptions, flag } from '@busway/core/internal';
import { MarkTable } from './mark-table.js';
import { readMark, swapMark } from './marks.js';
import { aClient, type SqliteClient } from './sql.js';

/** The options of `sqliteStore`. */
export interface SqliteStoreOptions {
  /**
   * The application's connection. The store never closes it, and never writes inside the application's
   * transactions.
   */
  client: SqliteClient;
  /** Whether to create Busway's tables if they are missing. Default: `true`. */
  provision?: boolean;
}

/** A store for the `idempotency` and `crashGuard` middleware, shared by all processes that use the same file. */
export function sqliteStore(options: SqliteStoreOptions): MarkStore {
  checkOptions('sqliteStore()', options, { client: aClient, provision: flag });
  const table = new MarkTable('sqliteStore()', options);
  const { sql } = table;

  return markStore({
    get: (key) =>
      sql.write(() => {
        table.prepare();
        return readMark(sql, key);
      }),
    compareAndSet: (key, expected, value, ttlMs) =>
      sql.write(() => {
        table.prepare();
        table.tidy();
        return swapMark(sql, key, expected, value, ttlMs);
      }),
  });
}
