import type { BuswayError } from '../errors.js';
import { type Linked, LinkedSet } from '../support/linked-set.js';
import { ignore } from '../support/promises.js';
import { explain } from '../transport/explain.js';
import type { Connection, Transport } from '../transport/transport.js';

interface EndListener extends Linked<EndListener> {
  readonly hear: (reason: BuswayError) => void;
}

/**
 * One connection of a driver, until it is lost or closed. Calls made through it reject with a `BuswayError`,
 * also when the connection ends before the driver has answered.
 */
export class LiveConnection {
  readonly connection: Connection;
  readonly transport: Transport;
  readonly #onEnd = new LinkedSet<EndListener>();
  #endedBy: BuswayError | undefined;

  constructor(transport: Transport, connection: Connection) {
    this.transport = transport;
    this.connection = connection;
  }

  get ended(): boolean {
    return this.#endedBy !== undefined;
  }

  /** @param action What the call does, worded to complete the error message "could not …". */
  call<T>(action: string, work: (connection: Connection) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#endedBy) return reject(this.#endedBy);
      const forget = this.onEnd(reject);
      const fail = (error: unknown) => {
        forget();
        reject(this.explain(action, error));
      };
      try {
        work(this.connection).then((value) => {
          forget();
          resolve(value);
        }, fail);
      } catch (error) {
        fail(error);
      }
    });
  }

  explain(action: string, error: unknown): BuswayError {
    return explain(this.transport, action, error);
  }

  /** Calls `listener` when the connection is lost or closed. Returns a function that removes the listener. */
  onEnd(listener: (reason: BuswayError) => void): () => void {
    const entry = { hear: listener, previous: undefined, next: undefined };
    this.#onEnd.add(entry);
    return () => this.#onEnd.delete(entry);
  }

  async end(reason: BuswayError): Promise<void> {
    if (this.#endedBy) return;
    this.#endedBy = reason;
    for (let entry = this.#onEnd.first; entry; entry = this.#onEnd.first) {
      this.#onEnd.delete(entry);
      entry.hear(reason);
    }
    await this.connection.close().catch(ignore);
  }
}
