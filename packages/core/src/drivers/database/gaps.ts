import { matcher } from '../../topics/patterns.js';
import type { Database, LogEnd, LogHistory, Start } from './database.js';
import { type Removals, readRemovals, UNKNOWN_TOPIC } from './removals.js';

/** Messages that a replay should have had, in the form that `DeliverySink.dropped` takes. */
export interface Gap {
  readonly count: number | undefined;
  readonly explanation: string;
}

/**
 * Finds what retention has removed of a source's messages from `start` on. Call it between `join` or `rewind`
 * and `fill`, when the queue keeps the sweeper from removing more.
 */
export async function findGap(
  { history, marks }: Database,
  source: string,
  start: Start,
): Promise<Gap | undefined> {
  if (!history || !marks || start.first === null) return undefined;
  const first = Math.max(start.first, 1);
  const removals = await readRemovals(marks);
  // The message before `first` is included: if that one is within the retention, so are all later ones.
  const end = await history.end(Math.max(removals.through + 1, first - 1), start.since);
  if (end.nextId !== null && end.nextId < first) {
    const explanation =
      `The log ends before the position on "${source}", so the database was restored from a backup or failed ` +
      'over to a replica that lagged. Publish again what was confirmed since.';
    return { count: undefined, explanation };
  }
  const count = (await mayLackUnnoted(history, removals, end, first))
    ? undefined
    : await countNoted(history, removals, source, first, start.since);
  if (count === 0) return undefined;
  const explanation =
    `Retention has passed the position from which "${source}" is read, and ` +
    `${count === undefined ? 'may have' : 'has'} removed messages after it. Raise ?retention= to replay further back.`;
  return { count, explanation };
}

/**
 * Raises a new member's floor over the ids that are gone. Postgres derives a floor from the last stored message,
 * so a checkpoint taken on an emptied log would otherwise claim to have missed all earlier messages.
 */
export async function skipRemoved({ history, marks }: Database, floor: number): Promise<number> {
  if (!history || !marks) return floor;
  const { through } = await readRemovals(marks);
  if (floor > through) return floor;
  return Math.min((await history.firstStored(floor)) ?? Infinity, through + 1);
}

/** Whether ids are missing beyond the note, as they are after an earlier release has swept. */
async function mayLackUnnoted(
  history: LogHistory,
  { through }: Removals,
  { firstKept, lastEarlier }: LogEnd,
  first: number,
): Promise<boolean> {
  const from = Math.max(first, through + 1, lastEarlier + 1);
  return from < firstKept && (await history.count(from, firstKept)) < firstKept - from;
}

/** Resolves to `undefined` if some of the missing ids may have been other topics', or older than `since`. */
async function countNoted(
  history: LogHistory,
  { through, firstStoredAt, topics }: Removals,
  source: string,
  first: number,
  since: number,
): Promise<number | undefined> {
  const matches = matcher(source);
  const reached = topics
    .filter(([, id, storedAt]) => id >= first && storedAt >= since)
    .map(([topic]) => topic);
  if (!reached.some((topic) => topic === UNKNOWN_TOPIC || matches(topic))) return 0;
  const missing = through + 1 - first - (await history.count(first, through + 1));
  const allOwn =
    since <= firstStoredAt && reached.every((topic) => topic !== UNKNOWN_TOPIC && matches(topic));
  return allOwn || missing === 0 ? missing : undefined;
}
