import { readCheckpoint, type StartPosition } from '@busway/core/driver';
import { type ConsumerConfig, DeliverPolicy } from '@nats-io/jetstream';
import { keyOf, type Slice } from './streams.js';

/** Says where a new consumer of that slice starts. */
export type Start = (slice: Slice) => Partial<ConsumerConfig>;

export const fromBeginning: Start = () => ({ deliver_policy: DeliverPolicy.All });

/** The server counts nanoseconds in 64 bits. */
const LATEST_DATE = Date.UTC(2262, 0);

export function startAt(from: StartPosition): Start {
  if (from === 'now') return () => ({ deliver_policy: DeliverPolicy.New });
  if (from === 'earliest') return fromBeginning;
  if (from instanceof Date) {
    const time = new Date(Math.min(Math.max(from.getTime(), 0), LATEST_DATE));
    return () => ({ deliver_policy: DeliverPolicy.StartTime, opt_start_time: time.toISOString() });
  }
  const positions = readCheckpoint('nats', from.checkpoint, /^\d{1,15}$/);
  return (slice) => resumeAfter(Number(positions.get(keyOf(slice)) ?? 0), slice);
}

/** A stream that ends before the position was made anew. */
export function resumeAfter(sequence: number, { stream }: Slice): Partial<ConsumerConfig> {
  const next = sequence <= stream.state.last_seq ? sequence + 1 : 1;
  return { deliver_policy: DeliverPolicy.StartSequence, opt_start_seq: next };
}
