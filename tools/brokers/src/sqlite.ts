import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Broker } from './broker.js';
import { temporaryFolder } from './temporary-folder.js';

/** SQLite has no server: this is a place for a file, which its first client creates. */
export async function startSqlite(): Promise<Broker> {
  const { path, remove } = await temporaryFolder('sqlite');
  const { pathname } = pathToFileURL(join(path, 'busway.db'));
  return { url: `sqlite://${pathname}`, stop: remove, [Symbol.asyncDispose]: remove };
}
