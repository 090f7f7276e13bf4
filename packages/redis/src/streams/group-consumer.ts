import {
  type Consumer,
  type ConsumerRequest,
  type DeliverySink,
  MemberLease,
  type SourceRef,
  writeCheckpoint,
} from '@busway/core/driver';
import { allEnded, groupBy } from '@busway/core/internal';
import type { DriverContext } from './driver-context.js';
import { GroupReader, type Receipt } from './group-reader.js';
import { type GroupStream, SourceStreams } from './group-streams.js';
import { consumerGroup } from './names.js';
import { fromBeginning, startAt } from './start.js';

/** Entries pass their retention even when nothing is published, so members also trim quiet streams. */
const TRIM_INTERVAL_MS = 60_000;

/** Each reader's consumer name. A replacement needs them to take over its predecessor's entries and locks at once. */
type ConsumerNames = ReadonlyMap<string, string>;

/** A member of a group. It has a reader for each consumer group that its sources need, and renews their leases. */
export class GroupConsumer implements Consumer<Receipt, ConsumerNames> {
  readonly #context: DriverContext;
  readonly #sink: DeliverySink<Receipt>;
  readonly #group: string;
  readonly #readers = new Map<string, GroupReader>();
  readonly #sources: SourceStreams[] = [];
  #forgetEvents: (() => void) | undefined;
  /** Covers the member's pending entries. Each round also looks for work that other members have left. */
  readonly #lease: MemberLease;
  #trimmedAt = performance.now();
  #state: 'open' | 'stopped' | 'closed' = 'open';

  static async open(
    context: DriverContext,
    request: ConsumerRequest<ConsumerNames>,
    sink: DeliverySink<Receipt>,
  ): Promise<GroupConsumer> {
    const consumer = new GroupConsumer(context, request, sink);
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
    { group, sources, previous }: ConsumerRequest<ConsumerNames>,
    sink: DeliverySink<Receipt>,
  ) {
    this.#context = context;
    this.#sink = sink;
    this.#group = group as string;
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
      const predecessor = previous?.resumeState?.get(key);
      const reader = new GroupReader(context, sink, name, locks, predecessor);
      this.#readers.set(key, reader);
      for (const source of sharing)
        this.#sources.push(
          new SourceStreams(context, this.#group, source, (groupStream) => reader.add(groupStream)),
        );
    }
  }

  /** Only an ordered source counts. On any other, a lapsed lease means a repeat, but never a wrong order. */
  get leasedUntil(): number | undefined {
    let until = Number.POSITIVE_INFINITY;
    for (const reader of this.#readers.values()) until = Math.min(until, reader.leasedUntil);
    return Number.isFinite(until) ? until : undefined;
  }

  get resumeState(): ConsumerNames {
    return new Map(Array.from(this.#readers, ([key, { consumerName }]) => [key, consumerName]));
  }

  async stop(): Promise<void> {
    this.#state = 'stopped';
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
    return writeCheckpoint(
      'redis',
      this.#topicStreams().map(({ stream, finished }) => [stream, finished]),
    );
  }

  async close(): Promise<void> {
    this.#state = 'closed';
    void this.#lease.stop();
    this.#forgetEvents?.();
    for (const source of this.#sources) source.close();
    const leftSomething = await this.#eachReader((reader) => reader.close());
    if (leftSomething.includes(true)) await this.#context.events.announce('group', this.#group);
  }

  async #open({ from, previous }: ConsumerRequest): Promise<void> {
    const start = previous ? fromBeginning : startAt(from);
    await allEnded(this.#sources.map((source) => source.open(start, (error) => this.#sink.fail(error))));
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
    if (this.#state === 'open') await allEnded(this.#sources.map((source) => source.findRedriven()));
    if (this.#state === 'closed') return;
    await this.#eachReader((reader) => reader.renew());
    if (performance.now() - this.#trimmedAt < TRIM_INTERVAL_MS) return;
    this.#trimmedAt = performance.now();
    for (const { stream } of this.#topicStreams()) this.#context.trimmer.touch(stream);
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
