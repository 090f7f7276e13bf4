import type { NewRow, Row, StoredEnvelope } from '@busway/core/database';
import { toBuffer } from '@busway/core/internal';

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

/** After the id and the topic. Base64 is shorter than the default, and no setting changes it. */
export const ENVELOPE_COLUMNS = "stored_at, meta, headers, encode(body, 'base64')";
export type RowColumns = [string, string, string, string | null, string | null, string];

export function toRowObject([id, topic, storedAt, meta, headers, body]: RowColumns): Row {
  return {
    id: Number(id),
    topic,
    storedAt: Number(storedAt),
    meta,
    headers,
    body: Buffer.from(body, 'base64'),
  };
}
