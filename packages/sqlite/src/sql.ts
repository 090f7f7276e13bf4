import { rule } from '@busway/core/internal';
import { isMissingTable } from './diagnose.js';
import { untilUnlocked } from './locks.js';

/** An open database connection from libsql or better-sqlite3. */
export interface SqliteClient {
  readonly open: boolean;
  readonly inTransaction: boolean;
  exec(sql: string): unknown;
  prepare(sql: string): unknown;
}

interface Statement {
  run(values: Values): { changes: number; lastInsertRowid: number | bigint };
  all(values: Values): unknown[];
  raw(on: boolean): Statement;
  safeIntegers(on: boolean): Statement;
}

export type Value = string | number | Uint8Array | null;
type Values = Readonly<Record<string, Value>> | readonly Value[];

export const aClient = rule('a connection of libsql or better-sqlite3', (value) => {
  const client = value as Partial<SqliteClient> | null;
  return (
    typeof client?.prepare === 'function' && typeof client.exec === 'function' && 'inTransaction' in client
  );
});

/** For a JSON array, so that one prepared statement serves lists of any length. */
export const IN_LIST = 'IN (SELECT value FROM json_each(:list))';

const known = new WeakMap<SqliteClient, Sql>();

/** One connection's prepared statements, and its way to the write lock. */
export class Sql {
  /** The name of the database that holds Busway's tables, among those that the connection has open. */
  readonly schema: string;
  readonly #client: SqliteClient;
  readonly #statements = new Map<string, Statement>();

  static of(client: SqliteClient, schema = 'main'): Sql {
    const sql = known.get(client) ?? new Sql(client, schema);
    known.set(client, sql);
    return sql;
  }

  private constructor(client: SqliteClient, schema: string) {
    this.schema = schema;
    this.#client = client;
  }

  /** Asked of a closed connection, libsql ends the process. */
  get inTransaction(): boolean {
    return this.#client.open && this.#client.inTransaction;
  }

  exec(text: string): void {
    this.#checkOpen();
    this.#client.exec(text);
  }

  /** Only with the write lock: libsql leaves a statement that met a lock unfinished, which fails every commit. */
  run(text: string, values: Values = {}): number {
    return this.#prepare(text, false).run(values).changes;
  }

  /** Returns the new row's id. */
  insert(text: string, values: Values): number {
    return Number(this.#prepare(text, false).run(values).lastInsertRowid);
  }

  rows<Columns extends unknown[]>(text: string, values: Values = {}): Columns[] {
    return this.#prepare(text, true).all(values) as Columns[];
  }

  column<T = number>(text: string, values?: Values): T[] {
    return this.rows<[T]>(text, values).map(([value]) => value);
  }

  /** For a query that always has one row. */
  value<T = number>(text: string, values?: Values): T {
    return this.column<T>(text, values)[0] as T;
  }

  /** Reads a pragma of the database that holds Busway's tables. */
  pragma<T = number>(name: string): T {
    return this.value<T>(`PRAGMA ${this.schema}.${name}`);
  }

  /** Runs `work` in a transaction, which never spans a turn of the event loop. */
  write<T>(work: () => T, signal?: AbortSignal): Promise<T> {
    return this.whenFree(() => {
      this.exec('BEGIN IMMEDIATE');
      try {
        const result = work();
        this.exec('COMMIT');
        return result;
      } finally {
        this.rollBack();
      }
    }, signal);
  }

  /** SQLite ends a transaction by itself after some errors. */
  rollBack(): void {
    if (this.inTransaction) this.exec('ROLLBACK');
  }

  /**
   * Takes the write lock in a transaction that began without it, if Busway has tables here. Call it before
   * any read: after one, SQLite no longer waits for the lock.
   */
  lock(): void {
    try {
      this.exec('DELETE FROM busway_marks WHERE 0');
    } catch (error) {
      if (!isMissingTable(error)) throw error;
    }
  }

  /** Runs `work` outside the application's transactions, and again while it meets a lock. */
  whenFree<T>(work: () => T, signal?: AbortSignal): Promise<T> {
    return untilUnlocked(work, signal, this);
  }

  #prepare(text: string, reads: boolean): Statement {
    this.#checkOpen();
    let statement = this.#statements.get(text);
    if (!statement) {
      statement = (this.#client.prepare(text) as Statement).safeIntegers(false);
      this.#statements.set(text, reads ? statement.raw(true) : statement);
    }
    return statement;
  }

  /** libsql's statements would go on working. */
  #checkOpen(): void {
    if (!this.#client.open)
      throw Object.assign(new Error('the connection is closed'), { code: 'SQLITE_MISUSE' });
  }
}
