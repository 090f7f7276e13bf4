import {
  type Consumer,
  type ConsumerRequest,
  type DeliverySink,
  MemberLease,
  type SourceRef,
} from '@busway/core/driver';
import { allEnded, groupBy } from '@busway/core/internal';
import { unlessRefused } from '../diagnose.js';
import type { DriverContext } from './driver-context.js';
import { GroupReader, type Receipt } from './group-reader.js';
import { type GroupStream, SourceStreams } from './group-streams.js';
import { Losses } from './losses.js';
import { MAY_LEASE } from './member-scripts.js';
import { consumerGroup } from './names.js';
import { fromCreation, type Position, type Start, startAt, toCheckpoint } from './start.js';

/** Entries pass their retention even when nothing is published, so members also trim quiet streams. */
const TRIM_INTERVAL_MS = 60_000;

interface ResumeState {
  /** Each reader's consumer name. A replacement needs them to take over its predecessor's entries and locks at once. */
  readonly consumerNames: ReadonlyMap<string, string>;
  /** How far the group had finished each stream. It tells what was lost if the group has to be created again. */
  readonly finished: ReadonlyMap<string, Position>;
}

/** A member of a group. It has a reader for each consumer group that its sources need, and renews their leases. */
export class GroupConsumer implements Consumer<Receipt, ResumeState> {
  readonly unorderedSources: readonly string[];
  readonly #context: DriverContext;
  readonly #sink: DeliverySink<Receipt>;
  readonly #losses: Losses;
  /** Only an ordered source has a lease that core must check before each attempt. */
  readonly #holdsLocks: boolean;
  readonly #group: string;
  readonly #readers = new Map<string, GroupReader>();
  readonly #sources: SourceStreams[] = [];
  #forgetEvents: (() => void) | undefined;
  /** Covers the member's pending entries. Each round also looks for work that other members have left. */
  readonly #lease: MemberLease;
  #trimmedAt = performance.now();
  #stopped = false;

  static async open(
    context: DriverContext,
    request: ConsumerRequest<ResumeState>,
    sink: DeliverySink<Receipt>,
  ): Promise<GroupConsumer> {
    const group = request.group as string;
    const sources = await Promise.all(
      request.sources.map((source) => withOrderSettled(context, group, source)),
    );
    const consumer = new GroupConsumer(context, { ...request, sources }, sink);
    try {
      await consumer.#open(request);
    } catch (error) {
      await Promise.allSettled([consumer.close()]);
      throw error;
    }
    return consumer;
  }

