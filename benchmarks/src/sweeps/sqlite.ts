import { existsSync } from 'node:fs';
import { fileOf, openSqlite } from '../clients/sqlite.js';
import type { Sweep } from './sweep.js';
import { namespaceRows } from './tables.js';

export const sweep: Sweep = async (url, namespace) => {
  if (!existsSync(fileOf(url))) return;
  const database = openSqlite(url);
  try {
    const rows = database.prepare("SELECT name FROM sqlite_master WHERE type = 'table'").all();
    const tables = (rows as { name: string }[]).map(({ name }) => name);
    for (const table of tables.filter((name) => name.includes(namespace)))
      database.exec(`DROP TABLE "${table.replaceAll('"', '""')}"`);
    for (const [table, condition] of namespaceRows('busway_queues', ':start')) {
      if (tables.includes(`busway_${table}`))
        database.prepare(`DELETE FROM busway_${table} WHERE ${condition}`).run({ start: `${namespace}.` });
    }
  } finally {
    database.close();
  }
};
