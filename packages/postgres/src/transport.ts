import { connectDatabase, DATABASE_CAPABILITIES } from '@busway/core/database';
import type { Transport } from '@busway/core/driver';
import { openDatabase } from './database.js';
import { diagnose } from './diagnose.js';
import { type PostgresOptions, toSettings } from './options.js';
import { Outbox } from './outbox.js';

/**
 * Creates a transport that keeps its messages in a schema of a PostgreSQL database. Use it in place of a URL
 * to pass a pool or pg's own options.
 *
 * @example
 * ```ts
 * import { connect } from '@busway/core';
 * import { postgres } from '@busway/postgres';
 *
 * await connect(postgres({ host: 'localhost', database: 'shop', schema: 'messages' }));
 * ```
 */
export function postgres(options: PostgresOptions = {}): Transport {
  const settings = toSettings(options);
  const outbox = new Outbox(settings);
  return {
    name: 'postgres',
    address: settings.address,
    skipsTlsVerification: settings.skipsTlsVerification,
    capabilities: DATABASE_CAPABILITIES,
    connect: (context) =>
      connectDatabase({ driver: 'postgres', pollMs: settings.pollMs }, context, async (events) => {
        const database = await openDatabase(settings, context, events, outbox.recorder);
        outbox.databaseId = database.id;
        return database;
      }),
    publishIn: (transaction, name, message, ordered) => outbox.add(transaction, { name, ordered }, message),
    diagnose,
    secrets: settings.secrets,
  };
}
