import { type Consumer, type ConsumerRequest, type DeliverySink, writeCheckpoint } from '@busway/core/driver';
import { allEnded, Routine } from '@busway/core/internal';
import { BroadcastReader, type BroadcastReceipt } from './broadcast-reader.js';
import { Demand } from './demand.js';
import { Discovery } from './discovery.js';
import type { DriverContext } from './driver-context.js';
import { fromCreation, type Start, startAt } from './start.js';
import { keyOf, type Slice } from './streams.js';
import { UPKEEP_INTERVAL_MS } from './timing.js';

/** A subscription without a group: a reader for each slice of its sources. */
export class Broadcast implements Consumer<BroadcastReceipt, Start> {
  /** A replacement starts each slice where its reader stopped, and a slice that had none at its beginning. */
  readonly resumeState: Start = (slice) =>
    this.#readers.get(keyOf(slice))?.resumption(slice) ?? fromCreation(slice);
  readonly #context: DriverContext;
  readonly #sink: DeliverySink<BroadcastReceipt>;
  readonly #demand: Demand;
  readonly #readers = new Map<string, BroadcastReader>();
  readonly #discoveries: Discovery[] = [];
  readonly #lossChecks: Routine;
  #stopped = false;

  static async open(
    context: DriverContext,
    request: ConsumerRequest<Start>,
    sink: DeliverySink<BroadcastReceipt>,
  ): Promise<Broadcast> {
    const { sources, from, previous } = request;
    const start = previous?.resumeState ?? startAt(from);
    const broadcast = new Broadcast(context, sink);
    try {
      const coverages = await allEnded(sources.map(({ name }) => context.streams.ensure(name)));
      const slices = coverages.flatMap((coverage) => coverage.slices);
      // None runs until all are open: after a failure here, the next try starts from the same places.
      const readers = await allEnded(slices.map((slice) => broadcast.#add(slice, start)));
      for (const reader of readers) broadcast.#run(reader);
      for (const [index, { name }] of sources.entries()) {
        const coverage = coverages[index];
        if (coverage?.complete === false) broadcast.#discover(name, coverage.slices);
      }
    } catch (error) {
      await Promise.allSettled([broadcast.close()]);
      throw error;
    }
    broadcast.#lossChecks.start(UPKEEP_INTERVAL_MS);
    return broadcast;
  }

  private constructor(context: DriverContext, sink: DeliverySink<BroadcastReceipt>) {
    this.#context = context;
    this.#sink = sink;
    this.#demand = new Demand(sink);
    this.#lossChecks = new Routine(
      () => Promise.all(Array.from(this.#readers.values(), (reader) => reader.checkForLosses())),
      (error) => sink.fail(error),
    );
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    void this.#lossChecks.stop();
    for (const reader of this.#readers.values()) reader.stop();
    await Promise.all(this.#discoveries.map((discovery) => discovery.stop()));
  }

  checkpoint(unfinished: Iterable<BroadcastReceipt>): string {
    const positions = new Map(Array.from(this.#readers, ([key, { position }]) => [key, position]));
    for (const { key, sequence } of unfinished)
      positions.set(key, Math.min(positions.get(key) ?? 0, sequence - 1));
    return writeCheckpoint(
      'nats',
      Array.from(positions, ([key, position]) => [key, String(position)]),
    );
  }

  async close(): Promise<void> {
    await this.stop();
    await allEnded(Array.from(this.#readers.values(), (reader) => reader.close()));
  }

  async #add(slice: Slice, start: Start): Promise<BroadcastReader> {
    const reader = new BroadcastReader(this.#context, slice, this.#sink);
    this.#readers.set(reader.key, reader);
    this.#demand.add(reader);
    await reader.open(start(slice));
    return reader;
  }

  #run(reader: BroadcastReader): void {
    reader.run(this.#demand).catch((error) => this.#sink.fail(error));
  }

  #discover(source: string, known: readonly Slice[]): void {
    const onFound = async (slice: Slice) => {
      if (!this.#stopped) this.#run(await this.#add(slice, fromCreation));
    };
    this.#discoveries.push(
      new Discovery(this.#context, source, known, onFound, (error) => this.#sink.fail(error)),
    );
  }
}
