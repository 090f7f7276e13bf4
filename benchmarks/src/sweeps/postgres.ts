import { openPostgres, schemaOf } from '../clients/postgres.js';
import type { Sweep } from './sweep.js';
import { namespaceRows } from './tables.js';

export const sweep: Sweep = async (url, namespace) => {
  const client = await openPostgres(url);
  const names = async (text: string, value: string) =>
    (await client.query<{ name: string }>(text, [value])).rows.map(({ name }) => name);
  try {
    const rivals = await names(
      'SELECT nspname AS name FROM pg_namespace WHERE strpos(nspname, $1) > 0',
      namespace,
    );
    for (const rival of rivals) await client.query(`DROP SCHEMA ${client.escapeIdentifier(rival)} CASCADE`);

    const tables = await names(
      'SELECT tablename AS name FROM pg_tables WHERE schemaname = $1',
      schemaOf(url),
    );
    const schema = client.escapeIdentifier(schemaOf(url));
    for (const [table, condition] of namespaceRows(`${schema}.queues`, '$1::text')) {
      if (tables.includes(table))
        await client.query(`DELETE FROM ${schema}.${table} WHERE ${condition}`, [`${namespace}.`]);
    }
  } finally {
    await client.end();
  }
};
