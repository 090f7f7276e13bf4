import type { DeliverySink } from '@busway/core/driver';
import { printable } from '@busway/core/internal';
import { unlessRefused } from '../diagnose.js';
import { isIntactAfter, type StreamInfo } from './catalog.js';
import { countLeft } from './count.js';
import type { DriverContext } from './driver-context.js';
import { compareIds, cursorBefore } from './ids.js';
import type { StartingPosition } from './start.js';

/** Tells one subscription of the entries that it will never get. */
export class Losses {
  readonly #context: DriverContext;
  readonly #sink: Pick<DeliverySink, 'dropped'>;

  constructor(context: DriverContext, sink: Pick<DeliverySink, 'dropped'>) {
    this.#context = context;
    this.#sink = sink;
  }

  /** @param count `undefined` if there may have been some. */
  unread(stream: string, count: number | undefined): void {
    if (count !== undefined && count <= 0) return;
    this.#sink.dropped(
      count,
      `Entries of the stream "${printable(stream)}" ${count ? 'were' : 'may have been'} trimmed or deleted before ` +
        'they were read. Keep more of it, with retain and retention if Busway created it, or read it sooner.',
    );
  }

  unfinished(stream: string, count: number): void {
    if (count === 0) return;
    this.#sink.dropped(
      count,
      `Entries of the stream "${printable(stream)}" were trimmed or deleted while they were pending, so they ` +
        "cannot be delivered again. Find the client that removes them: Busway's own trimming keeps them.",
    );
  }

  vanished(stream: string): void {
    this.#sink.dropped(
      undefined,
      `The stream "${printable(stream)}", its newest entries or the group's place in it are gone, with whatever ` +
        'was still unread. If nobody deleted them, check that Redis has appendonly yes and evicts no keys.',
    );
  }

  /** Reports what a reader that starts there has missed already. */
  async atStart(stream: string, info: StreamInfo | undefined, start: StartingPosition): Promise<void> {
    const { cursor, passed, expectsAll, formerly } = start;
    if (formerly !== undefined) {
      const intact = info && compareIds(formerly, info.top) <= 0 && isIntactAfter(formerly, info);
      return intact ? undefined : this.vanished(stream);
    }
    if (!info || !expectsAll) return;
    const removed = info.added - info.length;
    const beforeAll = info.first === undefined || compareIds(cursor, info.first) < 0;
    // In the stream that it was, the entries up to the cursor would be either there or among the removed ones.
    if (passed !== undefined && passed > (beforeAll ? removed : info.added)) return this.vanished(stream);
    if (removed === 0 || cursor === info.top || isIntactAfter(cursor, info)) return;
    const deletedAhead = compareIds(cursor, info.lastDeleted) < 0;
    if (passed !== undefined) {
      const left = await countLeft(this.#context.client, stream, cursor, info);
      this.unread(stream, info.added - passed - left);
    } else if (deletedAhead || compareIds(cursor, await this.#trimmedUpTo(stream, info)) < 0)
      this.unread(stream, undefined);
  }

  /** An id that no trimmed entry was after. Redis records none, so only Busway's own trimming gives a close one. */
  async #trimmedUpTo(stream: string, { added, length, first, top }: StreamInfo): Promise<string> {
    const { client, keys } = this.#context;
    const mark = await client.call<string | null>('get', [keys.owned(stream)]).catch(unlessRefused);
    const [, removed, firstKept = ''] = /^(\d+) (\d+-\d+)$/.exec(mark ?? '') ?? [];
    if (Number(removed) === added - length) return cursorBefore(firstKept);
    return first === undefined ? top : cursorBefore(first);
  }
}
