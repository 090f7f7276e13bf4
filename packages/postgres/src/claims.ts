import type { Claim, Database, Member } from '@busway/core/database';
import { MAX_FETCH_BYTES } from '@busway/core/internal';
import { ENVELOPE_COLUMNS, list, type RowColumns, readRows } from './rows.js';
import type { Sql, Write } from './sql.js';

/** A message's way from waiting to held and on. */
export function claims(sql: Sql, write: Write): Pick<Database, 'claim' | 'ack' | 'ackReturned' | 'release'> {
  const { schema } = sql;
  const release = ({ id, queue }: Member, messages: readonly number[]) =>
    write<void>('release', id, queue, list(messages));

  /** Apart from the claim, which would hold its locks for as long as a slow reader takes. */
  async function readMessages(ids: readonly number[], largest: number): Promise<RowColumns[]> {
    const found = await sql.rows<RowColumns>(
      `SELECT id, topic, ${ENVELOPE_COLUMNS} FROM ${schema}.messages WHERE id = ANY ($2)`,
      ...[largest, list(ids)],
    );
    const byId = new Map(found.map((row) => [Number(row[0]), row]));
    return ids.map((id) => byId.get(id)).filter((row) => row !== undefined);
  }

  async function claim(
    member: Member,
    limit: number,
    floor: number,
    maxBytes = MAX_FETCH_BYTES,
  ): Promise<Claim | undefined> {
    const claimed = await sql.call<{ messages: number[]; floor: number } | undefined>(
      'claim',
      ...[member.id, member.queue, limit, floor],
    );
    if (!claimed) return undefined;
    const { messages } = claimed;
    if (messages.length === 0) return { rows: [], floor: claimed.floor };
    const { rows, left } = await readRows(messages.length, maxBytes, (largest, ids = messages) =>
      readMessages(ids, largest),
    );
    if (rows.length === messages.length) return { rows, floor: claimed.floor };
    // The function claims by count alone. What is too much goes back, so that other members can have it.
    if (left.length > 0) await release(member, left);
    const stored = new Set([...rows.map(({ id }) => id), ...left]);
    const missing = messages.filter((id) => !stored.has(id));
    return { rows, floor: Math.min(claimed.floor, ...left), cutShort: left.length > 0, missing };
  }

  return {
    claim,
    ack: ({ id }, messages) => sql.call('ack', id, list(messages)),
    async ackReturned({ queue }, messages) {
      await sql.rows(
        `DELETE FROM ${schema}.deliveries WHERE queue = $1
        AND (priority, message) IN (SELECT priority, id FROM ${schema}.messages WHERE id = ANY ($2))`,
        ...[queue, list(messages)],
      );
    },
    release,
  };
}
