import {
  type Consumer,
  type ConsumerRequest,
  type DeliverySink,
  MemberLease,
  transientError,
  writeCheckpoint,
} from '@busway/core/driver';
import { allEnded, groupBy, newId, Routine } from '@busway/core/internal';
import { Demand } from './demand.js';
import type { DriverContext } from './driver-context.js';
import type { GroupReader, Receipt } from './group-reader.js';
import { GroupSource, type Member, type Place } from './group-source.js';
import { fromOldest, startAt } from './start.js';
import { UPKEEP_INTERVAL_MS } from './timing.js';

interface ResumeState {
  /** A replacement keeps the id, so that it can take back its ordered sources without waiting for their leases. */
  readonly memberId: string;
  /** By the key of the slice. They tell what was lost if a consumer has to be created again. */
  readonly places: ReadonlyMap<string, Place>;
}

/** One member of a group. It reads the group's sources, and renews its lease on what it holds of them. */
export class GroupConsumer implements Consumer<Receipt, ResumeState> {
  readonly #member: Member;
  readonly #sources: readonly GroupSource[];
  readonly #lease: MemberLease;
  /** Notices deleted consumers and lost messages. It runs apart from the renewal, which a busy JetStream API must not hold up. */
  readonly #inspection: Routine;

  static async open(
    context: DriverContext,
    request: ConsumerRequest<ResumeState>,
    sink: DeliverySink<Receipt>,
  ): Promise<GroupConsumer> {
    const start = request.previous ? fromOldest : startAt(request.from);
    const consumer = new GroupConsumer(context, request, sink);
    try {
      await consumer.#eachSource((source) => source.open(start, request.previous?.resumeState?.places));
      await consumer.#lease.renew();
    } catch (error) {
      await Promise.allSettled([consumer.close()]);
      throw error;
    }
    consumer.#lease.start();
    consumer.#inspection.start(UPKEEP_INTERVAL_MS);
    return consumer;
  }

  private constructor(
    context: DriverContext,
    { group, sources, previous }: ConsumerRequest<ResumeState>,
    sink: DeliverySink<Receipt>,
  ) {
    const fail = (error: unknown) => sink.fail(error);
    this.#lease = new MemberLease({ durationMs: context.leaseMs, renew: () => this.#renew(), onError: fail });
    this.#inspection = new Routine(() => Promise.all(this.#readers().map((reader) => reader.check())), fail);
    this.#member = {
      id: previous?.resumeState?.memberId ?? newId(),
      group: group as string,
      sink,
      demand: new Demand(sink),
      onVacancy: () => this.#lease.renewSoon(),
    };
    this.#sources = sources.map((source) => new GroupSource(context, this.#member, source));
  }

  get leasedUntil(): number {
    return this.#lease.until;
  }

  get obstacle(): string | undefined {
    return this.#readers().find(({ obstacle }) => obstacle)?.obstacle;
  }

  get unorderedSources(): string[] {
    return this.#sources.filter(({ lacksOrder }) => lacksOrder).map(({ name }) => name);
  }

  get resumeState(): ResumeState {
    return { memberId: this.#member.id, places: new Map(this.#sources.flatMap(({ places }) => places)) };
  }

  async stop(): Promise<void> {
    void this.#inspection.stop();
    await this.#eachSource((source) => source.stop());
  }

  async ack(receipts: readonly Receipt[]): Promise<void> {
    await Promise.all(Array.from(byReader(receipts), ([reader, some]) => reader.ack(some)));
  }

  /** This is safe for an ordered source too, because no other member pulls until its lease is free. */
  async release(receipts: readonly Receipt[]): Promise<void> {
    await Promise.all(Array.from(byReader(receipts), ([reader, some]) => reader.release(some)));
  }

  checkpoint(): string {
    return writeCheckpoint(
      'nats',
      Array.from(this.resumeState.places, ([key, { finished }]) => [key, String(finished)]),
    );
  }

  async close(): Promise<void> {
    void this.#inspection.stop();
    await allEnded<unknown>([this.#lease.stop(), this.#eachSource((source) => source.close())]);
    // Last, so that the next active member finds the unfinished messages already handed back.
    await this.#eachSource((source) => source.closeLease());
  }

  async #renew(): Promise<void> {
    // The server takes a late renewal without complaint, even of a message that has gone to another member.
    if (this.#lease.lapsed && this.#readers().some(({ holding }) => holding))
      throw transientError('nats: the lease on the messages ran out before it was renewed.');
    await this.#eachSource((source) => source.renew());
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
