import {
  type Consumer,
  type ConsumerRequest,
  type DeliverySink,
  type SourceRef,
  writeCheckpoint,
} from '@busway/core/driver';
import { allEnded, groupBy, REDRIVEN, Routine } from '@busway/core/internal';
import { type Place, SourcePlaces } from './group-places.js';
import { GroupReader, LEASE_MS, type Receipt } from './group-reader.js';
import { consumerGroup } from './names.js';
import type { Server } from './server.js';
import { fromBeginning, startAt } from './start.js';

const RENEW_INTERVAL_MS = LEASE_MS / 5;
/** Entries grow old without anything being published, so a quiet stream is trimmed too. */
const RENEWALS_PER_TRIM = 20;

/** A member of a group: a reader for each consumer group that its sources need, and their upkeep. */
export class GroupConsumer implements Consumer<Receipt> {
  readonly #server: Server;
  readonly #sink: DeliverySink<Receipt>;
  readonly #group: string;
  readonly #readers = new Map<string, GroupReader>();
  readonly #sources: SourcePlaces[] = [];
  #forgetEvents: (() => void) | undefined;
  readonly #upkeep = new Routine(
    () => this.#keepUp(),
    (error) => this.#sink.fail(error),
  );
  #renewals = 0;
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
    const readerOf = ({ name, ordered }: SourceRef) =>
      `${consumerGroup(this.#group, name)} ${ordered === true}`;
    for (const [key, sharing] of groupBy(sources, readerOf)) {
      const name = consumerGroup(this.#group, sharing[0].name);
      const leases = sharing
        .filter(({ ordered }) => ordered)
        .map((source) => server.keys.lease(this.#group, source.name));
      const predecessor = previous instanceof GroupConsumer ? previous.#readers.get(key) : undefined;
      const reader = new GroupReader(server, sink, name, leases, predecessor);
      this.#readers.set(key, reader);
      for (const source of sharing)
        this.#sources.push(new SourcePlaces(server, this.#group, source, (place) => reader.add(place)));
    }
  }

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
    const failed = this.#state === 'open';
    this.#state = 'closed';
    void this.#upkeep.stop();
    this.#forgetEvents?.();
    for (const source of this.#sources) source.close();
    const leftSomething = await this.#eachReader((reader) => reader.close(failed));
    if (leftSomething.includes(true)) await this.#server.events.announce('group', this.#group);
  }

  async #open({ from, previous }: ConsumerRequest): Promise<void> {
    const start = previous ? fromBeginning : startAt(from);
    await allEnded(this.#sources.map((source) => source.open(start, (error) => this.#sink.fail(error))));
    this.#forgetEvents = await this.#server.events.listen(
      'group',
      (group) => group === this.#group && this.#upkeep.soon(),
    );
    await allEnded(this.#sources.map((source) => source.findRedriven()));
    await this.#eachReader((reader) => reader.open());
    await this.#eachReader((reader) => reader.renew());
    for (const reader of this.#readers.values()) reader.start(this.#readers.size);
    this.#upkeep.start(RENEW_INTERVAL_MS);
  }

  async #keepUp(): Promise<void> {
    if (this.#state === 'open') await allEnded(this.#sources.map((source) => source.findRedriven()));
    if (this.#state === 'closed') return;
    await this.#eachReader((reader) => reader.renew());
    if (++this.#renewals % RENEWALS_PER_TRIM === 0)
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
