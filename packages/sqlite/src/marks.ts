import type { Sql } from './sql.js';

const SWEEP_STEP = 500;

/** `false` when the mark is already there. In a transaction. */
export function setMark(sql: Sql, key: string, now: number, ttlMs: number): boolean {
  const changes = sql.run(
    `INSERT INTO busway_marks (key, expires_at) VALUES (:key, :now + :ttlMs)
    ON CONFLICT (key) DO UPDATE SET expires_at = excluded.expires_at WHERE expires_at <= :now`,
    { key, now, ttlMs },
  );
  return changes === 1;
}

export function readMark(sql: Sql, key: string): string | undefined {
  return sql.column<string>('SELECT value FROM busway_marks WHERE key = :key AND expires_at > :now', {
    key,
    now: Date.now(),
  })[0];
}

/** As `MarkStore.compareAndSet`, in a transaction. */
export function swapMark(
  sql: Sql,
  key: string,
  expected: string | undefined,
  value: string | undefined,
  ttlMs: number,
): boolean {
  if (readMark(sql, key) !== expected) return false;
  if (value === undefined) sql.run('DELETE FROM busway_marks WHERE key = :key', { key });
  else
    sql.run('REPLACE INTO busway_marks VALUES (:key, :value, :end)', { key, value, end: Date.now() + ttlMs });
  return true;
}

/** `true` if there may be more. In a transaction. */
export function sweepMarks(sql: Sql): boolean {
  // A row in the outbox is yet to be compared with the marks of the time when it was published.
  const [oldest = Infinity] = sql.column('SELECT stored_at FROM busway_outbox ORDER BY position LIMIT 1');
  const changes = sql.run(
    `DELETE FROM busway_marks
    WHERE key IN (SELECT key FROM busway_marks WHERE expires_at <= :cutoff LIMIT ${SWEEP_STEP})`,
    { cutoff: Math.min(Date.now(), oldest) },
  );
  return changes === SWEEP_STEP;
}
