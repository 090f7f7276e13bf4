import type { Client } from '../client.js';
import { BLOCK_MS } from './block-time.js';

/** The socket that publishes go through, and when they count as confirmed. */
export class Writer {
  readonly client: Client;
  readonly #replicas: number;

  /** WAIT blocks its socket, so if `replicas` is above 0, `client` must serve only publishes. */
  constructor(client: Client, replicas: number) {
    this.client = client;
    this.#replicas = replicas;
  }

  /** Resolves to the reply of a write that was just sent, once enough replicas have that too. */
  confirmed<Reply>(write: Promise<Reply>): Promise<Reply> {
    return this.#replicas === 0 ? write : Promise.all([write, this.#replicated()]).then(([reply]) => reply);
  }

  /** Keeps waiting rather than fail, since after a failure core would write the batch a second time. */
  async #replicated(): Promise<void> {
    while ((await this.client.call<number>('wait', [this.#replicas, BLOCK_MS])) < this.#replicas);
  }
}
