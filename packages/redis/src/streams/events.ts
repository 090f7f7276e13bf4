import type { Client } from '../client.js';
import { BLOCK_MS } from './block-time.js';
import { BEGINNING } from './ids.js';
import type { Keys } from './names.js';
import { SIGNAL } from './scripts.js';

const EVENTS_KEPT = 1_000;
const EVENTS_LIFETIME_MS = 60_000;

/** `stream`: it was created. `group`: it has messages to claim, a lease to take or letters redriven. */
type Kind = 'stream' | 'group';
type Listener = (name: string) => void;
type Entry = [id: string, fields: [kind: Kind, name: string]];

/**
 * Hints between buses, so that they react at once rather than with their next scan or renewal.
 * A lost hint costs only that delay.
 */
export class Events {
  readonly #client: Client;
  readonly #keys: Keys;
  readonly #openReader: () => Promise<Client>;
  readonly #lost: (error: unknown) => void;
  readonly #listeners: Record<Kind, Set<Listener>> = { stream: new Set(), group: new Set() };
  #started: Promise<void> | undefined;

  constructor(client: Client, keys: Keys, openReader: () => Promise<Client>, lost: (error: unknown) => void) {
    this.#client = client;
    this.#keys = keys;
    this.#openReader = openReader;
    this.#lost = lost;
  }

  async announce(kind: Kind, name: string): Promise<void> {
    // A user who may only publish to some topics need not be allowed this key.
    await Promise.allSettled([
      this.#client.run(SIGNAL, [this.#keys.events], [EVENTS_LIFETIME_MS, EVENTS_KEPT, kind, name]),
    ]);
  }

  /** Hears all that is announced after this resolves. Returns a function that ends it. */
  async listen(kind: Kind, listener: Listener): Promise<() => void> {
    this.#started ??= this.#start().catch((error) => {
      this.#started = undefined;
      throw error;
    });
    await this.#started;
    this.#listeners[kind].add(listener);
    return () => this.#listeners[kind].delete(listener);
  }

  async #start(): Promise<void> {
    const [newest] = await this.#client.call<Entry[]>('xrevrange', [this.#keys.events, '+', '-', 'COUNT', 1]);
    this.#follow(await this.#openReader(), newest?.[0] ?? BEGINNING).catch(this.#lost);
  }

  async #follow(reader: Client, start: string): Promise<never> {
    for (let cursor = start; ; ) {
      const reply = await reader.call<[[string, Entry[]]] | null>('xread', [
        'BLOCK',
        BLOCK_MS,
        'STREAMS',
        this.#keys.events,
        cursor,
      ]);
      for (const [id, [kind, name]] of reply?.[0][1] ?? []) {
        cursor = id;
        if (Object.hasOwn(this.#listeners, kind))
          for (const listener of this.#listeners[kind]) listener(name);
      }
    }
  }
}
