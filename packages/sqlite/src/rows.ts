import type { Row } from '@busway/core/database';
import { countThatFit, isBytes } from '@busway/core/internal';
import type { Sql, Value } from './sql.js';

type Body = Uint8Array | ArrayBuffer;
type RowColumns<Last = Body> = [number, string, number, string | null, string | null, Last];

/** SQLite knows the length of a blob without reading it. Another client may have stored text. */
export const BODY_BYTES =
  "CASE typeof(body) WHEN 'blob' THEN length(body) ELSE length(CAST(body AS BLOB)) END";

/** The columns that follow the id and the topic. A body above `:largest` bytes gives its size instead. */
export const ENVELOPE_COLUMNS = `stored_at, meta, headers,
  CASE WHEN ${BODY_BYTES} > :largest THEN ${BODY_BYTES} ELSE CAST(coalesce(body, '') AS BLOB) END AS body`;

/**
 * Reads at most `limit` rows whose bodies have at most `maxBytes` in all, but always the first. Small bodies
 * take one statement, since `limit` of them are sure to fit.
 * @param query Selects an id, a topic and `ENVELOPE_COLUMNS`, and ends in `LIMIT :limit`.
 */
export function readRows(
  sql: Sql,
  query: string,
  values: Readonly<Record<string, Value>>,
  limit: number,
  maxBytes: number,
): { rows: Row[]; cutShort: boolean } {
  const found = sql.rows<RowColumns<Body | number>>(query, { ...values, limit, largest: maxBytes / limit });
  if (found.every(hasBody)) return { rows: found.map(toRowObject), cutShort: false };
  const sizes = found.map(([, , , , , body]) => (typeof body === 'number' ? body : body.byteLength));
  const fitting = countThatFit(sizes, maxBytes);
  const whole = sql.rows<RowColumns>(query, { ...values, limit: fitting, largest: Number.MAX_SAFE_INTEGER });
  return { rows: whole.map(toRowObject), cutShort: fitting < found.length };
}

function hasBody(row: RowColumns<Body | number>): row is RowColumns {
  return typeof row[5] !== 'number';
}

function toRowObject([id, topic, storedAt, meta, headers, body]: RowColumns): Row {
  return { id, topic, storedAt, meta, headers, body: isBytes(body) ? body : Buffer.from(body) };
}
