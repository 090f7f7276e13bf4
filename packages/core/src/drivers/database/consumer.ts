import { groupBy } from '../../support/group-by.js';
import { allEnded, Changes, ignore } from '../../support/promises.js';
import type { Consumer, ConsumerRequest, DeliverySink, SourceRef } from '../../transport/consumer.js';
import type { Start } from './database.js';
import type { DriverContext } from './driver-context.js';
import { Membership } from './membership.js';
import { fromRow } from './rows.js';
import { checkpointOf, startOf } from './start.js';
import { evicted } from './watcher.js';

const MAX_CLAIM = 512;
/**
 * A broadcast remembers this many delivered ids. Beyond that, one that resumes in a backlog with priorities
 * may repeat a message.
 */
const MAX_REMEMBERED = 65_536;

interface Receipt {
  readonly reader: Reader;
  readonly message: number;
}

interface Reader {
  readonly membership: Membership;
  readonly since: number;
  /** The ids that were delivered, and neither acknowledged nor released. */
  readonly held: Set<number>;
  /**
   * For a broadcast: the delivered ids at or above its floor. If it resumes from the floor, it must skip
   * these.
   */
  readonly had: Set<number>;
}

interface ResumeState {
  /** The readers' ids mean nothing in any other database. */
  readonly databaseId: string;
  readonly readers: readonly Reader[];
}

/**
 * Reads one queue for each source of a subscription. A broadcast that breaks resumes with a new queue, filled
 * from the log.
 */
export class DatabaseConsumer implements Consumer<Receipt, ResumeState> {
  readonly #context: DriverContext;
  readonly #request: ConsumerRequest<ResumeState>;
  readonly #sink: DeliverySink<Receipt>;
  readonly #readers: Reader[] = [];
  /** The readers whose queues may have messages, in the order in which they take turns. */
  readonly #awake = new Set<Reader>();
  readonly #woken = new Changes();
  #fetching: Promise<void> | undefined;
  #stopped = false;
  #closed = false;

  static async open(
    context: DriverContext,
    request: ConsumerRequest<ResumeState>,
    sink: DeliverySink<Receipt>,
  ) {
    const consumer = new DatabaseConsumer(context, request, sink);
    try {
      await consumer.#open();
    } catch (error) {
      await consumer.close().catch(ignore);
      throw error;
    }
    return consumer;
  }

  private constructor(
    context: DriverContext,
    request: ConsumerRequest<ResumeState>,
    sink: DeliverySink<Receipt>,
  ) {
    this.#context = context;
    this.#request = request;
    this.#sink = sink;
  }

  get leasedUntil(): number | undefined {
    if (this.#request.group === undefined) return undefined;
    let until = Infinity;
    for (const { membership } of this.#readers) until = Math.min(until, membership.leasedUntil);
    return until;
  }

  get resumeState(): ResumeState {
    return { databaseId: this.#context.database.id, readers: this.#readers };
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    this.#woken.notify();
    await this.#fetching;
  }

  async ack(receipts: readonly Receipt[]): Promise<void> {
    await this.#settle(receipts, ({ membership }, messages) =>
      this.#context.database.ack(membership, messages),
    );
  }

  async release(receipts: readonly Receipt[]): Promise<void> {
    for (const { reader, message } of receipts)
      reader.membership.floor = Math.min(reader.membership.floor, message);
    await this.#settle(receipts, ({ membership }, messages) =>
      this.#context.database.release(membership, messages),
    );
  }

  checkpoint(unfinished: Iterable<Receipt>): string {
    const bySource = groupBy(unfinished, ({ reader }) => reader.membership.source);
    const firsts = this.#readers.map(({ membership }): [string, number] => [
      membership.source,
      (bySource.get(membership.source) ?? []).reduce(
        (least, { message }) => Math.min(least, message),
        membership.floor,
      ),
    ]);
    return checkpointOf(this.#context, new Map(firsts));
  }

