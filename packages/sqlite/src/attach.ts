import { messageOf } from '@busway/core/internal';
import Libsql from 'libsql';

// libsql cannot finalize a prepared statement, and closes a connection's files only once the garbage collector
// has taken every one of them. DETACH closes a file at once. So Busway opens an empty database in memory, and
// attaches the file to that.

/** The name under which the file is attached. Pragmas and `CREATE` need it; other statements find its tables. */
export const ATTACHED = 'file';

/** SQLite attaches a file only to a database with the same encoding, and cannot be asked for a file's before. */
const ENCODINGS = ['UTF-8', 'UTF-16le', 'UTF-16be'];

export function attach(path: string): Libsql.Database {
  let failure: unknown;
  for (const encoding of ENCODINGS) {
    const client = new Libsql(':memory:', { timeout: 0 });
    try {
      client.exec(`PRAGMA encoding = '${encoding}'; ATTACH '${path.replaceAll("'", "''")}' AS ${ATTACHED}`);
      return client;
    } catch (error) {
      client.close();
      failure = error;
      if (!messageOf(error).includes('same text encoding')) break;
    }
  }
  throw failure;
}

export function detach(client: Libsql.Database): void {
  if (!client.open) return;
  try {
    client.exec(`DETACH ${ATTACHED}`);
  } catch {
    // A statement that met a lock is still running. The garbage collector closes the file then.
  }
  client.close();
}
