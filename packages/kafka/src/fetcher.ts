import { type DeliverySink, formatHost, transientError } from '@busway/core/driver';
import { sleep } from '@busway/core/internal';
import { type Batch, readFetched } from './client/fetched.js';
import { check, protocolError } from './client/kafkajs.js';
import { type Address, Code } from './client/requests.js';
import type { DriverContext } from './driver-context.js';
import { FETCH_BYTES, offsetOf, START } from './log.js';
import { LOSS } from './losses.js';
import { isCreationRecord, toIncoming } from './message.js';
import { byTopic, type PartitionId, partitionId, topicOf } from './partitions.js';
import { isMoving } from './patiently.js';
import type { Progress, Receipt } from './progress.js';
import type { Sockets } from './sockets.js';

/** A fetch cannot be called back, so a partition that is added waits this long at most. */
const POLL_MS = 300;
/** After an empty answer. For a partition that is added, such a fetch is dropped with its socket. */
const IDLE_POLL_MS = 10_000;
const MOVING_PAUSE_MS = 100;
/** A transactional producer nearly always has a transaction open. Only one that lasts this long is an obstacle. */
const LONG_TRANSACTION_MS = 5_000;
const PARTITION_BYTES = FETCH_BYTES / 4;

type Asked = ReadonlyMap<PartitionId, Progress>;

interface FetcherOptions {
  /** A reply address, which gets only the records that have it as their key. */
  readonly address?: string | undefined;
  /** Called when a position has moved other than by a delivery, so that no acknowledgement will commit it. */
  moved?(progress: Progress): void;
}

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
  readonly #options: FetcherOptions;
  /** The longest unserved first, since a broker fills a fetch in the order asked. */
  readonly #reading = new Map<PartitionId, Progress>();
  /** Those in a fetch, or being delivered from one. No other fetch may take them, wherever their leader goes. */
  readonly #busy = new Set<Progress>();
  /** By broker. The empty name stands for the partitions without a leader. */
  readonly #loops = new Map<string, Loop>();
  /** Why each of these partitions cannot move on, and from when that is worth telling. */
  readonly #obstacles = new Map<Progress, { readonly why: string; readonly from: number }>();
  #stopped = false;

  constructor(context: DriverContext, sink: DeliverySink<Receipt>, options: FetcherOptions) {
    this.#context = context;
    this.#sink = sink;
    this.#options = options;
  }

  get obstacle(): string | undefined {
    return [...this.#obstacles.values()].find(({ from }) => from <= performance.now())?.why;
  }

  add(partitions: Iterable<Progress>): void {
    for (const progress of partitions) this.#reading.set(progress.id, progress);
    this.#startLoops();
  }

  /** Nothing more of it is delivered, even from a fetch that has arrived. */
  remove(progress: Progress): void {
    this.#reading.delete(progress.id);
    this.#obstacles.delete(progress);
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
        : this.#relocate(new Map(own.map((each) => [each, Code.LEADER_NOT_AVAILABLE]))));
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
        // A broker sends the first batch whatever its size.
        maxBytes: Math.max(1, Math.min(FETCH_BYTES, this.#sink.roomBytes ?? FETCH_BYTES)),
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
    const refused = new Map<Progress, number>();
    for (const { topic, partition, errorCode, hasOpenTransaction, batches } of readFetched(bytes)) {
      const progress = asked.get(partitionId(topic, partition));
      if (!progress || !this.#reads(progress)) continue;
      const before = progress.position;
      if (errorCode === 0) await this.#deliver(topic, progress, batches);
      else if (errorCode === Code.OFFSET_OUT_OF_RANGE) await this.#restart(progress);
      else if (isMoving(errorCode)) refused.set(progress, errorCode);
      else check(errorCode);
      if (progress.position !== before) loop.idle = false;
      if (errorCode === 0)
        this.#noteTransaction(progress, hasOpenTransaction && progress.position === before);
    }
    if (refused.size > 0) await this.#relocate(refused);
  }

  #noteTransaction(progress: Progress, holdsBack: boolean): void {
    if (!holdsBack || !this.#reads(progress)) return void this.#obstacles.delete(progress);
    const why = `An open transaction holds back the partition ${progress.id} at offset ${progress.position}.`;
    if (this.#obstacles.get(progress)?.why !== why)
      this.#obstacles.set(progress, { why, from: performance.now() + LONG_TRANSACTION_MS });
  }

  async #deliver(topic: string, progress: Progress, batches: Iterable<Batch>): Promise<void> {
    const sink = this.#sink;
    const { address, moved } = this.#options;
    const before = progress.position;
    let delivered = before;
    for (const { records, nextOffset } of batches) {
      for (const record of records) {
        if (!progress.needs(record.offset) || isCreationRecord(topic, record)) continue;
        if (address !== undefined && record.key?.toString() !== address) continue;
        while (sink.room === 0) if (!(await sink.ready())) return;
        if (!this.#reads(progress)) return;
        sink.deliver(toIncoming(address ?? topic, progress.id, record), progress.take(record.offset));
        delivered = progress.position;
      }
      progress.passTo(nextOffset);
    }
    if (progress.position === before || !this.#reads(progress)) return;
    // Were a transaction's marker left uncommitted, its removal would later count as a lost message.
    if (progress.position !== delivered) moved?.(progress);
    this.#reading.delete(progress.id);
    this.#reading.set(progress.id, progress);
  }

  /** Retention has overtaken the position, or the log is a new one. Either way, all that it holds is unread. */
  async #restart(progress: Progress): Promise<void> {
    const start = await offsetOf(this.#context, progress.id, START);
    if (!this.#reads(progress)) return;
    if (start > progress.position) {
      const count = progress.skipRemoved(start);
      if (count > 0) this.#report(count, LOSS.removed(progress.id));
    } else {
      progress.restartAt(start);
      this.#report(undefined, LOSS.truncated(progress.id));
    }
    this.#options.moved?.(progress);
  }

  /** A caller learns of a lost reply from its request's timeout, and most replies in a partition are not its own. */
  #report(count: number | undefined, explanation: string): void {
    if (this.#options.address === undefined) this.#sink.dropped(count, explanation);
  }

  /** @param refused The error code that each partition's fetch has met. */
  async #relocate(refused: ReadonlyMap<Progress, number>): Promise<void> {
    const { catalog, signal } = this.#context;
    for (const [progress, code] of refused) {
      const why = `The partition ${progress.id} cannot be fetched: ${protocolError(code).message}.`;
      if (this.#reads(progress)) this.#obstacles.set(progress, { why, from: 0 });
    }
    const withheld = await catalog.refresh(Array.from(refused.keys(), ({ id }) => topicOf(id)));
    const deleted = [...this.#reading.values()].filter(
      ({ id }) => withheld.get(topicOf(id)) === Code.UNKNOWN_TOPIC_OR_PARTITION,
    );
    // Opening the consumer again brings the topic back, and another client may have filled it by then.
    for (const progress of deleted) progress.restartAt(0);
    if (deleted[0]) {
      const topic = topicOf(deleted[0].id);
      this.#report(undefined, LOSS.topicDeleted(topic));
      throw transientError(`kafka: the topic "${topic}" was deleted.`);
    }
    for (const code of withheld.values()) if (!isMoving(code)) check(code);
    await sleep(MOVING_PAUSE_MS, signal);
  }
}
