import type { LetterTable } from '@busway/core/database';
import { MAX_FETCH_BYTES, REDRIVEN, toBuffer } from '@busway/core/internal';
import type { Access } from './access.js';
import { addToLog } from './log.js';
import { ENVELOPE_COLUMNS, readRows } from './rows.js';
import { IN_LIST } from './sql.js';

const PAGE = `SELECT id, '${REDRIVEN}', ${ENVELOPE_COLUMNS} FROM busway_dead_letters
  WHERE group_name = :group AND id > :after AND id <= :last ORDER BY id LIMIT :limit`;

export function letterTable({ sql, read, write }: Access): LetterTable {
  const remove = (ids: readonly number[]) =>
    sql.run(`DELETE FROM busway_dead_letters WHERE id ${IN_LIST}`, { list: JSON.stringify(ids) });
  return {
    add: (group, ref, { meta, headers, body }) =>
      write(() => {
        sql.run(
          `INSERT INTO busway_dead_letters (group_name, ref, stored_at, meta, headers, body)
          VALUES (:group, :ref, :now, :meta, :headers, :body) ON CONFLICT DO NOTHING`,
          { group, ref, now: Date.now(), meta, headers, body: toBuffer(body) },
        );
      }),
    last: (group) =>
      read(() =>
        sql.value('SELECT coalesce(max(id), 0) FROM busway_dead_letters WHERE group_name = :group', {
          group,
        }),
      ),
    page: (group, after, last, limit) =>
      read(() => readRows(sql, PAGE, { group, after, last }, limit, MAX_FETCH_BYTES).rows),
    remove: (ids) => write(() => remove(ids)),
    redrive: (queue, letters) =>
      write((touched) => {
        if (!sql.value('SELECT count(*) FROM busway_queues WHERE id = :queue', { queue })) return 0;
        const present = letters.filter(({ id }) => remove([id]) === 1);
        for (const letter of present) {
          const message = addToLog(sql, REDRIVEN, Date.now(), 0, letter);
          sql.run('INSERT INTO busway_deliveries VALUES (:queue, 0, :message)', { queue, message });
        }
        touched.add(queue);
        return present.length;
      }),
  };
}
