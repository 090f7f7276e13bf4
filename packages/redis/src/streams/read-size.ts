import type { Client } from '../client.js';
import { unlessRefused } from '../diagnose.js';
import { EVEN_WHEN_FULL, FIND_GROUP, HELPERS, SIZE_OF } from './lua.js';
import type { RawEntry } from './message.js';

/** Redis builds a whole reply in its memory, and the client parses it in one piece. */
const MAX_READ_BYTES = 16 * 1024 * 1024;
/** After a longer pause between reads, a backlog of unknown entries may have built up. */
const PAUSE_MS = 100;

/**
 * KEYS: streams. ARGV: the group or '', entries for each stream, bytes in all, then each stream's cursor. Looks at
 * what a read would return. The size of the largest entry, and of the largest that is known to wait behind those.
 */
const MEASURE = `${EVEN_WHEN_FULL}${HELPERS}${FIND_GROUP}${SIZE_OF}
local largest, last, bytes_left = 0, 0, tonumber(ARGV[3])
for i, stream in ipairs(KEYS) do
  local cursor = ARGV[1] == '' and ARGV[3 + i] or find_group(stream, ARGV[1])['last-delivered-id']
  local entry
  for _ = 1, tonumber(ARGV[2]) do
    entry = redis.call('XRANGE', stream, '(' .. cursor, '+', 'COUNT', 1)[1]
    if not entry then break end
    local size = size_of(entry)
    cursor, largest, bytes_left = entry[1], math.max(largest, size), bytes_left - size
    if bytes_left < 0 then return { largest, largest } end
  end
  if entry then last = math.max(last, size_of(redis.call('XREVRANGE', stream, '+', '-', 'COUNT', 1)[1])) end
end
return { largest, last }`;

export interface StreamCursor {
  readonly stream: string;
  /** The id after which to read, or `>` for the entries that a group has not yet delivered. */
  readonly cursor: string;
}

/** The most bytes for one read or claim. */
export function bytesPerRead(roomBytes = MAX_READ_BYTES): number {
  return Math.min(roomBytes, MAX_READ_BYTES);
}

/**
 * Redis limits a read by its number of entries alone, so this turns a limit in bytes into a number. A reader that
 * keeps going judges by the entries that it has just read, which costs no round trip. Otherwise it measures first.
 */
export class ReadSize {
  readonly #client: Client;
  readonly #group: string;
  /** The size of the larger entries that are expected next. */
  #expectedBytes = 0;
  /** The size of the entries further on in the backlog, when that was measured. */
  #lastBytes = 0;
  #informedAt = Number.NEGATIVE_INFINITY;
  /** How many of the next entries have been measured. `undefined` once they are read. */
  #measuredCount: number | undefined;
  #streamsChanged = false;

  constructor(client: Client, group = '') {
    this.#client = client;
    this.#group = group;
  }

  /** How many of the `wanted` entries to ask for. */
  fitting(wanted: number, bytes: number): number {
    // The room may have grown during the measuring. With nothing waiting, there was nothing to measure.
    const count = Math.min(wanted, this.#measuredCount ?? wanted);
    return this.#expectedBytes * count <= bytes ? count : Math.floor(bytes / this.#expectedBytes) || 1;
  }

  /** Whether to call `measure` before such a read. */
  isUnsure(count: number, bytes: number): boolean {
    if (this.#streamsChanged || performance.now() - this.#informedAt > PAUSE_MS) return true;
    // Small entries are being read, and large ones wait somewhere behind them.
    return this.#measuredCount === undefined && this.#lastBytes * this.fitting(count, bytes) > 2 * bytes;
  }

  streamsChanged(): void {
    this.#streamsChanged = true;
  }

  async measure(sources: readonly StreamCursor[], count: number, bytes: number): Promise<void> {
    this.#streamsChanged = false;
    const perStream = Math.ceil(count / Math.max(1, sources.length));
    const args = [this.#group, perStream, bytes, ...sources.map(({ cursor }) => cursor)];
    const streams = sources.map(({ stream }) => stream);
    // If a stream is gone, the read says so. A user who may not look ahead reads without it.
    const sizes = await this.#client.run<[number, number]>(MEASURE, streams, args).catch(unlessRefused);
    const [largest = 0, last = 0] = sizes ?? [];
    if (largest > 0) this.#expectedBytes = largest;
    this.#lastBytes = last;
    this.#measuredCount = largest > 0 ? count : Number.POSITIVE_INFINITY;
    this.#informedAt = performance.now();
  }

  /** Takes note of what a read has returned. */
  note(batches: readonly (readonly [unknown, readonly RawEntry[]])[]): void {
    let largest = this.#expectedBytes / 2;
    for (const [, entries] of batches)
      for (const [, fields] of entries) {
        let bytes = 0;
        for (const field of fields) bytes += field.length;
        if (bytes > largest) largest = bytes;
      }
    this.#expectedBytes = largest;
    this.#measuredCount = undefined;
    this.#informedAt = performance.now();
  }
}
