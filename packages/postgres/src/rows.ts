import type { NewRow, Row, StoredEnvelope } from '@busway/core/database';
import { countThatFit, toBuffer } from '@busway/core/internal';

/** As the function `unpack` takes them. No field holds a tab or line break: each is a number, JSON or escaped. */
export function pack(rows: readonly (StoredEnvelope & Partial<NewRow>)[]): [columns: string, bodies: Buffer] {
  const bodies = rows.map(({ body }) => toBuffer(body));
  let end = 1;
  const starts = bodies.map(({ length }) => {
    end += length;
    return end - length;
  });
  const column = (name: keyof NewRow) =>
    rows
      .map((row) => row[name] || '')
      .join('\n')
      .trimEnd();
  const columns = [
    starts.join('\n'),
    bodies.map(({ length }) => length).join('\n'),
    ...(['priority', 'delayMs', 'mark', 'markMs', 'meta', 'headers'] as const).map(column),
  ];
  return [columns.join('\t'), Buffer.concat(bodies)];
}

/** A `bigint[]`. pg would quote each element. */
export function list(ids: readonly number[]): string {
  return `{${ids.join()}}`;
}

/**
 * The columns that follow the id and the topic. A body above `$1` bytes is left out, and Postgres knows its size
 * without reading it. Base64 is shorter than the default, and no setting changes it.
 */
export const ENVELOPE_COLUMNS = `stored_at, meta, headers,
  CASE WHEN octet_length(body) <= $1 THEN encode(body, 'base64') END, octet_length(body)`;
export type RowColumns = [string, string, string, string | null, string | null, string | null, string];

/** The most that a `bytea` can hold. */
const ANY_SIZE = 2 ** 30;

/**
 * Reads the leading rows whose bodies have at most `maxBytes` in all, but always the first. Small bodies take one
 * statement, since `count` of them are sure to fit. Also resolves to the ids of the rows that it left.
 * @param read Selects at most `count` rows, or those with the given ids, with `largest` as `$1`.
 */
export async function readRows(
  count: number,
  maxBytes: number,
  read: (largest: number, ids?: number[]) => Promise<RowColumns[]>,
): Promise<{ rows: Row[]; left: number[] }> {
  const found = await read(Math.floor(maxBytes / count));
  if (found.every((row) => row[5] !== null)) return { rows: found.map(toRowObject), left: [] };
  const ids = found.map(([id]) => Number(id));
  const fitting = countThatFit(
    found.map((row) => Number(row[6])),
    maxBytes,
  );
  const whole = await read(ANY_SIZE, ids.slice(0, fitting));
  return { rows: whole.map(toRowObject), left: ids.slice(fitting) };
}

function toRowObject([id, topic, storedAt, meta, headers, body]: RowColumns): Row {
  return {
    id: Number(id),
    topic,
    storedAt: Number(storedAt),
    meta,
    headers,
    body: Buffer.from(body as string, 'base64'),
  };
}
