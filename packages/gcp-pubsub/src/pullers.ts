import { setMaxListeners } from 'node:events';
import type { ConsumerRequest, DeliverySink } from '@busway/core/driver';
import { Routine, sleep, within } from '@busway/core/internal';
import { mayPass, RETRY_DELAYS_MS } from './diagnose.js';
import type { DriverContext } from './driver-context.js';
import type { Queue } from './names.js';
import { PullSize } from './pull-size.js';
import type { Received } from './rpc.js';
import { checkAttached } from './topology.js';

const MAX_PULL = 500;
const MAX_REDRIVEN_PULL = 16;
/** The service may answer "none" at once, which must not become a busy loop. */
const MIN_EMPTY_PULL_MS = 250;
/**
 * A pull that finds a backlog is answered within about this time. To cancel it sooner could leave its
 * messages leased to nobody, and so late by one lease.
 */
const YOUNG_PULL_MS = 400;
const CHECK_MS = 60_000;

/** One subscription to pull from. */
export interface PullSource {
  readonly queue: Queue;
  /** The topic's name, with its namespace. */
  readonly topic: string;
  /** True for a group's subscription of redriven messages. */
  readonly redriven?: boolean;
  /** True for a bus's reply address. */
  readonly reply?: boolean;
}

interface PullListener {
  take(source: PullSource, messages: readonly Received[]): void | Promise<void>;
  fail(error: unknown): void;
}

/**
 * One long pull at a time for each subscription, for no more than core has room for. A streaming pull
 * would go on delivering to a paused member, and its limit cannot be changed while it is open.
 */
export class Pullers {
  readonly #context: DriverContext;
  readonly #sink: DeliverySink;
  readonly #listener: PullListener;
  readonly #stopping = new AbortController();
  readonly #cancelling = new AbortController();
  readonly #check: Routine;
  readonly #pulls = new Set<Promise<unknown>>();
  /** How many sources divide the room. */
  readonly #shares: number;
  #lastPullAt = 0;

  constructor(
    context: DriverContext,
    request: ConsumerRequest,
    sources: readonly PullSource[],
    sink: DeliverySink,
    listener: PullListener,
  ) {
    this.#context = context;
    this.#sink = sink;
    this.#listener = listener;
    this.#shares = request.sources.length;
    setMaxListeners(0, this.#stopping.signal, this.#cancelling.signal);
    // Every source's pull is open at once, so they divide the window.
    const share = Math.max(request.concurrency, Math.ceil(request.prefetch / request.sources.length));
    for (const source of sources) {
      const limit = Math.min(share, source.redriven ? MAX_REDRIVEN_PULL : MAX_PULL);
      this.#run(source, limit).catch((error) => this.#stopping.signal.aborted || listener.fail(error));
    }
    this.#check = new Routine(
      () =>
        Promise.all(
          sources.filter(({ redriven }) => !redriven).map(({ queue }) => this.#checkAttached(queue)),
        ),
      (error) => mayPass(error) || listener.fail(error),
    );
    this.#check.start(CHECK_MS);
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    void this.#check.stop();
    const ended = Promise.allSettled(this.#pulls);
    await within<unknown>(Math.max(0, this.#lastPullAt + YOUNG_PULL_MS - performance.now()), ended, () => {});
    this.#cancelling.abort();
    await ended;
  }

  async #run(source: PullSource, limit: number): Promise<void> {
    const { signal } = this.#stopping;
    const size = new PullSize();
    for (let failures = 0; (await this.#sink.ready()) && !signal.aborted; ) {
      const bytes = (this.#sink.roomBytes ?? Number.POSITIVE_INFINITY) / this.#shares;
      const count = Math.min(this.#sink.room, limit, size.countFor(bytes));
      if (count === 0) continue;
      const startedAt = performance.now();
      this.#lastPullAt = startedAt;
      const pull = this.#pull(source, count, size);
      this.#pulls.add(pull);
      let waitMs: number | undefined;
      try {
        waitMs = (await pull) > 0 ? 0 : startedAt + MIN_EMPTY_PULL_MS - performance.now();
        failures = 0;
      } catch (error) {
        waitMs = RETRY_DELAYS_MS[failures++];
        if (waitMs === undefined || !mayPass(error)) throw error;
      } finally {
        this.#pulls.delete(pull);
      }
      if (waitMs > 0) await sleep(waitMs, signal);
    }
  }

  async #pull(source: PullSource, count: number, size: PullSize): Promise<number> {
    const messages = await this.#context.client.pull(
      source.queue.subscription,
      count,
      this.#cancelling.signal,
    );
    size.learn(messages);
    if (messages.length > 0) await this.#listener.take(source, messages);
    return messages.length;
  }

  async #checkAttached(queue: Queue): Promise<void> {
    const found = await this.#context.topology.find(queue);
    if (found) checkAttached(queue, found);
  }
}
