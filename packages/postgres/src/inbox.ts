import { BuswayError, type Message } from '@busway/core';
import { type InboxOptions, planInbox, type TransactionalInbox } from '@busway/core/database';
import { onAbort, within } from '@busway/core/internal';
import type { PoolClient } from 'pg';
import { MARK_TABLE_RULES, MarkTable, type MarkTableOptions } from './mark-table.js';
import { revocable } from './revocable-client.js';
import { type PostgresTransaction, pinTransaction } from './transaction.js';

/** A rollback waits behind any statement that the handler left running. After this long, closing is quicker. */
const ROLLBACK_MS = 2_000;

/** The options of `postgresInbox`. */
export interface PostgresInboxOptions extends InboxOptions, MarkTableOptions {}

/**
 * Makes a handler's writes to Postgres happen exactly once, for messages from any broker. A duplicate that
 * arrives while the first is running waits for that transaction to end.
 *
 * @example
 * ```ts
 * import { postgresInbox } from '@busway/postgres';
 * import pg from 'pg';
 *
 * const inbox = postgresInbox({ pool: new pg.Pool(), name: 'billing' });
 * const bill = inbox.handler(({ id }, client) => client.query('INSERT INTO invoices VALUES ($1)', [id]));
 * await bus.subscribe('orders.placed', bill, { group: 'billing' });
 * ```
 */
export function postgresInbox(
  options: PostgresInboxOptions,
): TransactionalInbox<PoolClient, PostgresTransaction> {
  const { ttlMs, markOf } = planInbox('postgresInbox()', options, MARK_TABLE_RULES);
  const table = new MarkTable('postgresInbox()', options);

  async function record(transaction: PostgresTransaction, message: Message): Promise<boolean> {
    const { schema } = await table.ready();
    table.tidy();
    const select = await pinTransaction('postgresInbox()', transaction);
    const { fresh } = await select<{ fresh: string }>(
      `SELECT ${schema}.set_mark($1, NULL, ${schema}.now_ms(), $2)::text AS fresh`,
      [markOf(message), ttlMs],
    );
    return fresh === 'true';
  }

  async function transact(client: PoolClient, message: Message, work: () => unknown): Promise<void> {
    await client.query('BEGIN');
    if (await record(client, message)) await work();
    message.signal.throwIfAborted();
    if ((await client.query('COMMIT')).command === 'COMMIT') return;
    throw new BuswayError(
      'postgresInbox(): a statement failed and the handler went on, so Postgres rolled all of it back.',
      { code: 'BROKER_ERROR' },
    );
  }

  async function run(message: Message, work: (client: PoolClient) => unknown): Promise<void> {
    const client = await options.pool.connect();
    let released = false;
    const release = (destroy: boolean) => {
      if (!released) client.release(destroy);
      released = true;
    };
    // A handler that has timed out may be inside a statement, behind which a rollback would have to wait.
    const destroy = () => release(true);
    const stopWatching = message.signal.aborted ? undefined : onAbort(message.signal, destroy);
    const lent = revocable(client);
    client.on('error', destroy);
    try {
      message.signal.throwIfAborted();
      await transact(client, message, async () => {
        try {
          await work(lent.client);
        } finally {
          lent.revoke();
        }
      });
    } catch (error) {
      if (!released) await within<unknown>(ROLLBACK_MS, client.query('ROLLBACK').catch(destroy), destroy);
      throw error;
    } finally {
      stopWatching?.();
      release(false);
      client.off('error', destroy);
    }
  }

  return { handler: (work) => (message) => run(message, (client) => work(message, client)), record };
}
