import type { LetterTable } from '@busway/core/database';
import { REDRIVEN, toBuffer } from '@busway/core/internal';
import { ENVELOPE_COLUMNS, list, pack, type RowColumns, toRowObject } from './rows.js';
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
      const rows = await sql.rows<RowColumns>(
        `SELECT id, '${REDRIVEN}', ${ENVELOPE_COLUMNS} FROM ${table}
        WHERE group_name = $1 AND id > $2 AND id <= $3 ORDER BY id LIMIT $4`,
        ...[group, after, last, limit],
      );
      return rows.map(toRowObject);
    },
    remove: (ids) =>
      sql.json(
        `WITH removed AS (DELETE FROM ${table} WHERE id = ANY ($1) RETURNING id) SELECT count(*) FROM removed`,
        list(ids),
      ),
    redrive: (queue, letters) => write('redrive', queue, list(letters.map(({ id }) => id)), ...pack(letters)),
  };
}
