import { setMaxListeners } from 'node:events';
import type { Message } from '@aws-sdk/client-sqs';
import type { DeliverySink } from '@busway/core/driver';
import { MAX_ENTRIES } from './batch.js';
import type { Queue } from './queue.js';

// SQS carries on with a poll that its client has aborted, and what that poll takes stays hidden for
// its lease. So a poll either waits briefly, or takes a short lease that is extended on arrival.

const SHORT_LEASE_SECONDS = 5;
const MAX_POLLS = 16;

/**
 * - `busy`: while messages flow. It waits so briefly that a stop can wait for its answer, and takes the full lease.
 * - `idle`: after an empty answer. It waits long and a stop aborts it, so it takes the short lease.
 * - `first`: a subscription's first poll. A connection that has only just come back is the likeliest to lose
 *   an answer, so it takes the short lease too.
 */
type Kind = 'busy' | 'idle' | 'first';
type Demand = Pick<DeliverySink, 'room' | 'ready' | 'fail'>;

/** @param leasedAt The earliest time at which the messages' full lease began, or `undefined` for a short lease. */
type Take = (messages: Message[], leasedAt: number | undefined) => Promise<void>;

/** The lease of a poll whose answer may never be read. */
export function shortLeaseSeconds(leaseSeconds: number): number {
  return Math.min(SHORT_LEASE_SECONDS, leaseSeconds);
}

/** Receives from one queue while the sink has room: with one poll, and with more while there is a backlog. */
export class Poller {
  readonly #queue: Queue;
  readonly #leaseSeconds: number;
  readonly #sink: Demand;
  readonly #take: Take;
  readonly #stopping = new AbortController();
  readonly #aborting = new AbortController();
  readonly #polls = new Set<Promise<unknown>>();

  constructor(queue: Queue, leaseSeconds: number, sink: Demand, take: Take) {
    this.#queue = queue;
    this.#leaseSeconds = leaseSeconds;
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
    let kind: Kind = 'first';
    while ((await this.#sink.ready()) && !this.#stopped) {
      if (this.#sink.room > 0) kind = (await this.#poll(kind)) === 0 ? 'idle' : 'busy';
    }
  }

  async #pollBacklog(): Promise<void> {
    let full = true;
    while (full && this.#hasSpareRoom()) full = (await this.#poll('busy')) === MAX_ENTRIES;
  }

  #hasSpareRoom(): boolean {
    const { size } = this.#polls;
    // Room is kept for the poll of the main loop, which may be about to start.
    return !this.#stopped && size < MAX_POLLS && this.#sink.room >= (size + 2) * MAX_ENTRIES;
  }

  async #poll(kind: Kind): Promise<number> {
    const polling = this.#receive(kind);
    this.#polls.add(polling);
    const count = await polling.finally(() => this.#polls.delete(polling));
    if (count === MAX_ENTRIES) this.#watch(this.#pollBacklog());
    return count;
  }

  async #receive(kind: Kind): Promise<number> {
    const poll = {
      count: Math.min(this.#sink.room, MAX_ENTRIES),
      waitSeconds: kind === 'idle' ? 20 : 1,
      leaseSeconds: kind === 'busy' ? this.#leaseSeconds : shortLeaseSeconds(this.#leaseSeconds),
    };
    const { signal } = kind === 'idle' ? this.#stopping : this.#aborting;
    const sentAt = performance.now();
    const messages = await this.#queue.receive(poll, signal, this.#stopping.signal);
    if (messages.length > 0) await this.#take(messages, kind === 'busy' ? sentAt : undefined);
    return messages.length;
  }

  #watch(work: Promise<void>): void {
    work.catch((error) => this.#stopped || this.#sink.fail(error));
  }
}
