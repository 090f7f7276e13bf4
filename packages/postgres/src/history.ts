import { DEFAULT_RETENTION_MS, type LogHistory } from '@busway/core/database';
import type { Sql } from './sql.js';

export function logHistory(sql: Sql): LogHistory {
  const { schema } = sql;
  const messages = `${schema}.messages`;
  const sequence = `pg_get_serial_sequence('${messages}', 'id')`;

  // The statement's snapshot is older than what the function deletes, so it still sees those rows.
  const sweep = `WITH swept AS MATERIALIZED (SELECT ${schema}.sweep_log($1, $2)::text::bigint AS last)
    SELECT json_build_object('next', last, 'expired', ARRAY(
      SELECT json_build_object('topic', topic, 'count', count(*), 'lastId', max(id),
        'firstStoredAt', min(stored_at), 'lastStoredAt', max(stored_at))
      FROM ${messages} WHERE id > greatest($1, $3) AND id <= last GROUP BY topic))
    FROM swept`;

  // The rights that the README lists do not cover the sequence. The server's count of inserted rows is open to
  // all, and is never ahead of it.
  const end = `WITH log AS MATERIALIZED (SELECT
      (SELECT id FROM ${messages} WHERE id >= $1
        AND stored_at > (SELECT ${schema}.now_ms() - coalesce(retention_ms, $3) FROM ${schema}.meta)
        ORDER BY id LIMIT 1) AS young,
      CASE WHEN has_sequence_privilege(${sequence}, 'SELECT, USAGE')
        THEN coalesce(pg_sequence_last_value(${sequence}), 0) + 1 END AS next,
      greatest(${schema}.next_id(), pg_stat_get_tuples_inserted('${messages}'::regclass) + 1) AS estimate)
    SELECT json_build_object('nextId', next, 'firstKept', kept, 'lastEarlier',
      (SELECT coalesce(max(id), 0) FROM ${messages} WHERE id >= $1 AND id <= kept AND stored_at < $2))
    FROM log, coalesce(young, next, estimate) kept`;

  return {
    async sweep(after, noted) {
      const { next, expired } = await sql.json<{ next: number | null; expired: [] }>(
        sweep,
        ...[after, DEFAULT_RETENTION_MS, noted],
      );
      return { next: next ?? undefined, expired };
    },
    count: (first, end) =>
      sql.json(`SELECT count(*) FROM ${messages} WHERE id >= $1 AND id < $2`, first, end),
    firstStored: (first) => sql.json(`SELECT id FROM ${messages} WHERE id >= $1 ORDER BY id LIMIT 1`, first),
    end: (first, since) => sql.json(end, first, since, DEFAULT_RETENTION_MS),
  };
}
