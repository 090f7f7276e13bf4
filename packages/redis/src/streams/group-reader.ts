import { type DeliverySink, ExclusiveLease, transientError } from '@busway/core/driver';
import { BlockingReader } from './blocking-reader.js';
import type { DriverContext } from './driver-context.js';
import type { GroupStream } from './group-streams.js';
import { compareIds, cursorBefore, later } from './ids.js';
import type { Losses } from './losses.js';
import { CLAIM, DROP_LEASE, HOLD_LEASE, LEAVE, RELEASE, RENEW } from './member-scripts.js';
import { fromFields, type RawEntry } from './message.js';
import { newConsumerName } from './names.js';
import { bytesPerRead } from './read-size.js';
import { UnreadCheck } from './unread-check.js';

/** More than any member holds, because an ordered member must claim every pending entry before it reads on. */
const TAKE_OVER_LIMIT = 1_000_000;
// Answers of the script HOLD_LEASE.
const TAKEN = 1;
const RENEWED = 2;

export interface Receipt {
  readonly reader: GroupReader;
  readonly groupStream: GroupStream;
  readonly id: string;
}

/** One member of one consumer group, on all the streams that a single XREADGROUP can cover. */
export class GroupReader {
  readonly groupStreams: GroupStream[] = [];
  /** New for each reader, so that a read left on a dead socket cannot take entries in a live member's name. */
  readonly consumerName: string;
  readonly #context: DriverContext;
  readonly #sink: DeliverySink<Receipt>;
  readonly #losses: Losses;
  readonly #unreadCheck: UnreadCheck;
  readonly #group: string;
  readonly #ordered: boolean;
  /** The consumer name of the reader that this one replaces after a failure, or `''`. */
  readonly #predecessor: string;
  /** One for each ordered source, by the key of its lock. */
  readonly #leases = new Map<string, ExclusiveLease>();
  readonly #claimable = new Set<GroupStream>();
  #freedLock = false;
  #reader: BlockingReader<GroupStream> | undefined;
  #fetching: Promise<void> | undefined;

