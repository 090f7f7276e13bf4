import { groupBy } from '../../support/group-by.js';
import { allEnded, Changes, ignore } from '../../support/promises.js';
import { isPattern } from '../../topics/patterns.js';
import type { Consumer, ConsumerRequest, DeliverySink, SourceRef } from '../../transport/consumer.js';
import type { Claim, Start } from './database.js';
import type { DriverContext } from './driver-context.js';
import { MAX_FETCH_BYTES } from './fetch-size.js';
import { findGap, type Gap, skipRemoved } from './gaps.js';
import { Membership } from './membership.js';
import { PendingCalls } from './pending-calls.js';
import { fromRow } from './rows.js';
import { checkpointOf, startOf } from './start.js';
import { evicted } from './watcher.js';

const MAX_CLAIM = 512;
/**
 * A broadcast remembers this many delivered ids. Beyond that, one that resumes in a backlog with priorities
 * may repeat a message.
 */
const MAX_REMEMBERED = 65_536;

const REPLACED =
  'The database was deleted or replaced, so the messages that waited in the old one are gone. Publish them again if they matter.';
const DELETED =
  'Their rows were deleted from the table of messages while they waited. Leave deleting to ?retention=, which spares unfinished messages.';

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
  readonly #claims = new PendingCalls();
  readonly #settlements = new PendingCalls();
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

  get obstacle(): string | undefined {
    const work = this.#heldUpWork();
    if (work === undefined) return undefined;
    return `The database is not answering the call to ${work}. ${this.#context.database.whyHeldUp ?? ''}`.trimEnd();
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
    const { database } = this.#context;
    await this.#settle(receipts, ({ membership }, messages) => database.ack(membership, messages));
    // A handler that outlasts the lease ends after its member was evicted, or at about the time that it leaves.
    // Its message has then gone back to the queue, where the call above did not look.
    if (this.#closed || this.#leaseLapsed)
      await this.#settle(receipts, async ({ membership }, messages) =>
        database.ackReturned?.(membership, messages),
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

  get #leaseLapsed(): boolean {
    return (this.leasedUntil ?? Infinity) < performance.now();
  }

  #heldUpWork(): string | undefined {
    if (this.#claims.heldUp) return 'fetch messages';
    if (this.#settlements.heldUp) return 'acknowledge messages';
    if (this.#context.watcher.polls.heldUp) return 'route the outbox and the delayed messages';
    return this.#leaseLapsed ? "renew this member's lease" : undefined;
  }

  async #open(): Promise<void> {
    const { database } = this.#context;
    const previous = this.#request.previous?.resumeState;
    const before = previous?.databaseId === database.id ? previous.readers : [];
    // The previous consumer's `leave` may have been lost with its connection.
    if (before.length > 0) await database.leave(before.map(({ membership }) => membership.id));
    const bySource = new Map(before.map((reader) => [reader.membership.source, reader]));
    const gaps = await allEnded(
      this.#request.sources.map((source) => this.#join(source, bySource.get(source.name))),
    );
    // Only now, so that an attempt which fails and is repeated does not report it twice.
    if (previous && previous.databaseId !== database.id) this.#sink.dropped(undefined, REPLACED);
    for (const gap of gaps) if (gap) this.#sink.dropped(gap.count, gap.explanation);
    this.#fetching = this.#fetch().catch((error) => this.#sink.fail(error));
  }

  /** Resolves to what retention has removed of the messages that this source should start with. */
  async #join(source: SourceRef, before: Reader | undefined): Promise<Gap | undefined> {
    const { database, orderedTopics } = this.#context;
    const { group } = this.#request;
    const start = this.#startOf(source, before);
    if (source.ordered && !isPattern(source.name)) await orderedTopics.record(source.name);
    let gap: Gap | undefined;
    const membership = await Membership.join(this.#context, group, source, start, async () => {
      gap = await this.#findGap(source, start, before);
    });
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
    membership.floor = await skipRemoved(database, membership.floor);
    return gap;
  }

  async #findGap({ name }: SourceRef, start: Start, before: Reader | undefined): Promise<Gap | undefined> {
    const { database } = this.#context;
    const { from, previous } = this.#request;
    if (!before) return previous || from === 'earliest' ? undefined : findGap(database, name, start);
    const gap = await findGap(database, name, { first: before.membership.floor, since: before.since });
    // Above its floor a group may have finished messages, and so has a broadcast that remembers some.
    const mayHaveHadSome = this.#request.group !== undefined || before.had.size > 0;
    return gap && mayHaveHadSome ? { ...gap, count: undefined } : gap;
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
        if (await this.#claim(reader, limit)) this.#awake.add(reader);
      }
    }
  }

  /** Claims and delivers up to `limit` messages. Resolves to `true` if the queue may have more. */
  async #claim(reader: Reader, limit: number): Promise<boolean> {
    const { membership, held, had } = reader;
    const { database } = this.#context;
    const maxBytes = Math.max(Math.min(this.#sink.roomBytes ?? Infinity, MAX_FETCH_BYTES), 0);
    let claim: Claim | undefined;
    this.#claims.begin();
    try {
      claim = await database.claim(membership, limit, membership.floor, maxBytes);
    } finally {
      this.#claims.end();
    }
    if (this.#closed) return false;
    if (!claim) throw evicted();
    const unwanted = claim.missing?.slice() ?? [];
    if (unwanted.length > 0) this.#sink.dropped(unwanted.length, DELETED);
    for (const row of claim.rows) {
      if (had.has(row.id)) {
        unwanted.push(row.id);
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
    if (unwanted.length > 0) await database.ack(membership, unwanted);
    return claim.cutShort === true || claim.rows.length + (claim.missing?.length ?? 0) === limit;
  }

  async #settle(receipts: readonly Receipt[], work: (reader: Reader, messages: number[]) => Promise<void>) {
    const settling = Array.from(
      groupBy(receipts, ({ reader }) => reader),
      ([reader, own]) => {
        const messages = own.map(({ message }) => message);
        for (const message of messages) reader.held.delete(message);
        return work(reader, messages);
      },
    );
    this.#settlements.begin();
    try {
      await Promise.all(settling);
    } finally {
      this.#settlements.end();
    }
  }
}
