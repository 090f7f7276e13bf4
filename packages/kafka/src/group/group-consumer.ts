import { type Consumer, type ConsumerRequest, type DeliverySink, writeCheckpoint } from '@busway/core/driver';
import { allEnded, within } from '@busway/core/internal';
import type { DriverContext } from '../driver-context.js';
import { Fetcher } from '../fetcher.js';
import type { Progress, Receipt } from '../progress.js';
import { ensureGroupOffsets, type GroupOffsets } from './group-offsets.js';
import { SourceReader } from './source-reader.js';

/**
 * The longest that `subscribe` waits to join. A rebalance may wait for a dead member or a slow handler, and
 * the group's committed offsets already ensure that it misses no message.
 */
const JOIN_WAIT_MS = 3_000;

interface MemberState {
  /** The member's id in each source's consumer group, in the order of the sources. */
  readonly memberIds: readonly string[];
}

/** One subscription of a group: a member of one consumer group for each source. */
export class GroupConsumer implements Consumer<Receipt, MemberState> {
  readonly #fetcher: Fetcher;
  readonly #readers: readonly SourceReader[];

  static async open(
    context: DriverContext,
    group: string,
    request: ConsumerRequest<MemberState>,
    sink: DeliverySink<Receipt>,
  ): Promise<GroupConsumer> {
    const { previous } = request;
    const groupOffsets = await allEnded(
      request.sources.map(async ({ name }, index) => {
        const offsets = await ensureGroupOffsets(context, group, name, request, sink);
        // The failed consumer could not leave while the broker was away, and a rebalance would wait for it.
        if (previous) await offsets.coordinator.leave(previous.resumeState?.memberIds[index] ?? '');
        return offsets;
      }),
    );
    context.signal.throwIfAborted();
    const consumer = new GroupConsumer(context, groupOffsets, sink);
    // After a failure the handlers are running already, and core holds their acknowledgements until this returns.
    if (previous) return consumer;
    const joined = Promise.all(consumer.#readers.map((reader) => reader.settled()));
    await within<unknown>(JOIN_WAIT_MS, joined, () => {});
    return consumer;
  }

  private constructor(
    context: DriverContext,
    groupOffsets: readonly GroupOffsets[],
    sink: DeliverySink<Receipt>,
  ) {
    this.#fetcher = new Fetcher(context, sink, {
      moved: (progress) => this.#commit([progress]).catch((error) => sink.fail(error)),
    });
    this.#readers = groupOffsets.map((offsets) => new SourceReader(context, offsets, this.#fetcher, sink));
  }

  get resumeState(): MemberState {
    return { memberIds: this.#readers.map(({ membership }) => membership.memberId) };
  }

  get leasedUntil(): number {
    let until = Number.POSITIVE_INFINITY;
    for (const reader of this.#readers) until = Math.min(until, reader.leasedUntil);
    return until;
  }

  get obstacle(): string | undefined {
    return this.#readers.map(({ membership }) => membership.obstacle).find(Boolean) ?? this.#fetcher.obstacle;
  }

  async stop(): Promise<void> {
    this.#fetcher.stop();
    for (const reader of this.#readers) reader.stop();
  }

  async ack(receipts: readonly Receipt[]): Promise<void> {
    const touched = new Set<Progress>();
    for (const receipt of receipts) {
      receipt.progress.finish(receipt);
      touched.add(receipt.progress);
    }
    await this.#commit([...touched]);
  }

  checkpoint(): string {
    const floors = this.#readers.flatMap((reader) => [...reader.floors()]);
    return writeCheckpoint(
      'kafka',
      floors.map(([id, offset]) => [id, String(offset)]),
    );
  }

  /** Unfinished messages were never committed, so the partition's next owner gets them. */
  async close(): Promise<void> {
    this.#fetcher.stop();
    await allEnded(this.#readers.map((reader) => reader.close()));
  }

  #commit(partitions: readonly Progress[]): Promise<unknown> {
    return Promise.all(
      partitions.flatMap((progress) => this.#readers.map((reader) => reader.commit(progress))),
    );
  }
}
