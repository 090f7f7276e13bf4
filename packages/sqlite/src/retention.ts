import { DEFAULT_RETENTION_MS, type ExpiredTopic, type SweepStep } from '@busway/core/database';
import type { Sql } from './sql.js';

const STEP = 1_000;
const PAGES_PER_STEP = 1_000;

/** A message stored at or before this time has passed the retention. */
export function cutoffOf(sql: Sql): number {
  return (
    Date.now() - (sql.value<number | null>('SELECT retention_ms FROM busway_meta') ?? DEFAULT_RETENTION_MS)
  );
}

/** One step of `LogHistory.sweep`, in a transaction. */
export function sweepLog(sql: Sql, after: number, noted: number): SweepStep {
  const cutoff = cutoffOf(sql);
  // A queue that is being filled still needs all that it has not come to.
  const last = sql.value<number | null>(
    `SELECT max(id) FROM (
      SELECT id, stored_at FROM busway_messages
      WHERE id > :after AND id < (SELECT coalesce(min(fill_from), 9e18) FROM busway_queues)
      ORDER BY id LIMIT ${STEP}
    ) WHERE stored_at <= :cutoff`,
    { after, cutoff },
  );
  const expired = last === null ? [] : describe(sql, Math.max(after, noted), last);
  if (last !== null) removeFinished(sql, { after, last, cutoff });
  const shrinking = shrink(sql);
  return { next: last ?? (shrinking ? after : undefined), expired };
}

function describe(sql: Sql, after: number, last: number): ExpiredTopic[] {
  const rows = sql.rows<[string, number, number, number, number]>(
    `SELECT CAST(topic AS TEXT), count(*), max(id), min(stored_at), max(stored_at) FROM busway_messages
    WHERE id > :after AND id <= :last GROUP BY topic`,
    { after, last },
  );
  return rows.map(([topic, count, lastId, firstStoredAt, lastStoredAt]) => ({
    topic,
    count,
    lastId,
    firstStoredAt,
    lastStoredAt,
  }));
}

function removeFinished(sql: Sql, step: { after: number; last: number; cutoff: number }): void {
  sql.run(
    `DELETE FROM busway_messages WHERE id > :after AND id <= :last AND stored_at <= :cutoff AND id NOT IN (
      SELECT message FROM busway_claims WHERE message > :after AND message <= :last
      UNION ALL
      SELECT message
      FROM (SELECT DISTINCT priority FROM busway_messages WHERE id > :after AND id <= :last) step
      CROSS JOIN busway_queues q
      CROSS JOIN busway_deliveries d ON d.queue = q.id AND d.priority = step.priority
      WHERE message > :after AND message <= :last)`,
    step,
  );
}

/** Gives free pages back to the disk, where the file's `auto_vacuum` allows it. `true` if there are more. */
function shrink(sql: Sql): boolean {
  const free = sql.pragma('freelist_count');
  if (free === 0) return false;
  sql.exec(`PRAGMA ${sql.schema}.incremental_vacuum(${PAGES_PER_STEP})`);
  const left = sql.pragma('freelist_count');
  return left > 0 && left < free;
}
