import { pendingMigrations, toRow } from '@busway/core/database';
import { invalidConfig, type Outgoing, type SourceRef } from '@busway/core/driver';
import { mayReorder, orderedMark, orderedTakesNoDelay } from '@busway/core/internal';
import { addToOutbox } from './log.js';
import { readMark } from './marks.js';
import { readMeta } from './migrate.js';
import { GIVEN_DATABASE } from './options.js';
import { MIGRATIONS } from './schema.js';
import { aClient, Sql, type SqliteClient } from './sql.js';

/** @param where The call that was given it. */
export function inTransaction(where: string, transaction: unknown): Sql {
  const sql = aClient.accepts(transaction) ? Sql.of(transaction as SqliteClient) : undefined;
  if (sql?.inTransaction) return sql;
  throw invalidConfig(
    `${where}: the transaction must be ${aClient.expected}, between BEGIN and COMMIT. Nothing was written.`,
  );
}

/** @param databaseId Of the database that the bus last connected to. */
export function publishIn(
  transaction: unknown,
  databaseId: string | undefined,
  { name, ordered }: SourceRef,
  message: Outgoing,
): void {
  const sql = inTransaction('sqlite', transaction);
  sql.lock();
  const meta = readMeta(sql);
  if (meta?.id !== databaseId)
    throw invalidConfig('sqlite: the transaction is on another database than this bus. Nothing was written.');
  pendingMigrations('sqlite', GIVEN_DATABASE, MIGRATIONS, meta?.version ?? 0, false);
  if (ordered) {
    // Each time, since an earlier transaction that wrote the mark may have been rolled back.
    const { key, value, ttlMs } = orderedMark(name);
    sql.run('INSERT INTO busway_marks VALUES (?, ?, ?) ON CONFLICT DO NOTHING', [
      key,
      value,
      Date.now() + ttlMs,
    ]);
  }
  if (mayReorder(message, ordered) && readMark(sql, orderedMark(name).key) !== undefined)
    throw orderedTakesNoDelay('sqlite', name);
  addToOutbox(sql, name, toRow(name, message));
}
