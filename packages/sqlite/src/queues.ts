import { type Joined, type JoinRequest, LEASE_MS, type Member, type Start } from '@busway/core/database';
import { matcher } from '@busway/core/driver';
import { REDRIVEN } from '@busway/core/internal';
import { NEXT_ID, type Touched } from './log.js';
import { IN_LIST, type Sql } from './sql.js';

// Queues and their members. Each function runs in a transaction.

const FILL_STEP = 5_000;

export function join(
  sql: Sql,
  { group, source, ordered, start }: JoinRequest,
  leaseMs: number,
): Joined | undefined {
  const [found] = sql.rows<[number, number | null]>(
    'SELECT id, fill_from FROM busway_queues WHERE source = :source AND group_name = :group',
    { source, group },
  );
  const joined = found
    ? { queue: found[0], floor: 0, filling: found[1] !== null }
    : start && createQueue(sql, group, source, start);
  if (!joined) return undefined;
  const id = sql.insert(
    'INSERT INTO busway_members (queue, ordered, expires_at) VALUES (:queue, :ordered, :until)',
    { queue: joined.queue, ordered: Number(ordered), until: Date.now() + leaseMs },
  );
  return { id, ...joined };
}

function createQueue(sql: Sql, group: string | null, source: string, { first, since }: Start) {
  const next = sql.value(`SELECT ${NEXT_ID}`);
  const queue = sql.insert(
    `INSERT INTO busway_queues (source, group_name, fill_from, fill_since)
    VALUES (:source, :group, :first, :since)`,
    { source, group, first, since },
  );
  return { queue, floor: Math.min(first ?? next, next), filling: first !== null };
}

export function fill(sql: Sql, queue: number): boolean {
  const [state] = sql.rows<[string, number, number]>(
    'SELECT source, fill_from, fill_since FROM busway_queues WHERE id = :queue AND fill_from IS NOT NULL',
    { queue },
  );
  if (!state) return true;
  const [source, first, since] = state;
  const [next = null] = sql.column(
    `SELECT id FROM busway_messages WHERE id >= :first ORDER BY id LIMIT 1 OFFSET ${FILL_STEP}`,
    { first },
  );
  const step = { first, end: next ?? Number.MAX_SAFE_INTEGER };
  const topics = sql.column<string>(
    'SELECT DISTINCT topic FROM busway_messages WHERE id >= :first AND id < :end',
    step,
  );
  sql.run(
    `INSERT INTO busway_deliveries (queue, priority, message)
    SELECT :queue, priority, id FROM busway_messages
    WHERE id >= :first AND id < :end AND stored_at >= :since AND topic ${IN_LIST}`,
    { ...step, queue, since, list: JSON.stringify(topics.filter(matcher(source))) },
  );
  sql.run('UPDATE busway_queues SET fill_from = :next WHERE id = :queue', { next, queue });
  return next === null;
}

export function rewind(sql: Sql, { id, queue }: Member, { first, since }: Start, touched: Touched): boolean {
  evictExpired(sql, touched);
  if (sql.value('SELECT count(*) FROM busway_members WHERE queue = :queue AND id <> :id', { queue, id }))
    return false;
  sql.run(
    `DELETE FROM busway_deliveries WHERE queue = :queue
    AND (SELECT topic FROM busway_messages WHERE id = message) IS NOT '${REDRIVEN}'`,
    { queue },
  );
  sql.run('UPDATE busway_queues SET fill_from = :first, fill_since = :since WHERE id = :queue', {
    first,
    since,
    queue,
  });
  return true;
}

export function leave(sql: Sql, members: readonly number[], touched: Touched): void {
  const leaving = sql.rows<[number, number, string | null]>(
    `SELECT m.id, queue, group_name FROM busway_members m LEFT JOIN busway_queues q ON q.id = queue
    WHERE m.id ${IN_LIST}`,
    { list: JSON.stringify(members) },
  );
  for (const [member, queue, group] of leaving) {
    sql.run(
      `INSERT INTO busway_deliveries (queue, priority, message)
      SELECT :queue, priority, message FROM busway_claims WHERE member = :member`,
      { queue, member },
    );
    sql.run('DELETE FROM busway_claims WHERE member = :member', { member });
    sql.run('DELETE FROM busway_members WHERE id = :member', { member });
    if (group === null) emptyQueue(sql, queue);
    else touched.add(queue);
  }
}

export function renew(sql: Sql, members: readonly number[], leaseMs: number, touched: Touched): number[] {
  const list = JSON.stringify(members);
  sql.run(`UPDATE busway_members SET expires_at = :until WHERE id ${IN_LIST}`, {
    list,
    until: Date.now() + leaseMs,
  });
  evictExpired(sql, touched);
  return sql.column(`SELECT id FROM busway_members WHERE id ${IN_LIST}`, { list });
}

export function restartLeases(sql: Sql, before: number): number {
  const now = Date.now();
  sql.run('UPDATE busway_members SET expires_at = :until WHERE expires_at < :before OR expires_at > :until', {
    before,
    until: now + LEASE_MS,
  });
  return now;
}

export function deleteQueue(sql: Sql, group: string, source: string, touched: Touched): void {
  evictExpired(sql, touched);
  const [queue] = sql.column('SELECT id FROM busway_queues WHERE source = :source AND group_name = :group', {
    source,
    group,
  });
  if (queue !== undefined) emptyQueue(sql, queue);
}

function evictExpired(sql: Sql, touched: Touched): void {
  leave(
    sql,
    sql.column('SELECT id FROM busway_members WHERE expires_at < :now', { now: Date.now() }),
    touched,
  );
}

/** The queue goes too, unless it has members: they would only create it again. */
function emptyQueue(sql: Sql, queue: number): void {
  sql.run('DELETE FROM busway_deliveries WHERE queue = :queue', { queue });
  sql.run(
    'DELETE FROM busway_queues WHERE id = :queue AND NOT EXISTS (SELECT 1 FROM busway_members WHERE queue = :queue)',
    { queue },
  );
}
