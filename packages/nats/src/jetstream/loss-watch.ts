import type { ConsumerInfo, StreamState } from '@nats-io/jetstream';
import type { Delivery } from './delivery.js';
import { type Losses, removedUpTo } from './losses.js';
import type { Slice, Streams } from './streams.js';

/** A longer time between two pulls is a pause, in which messages can come and go unseen. So is a wait for room. */
const PAUSE_MS = 50;
/** The time that the rest of a subscription may take to open, before the first pull is late. */
const OPENING_MS = 1_000;
/** The least time between the looks at the stream that skips cause. */
const LOOK_INTERVAL_MS = 1_000;
/** The time between looks at the stream for a consumer that keeps up. */
const IDLE_LOOK_INTERVAL_MS = 30_000;
/** A look that comes later than this after a skip may find removals that the skip had no part in. */
const PROMPT_MS = 250;
const UNKNOWN_SERIAL = -2;

/** Sequences that the consumer has passed without delivering them to anyone. */
interface Skip {
  readonly after: number;
  readonly upTo: number;
  readonly at: number;
  /** Whether the consumer had been keeping up until then. Only a burst can have overtaken it. */
  readonly sudden: boolean;
}

/**
 * Notices when a stream's limits or a purge overtake a consumer, which the server never announces. The consumer then
 * skips sequences, and its number of waiting messages falls. It also skips the other subjects of its stream, so
 * the stream's state has to confirm that messages were removed.
 */
export class LossWatch {
  /** The sequence up to which the consumer has nothing new to deliver. */
  position: number;
  readonly #streams: Streams;
  readonly #slice: Slice;
  readonly #losses: Losses;
  /** Up to this sequence, the stream may have had gaps before the consumer was opened. */
  readonly #gapsUpTo: number;
  /** How many deliveries the consumer had made at `position`, and how many messages were waiting behind it. */
  #serial: number;
  #waiting: number;
  /** When the last pull ended. `undefined` while one is under way. */
  #idleSince: number | undefined;
  #hadPause = false;
  /** The widest skip since the last look at the stream, and how many waiting messages went missing in all of them. */
  #skip: Skip | undefined;
  #missing = 0;
  #lookedAt = Number.NEGATIVE_INFINITY;

  constructor(streams: Streams, slice: Slice, { delivered, num_pending }: ConsumerInfo, losses: Losses) {
    const { state } = slice.stream;
    this.position = Math.max(delivered.stream_seq, removedUpTo(state));
    this.#streams = streams;
    this.#slice = slice;
    this.#losses = losses;
    this.#gapsUpTo = state.num_deleted > 0 ? state.last_seq : 0;
    this.#serial = delivered.consumer_seq;
    this.#waiting = num_pending;
    this.#idleSince = performance.now() + OPENING_MS;
  }

  /** Whether it is time for `check`. */
  get isDue(): boolean {
    return (
      this.#isExposed ||
      this.#skip !== undefined ||
      performance.now() - this.#lookedAt > IDLE_LOOK_INTERVAL_MS
    );
  }

  pullStarted(): void {
    this.#hadPause ||= this.#isPaused;
    this.#idleSince = undefined;
  }

  pullEnded(hasRoom: boolean): void {
    this.#idleSince = hasRoom ? performance.now() : Number.NEGATIVE_INFINITY;
  }

