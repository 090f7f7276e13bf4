import { type DeliverySink, formatHost, transientError } from '@busway/core/driver';
import { sleep } from '@busway/core/internal';
import { type Batch, readFetched } from './client/fetched.js';
import { check } from './client/kafkajs.js';
import { type Address, Code } from './client/requests.js';
import type { DriverContext } from './driver-context.js';
import { FETCH_BYTES, offsetOf, START } from './log.js';
import { toIncoming } from './message.js';
import { byTopic, type PartitionId, partitionId, topicOf } from './partitions.js';
import { isMoving } from './patiently.js';
import type { Progress, Receipt } from './progress.js';
import type { Sockets } from './sockets.js';

/** A fetch cannot be called back, so a partition that is added waits this long at most. */
const POLL_MS = 300;
/** After an empty answer. For a partition that is added, such a fetch is dropped with its socket. */
const IDLE_POLL_MS = 10_000;
const MOVING_PAUSE_MS = 100;
const PARTITION_BYTES = FETCH_BYTES / 4;

type Asked = ReadonlyMap<PartitionId, Progress>;

/** The fetches from one broker. */
interface Loop {
  sockets: Sockets;
  /** Whether its last fetch brought nothing. */
  idle: boolean;
  /** Whether a long fetch is under way. */
  waiting: boolean;
}

/** Reads a subscription's partitions, with one fetch at a time from each broker that leads any. */
export class Fetcher {
  readonly #context: DriverContext;
  readonly #sink: DeliverySink<Receipt>;
  readonly #address: string | undefined;
  /** The longest unserved first, since a broker fills a fetch in the order asked. */
  readonly #reading = new Map<PartitionId, Progress>();
  /** Those in a fetch, or being delivered from one. No other fetch may take them, wherever their leader goes. */
  readonly #busy = new Set<Progress>();
  /** By broker. The empty name stands for the partitions without a leader. */
  readonly #loops = new Map<string, Loop>();
  #stopped = false;

  /** @param address A reply address, which gets only the records that have it as their key. */
  constructor(context: DriverContext, sink: DeliverySink<Receipt>, address?: string) {
    this.#context = context;
    this.#sink = sink;
    this.#address = address;
  }

  add(partitions: Iterable<Progress>): void {
    for (const progress of partitions) this.#reading.set(progress.id, progress);
    this.#startLoops();
  }

  /** Nothing more of it is delivered, even from a fetch that has arrived. */
  remove({ id }: Progress): void {
    this.#reading.delete(id);
  }

  stop(): void {
    this.#stopped = true;
    for (const { sockets } of this.#loops.values()) sockets.close();
  }

  get #active(): boolean {
    return !this.#stopped && !this.#context.signal.aborted;
  }

