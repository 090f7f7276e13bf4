import { readCheckpoint, type StartPosition, writeCheckpoint } from '@busway/core/driver';
import { isDate } from '@busway/core/internal';
import { BEGINNING, compareIds, cursorBefore } from './ids.js';

const STREAM_ID = /^\d{1,20}-\d{1,20}$/;
/** Starts the checkpoint's field that holds a stream's `passed`. It is stored data: see docs/wire/redis.md. */
const PASSED_FIELD = '_passed.';

/** A place in a stream. */
export interface Position {
  /** The id after which reading starts. */
  readonly cursor: string;
  /** How many entries were ever added up to the cursor, if that is known. */
  readonly passed?: number | undefined;
}

export interface StartingPosition extends Position {
  /** Whether every entry after the cursor was asked for, so that a removed one is a loss. */
  readonly expectsAll?: boolean;
  /** The cursor that the reader had before, if it cannot go on from there: the stream or the group has changed. */
  readonly formerly?: string | undefined;
}

/** Says where to start on a stream whose newest id is `top`. */
export type Start = (stream: string, top: string) => StartingPosition;

/** At the oldest entry that is still there. */
export const fromOldest: Start = () => ({ cursor: BEGINNING });

/** For a stream that is newer than its reader, which expects every entry that it ever had. */
export const fromCreation: Start = () => ({ cursor: BEGINNING, passed: 0, expectsAll: true });

export function startAt(from: StartPosition): Start {
  if (from === 'now') return (_stream, top) => ({ cursor: top });
  if (from === 'earliest') return fromOldest;
  if (!isDate(from)) return resumeFrom(fromCheckpoint(from.checkpoint), () => BEGINNING);
  const cursor = cursorBefore(`${Math.max(0, from.getTime())}-0`);
  return (_stream, top) => (compareIds(cursor, top) < 0 ? { cursor, expectsAll: true } : { cursor: top });
}

/** A stream that now ends before its cursor has lost its newest entries in a failover. The rest were read. */
export function reconnectAt(positions: ReadonlyMap<string, Position>): Start {
  return resumeFrom(positions, (top) => top);
}

/** @param afterRewind Gives the cursor for a stream that ends before its position. */
function resumeFrom(positions: ReadonlyMap<string, Position>, afterRewind: (top: string) => string): Start {
  return (stream, top) => {
    const position = positions.get(stream);
    if (!position) return fromCreation(stream, top);
    const { cursor, passed } = position;
    if (compareIds(cursor, top) > 0) return { cursor: afterRewind(top), formerly: cursor };
    return { cursor, passed, expectsAll: true };
  };
}

/** A count has the form of an id, because earlier releases refuse a checkpoint with any other value. */
export function toCheckpoint(positions: Iterable<readonly [stream: string, Position]>): string {
  const fields: [string, string][] = [];
  for (const [stream, { cursor, passed }] of positions) {
    fields.push([stream, cursor]);
    if (passed !== undefined) fields.push([PASSED_FIELD + stream, `${passed}-0`]);
  }
  return writeCheckpoint('redis', fields);
}

function fromCheckpoint(checkpoint: string): Map<string, Position> {
  const fields = readCheckpoint('redis', checkpoint, STREAM_ID);
  const positions = new Map<string, Position>();
  for (const [stream, cursor] of fields) {
    const passed = fields.get(PASSED_FIELD + stream);
    positions.set(stream, { cursor, passed: passed === undefined ? undefined : Number.parseInt(passed, 10) });
  }
  return positions;
}
