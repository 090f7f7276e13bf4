import { type DeliverySink, ExclusiveLease, type SourceRef } from '@busway/core/driver';
import { allEnded } from '@busway/core/internal';
import { type ConsumerInfo, DeliverPolicy, RetentionPolicy } from '@nats-io/jetstream';
import type { Listener } from '../client.js';
import type { Demand } from './demand.js';
import { Discovery } from './discovery.js';
import type { DriverContext } from './driver-context.js';
import { ackWaitOf, ensureDurable, findDurable, redriveDurable, topicDurable } from './durables.js';
import { GroupReader, type Receipt } from './group-reader.js';
import { LeaseLock } from './lease-lock.js';
import { vacancySubject } from './names.js';
import { fromBeginning, type Start } from './start.js';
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

/** What a member reads for one source: a consumer for each slice, and one for what is redriven. */
export class GroupSource {
  /** By the key of the slice. */
  readonly topicReaders = new Map<string, GroupReader>();
  readonly readers: GroupReader[] = [];
  readonly #context: DriverContext;
  readonly #member: Member;
  readonly #name: string;
  /** Only an ordered source has one. */
  readonly #lease: ExclusiveLease | undefined;
  #discovery: Discovery | undefined;
  #vacancies: Listener | undefined;
  #state: 'waiting' | 'reading' | 'stopped' = 'waiting';

  constructor(context: DriverContext, member: Member, { name, ordered }: SourceRef) {
    this.#context = context;
    this.#member = member;
    this.#name = name;
    if (!ordered) return;
    this.#lease = new ExclusiveLease({
      lock: new LeaseLock(context, member.group, name, member.id),
      durationMs: context.leaseMs,
      driver: 'nats',
      source: name,
      onAcquired: () => this.#startReading(),
    });
  }

  async open(start: Start): Promise<void> {
    const context = this.#context;
    const { group, sink, onVacancy } = this.#member;
    const { slices, complete } = await context.streams.ensure(this.#name);
    const redrives = redriveDurable(group, this.#name);
    // The redrive consumer is created last. If it exists, any stream without a consumer is newer than the group.
    const existing = await findDurable(context, redrives);
    const established = existing !== undefined;
    const ackWait = ackWaitOf(context, existing);
    const mayCreate = context.provision || (established && !complete);
    await allEnded(
      slices.map((slice) => this.#addSlice(slice, established ? fromBeginning : start, ackWait, mayCreate)),
    );

    const own = ['deadLetters', 'redrives', ...(this.#lease ? (['leases'] as const) : [])] as const;
    await allEnded(own.map((kind) => context.streams.ensureOwn(kind)));
    this.#addReader(
      await ensureDurable(
        context,
        redrives,
        { deliver_policy: DeliverPolicy.All, ack_wait: ackWait },
        context.provision,
      ),
    );

    if (this.#lease)
      this.#vacancies = context.client.listen(vacancySubject(group, this.#name), {
        onMessage: onVacancy,
        onError() {},
      });
    if (complete) return;
    const onFound = (slice: Slice) => this.#addSlice(slice, fromBeginning, ackWait, true);
    this.#discovery = new Discovery(context, this.#name, slices, onFound, (error) => sink.fail(error));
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

  async #addSlice(slice: Slice, start: Start, ackWait: number, mayCreate: boolean): Promise<void> {
    const { name, retention } = slice.stream.config;
    const durable = topicDurable(this.#member.group, this.#name, name, slice.filter);
    // A work queue holds only what is unfinished, and allows no other start.
    const position = retention === RetentionPolicy.Workqueue ? fromBeginning(slice) : start(slice);
    const consumer = await ensureDurable(
      this.#context,
      durable,
      { ...position, ack_wait: ackWait },
      mayCreate,
    );
    if (this.#state !== 'stopped') this.topicReaders.set(keyOf(slice), this.#addReader(consumer));
  }

  #addReader(consumer: ConsumerInfo): GroupReader {
    const reader = new GroupReader(this.#context, consumer, this.#lease !== undefined, this.#member.sink);
    this.readers.push(reader);
    if (this.#state === 'reading') this.#run(reader);
    return reader;
  }

  #run(reader: GroupReader): void {
    const { demand, sink } = this.#member;
    demand.add(reader);
    reader.run(demand).catch((error) => sink.fail(error));
  }
}
