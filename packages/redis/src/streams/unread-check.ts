import type { Client } from '../client.js';
import { unlessRefused } from '../diagnose.js';
import { countBetween } from './count.js';
import type { GroupStream } from './group-streams.js';
import { compareIds } from './ids.js';
import type { Losses } from './losses.js';
import { EVEN_WHEN_FULL, FIND_GROUP, HELPERS } from './lua.js';

// A check before every read would slow a busy reader. Both times are for each stream that a check covers.
const INTERVAL_MS = 20;
/** A reader that has not been reading for this long is checked sooner. */
const PAUSE_MS = 1;

/**
 * KEYS: streams. ARGV: group. Returns a `Row` for each. Where the number of entries up to the group's place is
 * evident, the script stores it as the group's `entries-read`, so that no member counts the same loss again.
 */
const CHECK = `${EVEN_WHEN_FULL}${HELPERS}${FIND_GROUP}
local rows = {}
for i, stream in ipairs(KEYS) do
  local info, group = describe(stream), find_group(stream, ARGV[1])
  local cursor, read, added = group['last-delivered-id'], group['entries-read'], info['entries-added']
  local top, deleted = info['last-generated-id'], info['max-deleted-entry-id']
  local passed = cursor == top and added or before_all(info, cursor) and added - info.length
  if not passed and precedes(cursor, deleted) and not redis.call('XRANGE', stream, '(' .. cursor, '+', 'COUNT', 1)[1] then passed = added end
  if passed and passed ~= read then redis.pcall('XGROUP', 'SETID', stream, ARGV[1], cursor, 'ENTRIESREAD', passed) end
  rows[i] = { cursor, read, passed, added, top, deleted }
end
return rows`;

type Row = [
  cursor: string,
  read: number | null,
  passed: number | null,
  added: number,
  top: string,
  lastDeleted: string,
];

/** What the previous check found on a stream. */
interface Finding {
  readonly passed: number | null;
  readonly lastDeleted: string;
  /**
   * Whether the group's `entries-read` has been right during this connection. Before that it may be too low, as
   * some versions of Redis do not keep it up in replicas and in the append-only file.
   */
  readonly verified: boolean;
}

/** Finds the entries that were trimmed or deleted before a group had read them. XREADGROUP passes over those. */
export class UnreadCheck {
  readonly #client: Client;
  readonly #group: string;
  readonly #losses: Losses;
  readonly #findings = new Map<GroupStream, Finding>();
  #checkedAt = Number.NEGATIVE_INFINITY;
  #streamCount = 1;

  constructor(client: Client, group: string, losses: Losses) {
    this.#client = client;
    this.#group = group;
    this.#losses = losses;
  }

  /** @param readAt When the latest read ended. */
  isDue(readAt: number): boolean {
    const now = performance.now();
    return (
      now - this.#checkedAt >= INTERVAL_MS * this.#streamCount || now - readAt >= PAUSE_MS * this.#streamCount
    );
  }

  /** @param socket If a read follows, send it on this in the same tick, so that both find the streams in the same state. */
  async run(socket: Client, groupStreams: readonly GroupStream[]): Promise<void> {
    const checked = groupStreams.filter(({ redriven }) => !redriven);
    if (checked.length === 0) return;
    this.#checkedAt = performance.now();
    this.#streamCount = checked.length;
    const streams = checked.map(({ stream }) => stream);
    // If a stream or the group is gone, the read says so.
    const rows = await socket.run<Row[]>(CHECK, streams, [this.#group]).catch(unlessRefused);
    for (const [index, row] of rows?.entries() ?? []) await this.#judge(checked[index] as GroupStream, row);
  }

  async #judge(
    groupStream: GroupStream,
    [cursor, read, passed, added, top, lastDeleted]: Row,
  ): Promise<void> {
    const { stream } = groupStream;
    const before = this.#findings.get(groupStream);
    const newlyDeleted = lastDeleted !== before?.lastDeleted;
    const verified = before?.verified === true && !newlyDeleted;
    this.#findings.set(groupStream, { passed, lastDeleted, verified: verified || passed !== null });

    if (passed === null) {
      if (!newlyDeleted || compareIds(cursor, lastDeleted) >= 0) return;
      if (read !== null)
        this.#losses.unread(stream, added - read - (await countBetween(this.#client, stream, cursor, top)));
      else if (before) this.#losses.unread(stream, undefined);
      return;
    }
    if (cursor === top) groupStream.caughtUp = { cursor, passed };
    if (passed === before?.passed || passed === 0) return;
    if (cursor !== top) this.#losses.unread(stream, read === null ? undefined : passed - read);
    else if (verified && read !== null) this.#losses.unread(stream, passed - read);
  }
}
