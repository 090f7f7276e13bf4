import type { DeliverySink } from '@busway/core/driver';
import { printable } from '@busway/core/internal';
import { type ConsumerInfo, RetentionPolicy, type StreamState } from '@nats-io/jetstream';
import { millis } from '@nats-io/transport-node';
import { intersect } from '../subjects.js';
import type { StartingPoint } from './start.js';
import type { Slice } from './streams.js';

/** The sequence up to which the stream has removed every message. */
export function removedUpTo({ first_seq }: StreamState): number {
  return Math.max(0, first_seq - 1);
}

/**
 * Tells a subscription of the messages of one slice that it will never get. A stream does not record the subjects of
 * what it has removed, so sequences give a count only if the slice is the whole stream.
 */
export class Losses {
  /** Whether every message of the stream is in the slice. */
  readonly isWholeStream: boolean;
  readonly #slice: Slice;
  readonly #sink: Pick<DeliverySink, 'dropped'>;

  constructor(slice: Slice, sink: Pick<DeliverySink, 'dropped'>) {
    const { subjects, sources = [] } = slice.stream.config;
    this.isWholeStream =
      sources.length === 0 && subjects.every((each) => intersect(each, slice.filter) === each);
    this.#slice = slice;
    this.#sink = sink;
  }

  /** Reports what a consumer that was just created has missed already. */
  atStart({ after, since, placeLost }: StartingPoint): void {
    const { state, created } = this.#slice.stream;
    if (placeLost) {
      this.#sink.dropped(
        undefined,
        `The ${this.#stream} or this subscription's place in it is gone, with whatever was still unread. If nobody ` +
          'deleted it, check that the server keeps its storage across restarts.',
      );
    } else if (after !== undefined) this.passedOver(removedUpTo(state) - after);
    else if (since === undefined) return;
    else if (since <= Date.parse(created)) this.passedOver(removedUpTo(state));
    else if (this.#mayHaveRemovedSince(since)) this.#unread(undefined, 'Messages');
  }

  /** Reports what the stream removed while a group had no member to see it. */
  whileAway({ delivered, num_waiting }: ConsumerInfo): void {
    if (num_waiting === 0) this.passedOver(removedUpTo(this.#slice.stream.state) - delivered.stream_seq);
  }

  /** The stream has removed so many messages that the consumer had not come to, of whichever subjects. */
  passedOver(count: number): void {
    if (count <= 0) return;
    if (this.isWholeStream) this.unread(count);
    // The other kinds of stream remove messages as soon as their own consumers have finished them.
    else if (this.#slice.stream.config.retention === RetentionPolicy.Limits)
      this.#unread(undefined, `Up to ${count} messages`);
  }

  unread(count: number): void {
    this.#unread(count, 'Messages');
  }

  unfinished(count: number): void {
    if (count === 0) return;
    this.#sink.dropped(
      count,
      `The ${this.#stream} removed messages that this member held, so it could not hand them back. Raise its limits.`,
    );
  }

  get #stream(): string {
    return `stream "${printable(this.#slice.stream.config.name)}"`;
  }

  #unread(count: number | undefined, which: string): void {
    this.#sink.dropped(
      count,
      `${which} of "${printable(this.#slice.filter)}" ${count ? 'were' : 'may have been'} removed from the ` +
        `${this.#stream} before they were read, by its limits or a purge. Raise its max_age, max_msgs or ` +
        'max_bytes, or read it sooner.',
    );
  }

  #mayHaveRemovedSince(time: number): boolean {
    const { state, config, created } = this.#slice.stream;
    if (removedUpTo(state) === 0) return false;
    if (Date.parse(state.messages > 0 ? state.first_ts : state.last_ts) < time) return false;
    // Where age is the only limit, it accounts for the removals, and has taken nothing since the date.
    const expiredUpTo = Date.now() - millis(config.max_age);
    const agesOut = config.max_age > 0 && Date.parse(created) < expiredUpTo;
    const hasOtherLimits = Math.max(config.max_msgs, config.max_bytes, config.max_msgs_per_subject) > 0;
    return hasOtherLimits || !agesOut || time < expiredUpTo;
  }
}
