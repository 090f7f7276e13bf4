import type { DeliverySink } from '@busway/core/driver';
import { Changes } from '@busway/core/internal';
import { codeOf } from '../client/kafkajs.js';
import { Code } from '../client/requests.js';
import type { DriverContext } from '../driver-context.js';
import type { Fetcher } from '../fetcher.js';
import { listOffsets, type Offsets, START } from '../log.js';
import { LOSS } from '../losses.js';
import { type PartitionId, topicOf } from '../partitions.js';
import { Progress, type Receipt } from '../progress.js';
import type { Assignment, Claim } from './assign.js';
import type { Commits } from './coordinator.js';
import { commitLate, type GroupOffsets } from './group-offsets.js';
import { Membership, type Participant } from './membership.js';

/** A close that ends within this time causes only one rebalance, when the member leaves. */
const QUICK_CLOSE_MS = 250;

/** Reads one source for a group: it takes up partitions, commits finished messages, and gives partitions up. */
export class SourceReader implements Participant {
  readonly membership: Membership;
  readonly #context: DriverContext;
  readonly #offsets: GroupOffsets;
  readonly #fetcher: Fetcher;
  readonly #sink: DeliverySink<Receipt>;
  readonly #owned = new Map<PartitionId, Progress>();
  readonly #leaving = new Map<PartitionId, Progress>();
  readonly #uncommitted = new Set<Progress>();
  readonly #changes = new Changes();
  readonly #unwatch: () => void;
  /** The latest commit that this member has seen for each partition, whoever owns it. */
  #commits: Commits;
  #claimed = new Set<PartitionId>();
  #committing: Promise<void> = Promise.resolve();
  #nextCommit: Promise<void> | undefined;
  #settled = false;
  #closing = false;
  #closingTimer: NodeJS.Timeout | undefined;

  constructor(context: DriverContext, offsets: GroupOffsets, fetcher: Fetcher, sink: DeliverySink<Receipt>) {
    this.#context = context;
    this.#offsets = offsets;
    this.#fetcher = fetcher;
    this.#sink = sink;
    this.#commits = new Map(offsets.commits);
    this.membership = new Membership(context, offsets.coordinator, this);
    this.#unwatch = context.catalog.watch([offsets.source], () => {
      if (this.#known().some((id) => !this.#claimed.has(id))) this.membership.rejoin();
    });
    this.membership.start();
  }

  get leasedUntil(): number {
    return this.#owned.size + this.#leaving.size > 0 ? this.membership.leasedUntil : Number.POSITIVE_INFINITY;
  }

  /** Resolves when this member has its share of the partitions, or has failed. */
  settled(): Promise<void> {
    return this.#changes.until(() => this.#settled);
  }

  /** Commits the partition's finished messages, if this member holds it. Calls that overlap share one request. */
  commit(progress: Progress): Promise<void> | undefined {
    if ((this.#owned.get(progress.id) ?? this.#leaving.get(progress.id)) !== progress) return undefined;
    this.#uncommitted.add(progress);
    this.#nextCommit ??= this.#committing.then(() => {
      const commits = new Map(Array.from(this.#uncommitted, (each) => [each.id, each.toCommit()]));
      this.#uncommitted.clear();
      this.#nextCommit = undefined;
      return this.#send(commits);
    });
    this.#committing = this.#nextCommit;
    return this.#nextCommit;
  }

  /** For each partition, an offset before which everything is finished. */
  floors(): Offsets {
    const floors = new Map(Array.from(this.#commits, ([id, { offset }]) => [id, offset]));
    for (const { id, floor } of [...this.#owned.values(), ...this.#leaving.values()]) floors.set(id, floor);
    floors.delete(this.#offsets.redrivePartition);
    return floors;
  }

  /** If a slow handler delays the close, the partitions with no running handler are handed on without waiting. */
  stop(): void {
    this.#closingTimer ??= setTimeout(() => {
      this.#closing = true;
      this.membership.rejoin();
    }, QUICK_CLOSE_MS).unref();
  }

  async close(): Promise<void> {
    clearTimeout(this.#closingTimer);
    this.#unwatch();
    // The next owner must find the last commit.
    await Promise.allSettled([this.#committing]);
    await this.membership.leave();
  }

  // The rest of the public methods are called by `Membership`.

  claim(): Claim {
    this.#claimed = new Set(this.#known());
    return {
      known: [...this.#claimed],
      owned: [...this.#owned.keys()],
      leaving: [...this.#leaving.keys()],
      closing: this.#closing,
    };
  }

  async assigned({ partitions, waiting }: Assignment): Promise<void> {
    const assignment = new Set(partitions);
    for (const progress of this.#owned.values())
      if (!assignment.has(progress.id)) this.#giveUp(progress).catch((error) => this.fail(error));
    const added = partitions.filter((id) => !this.#owned.has(id));
    if (added.length > 0) await this.#takeUp(added);
    this.#settled ||= !waiting;
    this.#changes.notify();
  }

  fail(error: unknown): void {
    this.#sink.fail(error);
    this.#settled = true;
    this.#changes.notify();
  }

  async #send(commits: Commits): Promise<void> {
    try {
      await this.membership.commit(commits);
    } catch (error) {
      if (codeOf(error) === Code.UNKNOWN_MEMBER_ID)
        await commitLate(this.#offsets.coordinator, commits, this.#commits);
      throw error;
    }
    for (const [id, commit] of commits) this.#commits.set(id, commit);
  }

  #known(): PartitionId[] {
    return [...this.#context.catalog.partitionsOf(this.#offsets.source), this.#offsets.redrivePartition];
  }

  async #takeUp(ids: readonly PartitionId[]): Promise<void> {
    const { catalog } = this.#context;
    // Another member may have heard of a topic first.
    const unseen = ids.filter((id) => !catalog.leaderOf(id));
    await catalog.refresh(unseen.map(topicOf));
    const commits = await this.#offsets.coordinator.committed();
    const starts = await listOffsets(
      this.#context,
      ids.filter((id) => !commits.has(id) && catalog.leaderOf(id)),
      START,
    );
    const added = ids.map(
      (id) => new Progress(id, commits.get(id) ?? { offset: starts.get(id) ?? 0, metadata: '' }),
    );
    this.#commits = commits;
    for (const progress of added) this.#owned.set(progress.id, progress);
    this.#fetcher.add(added);
    // Committing the start of a partition that had no offset keeps its next owner from reporting the same loss.
    for (const progress of added.filter(({ id }) => starts.has(id))) {
      this.#reportRemoved(progress);
      this.commit(progress)?.catch((error) => this.fail(error));
    }
  }

  /** Reports what was removed from a partition for which the group has no offset. */
  #reportRemoved({ id, position: start }: Progress): void {
    if (start === 0) return;
    // Unless the group's offsets have expired, the partition is newer than the group, which has read none of it.
    const { commits, redrivePartition } = this.#offsets;
    if (commits.has(redrivePartition)) this.#sink.dropped(start, LOSS.removed(id));
    else this.#sink.dropped(undefined, LOSS.removedAfterExpiry(id));
  }

  /** The group goes on meanwhile: a slow handler holds back only its own partition. */
  async #giveUp(progress: Progress): Promise<void> {
    this.#owned.delete(progress.id);
    this.#leaving.set(progress.id, progress);
    this.#fetcher.remove(progress);
    await this.#sink.revoke((receipt) => receipt.progress === progress);
    this.#commits.set(progress.id, progress.toCommit());
    this.#leaving.delete(progress.id);
    this.membership.rejoin();
  }
}
