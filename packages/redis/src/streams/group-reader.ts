import { type DeliverySink, ExclusiveLease, transientError } from '@busway/core/driver';
import { REDRIVEN } from '@busway/core/internal';
import { BlockingReader } from './blocking-reader.js';
import type { Place } from './group-places.js';
import { compareIds, cursorBefore, later } from './ids.js';
import { fromFields, type RawEntry } from './message.js';
import { newConsumerName } from './names.js';
import { CLAIM, DROP_LEASE, HOLD_LEASE, LEAVE, RELEASE, RENEW } from './scripts.js';
import type { Server } from './server.js';

/** More than any member holds: an ordered member takes over everything before it reads on. */
const TAKE_OVER_LIMIT = 1_000_000;
const TAKEN = 1;
const RENEWED = 2;

export interface Receipt {
  readonly reader: GroupReader;
  readonly place: Place;
  readonly id: string;
}

/** One member of one consumer group, on all the streams that a single XREADGROUP can cover. */
export class GroupReader {
  readonly places: Place[] = [];
  readonly #server: Server;
  readonly #sink: DeliverySink<Receipt>;
  readonly #group: string;
  readonly #ordered: boolean;
  /** New with each life, so that a read left on a dead socket cannot take entries in a live member's name. */
  readonly #member: string;
  readonly #predecessor: string;
  /** One for each ordered source, by the key of its lock. */
  readonly #leases = new Map<string, ExclusiveLease>();
  readonly #claimable = new Set<Place>();
  #freedLock = false;
  #reader: BlockingReader<Place> | undefined;
  #fetching: Promise<void> | undefined;

  constructor(
    server: Server,
    sink: DeliverySink<Receipt>,
    group: string,
    locks: readonly { readonly key: string; readonly source: string }[],
    previous: GroupReader | undefined,
  ) {
    this.#server = server;
    this.#sink = sink;
    this.#group = group;
    this.#ordered = locks.length > 0;
    this.#member = newConsumerName(server.leaseMs, this.#ordered);
    this.#predecessor = previous ? previous.#member : '';
    for (const { key, source } of locks) this.#leases.set(key, this.#exclusiveLease(key, source));
  }

