import { isPlain, type NewRow, type StoredEnvelope } from '@busway/core/database';
import { matcher } from '@busway/core/driver';
import { countThatFit, MAX_FETCH_BYTES, toBuffer } from '@busway/core/internal';
import { setMark } from './marks.js';
import { BODY_BYTES } from './rows.js';
import type { Sql, Value } from './sql.js';

// How messages reach the log and its queues. Each function that writes runs in a transaction.

const STEP = 512;
/** A call into the library costs more than a row does. */
const ROWS_PER_INSERT = 16;
const INSERT_MANY = `INSERT INTO busway_messages (topic, stored_at, priority, meta, headers, body)
  SELECT ?, ?, * FROM (VALUES ${Array(ROWS_PER_INSERT).fill('(?, ?, ?, ?)').join()})`;
export const NEXT_ID =
  "(SELECT coalesce(max(seq), 0) + 1 FROM sqlite_sequence WHERE name = 'busway_messages')";
/** Rows in the outbox were committed earlier, so nothing may go straight to the log while there are any. */
const NEXT_ID_UNLESS_OUTBOX = `SELECT CASE WHEN NOT EXISTS (SELECT 1 FROM busway_outbox) THEN ${NEXT_ID} END`;

/** Gathers the queues that a transaction has added to, for waking their members after it. */
export type Touched = Set<number>;

/** Returns whether all went straight to the log. */
export function append(sql: Sql, topic: string, rows: readonly NewRow[], touched: Touched): boolean {
  const first = rows.every(isPlain) ? sql.value<number | null>(NEXT_ID_UNLESS_OUTBOX) : null;
  if (first === null) {
    for (const row of rows) addToOutbox(sql, topic, row);
    route(sql, touched);
    return false;
  }
  const now = Date.now();
  let index = 0;
  for (; index + ROWS_PER_INSERT <= rows.length; index += ROWS_PER_INSERT) {
    const values: Value[] = [];
    for (const { priority, meta, headers, body } of rows.slice(index, index + ROWS_PER_INSERT))
      values.push(priority, meta, headers, toBuffer(body));
    sql.run(INSERT_MANY, [topic, now, ...values]);
  }
  for (const row of rows.slice(index)) addToLog(sql, topic, now, row.priority, row);
  fanOut(sql, topic, first, touched);
  return true;
}

export function addToLog(
  sql: Sql,
  topic: string,
  now: number,
  priority: number,
  row: StoredEnvelope,
): number {
  return sql.insert(
    `INSERT INTO busway_messages (topic, stored_at, priority, meta, headers, body)
    VALUES (:topic, :now, :priority, :meta, :headers, :body)`,
    { topic, now, priority, meta: row.meta, headers: row.headers, body: toBuffer(row.body) },
  );
}

export function addToOutbox(sql: Sql, topic: string, row: NewRow): void {
  sql.run(
    `INSERT INTO busway_outbox (topic, stored_at, priority, delay_ms, mark, mark_ms, meta, headers, body)
    VALUES (:topic, :now, :priority, :delayMs, :mark, :markMs, :meta, :headers, :body)`,
    { ...row, topic, now: Date.now(), body: toBuffer(row.body) },
  );
}

function hasOutbox(sql: Sql): boolean {
  return sql.value('SELECT EXISTS (SELECT 1 FROM busway_outbox)') === 1;
}

/** Until `route` has something to move. */
export function dueInMs(sql: Sql): number | null {
  if (hasOutbox(sql)) return 0;
  return sql.value<number | null>('SELECT max(min(due_at) - :now, 0) FROM busway_scheduled', {
    now: Date.now(),
  });
}

export function route(sql: Sql, touched: Touched): boolean {
  const first = sql.value(`SELECT ${NEXT_ID}`);
  const now = Date.now();
  const outbox = nextStep(sql, 'busway_outbox ORDER BY position', {});
  const { last } = outbox;
  dropRepeats(sql, last);
  sql.run(
    `INSERT INTO busway_scheduled (topic, due_at, priority, meta, headers, body)
    SELECT CAST(topic AS TEXT), stored_at + delay_ms, priority, meta, headers, body FROM busway_outbox
    WHERE position <= :last AND delay_ms > 0 ORDER BY position`,
    { last },
  );
  routeDue(sql, now);
  // Another client may have bound its topic as bytes, which would equal no queue's source.
  sql.run(
    `INSERT INTO busway_messages (topic, stored_at, priority, meta, headers, body)
    SELECT CAST(topic AS TEXT), :now, priority, meta, headers, body FROM busway_outbox
    WHERE position <= :last AND delay_ms <= 0 ORDER BY position`,
    { now, last },
  );
  sql.run('DELETE FROM busway_outbox WHERE position <= :last', { last });
  const topics = sql.column<string>('SELECT DISTINCT topic FROM busway_messages WHERE id >= :first', {
    first,
  });
  for (const topic of topics) fanOut(sql, topic, first, touched);
  return outbox.full;
}

function routeDue(sql: Sql, now: number): void {
  const due = 'busway_scheduled WHERE due_at <= :now ORDER BY due_at, position';
  const { count } = nextStep(sql, due, { now });
  if (count === 0) return;
  sql.run(
    `INSERT INTO busway_messages (topic, stored_at, priority, meta, headers, body)
    SELECT topic, :now, priority, meta, headers, body FROM ${due} LIMIT :count`,
    { now, count },
  );
  sql.run(`DELETE FROM busway_scheduled WHERE position IN (SELECT position FROM ${due} LIMIT :count)`, {
    now,
    count,
  });
}

/**
 * Measures how many rows one step may move, so that large ones neither fill the memory nor hold the lock for long.
 * @param rows A table with its conditions and its order.
 */
function nextStep(sql: Sql, rows: string, values: Record<string, Value>) {
  const found = sql.rows<[number, number]>(
    `SELECT position, ${BODY_BYTES} FROM ${rows} LIMIT ${STEP}`,
    values,
  );
  const count = countThatFit(
    found.map(([, size]) => size),
    MAX_FETCH_BYTES,
  );
  return { count, last: found[count - 1]?.[0] ?? 0, full: count === STEP || count < found.length };
}

function dropRepeats(sql: Sql, last: number): void {
  const marked = sql.rows<[number, string, number, number]>(
    `SELECT position, mark, stored_at, mark_ms FROM busway_outbox
    WHERE position <= :last AND mark IS NOT NULL ORDER BY position`,
    { last },
  );
  for (const [position, mark, storedAt, markMs] of marked) {
    if (!setMark(sql, mark, storedAt, markMs))
      sql.run('DELETE FROM busway_outbox WHERE position = :position', { position });
  }
}

/** A queue that is still being filled will come to these messages by itself. */
function fanOut(sql: Sql, topic: string, first: number, touched: Touched): void {
  const candidates = sql.rows<[number, string]>(
    `SELECT id, source FROM busway_queues WHERE source = :topic AND fill_from IS NULL
    UNION ALL SELECT id, source FROM busway_queues WHERE source GLOB '*[*#]*' AND fill_from IS NULL`,
    { topic },
  );
  for (const [queue, source] of candidates) {
    if (!matcher(source)(topic)) continue;
    touched.add(queue);
    sql.run(
      `INSERT INTO busway_deliveries (queue, priority, message)
      SELECT :queue, priority, id FROM busway_messages WHERE id >= :first AND topic = :topic`,
      { queue, first, topic },
    );
  }
}
