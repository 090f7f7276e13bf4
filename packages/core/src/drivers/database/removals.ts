import { isReserved } from '../../topics/names.js';
import { REDRIVEN } from '../../transport/envelope.js';
import type { ExpiredTopic } from './database.js';
import { FOR_EVER_MS, type MarkStore, markKey } from './marks.js';

// The sweeper notes in one mark which topics have passed the retention, and how far. A gap in the log's ids then
// tells that messages are gone, and this note whose they were. It is stored data, stated in docs/wire/sql.md.

const MARK = markKey('expired', '1');
/** The note is rewritten in each step of a sweep, so it has to stay small. */
const MAX_TOPICS = 256;
/** Stands for the messages whose topics are not known. No topic has this name. */
export const UNKNOWN_TOPIC = '*';

/** A topic, with the highest id and the latest time among its messages that have passed the retention. */
export type Reach = readonly [topic: string, lastId: number, lastStoredAt: number];

export interface Removals {
  /** Each message up to this id is covered by `topics`, whether or not it is still stored. */
  readonly through: number;
  /** When the earliest of those messages was stored. */
  readonly firstStoredAt: number;
  readonly topics: readonly Reach[];
}

const NONE: Removals = { through: 0, firstStoredAt: Number.MAX_SAFE_INTEGER, topics: [] };

export async function readRemovals(marks: MarkStore): Promise<Removals> {
  return parse(await marks.get(MARK));
}

/** Adds one step of a sweep to the note. Sweepers in several processes may do so at once. */
export async function noteRemovals(marks: MarkStore, expired: readonly ExpiredTopic[]): Promise<void> {
  while (expired.length > 0) {
    const stored = await marks.get(MARK);
    const before = parse(stored);
    if (expired.every(({ lastId }) => lastId <= before.through)) return;
    if (await marks.compareAndSet(MARK, stored, JSON.stringify(extend(before, expired)), FOR_EVER_MS)) return;
  }
}

function parse(stored: string | undefined): Removals {
  return stored === undefined ? NONE : JSON.parse(stored);
}

function extend(before: Removals, expired: readonly ExpiredTopic[]): Removals {
  const through = Math.max(...expired.map(({ lastId }) => lastId));
  // Reply addresses would crowd out the application's topics, so all reserved names share one entry.
  const added = expired.map(
    ({ topic, lastId, lastStoredAt }): Reach => [isReserved(topic) ? REDRIVEN : topic, lastId, lastStoredAt],
  );
  // The other ids were gone before this step: an earlier release keeps no note of what it removes.
  const seen = expired.reduce((sum, { count }) => sum + count, 0);
  if (seen < through - before.through)
    added.push([UNKNOWN_TOPIC, through, Math.max(...expired.map(({ lastStoredAt }) => lastStoredAt))]);
  const newestFirst = merge([...before.topics, ...added]).sort((a, b) => b[1] - a[1]);
  return {
    through,
    firstStoredAt: Math.min(before.firstStoredAt, ...expired.map(({ firstStoredAt }) => firstStoredAt)),
    topics: merge(
      newestFirst.map(([topic, ...reach], index) => [index < MAX_TOPICS ? topic : UNKNOWN_TOPIC, ...reach]),
    ),
  };
}

function merge(reaches: readonly Reach[]): Reach[] {
  const byTopic = new Map<string, Reach>();
  for (const [topic, id, storedAt] of reaches) {
    const [, lastId = id, lastStoredAt = storedAt] = byTopic.get(topic) ?? [];
    byTopic.set(topic, [topic, Math.max(id, lastId), Math.max(storedAt, lastStoredAt)]);
  }
  return [...byTopic.values()];
}
