import type { SocketOptions } from 'amqplib';
import { Client } from './client.js';
import { diagnose } from './diagnose.js';
import type { Endpoint } from './options.js';

/** How long a silent node may keep the next from its turn. */
const NODE_TIMEOUT_MS = 3_000;

/** A memory or disk alarm blocks connections that publish, and only consuming can end it. */
export interface Clients {
  readonly publishing: Client;
  readonly consuming: Client;
}

/** The nodes that a URL lists. */
export class Cluster {
  readonly #endpoints: readonly Endpoint[];
  readonly #options: SocketOptions;
  /** Outlives an attempt, so that one which runs out of time does not start with the same node again. */
  #next = 0;

  constructor(endpoints: readonly Endpoint[], options: SocketOptions = {}) {
    this.#endpoints = endpoints;
    this.#options = endpoints.length > 1 ? { timeout: NODE_TIMEOUT_MS, ...options } : options;
  }

  /** Tries each node once. */
  async connect(heartbeat: number, signal: AbortSignal): Promise<Clients> {
    const { length } = this.#endpoints;
    const first = this.#next;
    for (let tried = 1; ; tried++) {
      const endpoint = this.#endpoints[(first + tried - 1) % length] as Endpoint;
      try {
        return await this.#connectTo({ ...endpoint, heartbeat }, signal);
      } catch (error) {
        this.#next = (first + tried) % length;
        if (tried === length || signal.aborted || diagnose(error)?.code === 'AUTH_FAILED') throw error;
      }
    }
  }

  async #connectTo(endpoint: Endpoint, signal: AbortSignal): Promise<Clients> {
    const consuming = await Client.dial(endpoint, this.#options, signal);
    try {
      return { consuming, publishing: await Client.dial(endpoint, this.#options, signal) };
    } catch (error) {
      await consuming.close();
      throw error;
    }
  }
}
