import { type MarkStore, markStore } from '@busway/core/database';
import { checkOptions, flag } from '@busway/core/internal';
import { MarkTable } from './mark-table.js';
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

  function read(key: string): string | undefined {
    table.prepare();
    const values = { key, now: Date.now() };
    return sql.column<string>(
      'SELECT value FROM busway_marks WHERE key = :key AND expires_at > :now',
      values,
    )[0];
  }

  function change(key: string, value: string | undefined, ttlMs: number): void {
    table.tidy();
    if (value === undefined) sql.run('DELETE FROM busway_marks WHERE key = :key', { key });
    else
      sql.run('REPLACE INTO busway_marks VALUES (:key, :value, :end)', {
        key,
        value,
        end: Date.now() + ttlMs,
      });
  }

  return markStore({
    get: (key) => sql.write(() => read(key)),
    compareAndSet: (key, expected, value, ttlMs) =>
      sql.write(() => {
        if (read(key) !== expected) return false;
        change(key, value, ttlMs);
        return true;
      }),
  });
}
