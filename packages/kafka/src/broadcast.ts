import {
  type Consumer,
  type ConsumerRequest,
  type DeliverySink,
  isPattern,
  writeCheckpoint,
} from '@busway/core/driver';
import { isReplyAddress } from '@busway/core/internal';
import type { Catalog } from './catalog.js';
import { Fetcher } from './fetcher.js';
import { END, listOffsets, startOffsets } from './log.js';
import { REPLY_TOPIC, topicFor } from './names.js';
import { type PartitionId, partitionFor } from './partitions.js';
import { Progress, type Receipt } from './progress.js';
import type { Server } from './server.js';

/** Reads every partition with no consumer group, so it starts at once and leaves nothing behind. */
export class Broadcast implements Consumer<Receipt> {
  readonly #clusterId: string;
  readonly #fetcher: Fetcher;
  readonly #partitions: Map<PartitionId, Progress>;
  readonly #unwatch: () => void;

  static async open(
    server: Server,
    request: ConsumerRequest,
    sink: DeliverySink<Receipt>,
  ): Promise<Broadcast> {
    const { catalog } = server;
    const sources = request.sources.map(({ name }) => name);
    await catalog.ensure(sources.filter((source) => !isPattern(source)).map(topicFor));
    if (sources.some(isPattern)) await catalog.refresh();
    const ids = sources.flatMap((source) => partitionsOf(catalog, source));
    const partitions =
      request.previous instanceof Broadcast
        ? await request.previous.#survivors(server, ids)
        : Array.from(await startOffsets(server, ids, request.from), ([id, offset]) => startAt(id, offset));
    return new Broadcast(server, sources, partitions, sink);
  }

  private constructor(
    server: Server,
    sources: readonly string[],
    partitions: readonly Progress[],
    sink: DeliverySink<Receipt>,
  ) {
    const { catalog } = server;
    this.#clusterId = catalog.clusterId;
    this.#partitions = new Map(partitions.map((progress) => [progress.id, progress]));
    this.#fetcher = new Fetcher(server, sink, sources.find(isReplyAddress));
    this.#fetcher.add(partitions);
    // What appears later is read from its first message.
    const addNew = () => {
      const ids = sources.flatMap((source) => partitionsOf(catalog, source));
      const added = ids.filter((id) => !this.#partitions.has(id)).map((id) => startAt(id, 0));
      for (const progress of added) this.#partitions.set(progress.id, progress);
      this.#fetcher.add(added);
    };
    this.#unwatch = catalog.watch(sources, addNew);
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

  /** Where this one stopped, in each log that is still the one it read. */
  async #survivors(server: Server, ids: readonly PartitionId[]): Promise<Progress[]> {
    if (server.catalog.clusterId !== this.#clusterId) return [];
    return [...(await listOffsets(server, ids, END))].flatMap(([id, end]) => {
      const position = this.#partitions.get(id)?.position;
      return position !== undefined && position <= end ? [startAt(id, position)] : [];
    });
  }
}

/** A reply address is the key of its replies, so one partition has them all. */
function partitionsOf(catalog: Catalog, source: string): PartitionId[] {
  if (!isReplyAddress(source)) return catalog.partitionsOf(source);
  const all = catalog.partitionsOf(REPLY_TOPIC.name);
  return all.filter((_, partition) => partition === partitionFor(source, all.length));
}

function startAt(id: PartitionId, offset: number): Progress {
  return new Progress(id, { offset, metadata: '' });
}
