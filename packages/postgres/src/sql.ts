import type { ClientBase, Pool, QueryArrayConfig } from 'pg';
import { isGone } from './diagnose.js';

/** A socket that has gone silent is given up within the 30 seconds that Busway promises. */
const QUERY_TIMEOUT_MS = 25_000;
/** The application may have set parsers of its own. */
const AS_TEXT = { getTypeParser: () => (text: unknown) => text };
/** If this process freezes, the server frees its locks. */
export const BEGIN =
  "BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL idle_in_transaction_session_timeout = '10s'";

/** The classes of SQLSTATE for a lack of resources, a system error and an internal error. */
const SERVER_FAULT = /^(53|58|XX)/;

export type Columns = (string | null)[];
/** Lends a client to `work`. */
export type Lender = <T>(work: (client: ClientBase) => Promise<T>) => Promise<T>;
/** Calls a function that adds to queues, and wakes their members. */
export type Write = <Result>(name: string, ...values: unknown[]) => Promise<Result>;

/** Statements are never named, since a pooler may give each another connection. */
export async function query<Row extends Columns>(client: ClientBase, text: string, values?: unknown[]) {
  const config = { text, values, rowMode: 'array', types: AS_TEXT, query_timeout: QUERY_TIMEOUT_MS };
  return (await client.query<Row>(config as QueryArrayConfig)).rows;
}

/** Whether the server has turned down one statement, and the session is as good as before. */
function isRefusal(error: unknown): boolean {
  const { severity, code } = Object(error);
  return severity === 'ERROR' && !SERVER_FAULT.test(code) && !isGone(error);
}

/** After any failure but a refused statement a client may be in any state, so it is destroyed. */
export function lenderOf(pool: Pool): Lender {
  return async (work) => {
    const client = await pool.connect();
    let broken = false;
    // The query fails too. Without a listener the process would.
    const ignore = () => {};
    client.on('error', ignore);
    try {
      return await work(client);
    } catch (error) {
      broken = !isRefusal(error);
      throw error;
    } finally {
      client.release(broken);
      client.off('error', ignore);
    }
  };
}

const isolations = new WeakMap<ClientBase, unknown>();

/** Asked of each client, since an application may set the default as its pool connects. */
async function readsCommitted(client: ClientBase): Promise<boolean> {
  if (!isolations.has(client))
    isolations.set(client, (await query(client, 'SHOW default_transaction_isolation'))[0]?.[0]);
  return isolations.get(client) === 'read committed';
}

/** Runs each statement as a transaction of its own, which sees what commits while it waits for a lock. */
export class Sql {
  /** Quoted. */
  readonly schema: string;
  readonly #lend: Lender;

  constructor(lend: Lender, schema: string) {
    this.schema = quoteSchema(schema);
    this.#lend = lend;
  }

  rows<Row extends Columns>(text: string, ...values: unknown[]): Promise<Row[]> {
    return this.#lend(async (client) => {
      if (await readsCommitted(client)) return query<Row>(client, text, values);
      await query(client, BEGIN);
      try {
        const rows = await query<Row>(client, text, values);
        await query(client, 'COMMIT');
        return rows;
      } catch (error) {
        if (isRefusal(error)) await query(client, 'ROLLBACK');
        throw error;
      }
    });
  }

  /** For a query of one JSON value or number. `undefined` if it gives none. */
  async json<Result>(text: string, ...values: unknown[]): Promise<Result> {
    const [row] = await this.rows(text, ...values);
    return row?.[0] ? JSON.parse(row[0]) : (undefined as Result);
  }

  /** Calls a function of the schema's, which returns JSON or nothing. */
  call<Result>(name: string, ...values: unknown[]): Promise<Result> {
    const parameters = values.map((_, index) => `$${index + 1}`).join();
    return this.json(`SELECT ${this.schema}.${name}(${parameters})`, ...values);
  }
}

/** `aSchema` lets no quote through. */
export function quoteSchema(name: string): string {
  return `"${name}"`;
}
