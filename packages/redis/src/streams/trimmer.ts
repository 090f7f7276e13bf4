import { matcher } from '@busway/core/driver';
import type { Client } from '../client.js';
import { unlessForbidden } from '../diagnose.js';
import type { Retention } from '../options.js';
import { type Keys, parseConsumerGroup } from './names.js';
import { TRIM } from './scripts.js';

const TRIM_DELAY_MS = 1_000;

/** Removes finished entries, off the path of the messages. `MAXLEN` would also remove unfinished ones. */
export class Trimmer {
  readonly #client: Client;
  readonly #keys: Keys;
  readonly #retention: Retention;
  readonly #warn: (error: unknown) => void;
  readonly #touched = new Set<string>();
  readonly #known = new Set<string>();
  #full = false;
  #timer: NodeJS.Timeout | undefined;
  #failing = false;
  #closed = false;

  constructor(client: Client, keys: Keys, retention: Retention, warn: (error: unknown) => void) {
    this.#client = client;
    this.#keys = keys;
    this.#retention = retention;
    this.#warn = warn;
  }

  /** The stream has grown, or some of it is finished. */
  touch(stream: string): void {
    if (this.#closed) return;
    this.#touched.add(stream);
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      if (this.#full) void this.trim([...this.#known], 'half');
      else void this.trim([...this.#touched]);
      this.#full = false;
      this.#touched.clear();
    }, TRIM_DELAY_MS).unref();
  }

  /** Redis is full, and refused a write to the stream. */
  makeRoom(stream: string): void {
    this.#full = this.#retention.givesWay;
    this.touch(stream);
  }

  /** Never rejects. */
  async trim(streams: readonly string[], retain: number | 'half' = this.#retention.retain): Promise<void> {
    const { retentionMs } = this.#retention;
    for (const stream of streams) this.#known.add(stream);
    try {
      // A pattern's group does not exist on a new stream until one of its members is up to create it.
      const groups = await this.#client.call<string[]>('smembers', [this.#keys.patterns]);
      const patterns = groups.map((group) => ({
        group,
        matches: matcher(parseConsumerGroup(group).source ?? ''),
      }));
      await Promise.all(
        streams.map((stream) => {
          const topic = this.#keys.topicOf(stream);
          const expected = patterns.filter(({ matches }) => matches(topic)).map(({ group }) => group);
          // The publish or the subscription that touched a forbidden stream has been told already.
          return this.#client
            .run(TRIM, [stream, this.#keys.owned(stream)], [retain, retentionMs, ...expected])
            .catch(unlessForbidden);
        }),
      );
      this.#failing = false;
    } catch (error) {
      if (!this.#failing) this.#warn(error);
      this.#failing = true;
    }
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#timer);
  }
}
