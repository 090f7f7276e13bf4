import {
  type Consumer,
  type ConsumerRequest,
  type DeliverySink,
  transientError,
  writeCheckpoint,
} from '@busway/core/driver';
import { allEnded, groupBy, newId, Routine } from '@busway/core/internal';
import { Demand } from './demand.js';
import type { GroupReader, Receipt } from './group-reader.js';
import { GroupSource, type Member } from './group-source.js';
import { type Server, UPKEEP_INTERVAL_MS } from './server.js';
import { fromBeginning, startAt } from './start.js';

/** A member of a group: its sources, and their upkeep. */
export class GroupConsumer implements Consumer<Receipt> {
  leasedUntil = Number.POSITIVE_INFINITY;
  readonly #member: Member;
  readonly #sources: readonly GroupSource[];
  readonly #renewal: Routine;
  /** Apart from the renewal, which a busy JetStream API must not hold up. */
  readonly #inspection: Routine;
  readonly #leaseMs: number;
  #stopped = false;

  static async open(
    server: Server,
    request: ConsumerRequest,
    inbox: DeliverySink<Receipt>,
  ): Promise<GroupConsumer> {
    const start = request.previous ? fromBeginning : startAt(request.from);
    const consumer = new GroupConsumer(server, request, inbox);
    try {
      await consumer.#eachSource((source) => source.open(start));
      await consumer.#renew();
    } catch (error) {
      await Promise.allSettled([consumer.close()]);
      throw error;
    }
    consumer.#renewal.start(server.leaseMs / 5);
    consumer.#inspection.start(UPKEEP_INTERVAL_MS);
    return consumer;
  }

  private constructor(
    server: Server,
    { group, sources, previous }: ConsumerRequest,
    inbox: DeliverySink<Receipt>,
  ) {
    this.#leaseMs = server.leaseMs;
    const fail = (error: unknown) => inbox.fail(error);
    this.#renewal = new Routine(() => this.#renew(), fail);
    this.#inspection = new Routine(
      () => Promise.all(this.#readers().map((reader) => reader.inspect())),
      fail,
    );
    this.#member = {
      id: previous instanceof GroupConsumer ? previous.#member.id : newId(),
      group: group as string,
      inbox,
      demand: new Demand(inbox),
      onVacancy: () => this.#renewal.soon(),
    };
    this.#sources = sources.map((source) => new GroupSource(server, this.#member, source));
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    void this.#inspection.stop();
    await this.#eachSource((source) => source.stop());
  }

  async ack(receipts: readonly Receipt[]): Promise<void> {
    await Promise.all(Array.from(byReader(receipts), ([reader, some]) => reader.ack(some)));
  }

  /** Those of an ordered source too: no other member pulls until the lease is free. */
  async release(receipts: readonly Receipt[]): Promise<void> {
    await Promise.all(Array.from(byReader(receipts), ([reader, some]) => reader.release(some)));
  }

  checkpoint(): string {
    return writeCheckpoint(
      'nats',
      this.#sources.flatMap(({ topicReaders }) =>
        Array.from(topicReaders, ([key, { finished }]) => [key, String(finished)] as const),
      ),
    );
  }

  async close(): Promise<void> {
    void this.#inspection.stop();
    await allEnded<unknown>([this.#renewal.stop(), this.#eachSource((source) => source.close())]);
    // After a failure its handlers may still be running, so the leases stay for its successor.
    if (this.#stopped) await this.#eachSource((source) => source.releaseLease());
  }

  async #renew(): Promise<void> {
    const startedAt = performance.now();
    // The server takes a late renewal without complaint, even of a message that has gone to another member.
    if (startedAt > this.leasedUntil && this.#readers().some(({ holding }) => holding))
      throw transientError('nats: the lease on the messages ran out before it was renewed.');
    await this.#eachSource((source) => source.renew());
    this.leasedUntil = startedAt + this.#leaseMs;
  }

  #readers(): GroupReader[] {
    return this.#sources.flatMap(({ readers }) => readers);
  }

  #eachSource(work: (source: GroupSource) => Promise<void>): Promise<unknown> {
    return allEnded(this.#sources.map(work));
  }
}

function byReader(receipts: readonly Receipt[]) {
  return groupBy(receipts, ({ reader }) => reader);
}
