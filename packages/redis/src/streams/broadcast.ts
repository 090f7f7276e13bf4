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
import type { DriverContext } from './driver-context.js';
import { BEGINNING, cursorBefore } from './ids.js';
import { fromFields } from './message.js';
import { reconnectAt, type Start, startAt } from './start.js';

interface StreamPosition {
  readonly stream: string;
  cursor: string;
  /** How many entries were ever added up to the cursor. If more than that were trimmed, the rest were missed. */
  passed: number;
}

/** By the stream's key. */
type Positions = ReadonlyMap<string, StreamPosition>;

interface Receipt {
  readonly stream: string;
  readonly id: string;
}

/** A subscription without a group. It follows streams with XREAD, so it keeps no position on the server. */
export class Broadcast implements Consumer<Receipt, Positions> {
  readonly #context: DriverContext;
  readonly #sink: DeliverySink<Receipt>;
  readonly #reader: BlockingReader<StreamPosition>;
  readonly #positions = new Map<string, StreamPosition>();
  readonly #watches: (() => void)[] = [];
  #stopped = false;

  static async open(
    context: DriverContext,
    request: ConsumerRequest<Positions>,
    sink: DeliverySink<Receipt>,
  ): Promise<Broadcast> {
    const broadcast = new Broadcast(
      context,
      sink,
      await BlockingReader.open(context, (error) => sink.fail(error)),
    );
    try {
      await broadcast.#findStart(request);
    } catch (error) {
      await Promise.allSettled([broadcast.close()]);
      throw error;
    }
    broadcast.#fetch().catch((error) => broadcast.#stopped || sink.fail(error));
    return broadcast;
  }

  private constructor(
    context: DriverContext,
    sink: DeliverySink<Receipt>,
    reader: BlockingReader<StreamPosition>,
  ) {
    this.#context = context;
    this.#sink = sink;
    this.#reader = reader;
  }

  get resumeState(): Positions {
    return this.#positions;
  }

  async stop(): Promise<void> {
    this.#stopped = true;
  }

  checkpoint(unfinished: Iterable<Receipt>): string {
    const cursors = cursorsOf(this.#positions);
    for (const { stream, id } of [...unfinished].reverse()) cursors.set(stream, cursorBefore(id));
    return writeCheckpoint('redis', cursors);
  }

  async close(): Promise<void> {
    this.#stopped = true;
    for (const forget of this.#watches) forget();
    await this.#reader.close();
  }

  async #findStart({ sources, from, previous }: ConsumerRequest<Positions>): Promise<void> {
    const { catalog, keys, provision } = this.#context;
    const before = previous?.resumeState;
    const start = before ? reconnectAt(cursorsOf(before)) : startAt(from);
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
      const earlier = before?.get(stream);
      this.#positions.set(stream, await this.#startingPosition(stream, infos[index], start, earlier));
    }
    found = (stream) => this.#add(stream);
    foundMeanwhile.forEach(found);
  }

  async #startingPosition(
    stream: string,
    info: StreamInfo | undefined,
    start: Start,
    earlier: StreamPosition | undefined,
  ): Promise<StreamPosition> {
    if (!info) return { stream, cursor: BEGINNING, passed: 0 };
    const cursor = start(stream, info.top);
    if (earlier?.cursor === cursor) return { ...earlier };
    if (cursor === BEGINNING) return { stream, cursor, passed: info.added - info.length };
    const ahead = await countBetween(this.#context.client, stream, cursor, info.top);
    return { stream, cursor, passed: info.added - ahead };
  }

  #add(stream: string): void {
    if (this.#positions.has(stream)) return;
    this.#positions.set(stream, { stream, cursor: BEGINNING, passed: 0 });
    this.#reader.wake().catch((error) => this.#sink.fail(error));
  }

  async #fetch(): Promise<void> {
    while (await this.#sink.ready()) {
      const positions = [...this.#positions.values()];
      // Both commands leave in one write, so the server describes the streams as the read will find them.
      const [infos, batches] = await Promise.all([
        this.#context.catalog.describe([...this.#positions.keys()], this.#reader.socket),
        this.#reader.read(positions, this.#sink.room),
      ]);
      if (this.#stopped) return;
      for (const [index, position] of positions.entries()) this.#countGap(position, infos[index]);
      for (const [position, entries] of batches) {
        const { stream } = position;
        const topic = this.#context.keys.topicOf(stream);
        for (const [rawId, fields] of entries) {
          const id = rawId.toString('latin1');
          this.#sink.deliver(fromFields(topic, id, fields), { stream, id });
          position.cursor = id;
        }
        position.passed += entries.length;
      }
    }
  }

  #countGap(position: StreamPosition, info: StreamInfo | undefined): void {
    // With nothing left to read, or on a stream that was deleted and created again, `passed` can be reset.
    if (!info || info.top === position.cursor || info.added < position.passed)
      position.passed = info?.top === position.cursor ? info.added : 0;
    const gap = info ? info.added - info.length - position.passed : 0;
    if (gap <= 0) return;
    position.passed += gap;
    this.#sink.dropped(gap);
  }
}

function cursorsOf(positions: Positions): Map<string, string> {
  return new Map(Array.from(positions.values(), ({ stream, cursor }) => [stream, cursor]));
}
