import type { Database } from './database.js';
import type { OrderedTopics } from './ordered-topics.js';
import type { Watcher } from './watcher.js';

/** What the parts of one connection share. */
export interface DriverContext {
  readonly driver: string;
  readonly database: Database;
  readonly watcher: Watcher;
  readonly orderedTopics: OrderedTopics;
  readonly provision: boolean;
  readonly warn: (error: unknown) => void;
}
