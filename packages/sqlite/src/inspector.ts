import type { DatabaseInspector, QueueCount } from '@busway/core/database';
import type { Access } from './access.js';
import { audit } from './audit.js';
import { IN_LIST, type Sql } from './sql.js';

/** Statements run on the event loop. */
const LOG_STEP = 5_000;

const GROUPS = `SELECT group_name, source FROM busway_queues WHERE group_name IS NOT NULL
  UNION ALL SELECT DISTINCT group_name, NULL FROM busway_dead_letters`;

const SOURCES = 'SELECT source FROM busway_queues WHERE group_name = :group';
const SOURCES_NEAR = `${SOURCES} AND source ${IN_LIST} UNION ALL ${SOURCES} AND source GLOB '*[*#]*'`;

const LOG = `SELECT topic, sum(stored_at >= :since), count(*), max(id)
  FROM (SELECT id, topic, stored_at FROM busway_messages WHERE id >= :first ORDER BY id LIMIT ${LOG_STEP})
  GROUP BY topic`;

/** Rows of `topic` and `count`, for those that are due by `:until`. Repeats that `route` will drop are left out. */
const UNROUTED = `SELECT topic, count(*) AS count FROM busway_scheduled WHERE due_at <= :until GROUP BY topic
  UNION ALL
  SELECT topic, count(*) - count(mark) + count(DISTINCT mark) FROM busway_outbox
  WHERE (delay_ms <= 0 OR stored_at + delay_ms <= :until)
    AND NOT EXISTS (SELECT 1 FROM busway_marks WHERE key = mark AND expires_at > stored_at)
  GROUP BY topic`;

const QUEUE = `SELECT
    (SELECT count(*) FROM busway_deliveries WHERE queue = q.id)
      + (SELECT count(*) FROM busway_members m CROSS JOIN busway_claims ON member = m.id WHERE queue = q.id),
    (SELECT json_group_array(json_array(topic, count)) FROM (${UNROUTED})),
    fill_from, fill_since
  FROM busway_queues q WHERE source = :source AND group_name = :group`;

export function inspector({ sql, read }: Access): DatabaseInspector {
  return {
    async groups() {
      const rows = await read(() => sql.rows<[string, string | null]>(GROUPS));
      return rows.map(([group, source]) => ({ group, source: source ?? undefined }));
    },
    sourcesOf: (group, topics) =>
      read(() =>
        topics
          ? sql.column<string>(SOURCES_NEAR, { group, list: JSON.stringify(topics) })
          : sql.column<string>(SOURCES, { group }),
      ),
    async countLog(first, since) {
      const rows = await read(() => sql.rows<[string, number, number, number]>(LOG, { first, since }));
      const seen = rows.reduce((sum, [, , count]) => sum + count, 0);
      return {
        topics: rows.map(([topic, count]) => [topic, count]),
        next: seen < LOG_STEP ? null : Math.max(...rows.map(([, , , last]) => last)) + 1,
      };
    },
    countUnrouted: () => read(() => sql.rows<[string, number]>(UNROUTED, { until: Number.MAX_SAFE_INTEGER })),
    countQueue: (group, source) => read(() => countQueue(sql, group, source)),
    countLetters: (group) =>
      read(() => sql.value('SELECT count(*) FROM busway_dead_letters WHERE group_name = :group', { group })),
    audit: () => read(() => audit(sql)),
  };
}

function countQueue(sql: Sql, group: string, source: string): QueueCount | undefined {
  const [row] = sql.rows<[number, string, number | null, number]>(QUEUE, {
    group,
    source,
    until: Date.now(),
  });
  if (!row) return undefined;
  const [listed, due, first, since] = row;
  return { listed, due: JSON.parse(due), fill: { first, since } };
}