  noteDelivery({ serial, sequence, waiting, redelivered }: Delivery): void {
    if (serial <= this.#serial) return;
    const consecutive = serial === this.#serial + 1;
    if (redelivered) {
      this.#serial = consecutive ? serial : UNKNOWN_SERIAL;
      return;
    }
    if (consecutive && sequence > this.position + 1) this.#noteSkip(sequence - 1, waiting);
    this.position = Math.max(this.position, sequence);
    this.#serial = serial;
    this.#waiting = waiting;
    this.#hadPause = false;
  }

  /** Catches up with what a group's consumer has delivered to other members. */
  noteOthers({ delivered, num_pending }: ConsumerInfo): void {
    if (delivered.consumer_seq <= this.#serial) return;
    this.position = Math.max(this.position, delivered.stream_seq);
    this.#serial = delivered.consumer_seq;
    this.#waiting = num_pending;
  }

  /**
   * Finds the losses that no delivery has shown, and moves `position` past other subjects' messages.
   * @param reading False for a standby, which leaves the reports to the active member.
   */
  async check(inspect: () => Promise<ConsumerInfo | undefined>, reading = true): Promise<void> {
    // The stream comes first: what it had removed by then, and the consumer has still not delivered, is lost.
    const state = await this.#look();
    const consumer = await inspect();
    if (!state || consumer?.delivered.consumer_seq !== this.#serial) return;
    const { num_pending } = consumer;
    const { position } = this;
    const missing = this.#waiting - num_pending;
    const removed = removedUpTo(state) - position;
    const exposed = this.#isExposed;
    const { isWholeStream } = this.#losses;
    this.position = Math.max(
      position,
      num_pending === 0 && !isWholeStream ? state.last_seq : removedUpTo(state),
    );
    this.#waiting = num_pending;
    if (num_pending === 0) this.#hadPause = false;
    if (!reading) return;
    if (missing > 0 && !isWholeStream) {
      this.#missing += missing;
      this.#skip ??= { after: position, upTo: position, at: performance.now(), sudden: false };
      await this.#look();
    } else if (exposed || isWholeStream) this.#losses.passedOver(removed);
  }

  /** Reports the messages that a member hands back in vain, because the stream no longer has them. */
  async checkHandedBack(sequences: readonly number[]): Promise<void> {
    const state = await this.#look();
    if (state) this.#losses.unfinished(sequences.filter((each) => each <= removedUpTo(state)).length);
  }

  get #isPaused(): boolean {
    return this.#idleSince !== undefined && performance.now() - this.#idleSince > PAUSE_MS;
  }

  /** A consumer that had a pull waiting, and no backlog, got each message as it was stored. */
  get #isExposed(): boolean {
    return this.#waiting > 0 || this.#hadPause || this.#isPaused;
  }

  #noteSkip(upTo: number, waiting: number): void {
    const after = this.position;
    if (this.#losses.isWholeStream && after >= this.#gapsUpTo) {
      this.#losses.unread(upTo - after);
      return;
    }
    const missing = this.#waiting - 1 - waiting;
    const sudden = this.#waiting === 0 && !this.#hadPause;
    if (sudden && waiting === 0) return;
    if (missing > 0) this.#missing += missing;
    if (!this.#skip || upTo - after > this.#skip.upTo - this.#skip.after)
      this.#skip = { after, upTo, at: performance.now(), sudden };
    // Within a backlog, skips over other subjects are the rule, and wait for the next check.
    const isUnusual = missing > 0 || this.#hadPause || sudden;
    if (isUnusual && performance.now() - this.#lookedAt > LOOK_INTERVAL_MS) void this.#look();
  }

  /** Reads the stream's state, and judges the skips so far by it. It never rejects. */
  async #look(): Promise<StreamState | undefined> {
    const skip = this.#skip;
    const missing = this.#missing;
    this.#skip = undefined;
    this.#missing = 0;
    this.#lookedAt = performance.now();
    const state = await this.#streams.stateOf(this.#slice);
    if (!state || !skip) return state;
    const removed = removedUpTo(state);
    if (missing > 0 && (removed > skip.after || state.num_deleted > 0)) this.#losses.unread(missing);
    else if (isExplained(skip, removed)) this.#losses.passedOver(Math.min(removed, skip.upTo) - skip.after);
    return state;
  }
}

/** Whether a stream that has removed everything up to `removed` has probably caused the skip by that. */
function isExplained({ upTo, at, sudden }: Skip, removed: number): boolean {
  if (removed > upTo) return performance.now() - at < PROMPT_MS;
  return removed === upTo || !sudden;
}
