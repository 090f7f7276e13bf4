import { invalidConfig, matcher, notProvisioned } from '@busway/core/driver';
import { printable } from '@busway/core/internal';
import type { Client } from '../client.js';
import { unlessForbidden } from '../diagnose.js';
import { globFor } from '../glob.js';
import type { Events } from './events.js';
import { compareIds } from './ids.js';
import type { Keys } from './names.js';
import { CREATE_STREAM, DESCRIBE } from './scripts.js';

const MIN_SCAN_INTERVAL_MS = 2_000;
const MAX_SCAN_INTERVAL_MS = 60_000;
/** The pause after a scan, in lengths of that scan: a large keyspace is scanned less often. */
const SCAN_REST_FACTOR = 100;
/** Redis needs less for a page of a scan. Any more time was the network's or a busy event loop's. */
const MAX_PAGE_MS = 5;
/**
 * Applications that share a Redis keep their keys apart by a prefix that ends in a colon, or by a hash tag. A
 * wildcard in a pattern's first token leaves those alone, since a group would add its consumer group to each.
 */
const OTHER_APPLICATIONS = /^(\{|[^.]*:)/;
const BUSWAY_NAME = /^[\w-]+(\.[\w-]+)*$/;

export interface StreamInfo {
  /** The newest id that it ever had. */
  readonly top: string;
  /** How many entries it ever had. */
  readonly added: number;
  readonly length: number;
  /** The greatest id that XDEL has removed. Trimming does not change it. */
  readonly lastDeleted: string;
  /** The id of its oldest entry, if it has any. */
  readonly first: string | undefined;
}

type StreamRow = [top: string, added: number, length: number, lastDeleted: string, first: string];

interface Watcher {
  matches(stream: string): boolean;
  found(stream: string): void;
}

/** Creates and finds streams, by their keys. Redis has no wildcards over them, so a pattern has to look. */
export class Catalog {
  readonly #client: Client;
  readonly #keys: Keys;
  readonly #events: Events;
  readonly #provision: boolean;
  readonly #warn: (error: unknown) => void;
  readonly #watchers = new Set<Watcher>();
  /** The latest result of `list` for each pattern. */
  readonly #listings = new Map<string, Promise<string[]>>();
  /** Whether each stream with a name that Busway would not give can be read. */
  readonly #readable = new Map<string, boolean>();
  /** How many pages the latest scan took. */
  #pages = 1;
  #scanTimer: NodeJS.Timeout | undefined;

  constructor(
    client: Client,
    keys: Keys,
    events: Events,
    provision: boolean,
    warn: (error: unknown) => void,
  ) {
    this.#client = client;
    this.#keys = keys;
    this.#events = events;
    this.#provision = provision;
    this.#warn = warn;
  }

  /** `undefined` for each that does not exist. */
  async describe(streams: readonly string[], client = this.#client): Promise<(StreamInfo | undefined)[]> {
    const rows = await client.run<(StreamRow | [])[]>(DESCRIBE, streams);
    return rows.map((row) => {
      if (row.length === 0) return undefined;
      const [top, added, length, lastDeleted, first] = row;
      return { top, added, length, lastDeleted, first: length > 0 ? first : undefined };
    });
  }

  /** Creates the stream if it is missing and the bus may. */
  async ensure(stream: string): Promise<void> {
    if (!this.#provision) {
      if (!(await this.#client.call('exists', [stream]))) throw missingStream(stream);
    } else if (await this.#client.run(CREATE_STREAM, [stream, this.#keys.owned(stream)])) {
      await this.#events.announce('stream', stream);
    }
  }

  /** The streams that a subscription to the pattern reads. */
  list(pattern: string): Promise<string[]> {
    const listing = this.matching(pattern).then((streams) => this.#onlyReadable(streams));
    this.#listings.set(pattern, listing);
    return listing;
  }

  /** What the latest `list` of the pattern found, so that the keyspace is not scanned again. */
  listed(pattern: string): Promise<string[]> {
    return this.#listings.get(pattern) ?? this.list(pattern);
  }

  /** Unlike `list`, it also finds streams that this user may not read. */
  async matching(pattern: string): Promise<string[]> {
    return (await this.scan(globFor(pattern))).filter(this.#matcher(pattern));
  }

  /** Unlike `matching`, it also finds Busway's own streams. */
  async scan(glob: string): Promise<string[]> {
    const streams = new Set<string>();
    let cursor = '0';
    let pages = 0;
    do {
      const page = await this.#client.call<[string, string[]]>('scan', [
        cursor,
        'MATCH',
        this.#keys.of(glob),
        'COUNT',
        1000,
        'TYPE',
        'stream',
      ]);
      for (const stream of page[1]) streams.add(stream);
      cursor = page[0];
      pages++;
    } while (cursor !== '0');
    this.#pages = pages;
    return [...streams];
  }

  /**
   * Reports, perhaps more than once, each matching stream that is created after this resolves:
   * Busway's at once, and those of other clients with the next scan. Returns a function that ends it.
   */
  async watch(pattern: string, found: (stream: string) => void): Promise<() => void> {
    const watcher = { matches: this.#matcher(pattern), found };
    const forget = await this.#events.listen('stream', (stream) => watcher.matches(stream) && found(stream));
    this.#watchers.add(watcher);
    this.#scanLater(MIN_SCAN_INTERVAL_MS);
    return () => {
      forget();
      this.#watchers.delete(watcher);
    };
  }

  close(): void {
    this.#watchers.clear();
    clearTimeout(this.#scanTimer);
  }

  #matcher(pattern: string): (stream: string) => boolean {
    const matches = matcher(pattern);
    return (stream) => {
      const topic = this.#keys.topicOf(stream);
      return matches(topic) && !OTHER_APPLICATIONS.test(topic);
    };
  }

  /** Another client's stream that cannot be read is logged once, and does not stop the rest of a pattern. */
  async #onlyReadable(streams: readonly string[]): Promise<string[]> {
    const isForeign = (stream: string) => !BUSWAY_NAME.test(this.#keys.topicOf(stream));
    const unknown = streams.filter((stream) => isForeign(stream) && !this.#readable.has(stream));
    await Promise.all(unknown.map((stream) => this.#probe(stream)));
    return streams.filter((stream) => this.#readable.get(stream) !== false);
  }

  async #probe(stream: string): Promise<void> {
    const found = await this.#client.call<number>('exists', [stream]).catch(unlessForbidden);
    if (this.#readable.has(stream)) return;
    const garbled = found === 0 && stream.includes('\uFFFD');
    const readable = found !== undefined && !garbled;
    this.#readable.set(stream, readable);
    if (readable) return;
    const reason = garbled ? 'its name is not UTF-8' : 'this user may not read it';
    this.#warn(invalidConfig(`redis: a pattern leaves out the stream "${printable(stream)}", as ${reason}.`));
  }

  #scanLater(waitMs: number): void {
    if (this.#watchers.size > 0)
      this.#scanTimer ??= setTimeout(() => this.#scanForWatchers(), waitMs).unref();
  }

  async #scanForWatchers(): Promise<void> {
    const startedAt = performance.now();
    try {
      const streams = await this.scan('*');
      for (const watcher of [...this.#watchers])
        for (const stream of await this.#onlyReadable(streams.filter(watcher.matches)))
          if (this.#watchers.has(watcher)) watcher.found(stream);
    } catch (error) {
      this.#warn(error);
    }
    this.#scanTimer = undefined;
    const scanMs = Math.min(performance.now() - startedAt, this.#pages * MAX_PAGE_MS);
    this.#scanLater(
      Math.max(MIN_SCAN_INTERVAL_MS, Math.min(MAX_SCAN_INTERVAL_MS, scanMs * SCAN_REST_FACTOR)),
    );
  }
}

/** Whether the stream still has an entry up to the cursor, and none after it has been deleted. */
export function isIntactAfter(cursor: string, { first, lastDeleted }: StreamInfo): boolean {
  return first !== undefined && compareIds(first, cursor) <= 0 && compareIds(lastDeleted, cursor) <= 0;
}

export function missingStream(stream: string): Error {
  return notProvisioned('redis', `the stream "${stream}"`);
}