  constructor(
    context: DriverContext,
    sink: DeliverySink<Receipt>,
    losses: Losses,
    group: string,
    locks: readonly { readonly key: string; readonly source: string }[],
    predecessor = '',
  ) {
    this.#context = context;
    this.#sink = sink;
    this.#losses = losses;
    this.#unreadCheck = new UnreadCheck(context.client, group, losses);
    this.#group = group;
    this.#ordered = locks.length > 0;
    this.consumerName = newConsumerName(context.leaseMs, this.#ordered);
    this.#predecessor = predecessor;
    for (const { key, source } of locks) this.#leases.set(key, this.#exclusiveLease(key, source));
  }

  get leasedUntil(): number {
    let earliest = Number.POSITIVE_INFINITY;
    for (const { until } of this.#leases.values()) earliest = Math.min(earliest, until);
    return earliest;
  }

  add(groupStream: GroupStream): void {
    this.groupStreams.push(groupStream);
    this.#wake();
  }

  async open(): Promise<void> {
    const member = { group: this.#group, name: this.consumerName };
    this.#reader = await BlockingReader.open(this.#context, (error) => this.#sink.fail(error), member);
    if (this.#predecessor) await this.#leave(this.#predecessor);
  }

  /** @param sharedBy How many readers share the subscription's room. */
  start(sharedBy: number): void {
    this.#fetching = this.#fetch(this.#reader as BlockingReader<GroupStream>, sharedBy).catch((error) =>
      this.#sink.fail(error),
    );
  }

  /** Renews this member's locks and pending entries, and looks for entries to claim. Calls must not overlap. */
  async renew(): Promise<void> {
    const groupStreams = this.#readable();
    const keys = groupStreams.map(({ stream }) => stream);
    // All in one round trip, since each waits for a turn of the event loop, which handlers may hold up.
    const [claimable] = await Promise.all([
      this.#context.client.run<string[]>(RENEW, keys, [this.#group, this.consumerName]),
      this.#reader?.keepAlive(),
      ...Array.from(this.#leases.values(), (lease) => lease.keep()),
    ]);
    const streams = new Set(claimable);
    for (const groupStream of groupStreams)
      if (streams.has(groupStream.stream)) this.#claimable.add(groupStream);
    if (streams.size > 0) this.#wake();
  }

  async stop(): Promise<void> {
    for (const lease of this.#leases.values()) lease.stop();
    await this.#reader?.wake();
    await this.#fetching;
    // It also lets a checkpoint state how many entries the group has passed.
    await this.#unreadCheck.run(this.#context.client, this.#readable());
  }

  async ack(groupStream: GroupStream, ids: string[]): Promise<void> {
    const { client, trimmer } = this.#context;
    const { stream } = groupStream;
    if (groupStream.redriven) {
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
    groupStream.finished = firstPending
      ? cursorBefore(firstPending[0])
      : ids.reduce(later, groupStream.finished);
    trimmer.touch(stream);
  }

  async release({ stream }: GroupStream, ids: string[]): Promise<void> {
    // An ordered source's entries stay pending, and the next member to hold its lock claims them.
    if (this.#ordered) return;
    const args = [this.#group, this.consumerName, ...ids];
    this.#losses.unfinished(stream, await this.#context.client.run(RELEASE, [stream], args));
  }

  /** Resolves to whether this left entries or a lock for another member to take. */
  async close(): Promise<boolean> {
    const [, handedBack] = await Promise.all([
      this.#reader?.close(),
      this.#leave(this.consumerName),
      ...Array.from(this.#leases.values(), (lease) => lease.close()),
    ]);
    return handedBack > 0 || this.#freedLock;
  }

  async #fetch(reader: BlockingReader<GroupStream>, sharedBy: number): Promise<void> {
    let readAt = 0;
    while (await this.#sink.ready()) {
      const room = Math.ceil(this.#sink.room / sharedBy);
      if (room === 0) continue;
      const bytes = bytesPerRead(this.#sink.roomBytes);
      const [claimable] = this.#claimable;
      if (claimable) this.#deliver(claimable, await this.#claim(claimable, room, bytes));
      else if (reader.size.isUnsure(room, bytes)) await reader.size.measure(this.#readable(), room, bytes);
      else {
        const readable = this.#readable();
        const check = this.#unreadCheck.isDue(readAt)
          ? this.#unreadCheck.run(reader.socket, readable)
          : undefined;
        const reading = reader.read(readable, room, bytes);
        const batches = check ? (await Promise.all([reading, check]))[0] : await reading;
        readAt = performance.now();
        // A member that lost the lock while frozen may have made one more read. Its entries must be delivered first.
        const overlooked = this.#ordered
          ? await Promise.all(batches.map(([each]) => this.#claim(each, room, Number.MAX_SAFE_INTEGER)))
          : [];
        for (const [index, [groupStream, entries]] of batches.entries()) {
          const earlier = overlooked[index];
          this.#deliver(groupStream, earlier?.length ? inOrder([...earlier, ...entries]) : entries);
        }
      }
    }
  }

  /** Takes the oldest abandoned entries. The stream stays claimable if there may be more. */
  async #claim(groupStream: GroupStream, room: number, bytes: number): Promise<RawEntry[]> {
    const { stream, lockKey } = groupStream;
    const keys = lockKey ? [stream, lockKey] : [stream];
    const limit = lockKey ? TAKE_OVER_LIMIT : room;
    const args = [CLAIM, keys.length, ...keys, this.#group, this.consumerName, limit, bytes];
    this.#claimable.delete(groupStream);
    const reply = await this.#context.client.callBinary<[RawEntry[], number, number] | null>('eval', args);
    if (!reply) throw this.#leaseLost();
    const [entries, removed, more] = reply;
    if (more) this.#claimable.add(groupStream);
    this.#losses.unfinished(stream, removed);
    return entries;
  }

  #deliver(groupStream: GroupStream, entries: readonly RawEntry[]): void {
    for (const [rawId, fields] of entries) {
      const id = rawId.toString('latin1');
      const message = fromFields(groupStream.topic, id, fields);
      const receipt = { reader: this, groupStream, id };
      this.#sink.deliver(groupStream.redriven ? { ...message, redriven: true } : message, receipt);
    }
  }

  #exclusiveLease(key: string, source: string): ExclusiveLease {
    const { client, leaseMs } = this.#context;
    const hold = () =>
      client.run(HOLD_LEASE, [key], [this.consumerName, Math.ceil(leaseMs), this.#predecessor]);
    return new ExclusiveLease({
      driver: 'redis',
      source,
      durationMs: leaseMs,
      lock: {
        acquire: async () => (await hold()) === TAKEN,
        renew: async () => (await hold()) === RENEWED,
        release: async () => {
          if (await client.run(DROP_LEASE, [key], [this.consumerName])) this.#freedLock = true;
        },
      },
      onAcquired: () => {
        for (const each of this.groupStreams) if (each.lockKey === key) this.#claimable.add(each);
        this.#wake();
      },
    });
  }

  #leave(member: string): Promise<number> {
    return this.#context.client.run(
      LEAVE,
      this.groupStreams.map(({ stream }) => stream),
      [this.#group, member],
    );
  }

  #readable(): GroupStream[] {
    return this.#ordered
      ? this.groupStreams.filter(({ lockKey }) => this.#leases.get(lockKey as string)?.held)
      : this.groupStreams.slice();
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