  private constructor(
    context: DriverContext,
    { group, sources, previous }: ConsumerRequest<ResumeState>,
    sink: DeliverySink<Receipt>,
  ) {
    this.#context = context;
    this.#sink = sink;
    this.#losses = new Losses(context, sink);
    this.#holdsLocks = sources.some(({ ordered }) => ordered);
    this.#group = group as string;
    this.unorderedSources = sources
      .filter((each) => each.prefersOrder && !each.ordered)
      .map(({ name }) => name);
    this.#lease = new MemberLease({
      durationMs: context.leaseMs,
      renew: () => this.#renew(),
      onError: (error) => sink.fail(error),
    });
    const readerOf = ({ name, ordered }: SourceRef) =>
      `${consumerGroup(this.#group, name)} ${ordered === true}`;
    for (const [key, sharing] of groupBy(sources, readerOf)) {
      const name = consumerGroup(this.#group, sharing[0].name);
      const locks = sharing
        .filter(({ ordered }) => ordered)
        .map(({ name: source }) => ({ key: context.keys.lease(this.#group, source), source }));
      const predecessor = previous?.resumeState?.consumerNames.get(key);
      const reader = new GroupReader(context, sink, this.#losses, name, locks, predecessor);
      this.#readers.set(key, reader);
      for (const source of sharing)
        this.#sources.push(
          new SourceStreams(context, this.#losses, this.#group, source, (groupStream) =>
            reader.add(groupStream),
          ),
        );
    }
  }

  /** Only an ordered source counts. On any other, a lapsed lease means a repeat, but never a wrong order. */
  get leasedUntil(): number | undefined {
    if (!this.#holdsLocks) return undefined;
    let until = Number.POSITIVE_INFINITY;
    for (const reader of this.#readers.values()) until = Math.min(until, reader.leasedUntil);
    return Number.isFinite(until) ? until : undefined;
  }

  get resumeState(): ResumeState {
    return {
      consumerNames: new Map(Array.from(this.#readers, ([key, { consumerName }]) => [key, consumerName])),
      finished: this.#finished(),
    };
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    await this.#eachReader((reader) => reader.stop());
  }

  async ack(receipts: readonly Receipt[]): Promise<void> {
    await eachStream(receipts, (reader, groupStream, ids) => reader.ack(groupStream, ids));
  }

  async release(receipts: readonly Receipt[]): Promise<void> {
    await eachStream(receipts, (reader, groupStream, ids) => reader.release(groupStream, ids));
    await this.#context.events.announce('group', this.#group);
  }

  checkpoint(): string {
    return toCheckpoint(this.#finished());
  }

  async close(): Promise<void> {
    void this.#lease.stop();
    this.#forgetEvents?.();
    for (const source of this.#sources) source.close();
    const leftSomething = await this.#eachReader((reader) => reader.close());
    if (leftSomething.includes(true)) await this.#context.events.announce('group', this.#group);
  }

  async #open({ from, previous }: ConsumerRequest<ResumeState>): Promise<void> {
    const before = previous?.resumeState?.finished;
    const restart = before && restartAfter(before);
    const start = restart ?? startAt(from);
    const fail = (error: unknown) => this.#sink.fail(error);
    await allEnded(this.#sources.map((source) => source.open(start, restart ?? fromCreation, fail)));
    const joined = this.#finished();
    for (const stream of before?.keys() ?? []) if (!joined.has(stream)) this.#losses.vanished(stream);
    this.#forgetEvents = await this.#context.events.listen(
      'group',
      (group) => group === this.#group && this.#lease.renewSoon(),
    );
    await allEnded(this.#sources.map((source) => source.findRedriven()));
    await this.#eachReader((reader) => reader.open());
    await this.#eachReader((reader) => reader.renew());
    for (const reader of this.#readers.values()) reader.start(this.#readers.size);
    this.#lease.start();
  }

  async #renew(): Promise<void> {
    const searches = this.#stopped ? [] : this.#sources.map((source) => source.findRedriven());
    await allEnded<unknown>([...searches, this.#eachReader((reader) => reader.renew())]);
    if (performance.now() - this.#trimmedAt < TRIM_INTERVAL_MS) return;
    this.#trimmedAt = performance.now();
    for (const { stream } of this.#topicStreams()) this.#context.trimmer.touch(stream);
  }

  #finished(): Map<string, Position> {
    return new Map(
      this.#topicStreams().map(({ stream, finished, caughtUp }) => [
        stream,
        caughtUp?.cursor === finished ? caughtUp : { cursor: finished },
      ]),
    );
  }

  #topicStreams(): GroupStream[] {
    return [...this.#readers.values()].flatMap(({ groupStreams }) =>
      groupStreams.filter(({ redriven }) => !redriven),
    );
  }

  #eachReader<T>(work: (reader: GroupReader) => Promise<T>): Promise<T[]> {
    return allEnded(Array.from(this.#readers.values(), work));
  }
}

/** Order needs only a lock, so a member that prefers it has it unless its user may not hold the lock. */
async function withOrderSettled(
  { client, keys }: DriverContext,
  group: string,
  source: SourceRef,
): Promise<SourceRef> {
  if (!source.prefersOrder || source.ordered !== undefined) return source;
  const allowed = await client.run(MAY_LEASE, [keys.lease(group, source.name)]).catch(unlessRefused);
  return { ...source, ordered: allowed === 1 };
}

/** A group that has vanished starts again at the oldest entry. */
function restartAfter(finished: ReadonlyMap<string, Position>): Start {
  return (stream, top) => ({ ...fromCreation(stream, top), formerly: finished.get(stream)?.cursor });
}

function eachStream(
  receipts: readonly Receipt[],
  settle: (reader: GroupReader, groupStream: GroupStream, ids: string[]) => Promise<void>,
) {
  const byStream = groupBy(receipts, ({ groupStream }) => groupStream);
  return Promise.all(
    Array.from(byStream, ([groupStream, some]) =>
      settle(
        some[0].reader,
        groupStream,
        some.map(({ id }) => id),
      ),
    ),
  );
}
