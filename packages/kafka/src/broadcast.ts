import {
  type Consumer,
  type ConsumerRequest,
  type DeliverySink,
  isPattern,
  type SourceRef,
  writeCheckpoint,
} from '@busway/core/driver';
import type { Catalog } from './catalog.js';
import type { DriverContext } from './driver-context.js';
import { Fetcher } from './fetcher.js';
import { END, listOffsets, startOffsets } from './log.js';
import { REPLY_TOPIC, topicFor } from './names.js';
import { type PartitionId, partitionFor } from './partitions.js';
import { Progress, type Receipt } from './progress.js';

interface BroadcastState {
  readonly clusterId: string;
  readonly partitions: ReadonlyMap<PartitionId, Progress>;
}

/** Reads every partition with no consumer group, so it starts at once and leaves nothing behind. */
export class Broadcast implements Consumer<Receipt, BroadcastState> {
  readonly resumeState: BroadcastState;
  readonly #fetcher: Fetcher;
  readonly #partitions: Map<PartitionId, Progress>;
  readonly #unwatch: () => void;

  static async open(
    context: DriverContext,
    { sources, from, previous }: ConsumerRequest<BroadcastState>,
    sink: DeliverySink<Receipt>,
  ): Promise<Broadcast> {
    const { catalog } = context;
    await catalog.ensure(sources.filter(({ name }) => !isPattern(name)).map(topicFor));
    if (sources.some(({ name }) => isPattern(name))) await catalog.refresh();
    const ids = sources.flatMap((source) => partitionsOf(catalog, source));
    const partitions = previous?.resumeState
      ? await resumedPositions(context, ids, previous.resumeState)
      : Array.from(await startOffsets(context, ids, from), ([id, offset]) => startAt(id, offset));
    return new Broadcast(context, sources, partitions, sink);
  }

  private constructor(
    context: DriverContext,
    sources: readonly SourceRef[],
    partitions: readonly Progress[],
    sink: DeliverySink<Receipt>,
  ) {
    const { catalog } = context;
    this.#partitions = new Map(partitions.map((progress) => [progress.id, progress]));
    this.resumeState = { clusterId: catalog.clusterId, partitions: this.#partitions };
    this.#fetcher = new Fetcher(context, sink, sources.find(({ reply }) => reply)?.name);
    this.#fetcher.add(partitions);
    // A topic or partition that appears later is read from its first message.
    const addNew = () => {
      const ids = sources.flatMap((source) => partitionsOf(catalog, source));
      const added = ids.filter((id) => !this.#partitions.has(id)).map((id) => startAt(id, 0));
      for (const progress of added) this.#partitions.set(progress.id, progress);
      this.#fetcher.add(added);
    };
    this.#unwatch = catalog.watch(
      sources.map(({ name }) => name),
      addNew,
    );
    addNew();
  }

  async stop(): Promise<void> {
    this.#unwatch();
    this.#fetcher.stop();
  }

  async ack(receipts: readonly Receipt[]): Promise<void> {
    for (const receipt of receipts) receipt.progress.finish(receipt);
  }

  checkpoint(unfinished: Iterable<Receipt>): string {
    const offsets = new Map(Array.from(this.#partitions, ([id, { position }]) => [id, position]));
    for (const { progress, offset } of unfinished)
      offsets.set(progress.id, Math.min(offset, offsets.get(progress.id) ?? offset));
    return writeCheckpoint(
      'kafka',
      Array.from(offsets, ([id, offset]) => [id, String(offset)]),
    );
  }

  close(): Promise<void> {
    return this.stop();
  }
}

/** The positions of a failed broadcast, leaving out any in a log that has since been replaced by a new one. */
async function resumedPositions(
  context: DriverContext,
  ids: readonly PartitionId[],
  { clusterId, partitions }: BroadcastState,
): Promise<Progress[]> {
  if (context.catalog.clusterId !== clusterId) return [];
  return [...(await listOffsets(context, ids, END))].flatMap(([id, end]) => {
    const position = partitions.get(id)?.position;
    return position !== undefined && position <= end ? [startAt(id, position)] : [];
  });
}

/** A reply address is the key of its replies, so one partition has them all. */
function partitionsOf(catalog: Catalog, { name, reply }: SourceRef): PartitionId[] {
  if (!reply) return catalog.partitionsOf(name);
  const all = catalog.partitionsOf(REPLY_TOPIC.name);
  return all.filter((_, partition) => partition === partitionFor(name, all.length));
}

function startAt(id: PartitionId, offset: number): Progress {
  return new Progress(id, { offset, metadata: '' });
}
