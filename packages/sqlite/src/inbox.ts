import type { Message } from '@busway/core';
import { type InboxOptions, planInbox, type TransactionalInbox } from '@busway/core/database';
import { flag } from '@busway/core/internal';
import { MarkTable } from './mark-table.js';
import { setMark } from './marks.js';
import { inTransaction } from './outbox.js';
import { aClient, type Sql, type SqliteClient } from './sql.js';

/** The options of `sqliteInbox`. */
export interface SqliteInboxOptions<Client extends SqliteClient> extends InboxOptions {
  /**
   * The connection for the handlers. While a handler awaits, any other statement on it joins that handler's
   * transaction.
   */
  client: Client;
  /** Whether to create Busway's tables if they are missing. Default: `true`. */
  provision?: boolean;
}

/**
 * Makes a handler's writes to SQLite happen exactly once, for messages from any broker. Its handlers run one
 * at a time.
 */
export function sqliteInbox<Client extends SqliteClient>(
  options: SqliteInboxOptions<Client>,
): TransactionalInbox<Client> {
  const { ttlMs, markOf } = planInbox('sqliteInbox()', options, { client: aClient, provision: flag });
  const table = new MarkTable('sqliteInbox()', options);
  const { sql } = table;
  let turns: Promise<unknown> = Promise.resolve();

  function record(transaction: Sql, message: Message): boolean {
    transaction.lock();
    table.prepare(transaction);
    table.tidy();
    return setMark(transaction, markOf(message), Date.now(), ttlMs);
  }

  async function run(message: Message, work: () => unknown): Promise<void> {
    await sql.whenFree(() => sql.exec('BEGIN IMMEDIATE'), message.signal);
    try {
      // Even past a timeout: after a rollback, each later statement of `work` would commit by itself.
      if (record(sql, message)) await work();
      message.signal.throwIfAborted();
      sql.exec('COMMIT');
    } finally {
      sql.rollBack();
    }
  }

  return {
    handler: (work) => (message) => {
      const done = turns.then(() => run(message, () => work(message, options.client)));
      turns = done.catch(() => {});
      return done;
    },
    record: async (transaction, message) => record(inTransaction('sqliteInbox()', transaction), message),
  };
}