  async close(): Promise<void> {
    const graceful = this.#stopped;
    this.#closed = true;
    void this.stop();
    for (const { membership, held } of this.#readers) {
      this.#context.watcher.remove(membership);
      // Held messages are unfinished, so the floor moves back before them. A broken broadcast is the
      // exception: core goes on to handle what it delivered.
      if (graceful || this.#request.group !== undefined)
        for (const message of held) membership.floor = Math.min(membership.floor, message);
    }
    await this.#context.database.leave(this.#readers.map(({ membership }) => membership.id));
  }

  async #open(): Promise<void> {
    const { database } = this.#context;
    const previous = this.#request.previous?.resumeState;
    const before = previous?.databaseId === database.id ? previous.readers : [];
    // The previous consumer's `leave` may have been lost with its connection.
    if (before.length > 0) await database.leave(before.map(({ membership }) => membership.id));
    const bySource = new Map(before.map((reader) => [reader.membership.source, reader]));
    await allEnded(this.#request.sources.map((source) => this.#join(source, bySource.get(source.name))));
    this.#fetching = this.#fetch().catch((error) => this.#sink.fail(error));
  }

  async #join(source: SourceRef, before: Reader | undefined): Promise<void> {
    const { group } = this.#request;
    const start = this.#startOf(source, before);
    const membership = await Membership.join(this.#context, group, source, start);
    const had = new Set(group === undefined ? before?.had : undefined);
    const reader: Reader = { membership, since: start.since, held: new Set(), had };
    this.#readers.push(reader);
    membership.fail = (error) => this.#sink.fail(error);
    membership.wake = () => {
      this.#awake.add(reader);
      this.#woken.notify();
    };
    membership.wake();
    // An empty claim fetches the floor, for a checkpoint that is taken before the first message.
    if (group !== undefined) await this.#claim(reader, 0);
  }

  #startOf(source: SourceRef, before: Reader | undefined): Start {
    const { group, from, previous } = this.#request;
    if (before && group === undefined) return { first: before.membership.floor, since: before.since };
    return startOf(this.#context, previous ? 'earliest' : from, source.name);
  }

  async #fetch(): Promise<void> {
    while (!this.#stopped && (await this.#sink.ready()) && !this.#stopped) {
      const [reader] = this.#awake;
      const limit = Math.min(this.#sink.room, MAX_CLAIM);
      if (!reader) await this.#woken.next();
      else if (limit > 0) {
        this.#awake.delete(reader);
        if ((await this.#claim(reader, limit)) === limit) this.#awake.add(reader);
      }
    }
  }

  /** Claims and delivers up to `limit` messages. Resolves to how many rows the database gave. */
  async #claim(reader: Reader, limit: number): Promise<number> {
    const { membership, held, had } = reader;
    const { database } = this.#context;
    const claim = await database.claim(membership, limit, membership.floor);
    if (this.#closed) return 0;
    if (!claim) throw evicted();
    const repeated: number[] = [];
    for (const row of claim.rows) {
      if (had.has(row.id)) {
        repeated.push(row.id);
        continue;
      }
      held.add(row.id);
      if (row.id >= claim.floor && this.#request.group === undefined) had.add(row.id);
      this.#sink.deliver(fromRow(database.id, row), { reader, message: row.id });
    }
    if (had.size > MAX_REMEMBERED) had.clear();
    if (claim.floor > membership.floor)
      for (const message of had) if (message < claim.floor) had.delete(message);
    membership.floor = claim.floor;
    if (repeated.length > 0) await database.ack(membership, repeated);
    return claim.rows.length;
  }

  #settle(receipts: readonly Receipt[], work: (reader: Reader, messages: number[]) => Promise<void>) {
    const settling = Array.from(
      groupBy(receipts, ({ reader }) => reader),
      ([reader, own]) => {
        const messages = own.map(({ message }) => message);
        for (const message of messages) reader.held.delete(message);
        return work(reader, messages);
      },
    );
    return Promise.all(settling);
  }
}
