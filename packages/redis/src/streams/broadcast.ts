import { type Consumer, type ConsumerRequest, type DeliverySink, isPattern } from '@busway/core/driver';
import { BlockingReader } from './blocking-reader.js';
import { isIntactAfter, missingStream, type StreamInfo } from './catalog.js';
import { countLeft } from './count.js';
import type { DriverContext } from './driver-context.js';
import { BEGINNING, cursorBefore } from './ids.js';
import { Losses } from './losses.js';
import { fromFields } from './message.js';
import { bytesPerRead } from './read-size.js';
import { type Position, reconnectAt, type Start, startAt, toCheckpoint } from './start.js';

/** A broadcast that reads again within this time of an read that found nothing has missed nothing by a deletion. */
const ATTENTIVE_MS = 100;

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
  /** How many entries were ever added before this one. */
  readonly passed: number;
}

/** A subscription without a group. It follows streams with XREAD, so it keeps no position on the server. */
export class Broadcast implements Consumer<Receipt, Positions> {
  readonly #context: DriverContext;
  readonly #sink: DeliverySink<Receipt>;
  readonly #reader: BlockingReader<StreamPosition>;
  readonly #losses: Losses;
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
    this.#losses = new Losses(context, sink);
  }

  get resumeState(): Positions {
    return this.#positions;
  }

  async stop(): Promise<void> {
    this.#stopped = true;
  }

  checkpoint(unfinished: Iterable<Receipt>): string {
    const positions = new Map<string, Position>(this.#positions);
    for (const { stream, id, passed } of [...unfinished].reverse())
      positions.set(stream, { cursor: cursorBefore(id), passed });
    return toCheckpoint(positions);
  }

  async close(): Promise<void> {
    this.#stopped = true;
    for (const forget of this.#watches) forget();
    await this.#reader.close();
  }

  async #findStart({ sources, from, previous }: ConsumerRequest<Positions>): Promise<void> {
    const { catalog, keys, provision } = this.#context;
    const before = previous?.resumeState;
    const start = before ? reconnectAt(before) : startAt(from);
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
      this.#positions.set(stream, await this.#startingPosition(stream, infos[index], start));
    }
    for (const { stream, passed } of before?.values() ?? [])
      if (passed > 0 && !this.#positions.has(stream)) this.#losses.vanished(stream);
    found = (stream) => this.#add(stream);
    foundMeanwhile.forEach(found);
  }

  async #startingPosition(
    stream: string,
    info: StreamInfo | undefined,
    start: Start,
  ): Promise<StreamPosition> {
    const position = start(stream, info?.top ?? BEGINNING);
    await this.#losses.atStart(stream, info, position);
    if (!info) return { stream, cursor: BEGINNING, passed: 0 };
    const { cursor, passed } = position;
    if (passed !== undefined && isIntactAfter(cursor, info)) return { stream, cursor, passed };
    return {
      stream,
      cursor,
      passed: info.added - (await countLeft(this.#context.client, stream, cursor, info)),
    };
  }

  #add(stream: string): void {
    if (this.#positions.has(stream)) return;
    this.#positions.set(stream, { stream, cursor: BEGINNING, passed: 0 });
    this.#reader.wake().catch((error) => this.#sink.fail(error));
  }

  async #fetch(): Promise<void> {
    const { size } = this.#reader;
    let idleAt = Number.NEGATIVE_INFINITY;
    while (await this.#sink.ready()) {
      const { room, roomBytes } = this.#sink;
      const bytes = bytesPerRead(roomBytes);
      const positions = [...this.#positions.values()];
      if (size.isUnsure(room, bytes)) {
        await size.measure(positions, room, bytes);
        continue;
      }
      const attentive = performance.now() - idleAt < ATTENTIVE_MS;
      // Both commands leave in one write, so the server describes the streams as the read will find them.
      const [, batches] = await Promise.all([
        this.#reportLosses(positions, attentive),
        this.#reader.read(positions, room, bytes),
      ]);
      if (this.#stopped) return;
      if (batches.length === 0) idleAt = performance.now();
      for (const [position, entries] of batches) {
        const { stream } = position;
        const topic = this.#context.keys.topicOf(stream);
        for (const [rawId, fields] of entries) {
          const id = rawId.toString('latin1');
          this.#sink.deliver(fromFields(topic, id, fields), { stream, id, passed: position.passed++ });
          position.cursor = id;
        }
      }
    }
  }

  async #reportLosses(positions: readonly StreamPosition[], attentive: boolean): Promise<void> {
    const infos = await this.#context.catalog.describe([...this.#positions.keys()], this.#reader.socket);
    for (const [index, position] of positions.entries()) {
      const info = infos[index];
      if ((info?.added ?? 0) < position.passed) await this.#startOver(position, info, attentive);
      if (info) this.#countGap(position, info);
    }
  }

  /** The stream was deleted, and perhaps created again. */
  async #startOver(
    position: StreamPosition,
    info: StreamInfo | undefined,
    attentive: boolean,
  ): Promise<void> {
    const { stream, cursor } = position;
    // If the cursor is in the new stream, a read was waiting for its first entry.
    const followed = info !== undefined && isIntactAfter(cursor, info);
    if (!attentive && !followed) this.#losses.vanished(stream);
    position.passed = followed
      ? info.added - (await countLeft(this.#context.client, stream, cursor, info))
      : 0;
  }

  #countGap(position: StreamPosition, { top, added, length }: StreamInfo): void {
    // Entries that were deleted from the middle of the stream show only once the rest has been read.
    const gap = (top === position.cursor ? added : added - length) - position.passed;
    if (gap <= 0) return;
    position.passed += gap;
    this.#losses.unread(position.stream, gap);
  }
}
