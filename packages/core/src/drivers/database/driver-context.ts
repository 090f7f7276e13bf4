import type { Database } from './database.js';
import type { Watcher } from './watcher.js';

/** What the parts of one connection share. */
export interface DriverContext {
  readonly driver: string;
  readonly database: Database;
  readonly watcher: Watcher;
  readonly provision: boolean;
}
