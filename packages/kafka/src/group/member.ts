import type { DeliverySink } from '@busway/core/driver';
import { Changes } from '@busway/core/internal';
import type { Fetcher } from '../fetcher.js';
import { listOffsets, type Offsets, START } from '../log.js';
import { type PartitionId, topicOf } from '../partitions.js';
import { Progress, type Receipt } from '../progress.js';
import type { Server } from '../server.js';
import type { Claim, Share } from './assign.js';
import type { Commits } from './coordinator.js';
import type { Place } from './place.js';
import { type Participant, Session } from './session.js';

/** A close that is over by then needs only the one rebalance of its leaving. */
const QUICK_CLOSE_MS = 250;

/** Reads one source for a group: it takes up partitions, commits what is finished, and hands them on. */
export class Member implements Participant {
  readonly session: Session;
  readonly #server: Server;
  readonly #place: Place;
  readonly #fetcher: Fetcher;
  readonly #sink: DeliverySink<Receipt>;
  readonly #owned = new Map<PartitionId, Progress>();
  readonly #leaving = new Map<PartitionId, Progress>();
  readonly #uncommitted = new Set<Progress>();
  readonly #changes = new Changes();
  readonly #unwatch: () => void;
  /** The last that this member has seen of each partition, its own or not. */
  #commits: Commits;
  #claimed = new Set<PartitionId>();
  #committing: Promise<void> = Promise.resolve();
  #nextCommit: Promise<void> | undefined;
  #settled = false;
  #closing = false;
  #closingTimer: NodeJS.Timeout | undefined;

  constructor(server: Server, place: Place, fetcher: Fetcher, sink: DeliverySink<Receipt>) {
    this.#server = server;
    this.#place = place;
    this.#fetcher = fetcher;
    this.#sink = sink;
    this.#commits = place.commits;
    this.session = new Session(server, place.coordinator, this);
    this.#unwatch = server.catalog.watch([place.source], () => {
      if (this.#known().some((id) => !this.#claimed.has(id))) this.session.rejoin();
    });
    this.session.start();
  }

  get leasedUntil(): number {
    return this.#owned.size > 0 ? this.session.leasedUntil : Number.POSITIVE_INFINITY;
  }

  /** Resolves when this member has its share of the partitions, or has failed. */
  settled(): Promise<void> {
    return this.#changes.until(() => this.#settled);
  }

  /** Commits what the partition has finished, if it is this member's. Calls share a request. */
  commit(progress: Progress): Promise<void> | undefined {
    if ((this.#owned.get(progress.id) ?? this.#leaving.get(progress.id)) !== progress) return undefined;
    this.#uncommitted.add(progress);
    this.#nextCommit ??= this.#committing.then(() => {
      const commits = new Map(Array.from(this.#uncommitted, (each) => [each.id, each.toCommit()]));
      this.#uncommitted.clear();
      this.#nextCommit = undefined;
      return this.session.commit(commits);
    });
    this.#committing = this.#nextCommit;
    return this.#nextCommit;
  }

  /** For each partition, an offset before which everything is finished. */
  floors(): Offsets {
    const floors = new Map(Array.from(this.#commits, ([id, { offset }]) => [id, offset]));
    for (const { id, floor } of [...this.#owned.values(), ...this.#leaving.values()]) floors.set(id, floor);
    floors.delete(this.#place.redrivePartition);
    return floors;
  }

  /** If a handler holds up the close, the partitions on which none runs do not wait for it. */
  stop(): void {
    this.#closingTimer ??= setTimeout(() => {
      this.#closing = true;
      this.session.rejoin();
    }, QUICK_CLOSE_MS).unref();
  }

  async close(): Promise<void> {
    clearTimeout(this.#closingTimer);
    this.#unwatch();
    // The next owner must find the last commit.
    await Promise.allSettled([this.#committing]);
    await this.session.leave();
  }

  // What the session calls

  claim(): Claim {
    this.#claimed = new Set(this.#known());
    return {
      known: [...this.#claimed],
      owned: [...this.#owned.keys()],
      leaving: [...this.#leaving.keys()],
      closing: this.#closing,
    };
  }

  async assigned({ partitions, waiting }: Share): Promise<void> {
    const share = new Set(partitions);
    for (const progress of this.#owned.values())
      if (!share.has(progress.id)) this.#giveUp(progress).catch((error) => this.fail(error));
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

  #known(): PartitionId[] {
    return [...this.#server.catalog.partitionsOf(this.#place.source), this.#place.redrivePartition];
  }

  async #takeUp(ids: readonly PartitionId[]): Promise<void> {
    const { catalog } = this.#server;
    // Another member may have heard of a topic first.
    const unseen = ids.filter((id) => !catalog.leaderOf(id));
    await catalog.refresh(unseen.map(topicOf));
    const commits = await this.#place.coordinator.committed();
    const starts = await listOffsets(
      this.#server,
      ids.filter((id) => !commits.has(id) && catalog.leaderOf(id)),
      START,
    );
    const added = ids.map(
      (id) => new Progress(id, commits.get(id) ?? { offset: starts.get(id) ?? 0, metadata: '' }),
    );
    this.#commits = commits;
    for (const progress of added) this.#owned.set(progress.id, progress);
    this.#fetcher.add(added);
  }

  /** The group goes on meanwhile: a slow handler holds back only its own partition. */
  async #giveUp(progress: Progress): Promise<void> {
    this.#owned.delete(progress.id);
    this.#leaving.set(progress.id, progress);
    this.#fetcher.remove(progress);
    await this.#sink.revoke((receipt) => receipt.progress === progress);
    this.#commits.set(progress.id, progress.toCommit());
    this.#leaving.delete(progress.id);
    this.session.rejoin();
  }
}
