import { invalidConfig } from '../../errors.js';
import { isDate } from '../../support/realms.js';
import { readCheckpoint, writeCheckpoint } from '../../transport/checkpoint.js';
import type { StartPosition } from '../../transport/consumer.js';
import type { Start } from './database.js';
import type { DriverContext } from './driver-context.js';

/** The checkpoint's field for the database's id. No source can have this name. */
const DATABASE_FIELD = '_database';

export function startOf({ driver, database }: DriverContext, from: StartPosition, source: string): Start {
  if (from === 'now') return { first: null, since: 0 };
  if (from === 'earliest') return { first: 0, since: 0 };
  if (isDate(from)) return { first: 0, since: from.getTime() };
  const positions = readCheckpoint(driver, from.checkpoint, /^\d{1,15}$/);
  if (positions.get(DATABASE_FIELD) !== database.id || positions.size < 2)
    throw invalidConfig(
      `${driver}: this checkpoint was made on another database. Start from a date instead.`,
    );
  positions.delete(DATABASE_FIELD);
  return {
    first: Number(positions.get(source) ?? Math.min(...[...positions.values()].map(Number))),
    since: 0,
  };
}

/** @param firsts For each source, the lowest message id that is not finished. */
export function checkpointOf(
  { driver, database }: DriverContext,
  firsts: ReadonlyMap<string, number>,
): string {
  const positions = Array.from(firsts, ([source, first]) => [source, String(first)] as const);
  return writeCheckpoint(driver, [[DATABASE_FIELD, database.id], ...positions]);
}
