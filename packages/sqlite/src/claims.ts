import type { Claim, Member, Row } from '@busway/core/database';
import { MAX_FETCH_BYTES } from '@busway/core/internal';
import { NEXT_ID } from './log.js';
import { ENVELOPE_COLUMNS, readRows } from './rows.js';
import { IN_LIST, type Sql } from './sql.js';

// A message's way from waiting to held and on. Each function runs in a transaction.

const FIRST_WAITING = `SELECT priority, message FROM busway_deliveries WHERE queue = :queue
  ORDER BY priority DESC, message LIMIT :limit`;

const OLDEST_OF_OTHERS = `SELECT min((SELECT min(message) FROM busway_claims WHERE member = other.id))
  FROM busway_members other WHERE queue = :queue AND id <> :id`;

const MAY_CLAIM = `SELECT CASE
    WHEN NOT EXISTS (SELECT 1 FROM busway_members WHERE id = :id) THEN NULL
    WHEN max(ordered) THEN min(id) = :id AND (${OLDEST_OF_OTHERS}) IS NULL
    ELSE 1
  END FROM busway_members WHERE queue = :queue`;

const FLOOR = `SELECT CASE
    WHEN EXISTS (SELECT 1 FROM busway_deliveries WHERE queue = :queue AND priority > 0)
      OR EXISTS (SELECT 1 FROM busway_deliveries WHERE queue = :queue AND priority < 0) THEN :floor
    ELSE min(
      coalesce((SELECT min(message) FROM busway_deliveries WHERE queue = :queue AND priority = 0), ${NEXT_ID}),
      coalesce((${OLDEST_OF_OTHERS}), ${NEXT_ID}))
  END`;

/** A message whose row is gone has no topic. */
const WAITING_ROWS = `SELECT message, topic, ${ENVELOPE_COLUMNS}
  FROM busway_deliveries d LEFT JOIN busway_messages ON id = message WHERE queue = :queue
  ORDER BY d.priority DESC, message LIMIT :limit`;

export function claim(
  sql: Sql,
  { id, queue }: Member,
  limit: number,
  floor: number,
  maxBytes = MAX_FETCH_BYTES,
): Claim | undefined {
  const mayClaim = sql.value<number | null>(MAY_CLAIM, { id, queue });
  if (mayClaim === null) return undefined;
  const { rows, cutShort } =
    mayClaim && limit > 0
      ? readRows(sql, WAITING_ROWS, { queue }, limit, maxBytes)
      : { rows: [], cutShort: false };
  if (rows.length > 0) take(sql, { id, queue, limit: rows.length });
  const newFloor = sql.value(FLOOR, { id, queue, floor });
  if (rows.every(isStored)) return { rows, floor: newFloor, cutShort };
  const missing = rows.filter((row) => !isStored(row)).map((row) => row.id);
  return { rows: rows.filter(isStored), floor: newFloor, cutShort, missing };
}

function isStored({ topic }: Row): boolean {
  return topic !== null;
}

function take(sql: Sql, values: { id: number; queue: number; limit: number }): void {
  sql.run(
    `INSERT INTO busway_claims (member, priority, message) SELECT :id, * FROM (${FIRST_WAITING})`,
    values,
  );
  sql.run(
    `DELETE FROM busway_deliveries WHERE queue = :queue AND (priority, message) IN (${FIRST_WAITING})`,
    values,
  );
}

export function ack(sql: Sql, { id }: Member, messages: readonly number[]): void {
  sql.run(`DELETE FROM busway_claims WHERE member = :id AND message ${IN_LIST}`, {
    id,
    list: JSON.stringify(messages),
  });
}

export function ackReturned(sql: Sql, { queue }: Member, messages: readonly number[]): void {
  sql.run(
    `DELETE FROM busway_deliveries WHERE queue = :queue
    AND (priority, message) IN (SELECT priority, id FROM busway_messages WHERE id ${IN_LIST})`,
    { queue, list: JSON.stringify(messages) },
  );
}

export function release(sql: Sql, member: Member, messages: readonly number[]): void {
  sql.run(
    `INSERT INTO busway_deliveries (queue, priority, message)
    SELECT :queue, priority, message FROM busway_claims WHERE member = :id AND message ${IN_LIST}`,
    { id: member.id, queue: member.queue, list: JSON.stringify(messages) },
  );
  ack(sql, member, messages);
}

export function readyQueues(sql: Sql, queues: readonly number[]): number[] {
  return sql.column(
    'SELECT value FROM json_each(:list) WHERE EXISTS (SELECT 1 FROM busway_deliveries WHERE queue = value)',
    { list: JSON.stringify(queues) },
  );
}
