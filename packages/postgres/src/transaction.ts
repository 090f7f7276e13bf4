import { invalidConfig } from '@busway/core/driver';
import { aFunction } from '@busway/core/internal';
import { aPool } from './options.js';

/** An open transaction: a pg client between `BEGIN` and `COMMIT`, or any object that runs statements in one. */
export interface PostgresTransaction {
  query(text: string, values: unknown[]): Promise<{ rows: unknown[] }>;
}

/** Runs a `SELECT` of one row, which must have no `WHERE`. */
export type Select = <Row>(text: string, values: unknown[]) => Promise<Row>;

/**
 * Gives a way to run statements in the transaction that is open now, and in no other. Each gets the condition
 * that its transaction has this one's id. With none open that never holds, as each statement has its own.
 * @param where The call that was given it.
 */
export async function pinTransaction(where: string, transaction: unknown): Promise<Select> {
  const refusal = () =>
    invalidConfig(
      `${where}: the transaction must be a client of pg, not a pool, and this call awaited between its BEGIN and ` +
        'COMMIT. Nothing was written.',
    );
  const client = transaction as PostgresTransaction | null;
  if (!client || !aFunction.accepts(client.query) || aPool.accepts(client)) throw refusal();
  const { rows: current } = await client.query('SELECT pg_current_xact_id()::text AS id', []);
  const { id } = current[0] as { id: string };
  return async <Row>(text: string, values: unknown[]) => {
    const pinned = `${text} WHERE pg_current_xact_id()::text = $${values.length + 1}`;
    const { rows } = await client.query(pinned, [...values, id]);
    if (rows.length !== 1) throw refusal();
    return rows[0] as Row;
  };
}
