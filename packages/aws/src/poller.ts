import { setMaxListeners } from 'node:events';
import type { Message } from '@aws-sdk/client-sqs';
import type { DeliverySink } from '@busway/core/driver';
import { MAX_ENTRIES } from './batch.js';
import { LEASE_SECONDS } from './leases.js';
import type { Poll, Queue } from './queue.js';

// SQS carries on with a poll that its client has aborted, and what that poll takes stays hidden for
// its lease. So a poll either waits briefly, or takes a short lease that is extended on arrival.

export const SHORT_LEASE_SECONDS = 5;
/** While messages flow. It is short enough for a stop to wait for its answer. */
const BUSY = { waitSeconds: 1, leaseSeconds: LEASE_SECONDS };
/** After an empty answer. A stop aborts it, so its lease is short. */
const IDLE = { waitSeconds: 20, leaseSeconds: SHORT_LEASE_SECONDS };
/** A subscription's first, which a connection that has only just come back is likeliest to lose. */
const FIRST = { waitSeconds: BUSY.waitSeconds, leaseSeconds: SHORT_LEASE_SECONDS };
const MAX_POLLS = 16;

type Kind = Omit<Poll, 'count'>;
type Demand = Pick<DeliverySink, 'room' | 'ready' | 'fail'>;

/** @param leasedAt When their full lease began at the earliest, or `undefined` if they have the short one. */
type Take = (messages: Message[], leasedAt: number | undefined) => Promise<void>;

/** Receives from one queue while the inbox has room: with one poll, and with more while there is a backlog. */
export class Poller {
  readonly #queue: Queue;
  readonly #sink: Demand;
  readonly #take: Take;
  readonly #stopping = new AbortController();
  readonly #aborting = new AbortController();
  readonly #polls = new Set<Promise<unknown>>();

  constructor(queue: Queue, sink: Demand, take: Take) {
    this.#queue = queue;
    this.#sink = sink;
    this.#take = take;
    setMaxListeners(0, this.#aborting.signal);
    this.#watch(this.#run());
  }

  /** Resolves once nothing more will be taken. */
  async stop(): Promise<void> {
    this.#stopping.abort();
    await Promise.allSettled(this.#polls);
  }

  /** Stops without waiting for any answer. */
  abort(): Promise<void> {
    this.#aborting.abort();
    return this.stop();
  }

  get #stopped(): boolean {
    return this.#stopping.signal.aborted;
  }

  async #run(): Promise<void> {
    let kind = FIRST;
    while ((await this.#sink.ready()) && !this.#stopped) {
      if (this.#sink.room > 0) kind = (await this.#poll(kind)) === 0 ? IDLE : BUSY;
    }
  }

  async #help(): Promise<void> {
    let full = true;
    while (full && this.#hasSpareRoom()) full = (await this.#poll(BUSY)) === MAX_ENTRIES;
  }

  #hasSpareRoom(): boolean {
    const { size } = this.#polls;
    // One share is kept for the first poll, which may be about to start.
    return !this.#stopped && size < MAX_POLLS && this.#sink.room >= (size + 2) * MAX_ENTRIES;
  }

  async #poll(kind: Kind): Promise<number> {
    const polling = this.#receive(kind);
    this.#polls.add(polling);
    const count = await polling.finally(() => this.#polls.delete(polling));
    if (count === MAX_ENTRIES) this.#watch(this.#help());
    return count;
  }

  async #receive(kind: Kind): Promise<number> {
    const poll = { ...kind, count: Math.min(this.#sink.room, MAX_ENTRIES) };
    const { signal } = kind === IDLE ? this.#stopping : this.#aborting;
    const sentAt = performance.now();
    const messages = await this.#queue.receive(poll, signal, this.#stopping.signal);
    if (messages.length > 0) await this.#take(messages, kind === BUSY ? sentAt : undefined);
    return messages.length;
  }

  #watch(work: Promise<void>): void {
    work.catch((error) => this.#stopped || this.#sink.fail(error));
  }
}
