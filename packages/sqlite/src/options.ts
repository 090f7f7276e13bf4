import { resolve } from 'node:path';
import { invalidConfig } from '@busway/core/driver';
import { aTimeout, checkOptions, oneOf, rule, wholeNumber } from '@busway/core/internal';
import { aClient, type SqliteClient } from './sql.js';

/** The options of `sqlite`. Give either `path` or `client`. */
export interface SqliteOptions {
  /** The database file. It is created if it is missing. */
  path?: string;
  /** The application's own connection. Busway leaves its settings as they are, and never closes it. */
  client?: SqliteClient;
  /** With `full`, a confirmed publish also survives a power cut. Default: `normal`. */
  synchronous?: 'normal' | 'full';
  /**
   * How long finished messages are kept for replay. The value is stored in the file, and applies to every bus
   * on it. Until one is set: 24 hours.
   */
  retentionMs?: number;
  /** The longest time before this bus notices another connection's commit. Default: 50. */
  pollMs?: number;
}

export interface Settings {
  /** The absolute path, unless there is a client. */
  readonly address: string;
  readonly client: SqliteClient | undefined;
  readonly synchronous: 'normal' | 'full';
  readonly retentionMs: number | undefined;
  readonly pollMs: number;
}

export const GIVEN_DATABASE = "the application's database";

const RULES = {
  path: rule("a file's path", (value) => typeof value === 'string' && /^\P{Cc}+$/u.test(value)),
  client: aClient,
  synchronous: oneOf('normal', 'full'),
  retentionMs: wholeNumber(0),
  pollMs: aTimeout,
};

export function toSettings(options: SqliteOptions): Settings {
  checkOptions('sqlite()', options, RULES);
  const { path, client, synchronous = 'normal', retentionMs, pollMs = 50 } = options;
  if ((path === undefined) === (client === undefined))
    throw invalidConfig('sqlite() needs either a path or a client.');
  if (client && options.synchronous)
    throw invalidConfig('sqlite(): a client keeps its own settings. Run PRAGMA synchronous on it instead.');
  if (path === ':memory:')
    throw invalidConfig('sqlite: a database in memory would keep nothing. Name a file, or use memory://.');
  // Absolute, since libsql takes a name such as http://… for a server.
  return {
    address: path === undefined ? GIVEN_DATABASE : resolve(path),
    client,
    synchronous,
    retentionMs,
    pollMs,
  };
}
