import { BuswayError } from '@busway/core';
import { type DeliverySink, ExclusiveLease, isPattern, type SourceRef } from '@busway/core/driver';
import { allEnded } from '@busway/core/internal';
import { type ConsumerInfo, DeliverPolicy, RetentionPolicy } from '@nats-io/jetstream';
import type { Listener } from '../client.js';
import { diagnose } from '../diagnose.js';
import type { Demand } from './demand.js';
import { Discovery } from './discovery.js';
import type { DriverContext } from './driver-context.js';
import { ackWaitOf, ensureDurable, findDurable, redriveDurable, topicDurable } from './durables.js';
import { GroupReader, type Order, type Receipt } from './group-reader.js';
import { LeaseLock } from './lease-lock.js';
import { LossWatch } from './loss-watch.js';
import { Losses, removedUpTo } from './losses.js';
import { vacancySubject } from './names.js';
import { afterLostPlace, fromCreation, fromOldest, type Start, type StartingPoint } from './start.js';
import { keyOf, type Slice } from './streams.js';

/** What the sources of one member share. */
export interface Member {
  /** The same after a reconnect, so that its leases are still its own. */
  readonly id: string;
  readonly group: string;
  readonly sink: DeliverySink<Receipt>;
  readonly demand: Demand;
  /** Called when another member has freed the lease on an ordered source. */
  onVacancy(): void;
}

/** How far a group has finished a slice. */
export interface Place {
  readonly finished: number;
  /** When the slice's stream was created. */
  readonly streamCreated: string;
}

/** What a member reads for one source: a consumer for each slice, and one for what is redriven. */
export class GroupSource {
  readonly name: string;
  readonly readers: GroupReader[] = [];
  readonly #context: DriverContext;
  readonly #member: Member;
  readonly #topicReaders = new Map<Slice, GroupReader>();
  readonly #wantedOrder: Order;
  /** Only a source that is read in order has one. */
  #lease: ExclusiveLease | undefined;
  #discovery: Discovery | undefined;
  #vacancies: Listener | undefined;
  #state: 'waiting' | 'reading' | 'stopped' = 'waiting';

  constructor(context: DriverContext, member: Member, { name, ordered, prefersOrder }: SourceRef) {
    this.name = name;
    this.#context = context;
    this.#member = member;
    this.#wantedOrder = ordered ? 'required' : prefersOrder && ordered === undefined ? 'preferred' : 'none';
  }

  /** Whether order is preferred, and cannot be had. */
  get lacksOrder(): boolean {
    return this.#wantedOrder !== 'none' && !this.#lease;
  }

