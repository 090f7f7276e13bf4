import { formatHost, type Host } from '@busway/core/driver';
import { within } from '@busway/core/internal';
import { Client } from '../client.js';
import type { Directory } from './directory.js';

/** How long to wait for a seed's answer before the next seed is asked. */
const ANSWER_TIMEOUT_MS = 2_000;

/** The sockets to one sentinel or cluster node, which is asked for the primary. They close on failure or abort. */
export class SeedConnection {
  readonly seed: Host;
  closed = false;
  readonly #directory: Directory;
  readonly #signal: AbortSignal;
  readonly #onNews: () => void;
  readonly #clients: Client[] = [];
  #asking: Promise<Client> | undefined;

  constructor(directory: Directory, seed: Host, signal: AbortSignal, onNews: () => void) {
    this.seed = seed;
    this.#directory = directory;
    this.#signal = signal;
    this.#onNews = onNews;
  }

  async ask(): ReturnType<Directory['ask']> {
    this.#asking ??= this.#open();
    const answer = this.#asking.then((client) => this.#directory.ask(client, this.seed));
    try {
      return await within(ANSWER_TIMEOUT_MS, answer, () => {
        throw new Error(`${formatHost(this.seed)} did not say which server is the primary`);
      });
    } catch (error) {
      this.close();
      throw error;
    }
  }

  close(): void {
    this.closed = true;
    for (const client of this.#clients) client.close();
  }

  async #open(): Promise<Client> {
    const [asking] = await Promise.all([this.#dial(), this.#listen()]);
    return asking;
  }

  async #listen(): Promise<void> {
    const { channels } = this.#directory;
    if (channels.length === 0) return;
    const { redis } = await this.#dial();
    // A user who may not subscribe learns of a failover from the next `ask`.
    await Promise.allSettled([redis.on('message', this.#onNews).subscribe(...channels)]);
  }

  #dial(): Promise<Client> {
    const client = new Client({ ...this.#directory.options, ...this.seed, enableReadyCheck: false });
    this.#clients.push(client);
    return client.connect(this.#signal, () => this.close());
  }
}
