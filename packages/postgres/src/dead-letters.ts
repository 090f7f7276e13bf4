import type { LetterTable } from '@busway/core/database';
import { MAX_FETCH_BYTES, REDRIVEN, toBuffer } from '@busway/core/internal';
import { ENVELOPE_COLUMNS, list, pack, type RowColumns, readRows } from './rows.js';
import type { Sql, Write } from './sql.js';

export function letterTable(sql: Sql, write: Write): LetterTable {
  const table = `${sql.schema}.dead_letters`;
  return {
    async add(group, ref, { meta, headers, body }) {
      await sql.rows(
        `INSERT INTO ${table} (group_name, ref, meta, headers, body) VALUES ($1, $2, $3, $4, $5)
        ON CONFLICT DO NOTHING`,
        ...[group, ref, meta, headers, toBuffer(body)],
      );
    },
    last: (group) => sql.json(`SELECT coalesce(max(id), 0) FROM ${table} WHERE group_name = $1`, group),
    async page(group, after, last, limit) {
      const select = `SELECT id, '${REDRIVEN}', ${ENVELOPE_COLUMNS} FROM ${table}`;
      const read = (largest: number, ids?: number[]) =>
        ids
          ? sql.rows<RowColumns>(`${select} WHERE id = ANY ($2) ORDER BY id`, largest, list(ids))
          : sql.rows<RowColumns>(
              `${select} WHERE group_name = $2 AND id > $3 AND id <= $4 ORDER BY id LIMIT $5`,
              ...[largest, group, after, last, limit],
            );
      for (;;) {
        const { rows, left } = await readRows(limit, MAX_FETCH_BYTES, read);
        // Another caller may remove the chosen letters between two reads, and an empty page would end the pass.
        if (rows.length > 0 || left.length === 0) return rows;
      }
    },
    remove: (ids) =>
      sql.json(
        `WITH removed AS (DELETE FROM ${table} WHERE id = ANY ($1) RETURNING id) SELECT count(*) FROM removed`,
        list(ids),
      ),
    redrive: (queue, letters) => write('redrive', queue, list(letters.map(({ id }) => id)), ...pack(letters)),
  };
}
