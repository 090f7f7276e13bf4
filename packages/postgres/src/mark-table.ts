import { sweepingMarks } from '@busway/core/database';
import { invalidConfig } from '@busway/core/driver';
import { flag } from '@busway/core/internal';
import type { Pool } from 'pg';
import { ControlConnection } from './control-connection.js';
import { migrate } from './migrate.js';
import { aPool, aSchema, DEFAULT_SCHEMA } from './options.js';
import { lenderOf, Sql } from './sql.js';

export interface MarkTableOptions {
  /** The application's pool, which Busway never ends. */
  pool: Pool;
  /** The schema that holds Busway's tables. Default: `busway`. */
  schema?: string;
  /** Whether to create Busway's tables if they are missing. Default: `true`. */
  provision?: boolean;
}

export const MARK_TABLE_RULES = { pool: aPool, schema: aSchema, provision: flag };

/** The marks in the application's database, for an inbox or a store, which may have no bus there. */
export class MarkTable {
  /** To call with each write. */
  readonly tidy = sweepingMarks(async () => (await this.ready()).call('sweep_marks'));
  readonly #options: MarkTableOptions;
  #ready: Promise<Sql> | undefined;

  constructor(where: string, options: MarkTableOptions) {
    if (options.pool === undefined) throw invalidConfig(`${where} needs a pool.`);
    this.#options = options;
  }

  ready(): Promise<Sql> {
    this.#ready ??= this.#prepare().catch((error) => {
      this.#ready = undefined;
      throw error;
    });
    return this.#ready;
  }

  /** Outside the pool, whose clients may all be in transactions that wait for this. */
  async #prepare(): Promise<Sql> {
    const { pool, schema = DEFAULT_SCHEMA, provision = true } = this.#options;
    const control = new ControlConnection(pool);
    try {
      await control.open();
      await migrate(control.client, schema, provision);
      return new Sql(lenderOf(pool), schema);
    } finally {
      await control.close();
    }
  }
}
