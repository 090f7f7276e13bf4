import { formatHost, invalidConfig, transientError } from '@busway/core/driver';
import { within } from '@busway/core/internal';
import pg from 'pg';
import { type Lender, query } from './sql.js';

const GOODBYE_MS = 200;

/** One connection outside the pool, with its settings, so that a busy pool cannot hold it up. */
export class ControlConnection {
  readonly client: pg.Client;
  #turns: Promise<unknown> = Promise.resolve();

  constructor(pool: pg.Pool) {
    // It may be another copy of pg, or a host's own client.
    const Client = (pool as { Client?: typeof pg.Client }).Client ?? pg.Client;
    this.client = new Client(pool.options).on('error', () => {});
  }

  /** Refuses a server that cannot hold messages. */
  async open(): Promise<void> {
    await this.client.connect();
    const [[readOnly, encoding, version] = []] = await query(
      this.client,
      `SELECT current_setting('transaction_read_only'), current_setting('server_encoding'),
        current_setting('server_version_num')`,
    );
    if (readOnly === 'on')
      throw transientError(
        `postgres: ${this.#address} is read-only. Connect to the primary.`,
        'CONNECTION_FAILED',
      );
    if (Number(version) < 130_000)
      throw invalidConfig(`postgres: ${this.#address} is older than PostgreSQL 13.`);
    if (encoding !== 'UTF8' && encoding !== 'SQL_ASCII')
      throw invalidConfig(`postgres: this database is in ${encoding}, which cannot hold all text. Use UTF8.`);
  }

  readonly lend: Lender = (work) => {
    const done = this.#turns.then(() => work(this.client));
    this.#turns = done.catch(() => {});
    return done;
  };

  close(): Promise<void> {
    return hangUp(this.client);
  }

  get #address(): string {
    return formatHost(this.client);
  }
}

/** `end` alone waits for the server, which may never answer. */
export async function hangUp(client: pg.Client): Promise<void> {
  await within(GOODBYE_MS, client.end(), () => {});
  client.connection?.stream.destroy();
}