  get leasedUntil(): number {
    let earliest = Number.POSITIVE_INFINITY;
    for (const { until } of this.#leases.values()) earliest = Math.min(earliest, until);
    return earliest;
  }

  add(place: Place): void {
    this.places.push(place);
    this.#wake();
  }

  async open(): Promise<void> {
    const member = { group: this.#group, name: this.#member };
    this.#reader = await BlockingReader.open(this.#server, (error) => this.#sink.fail(error), member);
    if (this.#predecessor) await this.#leave(this.#predecessor);
  }

  /** @param sharedBy How many readers share the subscription's room. */
  start(sharedBy: number): void {
    this.#fetching = this.#fetch(this.#reader as BlockingReader<Place>, sharedBy).catch((error) =>
      this.#sink.fail(error),
    );
  }

  /** Renews what this member holds, and looks for what others have left. Calls must not overlap. */
  async renew(): Promise<void> {
    await Promise.all([
      this.#reader?.keepAlive(),
      ...Array.from(this.#leases.values(), (lease) => lease.keep()),
    ]);

    const places = this.#readable();
    const args = [this.#group, this.#member];
    const streams = new Set(
      await this.#server.client.run<string[]>(
        RENEW,
        places.map(({ stream }) => stream),
        args,
      ),
    );
    for (const place of places) if (streams.has(place.stream)) this.#claimable.add(place);
    if (streams.size > 0) this.#wake();
  }

  async stop(): Promise<void> {
    for (const lease of this.#leases.values()) lease.stop();
    await this.#reader?.wake();
    await this.#fetching;
  }

  async ack(place: Place, ids: string[]): Promise<void> {
    const { client, trimmer } = this.#server;
    const { stream } = place;
    if (place.topic === REDRIVEN) {
      await Promise.all([
        client.call('xdel', [stream, ...ids]),
        client.call('xack', [stream, this.#group, ...ids]),
      ]);
      return;
    }
    const [, [firstPending]] = await Promise.all([
      client.call('xack', [stream, this.#group, ...ids]),
      client.call<[string][]>('xpending', [stream, this.#group, '-', '+', 1]),
    ]);
    place.finished = firstPending ? cursorBefore(firstPending[0]) : ids.reduce(later, place.finished);
    trimmer.touch(stream);
  }

  async release(place: Place, ids: string[]): Promise<void> {
    // An ordered source's entries pass on with its lease.
    if (!this.#ordered)
      await this.#server.client.run(RELEASE, [place.stream], [this.#group, this.#member, ...ids]);
  }

  /** Resolves to whether another member now has something to take. */
  async close(): Promise<boolean> {
    const [, handedBack] = await Promise.all([
      this.#reader?.close(),
      this.#leave(this.#member),
      ...Array.from(this.#leases.values(), (lease) => lease.close()),
    ]);
    return handedBack > 0 || this.#freedLock;
  }

  async #fetch(reader: BlockingReader<Place>, sharedBy: number): Promise<void> {
    while (await this.#sink.ready()) {
      const room = Math.ceil(this.#sink.room / sharedBy);
      if (room === 0) continue;
      const [claimable] = this.#claimable;
      if (claimable) {
        this.#claimable.delete(claimable);
        const claimed = await this.#claim(claimable, room);
        if (claimed.length >= room) this.#claimable.add(claimable);
        this.#deliver(claimable, claimed);
        continue;
      }
      const batches = await reader.read(this.#readable(), room);
      // A member that lost the lease while frozen may have made one more read. What it took comes first.
      const overlooked = this.#ordered
        ? await Promise.all(batches.map(([place]) => this.#claim(place, room)))
        : [];
      for (const [index, [place, entries]] of batches.entries()) {
        const earlier = overlooked[index];
        this.#deliver(place, earlier?.length ? inOrder([...earlier, ...entries]) : entries);
      }
    }
  }

  async #claim({ stream, lease }: Place, room: number): Promise<RawEntry[]> {
    const keys = lease ? [stream, lease] : [stream];
    const args = [
      CLAIM,
      keys.length,
      ...keys,
      this.#group,
      this.#member,
      lease ? TAKE_OVER_LIMIT : Math.max(1, room),
    ];
    const entries = await this.#server.client.callBinary<RawEntry[] | null>('eval', args);
    if (!entries) throw this.#leaseLost();
    return inOrder(entries);
  }

  #deliver(place: Place, entries: readonly RawEntry[]): void {
    for (const [rawId, fields] of entries) {
      const id = rawId.toString('latin1');
      this.#sink.deliver(fromFields(place.topic, id, fields), { reader: this, place, id });
    }
  }

  #exclusiveLease(key: string, source: string): ExclusiveLease {
    const { client, leaseMs } = this.#server;
    const hold = () => client.run(HOLD_LEASE, [key], [this.#member, Math.ceil(leaseMs), this.#predecessor]);
    return new ExclusiveLease({
      driver: 'redis',
      source,
      durationMs: leaseMs,
      lock: {
        acquire: async () => (await hold()) === TAKEN,
        renew: async () => (await hold()) === RENEWED,
        release: async () => {
          if (await client.run(DROP_LEASE, [key], [this.#member])) this.#freedLock = true;
        },
      },
      onAcquired: () => this.#wake(),
    });
  }

  #leave(member: string): Promise<number> {
    return this.#server.client.run(
      LEAVE,
      this.places.map(({ stream }) => stream),
      [this.#group, member],
    );
  }

  #readable(): Place[] {
    return this.#ordered
      ? this.places.filter(({ lease }) => this.#leases.get(lease as string)?.held)
      : this.places.slice();
  }

  #wake(): void {
    this.#reader?.wake().catch((error) => this.#sink.fail(error));
  }

  #leaseLost(): Error {
    return transientError(`redis: a member of "${this.#group}" lost its lease on an ordered source.`);
  }
}

function inOrder(entries: RawEntry[]): RawEntry[] {
  return entries.sort(([a], [b]) => compareIds(a.toString(), b.toString()));
}
