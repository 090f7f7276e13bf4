import type { DeliverySink, SourceRef } from '@busway/core/driver';
import { allEnded } from '@busway/core/internal';
import { type ConsumerInfo, DeliverPolicy, RetentionPolicy } from 'nats';
import type { Listener } from '../client.js';
import type { Demand } from './demand.js';
import { Discovery } from './discovery.js';
import { ackWaitOf, ensureDurable, findDurable, redriveDurable, topicDurable } from './durables.js';
import { GroupReader, type Receipt } from './group-reader.js';
import { Lease } from './lease.js';
import type { Server } from './server.js';
import { fromBeginning, type Start } from './start.js';
import { keyOf, type Slice } from './streams.js';

export interface Member {
  /** The same after a reconnect, so that its leases are still its own. */
  readonly id: string;
  readonly group: string;
  readonly inbox: DeliverySink<Receipt>;
  readonly demand: Demand;
  /** A lease has become free. */
  onVacancy(): void;
}

/** What a member reads for one source: a consumer for each slice, and one for what is redriven. */
export class GroupSource {
  /** By the key of the slice. */
  readonly topicReaders = new Map<string, GroupReader>();
  readonly readers: GroupReader[] = [];
  readonly #server: Server;
  readonly #member: Member;
  readonly #name: string;
  readonly #lease: Lease | undefined;
  #discovery: Discovery | undefined;
  #vacancies: Listener | undefined;
  #state: 'waiting' | 'reading' | 'stopped' = 'waiting';

  constructor(server: Server, member: Member, { name, ordered }: SourceRef) {
    this.#server = server;
    this.#member = member;
    this.#name = name;
    this.#lease = ordered ? new Lease(server, member.group, name, member.id) : undefined;
  }

  async open(start: Start): Promise<void> {
    const server = this.#server;
    const { group, inbox, onVacancy } = this.#member;
    const { slices, complete } = await server.streams.ensure(this.#name);
    const redrives = redriveDurable(group, this.#name);
    // That consumer is created last, so if it exists, a stream without one is newer than the group.
    const existing = await findDurable(server, redrives);
    const established = existing !== undefined;
    const ackWait = ackWaitOf(server, existing);
    const mayCreate = server.provision || (established && !complete);
    await allEnded(
      slices.map((slice) => this.#addSlice(slice, established ? fromBeginning : start, ackWait, mayCreate)),
    );

    const own = ['deadLetters', 'redrives', ...(this.#lease ? (['leases'] as const) : [])] as const;
    await allEnded(own.map((kind) => server.streams.ensureOwn(kind)));
    this.#addReader(
      await ensureDurable(
        server,
        redrives,
        { deliver_policy: DeliverPolicy.All, ack_wait: ackWait },
        server.provision,
      ),
    );

    if (this.#lease)
      this.#vacancies = server.client.listen(this.#lease.vacancies, { onMessage: onVacancy, onError() {} });
    if (complete) return;
    const onFound = (slice: Slice) => this.#addSlice(slice, fromBeginning, ackWait, true);
    this.#discovery = new Discovery(server, this.#name, slices, onFound, (error) => inbox.fail(error));
  }

  /** Keeps what this member holds, and starts reading as soon as it may. */
  async renew(): Promise<void> {
    await Promise.all([this.#lease?.renew(), ...this.readers.map((reader) => reader.renew())]);
    if (this.#state === 'waiting') await this.#lease?.acquire();
    if (this.#state !== 'waiting' || this.#lease?.held === false) return;
    this.#state = 'reading';
    for (const reader of this.readers) this.#run(reader);
  }

  async stop(): Promise<void> {
    await Promise.all([this.#stopLooking(), ...this.readers.map((reader) => reader.stop())]);
  }

  async close(): Promise<void> {
    await allEnded([this.#stopLooking(), ...this.readers.map((reader) => reader.close())]);
  }

  async releaseLease(): Promise<void> {
    await this.#lease?.release();
  }

  async #stopLooking(): Promise<void> {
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
      this.#server,
      durable,
      { ...position, ack_wait: ackWait },
      mayCreate,
    );
    if (this.#state !== 'stopped') this.topicReaders.set(keyOf(slice), this.#addReader(consumer));
  }

  #addReader(consumer: ConsumerInfo): GroupReader {
    const reader = new GroupReader(this.#server, consumer, this.#lease !== undefined, this.#member.inbox);
    this.readers.push(reader);
    if (this.#state === 'reading') this.#run(reader);
    return reader;
  }

  #run(reader: GroupReader): void {
    const { demand, inbox } = this.#member;
    demand.add(reader);
    reader.run(demand).catch((error) => inbox.fail(error));
  }
}
