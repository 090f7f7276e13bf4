import { invalidConfig } from '../../errors.js';
import { readCheckpoint, writeCheckpoint } from '../../transport/checkpoint.js';
import type { StartPosition } from '../../transport/consumer.js';
import type { Mode } from './composite.js';

// A composite's checkpoint is stored data. It has a field for each side, which holds that side's own
// checkpoint or, for a side that was never reached, `earliest` or a time in epoch milliseconds.

const POSITION = /^(?:earliest$|-?\d+$|[^:]+:)/;

export type StoredPosition = Exclude<StartPosition, 'now'>;

export function joinPositions(
  mode: Mode,
  sides: readonly (readonly [role: string, StoredPosition])[],
): string {
  return writeCheckpoint(
    mode,
    sides.map(([role, position]) => [role, writePosition(position)]),
  );
}

/** Extracts one side's start position. Only a checkpoint differs between the sides. */
export function positionOn(mode: Mode, role: string, from: StartPosition): StartPosition {
  if (typeof from === 'string' || from instanceof Date) return from;
  const text = readCheckpoint(mode, from.checkpoint, POSITION).get(role);
  if (text === undefined) throw invalidConfig(`${mode}: this checkpoint lacks a side. Pass it unchanged.`);
  if (text === 'earliest') return text;
  return text.includes(':') ? { checkpoint: text } : new Date(Number(text));
}

function writePosition(position: StoredPosition): string {
  if (position === 'earliest') return position;
  return position instanceof Date ? String(position.getTime()) : position.checkpoint;
}
