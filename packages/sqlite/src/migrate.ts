import { pendingMigrations } from '@busway/core/database';
import { isMissingTable } from './diagnose.js';
import { MIGRATIONS } from './schema.js';
import type { Sql } from './sql.js';

export interface Meta {
  readonly id: string;
  readonly version: number;
  readonly retentionMs: number | null;
}

/** `undefined` where Busway has no tables. */
export function readMeta(sql: Sql): Meta | undefined {
  try {
    const [row] = sql.rows<[string, number, number | null]>(
      'SELECT id, version, retention_ms FROM busway_meta',
    );
    return row && { id: row[0], version: row[1], retentionMs: row[2] };
  } catch (error) {
    if (isMissingTable(error)) return undefined;
    throw error;
  }
}

/** Throws for tables that this release cannot use. */
export function missingSteps(sql: Sql, address: string, provision: boolean, steps = MIGRATIONS) {
  return pendingMigrations('sqlite', address, steps, readMeta(sql)?.version ?? 0, provision);
}

/** With the write lock held, so that of the processes that start together one does it, and all at once. */
export function migrate(sql: Sql, address: string, steps = MIGRATIONS): void {
  const missing = missingSteps(sql, address, true, steps);
  // An unqualified CREATE would go to the connection's main database, which need not be the file.
  for (const step of missing)
    sql.exec(step.replace(/\bCREATE (?:TABLE|(?:UNIQUE )?INDEX) /g, `$&${sql.schema}.`));
  if (missing.length > 0) sql.run('UPDATE busway_meta SET version = :version', { version: steps.length });
}
