import {
  type Consumer,
  type ConsumerRequest,
  type DeliverySink,
  MemberLease,
  type SourceRef,
  writeCheckpoint,
} from '@busway/core/driver';
import { allEnded, groupBy, REDRIVEN } from '@busway/core/internal';
import { type Place, SourcePlaces } from './group-places.js';
import { GroupReader, type Receipt } from './group-reader.js';
import { consumerGroup } from './names.js';
import type { Server } from './server.js';
import { fromBeginning, startAt } from './start.js';

/** Entries grow old without anything being published, so a quiet stream is trimmed too. */
const TRIM_INTERVAL_MS = 60_000;

/** A member of a group: a reader for each consumer group that its sources need, and their upkeep. */
export class GroupConsumer implements Consumer<Receipt> {
  readonly #server: Server;
  readonly #sink: DeliverySink<Receipt>;
  readonly #group: string;
  readonly #readers = new Map<string, GroupReader>();
  readonly #sources: SourcePlaces[] = [];
  #forgetEvents: (() => void) | undefined;
  /** Covers the member's pending entries. Each round also looks for work that other members have left. */
  readonly #lease: MemberLease;
  #trimmedAt = performance.now();
  #state: 'open' | 'stopped' | 'closed' = 'open';

  static async open(
    server: Server,
    request: ConsumerRequest,
    sink: DeliverySink<Receipt>,
  ): Promise<GroupConsumer> {
    const consumer = new GroupConsumer(server, request, sink);
    try {
      await consumer.#open(request);
    } catch (error) {
      await Promise.allSettled([consumer.close()]);
      throw error;
    }
    return consumer;
  }

  private constructor(
    server: Server,
    { group, sources, previous }: ConsumerRequest,
    sink: DeliverySink<Receipt>,
  ) {
    this.#server = server;
    this.#sink = sink;
    this.#group = group as string;
    this.#lease = new MemberLease({
      durationMs: server.leaseMs,
      renew: () => this.#keepUp(),
      onError: (error) => sink.fail(error),
    });
    const readerOf = ({ name, ordered }: SourceRef) =>
      `${consumerGroup(this.#group, name)} ${ordered === true}`;
    for (const [key, sharing] of groupBy(sources, readerOf)) {
      const name = consumerGroup(this.#group, sharing[0].name);
      const locks = sharing
        .filter(({ ordered }) => ordered)
        .map(({ name: source }) => ({ key: server.keys.lease(this.#group, source), source }));
      const predecessor = previous instanceof GroupConsumer ? previous.#readers.get(key) : undefined;
      const reader = new GroupReader(server, sink, name, locks, predecessor);
      this.#readers.set(key, reader);
      for (const source of sharing)
        this.#sources.push(new SourcePlaces(server, this.#group, source, (place) => reader.add(place)));
    }
  }

  /** Only an ordered source counts. On any other, a lapsed lease means a repeat, but never a wrong order. */
  get leasedUntil(): number | undefined {
    let until = Number.POSITIVE_INFINITY;
    for (const reader of this.#readers.values()) until = Math.min(until, reader.leasedUntil);
    return Number.isFinite(until) ? until : undefined;
  }

  async stop(): Promise<void> {
    this.#state = 'stopped';
    await this.#eachReader((reader) => reader.stop());
  }

  async ack(receipts: readonly Receipt[]): Promise<void> {
    await eachPlace(receipts, (reader, place, ids) => reader.ack(place, ids));
  }

  async release(receipts: readonly Receipt[]): Promise<void> {
    await eachPlace(receipts, (reader, place, ids) => reader.release(place, ids));
    await this.#server.events.announce('group', this.#group);
  }

  checkpoint(): string {
    return writeCheckpoint(
      'redis',
      this.#topicPlaces().map(({ stream, finished }) => [stream, finished]),
    );
  }

  async close(): Promise<void> {
    this.#state = 'closed';
    void this.#lease.stop();
    this.#forgetEvents?.();
    for (const source of this.#sources) source.close();
    const leftSomething = await this.#eachReader((reader) => reader.close());
    if (leftSomething.includes(true)) await this.#server.events.announce('group', this.#group);
  }

  async #open({ from, previous }: ConsumerRequest): Promise<void> {
    const start = previous ? fromBeginning : startAt(from);
    await allEnded(this.#sources.map((source) => source.open(start, (error) => this.#sink.fail(error))));
    this.#forgetEvents = await this.#server.events.listen(
      'group',
      (group) => group === this.#group && this.#lease.renewSoon(),
    );
    await allEnded(this.#sources.map((source) => source.findRedriven()));
    await this.#eachReader((reader) => reader.open());
    await this.#eachReader((reader) => reader.renew());
    for (const reader of this.#readers.values()) reader.start(this.#readers.size);
    this.#lease.start();
  }

  async #keepUp(): Promise<void> {
    if (this.#state === 'open') await allEnded(this.#sources.map((source) => source.findRedriven()));
    if (this.#state === 'closed') return;
    await this.#eachReader((reader) => reader.renew());
    if (performance.now() - this.#trimmedAt < TRIM_INTERVAL_MS) return;
    this.#trimmedAt = performance.now();
    for (const { stream } of this.#topicPlaces()) this.#server.trimmer.touch(stream);
  }

  #topicPlaces(): Place[] {
    return [...this.#readers.values()].flatMap(({ places }) =>
      places.filter(({ topic }) => topic !== REDRIVEN),
    );
  }

  #eachReader<T>(work: (reader: GroupReader) => Promise<T>): Promise<T[]> {
    return allEnded(Array.from(this.#readers.values(), work));
  }
}

function eachPlace(
  receipts: readonly Receipt[],
  settle: (reader: GroupReader, place: Place, ids: string[]) => Promise<void>,
) {
  const byPlace = groupBy(receipts, ({ place }) => place);
  return Promise.all(
    Array.from(byPlace, ([place, some]) =>
      settle(
        some[0].reader,
        place,
        some.map(({ id }) => id),
      ),
    ),
  );
}
