import type { LogEnd, LogHistory } from '@busway/core/database';
import type { Access } from './access.js';
import { NEXT_ID } from './log.js';
import { cutoffOf, sweepLog } from './retention.js';
import type { Sql } from './sql.js';

/** @param onSwept Called at the end of each pass over the log. */
export function logHistory({ sql, read, write }: Access, onSwept: () => void): LogHistory {
  return {
    async sweep(after, noted) {
      const step = await write(() => sweepLog(sql, after, noted));
      if (step.next === undefined) onSwept();
      return step;
    },
    count: (first, end) =>
      read(() =>
        sql.value('SELECT count(*) FROM busway_messages WHERE id >= :first AND id < :end', { first, end }),
      ),
    firstStored: (first) =>
      read(
        () =>
          sql.column('SELECT id FROM busway_messages WHERE id >= :first ORDER BY id LIMIT 1', { first })[0],
      ),
    end: (first, since) => read(() => logEnd(sql, first, since)),
  };
}

function logEnd(sql: Sql, first: number, since: number): LogEnd {
  const nextId = sql.value(`SELECT ${NEXT_ID}`);
  const [firstKept = nextId] = sql.column(
    'SELECT id FROM busway_messages WHERE id >= :first AND stored_at > :cutoff ORDER BY id LIMIT 1',
    { first, cutoff: cutoffOf(sql) },
  );
  const lastEarlier = sql.value(
    `SELECT coalesce(max(id), 0) FROM busway_messages
    WHERE id >= :first AND id <= :firstKept AND stored_at < :since`,
    { first, firstKept, since },
  );
  return { firstKept, lastEarlier, nextId };
}
