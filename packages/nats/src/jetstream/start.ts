import { readCheckpoint, type StartPosition } from '@busway/core/driver';
import { isDate } from '@busway/core/internal';
import { type ConsumerConfig, DeliverPolicy } from '@nats-io/jetstream';
import { keyOf, type Slice } from './streams.js';

/** Where a new consumer starts, and which messages it would miss if the stream no longer had them. */
export interface StartingPoint {
  readonly config: Partial<ConsumerConfig>;
  /** It expects every message after this sequence. */
  readonly after?: number;
  /** It expects every message since this time, in epoch milliseconds. */
  readonly since?: number;
  /** The stream or the consumer in which it had its place is gone. */
  readonly placeLost?: boolean;
}

export type Start = (slice: Slice) => StartingPoint;

const ALL = { deliver_policy: DeliverPolicy.All };

/** At the oldest message that is still there. */
export const fromOldest: Start = () => ({ config: ALL });

/** For a stream that is newer than its reader, which expects every message that it ever had. */
export const fromCreation: Start = () => ({ config: ALL, after: 0 });

export const afterLostPlace: Start = () => ({ config: ALL, placeLost: true });

/** The server counts nanoseconds in 64 bits. */
const LATEST_DATE = Date.UTC(2262, 0);

export function startAt(from: StartPosition): Start {
  if (from === 'now') return () => ({ config: { deliver_policy: DeliverPolicy.New } });
  if (from === 'earliest') return fromOldest;
  if (isDate(from)) {
    const since = Math.min(Math.max(from.getTime(), 0), LATEST_DATE);
    const config = { deliver_policy: DeliverPolicy.StartTime, opt_start_time: new Date(since).toISOString() };
    return () => ({ config, since });
  }
  const positions = readCheckpoint('nats', from.checkpoint, /^\d{1,15}$/);
  return (slice) => resumeAfter(Number(positions.get(keyOf(slice)) ?? 0), slice);
}

/** A stream that ends before the position was made anew. */
export function resumeAfter(after: number, slice: Slice): StartingPoint {
  if (after > slice.stream.state.last_seq) return afterLostPlace(slice);
  return { config: { deliver_policy: DeliverPolicy.StartSequence, opt_start_seq: after + 1 }, after };
}
