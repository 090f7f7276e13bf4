import { connectDatabase, DATABASE_CAPABILITIES } from '@busway/core/database';
import type { Transport } from '@busway/core/driver';
import { openDatabase } from './database.js';
import { diagnose } from './diagnose.js';
import { type SqliteOptions, toSettings } from './options.js';
import { publishIn } from './outbox.js';

/** Only a safety net, since `watchChanges` sees each commit. */
const FULL_POLL_MS = 5_000;

/**
 * Creates a transport that keeps its messages in one SQLite file, which several processes may share.
 *
 * @example
 * ```ts
 * import { connect } from '@busway/core';
 * import { sqlite } from '@busway/sqlite';
 *
 * await connect(sqlite({ path: 'bus.db', synchronous: 'full' }));
 * ```
 */
export function sqlite(options: SqliteOptions): Transport {
  const settings = toSettings(options);
  let databaseId: string | undefined;
  return {
    name: 'sqlite',
    address: settings.address,
    capabilities: DATABASE_CAPABILITIES,
    connect: (context) =>
      connectDatabase({ driver: 'sqlite', pollMs: FULL_POLL_MS }, context, async (events) => {
        const database = await openDatabase(settings, context, events);
        databaseId = database.id;
        return database;
      }),
    publishIn: async (transaction, name, message, ordered) =>
      publishIn(transaction, databaseId, { name, ordered }, message),
    diagnose,
  };
}
