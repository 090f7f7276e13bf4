import type { DatabaseInspector } from '@busway/core/database';
import { audit } from './audit.js';
import type { Sql } from './sql.js';

/** So that no statement runs into its timeout, or holds vacuum up. */
const LOG_STEP = 20_000;

/** Plain reads, which take no lock that a publisher or a member waits for. */
export function inspector(sql: Sql): DatabaseInspector {
  const { schema } = sql;

  /** Pairs of topic and count, for those that are due by then. Repeats that `route` will drop are left out. */
  const unrouted = (until: string) => `(
    SELECT coalesce(json_agg(json_build_array(topic, count)), '[]') FROM (
      SELECT topic, count(*) FROM ${schema}.scheduled WHERE due_at <= ${until} GROUP BY topic
      UNION ALL
      SELECT topic, count(*) - count(mark) + count(DISTINCT mark) FROM ${schema}.outbox
      WHERE (delay_ms = 0 OR stored_at + delay_ms <= ${until})
        AND NOT EXISTS (SELECT FROM ${schema}.marks WHERE key = mark COLLATE "C" AND expires_at > stored_at)
      GROUP BY topic) counts)`;

  return {
    async groups() {
      const rows = await sql.rows<[string, string | null]>(
        `SELECT group_name, source FROM ${schema}.queues WHERE group_name IS NOT NULL
        UNION ALL SELECT group_name, NULL FROM ${schema}.dead_letters GROUP BY group_name`,
      );
      return rows.map(([group, source]) => ({ group, source: source ?? undefined }));
    },
    async sourcesOf(group, topics) {
      const all = `SELECT source FROM ${schema}.queues WHERE group_name = $1`;
      const rows = await (topics
        ? sql.rows<[string]>(
            `${all} AND source = ANY ($2) UNION ALL ${all} AND source ~ '[*#]'`,
            group,
            topics,
          )
        : sql.rows<[string]>(all, group));
      return rows.flat();
    },
    countLog: (first, since) =>
      sql.json(
        `SELECT json_build_object(
          'topics', coalesce(json_agg(json_build_array(topic, wanted)), '[]'),
          'next', CASE WHEN sum(seen) = ${LOG_STEP} THEN max(last) + 1 END)
        FROM (
          SELECT topic, count(*) FILTER (WHERE stored_at >= $2) AS wanted, count(*) AS seen, max(id) AS last
          FROM (SELECT id, topic, stored_at FROM ${schema}.messages WHERE id >= $1 ORDER BY id LIMIT ${LOG_STEP}) step
          GROUP BY topic) topics`,
        first,
        since,
      ),
    countUnrouted: () => sql.json(`SELECT ${unrouted('1e18::bigint')}`),
    countQueue: (group, source) =>
      sql.json(
        `SELECT json_build_object(
          'listed', (SELECT count(*) FROM ${schema}.deliveries WHERE queue = q.id)
            + (SELECT count(*) FROM ${schema}.members m JOIN ${schema}.claims ON member = m.id WHERE queue = q.id),
          'due', ${unrouted(`(SELECT ${schema}.now_ms())`)},
          'fill', json_build_object('first', fill_from, 'since', fill_since))
        FROM ${schema}.queues q WHERE group_name = $1 AND source = $2`,
        group,
        source,
      ),
    countLetters: (group) =>
      sql.json(`SELECT count(*) FROM ${schema}.dead_letters WHERE group_name = $1`, group),
    audit: () => audit(sql),
  };
}
