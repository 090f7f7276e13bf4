import { formatHost, type Host } from '@busway/core/driver';
import { within } from '@busway/core/internal';
import { Client } from '../client.js';
import type { Directory } from './directory.js';

/** How long a silent seed may keep the next from its turn. */
const ANSWER_TIMEOUT_MS = 2_000;

/** One seed, with the sockets that stay open to it until it fails or `signal` aborts. */
export class Witness {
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
    // A user who may not subscribe finds out with the next question.
    await Promise.allSettled([redis.on('message', this.#onNews).subscribe(...channels)]);
  }

  #dial(): Promise<Client> {
    const client = new Client({ ...this.#directory.options, ...this.seed, enableReadyCheck: false });
    this.#clients.push(client);
    return client.connect(this.#signal, () => this.close());
  }
}
