import { groupBy } from '../../support/group-by.js';
import { allEnded, Changes, ignore } from '../../support/promises.js';
import type { Consumer, ConsumerRequest, Inbox, SourceRef } from '../../transport/consumer.js';
import type { Start } from './database.js';
import type { Server } from './driver-context.js';
import { Place } from './membership.js';
import { fromRow } from './rows.js';
import { checkpointOf, startOf } from './start.js';
import { evicted } from './watcher.js';

const MAX_CLAIM = 512;
/** Past this, a broadcast that resumes amid a backlog with priorities may repeat a message. */
const MAX_REMEMBERED = 65_536;

interface Receipt {
  readonly reader: Reader;
  readonly message: number;
}

interface Reader {
  readonly place: Place;
  readonly since: number;
  /** Delivered, and neither acknowledged nor released. */
  readonly held: Set<number>;
  /** For a broadcast: what it has had from its floor on, and must skip if it resumes there. */
  readonly had: Set<number>;
}

/** One subscription's places. A broadcast that breaks carries on with a new queue, filled from the log. */
export class DatabaseConsumer implements Consumer<Receipt> {
  readonly #server: Server;
  readonly #request: ConsumerRequest;
  readonly #inbox: Inbox<Receipt>;
  readonly #readers: Reader[] = [];
  /** In the order of their turns. */
  readonly #awake = new Set<Reader>();
  readonly #woken = new Changes();
  #fetching: Promise<void> | undefined;
  #stopped = false;
  #closed = false;

  static async open(server: Server, request: ConsumerRequest, inbox: Inbox<Receipt>) {
    const consumer = new DatabaseConsumer(server, request, inbox);
    try {
      await consumer.#open();
    } catch (error) {
      await consumer.close().catch(ignore);
      throw error;
    }
    return consumer;
  }

  private constructor(server: Server, request: ConsumerRequest, inbox: Inbox<Receipt>) {
    this.#server = server;
    this.#request = request;
    this.#inbox = inbox;
  }

  get leasedUntil(): number | undefined {
    if (this.#request.group === undefined) return undefined;
    let until = Infinity;
    for (const { place } of this.#readers) until = Math.min(until, place.leasedUntil);
    return until;
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    this.#woken.notify();
    await this.#fetching;
  }

  async ack(receipts: readonly Receipt[]): Promise<void> {
    await this.#settle(receipts, ({ place }, messages) => this.#server.database.ack(place, messages));
  }

  async release(receipts: readonly Receipt[]): Promise<void> {
    for (const { reader, message } of receipts) reader.place.floor = Math.min(reader.place.floor, message);
    await this.#settle(receipts, ({ place }, messages) => this.#server.database.release(place, messages));
  }

  checkpoint(unfinished: Iterable<Receipt>): string {
    const bySource = groupBy(unfinished, ({ reader }) => reader.place.source);
    const firsts = this.#readers.map(({ place }): [string, number] => [
      place.source,
      (bySource.get(place.source) ?? []).reduce(
        (least, { message }) => Math.min(least, message),
        place.floor,
      ),
    ]);
    return checkpointOf(this.#server, new Map(firsts));
  }

  async close(): Promise<void> {
    const graceful = this.#stopped;
    this.#closed = true;
    void this.stop();
    for (const { place, held } of this.#readers) {
      this.#server.watcher.remove(place);
      // Core keeps what a broken broadcast has delivered.
      if (graceful || this.#request.group !== undefined)
        for (const message of held) place.floor = Math.min(place.floor, message);
    }
    await this.#server.database.leave(this.#readers.map(({ place }) => place.id));
  }

  async #open(): Promise<void> {
    const { database } = this.#server;
    const previous = this.#request.previous as DatabaseConsumer | undefined;
    const before = previous && previous.#server.database.id === database.id ? previous.#readers : [];
    // Its own goodbye may have been lost with its connection.
    if (before.length > 0) await database.leave(before.map(({ place }) => place.id));
    const bySource = new Map(before.map((reader) => [reader.place.source, reader]));
    await allEnded(this.#request.sources.map((source) => this.#join(source, bySource.get(source.name))));
    this.#fetching = this.#fetch().catch((error) => this.#inbox.fail(error));
  }

  async #join(source: SourceRef, before: Reader | undefined): Promise<void> {
    const { group } = this.#request;
    const start = this.#startOf(source, before);
    const place = await Place.join(this.#server, group, source, start);
    const had = new Set(group === undefined ? before?.had : undefined);
    const reader: Reader = { place, since: start.since, held: new Set(), had };
    this.#readers.push(reader);
    place.fail = (error) => this.#inbox.fail(error);
    place.wake = () => {
      this.#awake.add(reader);
      this.#woken.notify();
    };
    place.wake();
    // For a checkpoint that is taken before the first message.
    if (group !== undefined) await this.#claim(reader, 0);
  }

  #startOf(source: SourceRef, before: Reader | undefined): Start {
    const { group, from, previous } = this.#request;
    if (before && group === undefined) return { first: before.place.floor, since: before.since };
    return startOf(this.#server, previous ? 'earliest' : from, source.name);
  }

  async #fetch(): Promise<void> {
    while (!this.#stopped && (await this.#inbox.ready()) && !this.#stopped) {
      const [reader] = this.#awake;
      const limit = Math.min(this.#inbox.room, MAX_CLAIM);
      if (!reader) await this.#woken.next();
      else if (limit > 0) {
        this.#awake.delete(reader);
        if ((await this.#claim(reader, limit)) === limit) this.#awake.add(reader);
      }
    }
  }

  /** Resolves to how many it got. */
  async #claim(reader: Reader, limit: number): Promise<number> {
    const { place, held, had } = reader;
    const { database } = this.#server;
    const claim = await database.claim(place, limit, place.floor);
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
      this.#inbox.deliver(fromRow(database.id, row), { reader, message: row.id });
    }
    if (had.size > MAX_REMEMBERED) had.clear();
    if (claim.floor > place.floor) for (const message of had) if (message < claim.floor) had.delete(message);
    place.floor = claim.floor;
    if (repeated.length > 0) await database.ack(place, repeated);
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
