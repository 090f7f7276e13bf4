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
import { LOSS } from './losses.js';
import { REPLY_TOPIC, topicFor } from './names.js';
import { type PartitionId, partitionFor, topicOf } from './partitions.js';
import { Progress, type Receipt } from './progress.js';

type Losses = Pick<DeliverySink, 'dropped'>;

const UNREPORTED: Losses = { dropped() {} };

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
    // A caller learns of a lost reply from its request's timeout.
    const losses = sources[0]?.reply ? UNREPORTED : sink;
    const partitions = previous?.resumeState
      ? await resumedPositions(context, ids, previous.resumeState, losses)
      : Array.from(await startOffsets(context, ids, from, losses), ([id, offset]) => startAt(id, offset));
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
    this.#fetcher = new Fetcher(context, sink, { address: sources.find(({ reply }) => reply)?.name });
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

  get obstacle(): string | undefined {
    return this.#fetcher.obstacle;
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
  losses: Losses,
): Promise<Progress[]> {
  if (context.catalog.clusterId !== clusterId) {
    losses.dropped(undefined, LOSS.clusterReplaced);
    return [];
  }
  const ends = await listOffsets(context, ids, END);
  const resumed: Progress[] = [];
  for (const { id, position } of partitions.values()) {
    const end = ends.get(id);
    if (end !== undefined && position <= end) resumed.push(startAt(id, position));
    // The fetcher has reported a deletion that it saw, and has set the position to 0.
    else if (position > 0)
      losses.dropped(undefined, end === undefined ? LOSS.topicDeleted(topicOf(id)) : LOSS.truncated(id));
  }
  return resumed;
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