  #reads(progress: Progress): boolean {
    return !this.#stopped && this.#reading.get(progress.id) === progress;
  }

  #leaderName(id: PartitionId): string {
    const leader = this.#context.catalog.leaderOf(id);
    return leader ? formatHost(leader) : '';
  }

  #startLoops(): void {
    if (!this.#active) return;
    for (const progress of this.#reading.values()) {
      if (this.#busy.has(progress)) continue;
      const name = this.#leaderName(progress.id);
      const running = this.#loops.get(name);
      if (running?.waiting) this.#interrupt(running);
      if (running) continue;
      const loop = { sockets: this.#context.newSockets(), idle: false, waiting: false };
      this.#loops.set(name, loop);
      this.#run(name, loop).catch((error) => this.#active && this.#sink.fail(error));
    }
  }

  #interrupt(loop: Loop): void {
    loop.sockets.close();
    loop.sockets = this.#context.newSockets();
    loop.idle = false;
    loop.waiting = false;
  }

  async #run(name: string, loop: Loop): Promise<void> {
    while ((await this.#sink.ready()) && this.#active) {
      const own = [...this.#reading.values()].filter(
        (each) => !this.#busy.has(each) && this.#leaderName(each.id) === name,
      );
      if (!own[0]) {
        loop.sockets.close();
        this.#loops.delete(name);
        this.#startLoops();
        return;
      }
      const leader = this.#context.catalog.leaderOf(own[0].id);
      for (const progress of own) this.#busy.add(progress);
      await (leader
        ? this.#fetch(loop, leader, new Map(own.map((each) => [each.id, each])))
        : this.#relocate(own));
      for (const progress of own) this.#busy.delete(progress);
      this.#startLoops();
    }
  }

  /** Gives nothing if it was interrupted. */
  async #ask(loop: Loop, leader: Address, asked: Asked): Promise<Buffer | undefined> {
    const { sockets, idle } = loop;
    loop.waiting = idle;
    try {
      const { bytes } = await sockets.send(leader, 'Fetch', {
        replicaId: -1,
        maxWaitTime: idle ? IDLE_POLL_MS : POLL_MS,
        minBytes: 1,
        maxBytes: FETCH_BYTES,
        topics: byTopic(asked.keys(), (id) => ({
          fetchOffset: (asked.get(id) as Progress).position,
          maxBytes: PARTITION_BYTES,
        })),
      });
      return bytes;
    } catch (error) {
      if (sockets === loop.sockets) throw error;
      return undefined;
    } finally {
      loop.waiting = false;
    }
  }

  async #fetch(loop: Loop, leader: Address, asked: Asked): Promise<void> {
    const bytes = await this.#ask(loop, leader, asked);
    if (!bytes) return;
    loop.idle = true;
    const moved: Progress[] = [];
    for (const { topic, partition, errorCode, batches } of readFetched(bytes)) {
      const progress = asked.get(partitionId(topic, partition));
      if (!progress || !this.#reads(progress)) continue;
      const before = progress.position;
      if (errorCode === 0) await this.#deliver(topic, progress, batches);
      else if (errorCode === Code.OFFSET_OUT_OF_RANGE) await this.#restart(progress);
      else if (isMoving(errorCode)) moved.push(progress);
      else check(errorCode);
      if (progress.position !== before) loop.idle = false;
    }
    if (moved.length > 0) await this.#relocate(moved);
  }

  async #deliver(topic: string, progress: Progress, batches: Iterable<Batch>): Promise<void> {
    const sink = this.#sink;
    const address = this.#address;
    const before = progress.position;
    for (const { records, nextOffset } of batches) {
      for (const record of records) {
        if (!progress.needs(record.offset)) continue;
        if (address !== undefined && record.key?.toString() !== address) continue;
        while (sink.room === 0) if (!(await sink.ready())) return;
        if (!this.#reads(progress)) return;
        sink.deliver(toIncoming(address ?? topic, progress.id, record), progress.take(record.offset));
      }
      progress.passTo(nextOffset);
    }
    if (progress.position === before || !this.#reads(progress)) return;
    this.#reading.delete(progress.id);
    this.#reading.set(progress.id, progress);
  }

  /** Retention has overtaken the position, or the log is a new one. Either way, all that it holds is unread. */
  async #restart(progress: Progress): Promise<void> {
    const start = await offsetOf(this.#context, progress.id, START);
    if (start <= progress.position) return progress.restartAt(start);
    this.#sink.dropped(start - progress.position);
    progress.passTo(start);
  }

  async #relocate(partitions: readonly Progress[]): Promise<void> {
    const { catalog, signal } = this.#context;
    const withheld = await catalog.refresh(partitions.map(({ id }) => topicOf(id)));
    const deleted = [...this.#reading.values()].filter(
      ({ id }) => withheld.get(topicOf(id)) === Code.UNKNOWN_TOPIC_OR_PARTITION,
    );
    // Opening the consumer again brings the topic back, and another client may have filled it by then.
    for (const progress of deleted) progress.restartAt(0);
    if (deleted[0]) throw transientError(`kafka: the topic "${topicOf(deleted[0].id)}" was deleted.`);
    for (const code of withheld.values()) if (!isMoving(code)) check(code);
    await sleep(MOVING_PAUSE_MS, signal);
  }
}
