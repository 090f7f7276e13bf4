import { newId } from '@busway/core/internal';
import type { Client } from '../client.js';
import type { Argument } from '../command.js';
import { BLOCK_MS } from './block-time.js';
import type { DriverContext } from './driver-context.js';
import { BEGINNING } from './ids.js';
import type { RawEntry } from './message.js';
import { ReadSize, type StreamCursor } from './read-size.js';
import { CREATE_WAKE, SIGNAL } from './scripts.js';

const WAKE_LIFETIME_MS = 60_000;
/** More room than this is read in halves, so that Redis prepares one while the other is handled. */
const SPLIT_ABOVE = 128;
/** How many reads in a row may cover only the busy streams, before one covers them all. */
const BUSY_READS_IN_A_ROW = 8;

interface Member {
  readonly group: string;
  readonly name: string;
}

/**
 * Reads several streams on a socket of its own. Each read also covers a private stream, and `wake` ends a blocked
 * read by writing to that. The alternatives are worse: CLIENT UNBLOCK needs an administrator's rights,
 * and closing the socket could lose a reply.
 */
export class BlockingReader<Source extends StreamCursor> {
  readonly socket: Client;
  readonly size: ReadSize;
  readonly #client: Client;
  readonly #member: Member | undefined;
  readonly #wakeKey: string;
  #wakeCursor = BEGINNING;
  #blocked = false;
  /** The streams that filled their share of the last read, and so probably have a backlog. */
  #busy = new Set<Source>();
  #busyReads = 0;

  static async open<Source extends StreamCursor>(
    context: DriverContext,
    onLost: (error: Error) => void,
    member?: Member,
  ) {
    const reader = new BlockingReader<Source>(context, await context.openReader(onLost), member);
    try {
      if (member) await context.client.run(CREATE_WAKE, [reader.#wakeKey], [WAKE_LIFETIME_MS, member.group]);
    } catch (error) {
      reader.socket.close();
      throw error;
    }
    return reader;
  }

  private constructor({ client, keys }: DriverContext, socket: Client, member: Member | undefined) {
    this.#client = client;
    this.#wakeKey = keys.wake(newId());
    this.socket = socket;
    this.size = new ReadSize(socket, member?.group);
    this.#member = member;
  }

  /**
   * Up to `room` entries and about `bytes` in all, or one from each stream if that is more. COUNT is for each stream, so
   * the room is shared out, and a backlog in a few of many streams gets reads of its own.
   */
  async read(all: readonly Source[], room: number, bytes: number): Promise<[Source, RawEntry[]][]> {
    const busy =
      all.length > 1 && this.#busyReads++ < BUSY_READS_IN_A_ROW
        ? all.filter((source) => this.#busy.has(source))
        : [];
    const sources = busy.length > 0 ? busy : all;
    const wanted = this.size.fitting(Math.min(room, Math.max(SPLIT_ABOVE, room / 2)), bytes);
    const count = Math.max(1, Math.floor(wanted / Math.max(1, sources.length)));
    this.#blocked = busy.length === 0;
    if (this.#blocked) this.#busyReads = 0;

    const args: Argument[] = this.#member ? ['GROUP', this.#member.group, this.#member.name] : [];
    args.push('COUNT', count);
    if (this.#blocked) args.push('BLOCK', BLOCK_MS);
    args.push('STREAMS', this.#wakeKey);
    for (const { stream } of sources) args.push(stream);
    args.push(this.#member ? '>' : this.#wakeCursor);
    for (const { cursor } of sources) args.push(cursor);
    const reading = this.socket.callBinary<[Buffer, RawEntry[]][] | null>(
      this.#member ? 'xreadgroup' : 'xread',
      args,
    );
    this.socket.flush();
    const reply = await reading;
    this.#blocked = false;

    const entriesByStream = new Map(reply?.map(([stream, entries]) => [stream.toString(), entries]));
    await this.#woken(entriesByStream.get(this.#wakeKey));
    const batches: [Source, RawEntry[]][] = [];
    this.#busy.clear();
    for (const source of sources) {
      const entries = entriesByStream.get(source.stream);
      if (entries) batches.push([source, entries]);
      if (entries?.length === count) this.#busy.add(source);
    }
    this.size.note(batches);
    return batches;
  }

  /** Ends the read that is under way, if any, because there are other streams to read or nothing more. */
  async wake(): Promise<void> {
    this.size.streamsChanged();
    if (!this.#blocked) return;
    this.#blocked = false;
    await this.#client.run(SIGNAL, [this.#wakeKey], [WAKE_LIFETIME_MS, 1, 'wake', '']);
  }

  /** Renews the private stream. It expires so that a crash leaves nothing, but a group's read fails without it. */
  async keepAlive(): Promise<void> {
    await this.#client.call('pexpire', [this.#wakeKey, WAKE_LIFETIME_MS]);
  }

  async close(): Promise<void> {
    this.#blocked = false;
    this.socket.close();
    await this.#client.call('del', [this.#wakeKey]);
  }

  #woken(entries: readonly RawEntry[] | undefined): Promise<unknown> | undefined {
    if (!entries) return undefined;
    const ids = entries.map(([id]) => id.toString());
    this.#wakeCursor = ids.at(-1) as string;
    return this.#member && this.#client.call('xack', [this.#wakeKey, this.#member.group, ...ids]);
  }
}