  /** By the key of the slice. */
  get places(): [string, Place][] {
    return Array.from(this.#topicReaders, ([slice, { finished }]) => [
      keyOf(slice),
      { finished, streamCreated: slice.stream.created },
    ]);
  }

  /**
   * @param start Where the group starts if it is new.
   * @param places Those of the consumer that this one replaces.
   */
  async open(start: Start, places?: ReadonlyMap<string, Place>): Promise<void> {
    const context = this.#context;
    const { group, sink } = this.#member;
    const { slices, complete } = await context.streams.ensure(this.name);
    const redrives = redriveDurable(group, this.name);
    // The redrive consumer is created last, so it shows that the group exists.
    const existing = await findDurable(context, redrives);
    const ackWait = ackWaitOf(context, existing);
    const mayCreate = context.provision || (existing !== undefined && !complete);
    const startOf: Start = (slice) => {
      const place = places?.get(keyOf(slice));
      if (place) return restartAt(place, slice);
      if (!existing) return start(slice);
      // A pattern's stream may be newer than the group. A topic's can be so only if it was made anew.
      const madeAnew =
        !isPattern(this.name) && Date.parse(slice.stream.created) > Date.parse(existing.created);
      return madeAnew ? afterLostPlace(slice) : fromCreation(slice);
    };
    await allEnded(slices.map((slice) => this.#addSlice(slice, startOf, ackWait, mayCreate)));

    await allEnded([context.streams.ensureOwn('deadLetters'), context.streams.ensureOwn('redrives')]);
    const settings = { deliver_policy: DeliverPolicy.All, ack_wait: ackWait };
    if (this.#wantedOrder === 'required') await context.streams.ensureOwn('leases');
    this.#addReader((await ensureDurable(context, redrives, settings, context.provision)).consumer);
    if (this.#wantedOrder !== 'none') await this.#openLease();

    if (complete) return;
    const onFound = (slice: Slice) => this.#addSlice(slice, fromCreation, ackWait, true);
    this.#discovery = new Discovery(context, this.name, slices, onFound, (error) => sink.fail(error));
  }

  /** Renews the messages and the lease that this member holds, and starts reading as soon as it may. */
  async renew(): Promise<void> {
    await Promise.all([this.#lease?.keep(), ...this.readers.map((reader) => reader.renew())]);
    if (!this.#lease) this.#startReading();
  }

  async stop(): Promise<void> {
    this.#lease?.stop();
    await Promise.all([this.#stopWatching(), ...this.readers.map((reader) => reader.stop())]);
  }

  async close(): Promise<void> {
    await allEnded([this.#stopWatching(), ...this.readers.map((reader) => reader.close())]);
  }

  async closeLease(): Promise<void> {
    await this.#lease?.close();
  }

  #startReading(): void {
    if (this.#state !== 'waiting') return;
    this.#state = 'reading';
    for (const reader of this.readers) this.#run(reader);
  }

  async #stopWatching(): Promise<void> {
    this.#state = 'stopped';
    this.#vacancies?.close();
    await this.#discovery?.stop();
  }

  async #openLease(): Promise<void> {
    const context = this.#context;
    const { id, group, onVacancy } = this.#member;
    const lock = new LeaseLock(context, group, this.name, id);
    if (this.#wantedOrder === 'preferred' && !(await canLock(context, lock))) return;
    this.#lease = new ExclusiveLease({
      lock,
      durationMs: context.leaseMs,
      driver: 'nats',
      source: this.name,
      onAcquired: () => this.#startReading(),
    });
    this.#vacancies = context.client.listen(vacancySubject(group, this.name), {
      onMessage: onVacancy,
      onError() {},
    });
  }

  async #addSlice(slice: Slice, start: Start, ackWait: number, mayCreate: boolean): Promise<void> {
    const context = this.#context;
    const { name, retention } = slice.stream.config;
    const durable = topicDurable(this.#member.group, this.name, name, slice.filter);
    // A work queue holds only what is unfinished, and allows no other start.
    const point = retention === RetentionPolicy.Workqueue ? fromOldest(slice) : start(slice);
    const settings = { ...point.config, ack_wait: ackWait };
    const { consumer, created } = await ensureDurable(context, durable, settings, mayCreate);
    if (this.#state === 'stopped') return;
    const losses = new Losses(slice, this.#member.sink);
    if (created) losses.atStart(point);
    else losses.whileAway(consumer);
    const watch = new LossWatch(context.streams, slice, consumer, losses);
    this.#topicReaders.set(slice, this.#addReader(consumer, watch));
  }

  #addReader(consumer: ConsumerInfo, watch?: LossWatch): GroupReader {
    const reader = new GroupReader(this.#context, consumer, this.#member.sink, watch);
    this.readers.push(reader);
    if (this.#state === 'reading') this.#run(reader);
    return reader;
  }

  #run(reader: GroupReader): void {
    const { demand, sink } = this.#member;
    demand.add(reader);
    reader.run(demand, this.#lease ? this.#wantedOrder : 'none').catch((error) => sink.fail(error));
  }
}

/** A consumer that has vanished starts again at the oldest message, which loses nothing if the stream is intact. */
function restartAt({ finished, streamCreated }: Place, slice: Slice): StartingPoint {
  const { created, state } = slice.stream;
  return created === streamCreated && removedUpTo(state) <= finished
    ? fromOldest(slice)
    : afterLostPlace(slice);
}

/** Tries the lock once. Resolves to `false` if its stream is missing and cannot be created, or is closed to this user. */
async function canLock({ streams }: DriverContext, lock: LeaseLock): Promise<boolean> {
  try {
    await streams.ensureOwn('leases');
    await lock.acquire();
    return true;
  } catch (error) {
    if (error instanceof BuswayError ? error.retryable : diagnose(error)?.transient) throw error;
    return false;
  }
}
