import {
  type Consumer,
  type ConsumerRequest,
  type DeliverySink,
  isPattern,
  writeCheckpoint,
} from '@busway/core/driver';
import { BlockingReader } from './blocking-reader.js';
import { missingStream, type StreamInfo } from './catalog.js';
import { countBetween } from './count.js';
import { BEGINNING, cursorBefore } from './ids.js';
import { fromFields } from './message.js';
import type { Server } from './server.js';
import { reconnectAt, type Start, startAt } from './start.js';

interface Place {
  readonly stream: string;
  cursor: string;
  /** How many of the stream's entries, ever, lie at or before the cursor. Trimming past that is a gap. */
  passed: number;
}

interface Receipt {
  readonly stream: string;
  readonly id: string;
}

/** Follows streams with plain reads, so it keeps no state on the server. */
export class Broadcast implements Consumer<Receipt> {
  readonly #server: Server;
  readonly #sink: DeliverySink<Receipt>;
  readonly #reader: BlockingReader<Place>;
  readonly #places = new Map<string, Place>();
  readonly #watches: (() => void)[] = [];
  #stopped = false;

  static async open(
    server: Server,
    request: ConsumerRequest,
    sink: DeliverySink<Receipt>,
  ): Promise<Broadcast> {
    const broadcast = new Broadcast(
      server,
      sink,
      await BlockingReader.open(server, (error) => sink.fail(error)),
    );
    try {
      await broadcast.#place(request);
    } catch (error) {
      await Promise.allSettled([broadcast.close()]);
      throw error;
    }
    broadcast.#fetch().catch((error) => broadcast.#stopped || sink.fail(error));
    return broadcast;
  }

  private constructor(server: Server, sink: DeliverySink<Receipt>, reader: BlockingReader<Place>) {
    this.#server = server;
    this.#sink = sink;
    this.#reader = reader;
  }

  async stop(): Promise<void> {
    this.#stopped = true;
  }

  checkpoint(unfinished: Iterable<Receipt>): string {
    const cursors = this.#cursors();
    for (const { stream, id } of [...unfinished].reverse()) cursors.set(stream, cursorBefore(id));
    return writeCheckpoint('redis', cursors);
  }

  async close(): Promise<void> {
    this.#stopped = true;
    for (const forget of this.#watches) forget();
    await this.#reader.close();
  }

  #cursors(): Map<string, string> {
    return new Map(Array.from(this.#places.values(), ({ stream, cursor }) => [stream, cursor]));
  }

  async #place({ sources, from, previous }: ConsumerRequest): Promise<void> {
    const { catalog, keys, provision } = this.#server;
    const before = previous instanceof Broadcast ? previous : undefined;
    const start = before ? reconnectAt(before.#cursors()) : startAt(from);
    const foundMeanwhile = new Set<string>();
    let found = (stream: string): unknown => foundMeanwhile.add(stream);

    const streams: string[] = [];
    for (const { name } of sources) {
      if (isPattern(name)) this.#watches.push(await catalog.watch(name, (stream) => found(stream)));
      streams.push(...(isPattern(name) ? await catalog.list(name) : [keys.of(name)]));
    }
    const infos = await catalog.describe(streams);
    for (const [index, stream] of streams.entries()) {
      if (!infos[index] && !provision) throw missingStream(stream);
      const earlier = before ? before.#places.get(stream) : undefined;
      this.#places.set(stream, await this.#startingPlace(stream, infos[index], start, earlier));
    }
    found = (stream) => this.#add(stream);
    foundMeanwhile.forEach(found);
  }

  async #startingPlace(
    stream: string,
    info: StreamInfo | undefined,
    start: Start,
    earlier: Place | undefined,
  ): Promise<Place> {
    if (!info) return { stream, cursor: BEGINNING, passed: 0 };
    const cursor = start(stream, info.top);
    if (earlier?.cursor === cursor) return { ...earlier };
    if (cursor === BEGINNING) return { stream, cursor, passed: info.added - info.length };
    const ahead = await countBetween(this.#server.client, stream, cursor, info.top);
    return { stream, cursor, passed: info.added - ahead };
  }

  #add(stream: string): void {
    if (this.#places.has(stream)) return;
    this.#places.set(stream, { stream, cursor: BEGINNING, passed: 0 });
    this.#reader.wake().catch((error) => this.#sink.fail(error));
  }

  async #fetch(): Promise<void> {
    while (await this.#sink.ready()) {
      const places = [...this.#places.values()];
      // Both leave in one write, so the server describes the streams as the read will find them.
      const [infos, batches] = await Promise.all([
        this.#server.catalog.describe([...this.#places.keys()], this.#reader.socket),
        this.#reader.read(places, this.#sink.room),
      ]);
      if (this.#stopped) return;
      for (const [index, place] of places.entries()) this.#countGap(place, infos[index]);
      for (const [place, entries] of batches) {
        const { stream } = place;
        const topic = this.#server.keys.topicOf(stream);
        for (const [rawId, fields] of entries) {
          const id = rawId.toString('latin1');
          this.#sink.deliver(fromFields(topic, id, fields), { stream, id });
          place.cursor = id;
        }
        place.passed += entries.length;
      }
    }
  }

  #countGap(place: Place, info: StreamInfo | undefined): void {
    // With nothing left to read, or a stream that was made anew, the count is known again.
    if (!info || info.top === place.cursor || info.added < place.passed)
      place.passed = info?.top === place.cursor ? info.added : 0;
    const gap = info ? info.added - info.length - place.passed : 0;
    if (gap <= 0) return;
    place.passed += gap;
    this.#sink.dropped(gap);
  }
}
