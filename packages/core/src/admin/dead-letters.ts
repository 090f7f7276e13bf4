import type { DeadLetters } from '../api/dead-letters.js';
import { aFunction, checkOptions, orInfinity, wholeNumber } from '../config/check-options.js';
import type { BrokerConnections } from '../connection/broker-connections.js';
import type { LiveConnection } from '../connection/live-connection.js';
import type { ReconnectingConnection } from '../connection/reconnecting-connection.js';
import type { ResolvedSource } from '../settings/sources.js';
import { newId } from '../support/ids.js';
import { ignore } from '../support/promises.js';
import type { Namespace } from '../topics/namespace.js';
import type { SourceRef } from '../transport/consumer.js';
import type { DeadLetterCursor, StoredLetter } from '../transport/dead-letter-store.js';
import { type DeadLetter, type ParsedLetter, parseLetter, toRedriven } from '../transport/letter.js';
import { hasDurableGroups, unsupported } from '../transport/refusals.js';

interface Context {
  readonly connections: BrokerConnections;
  readonly namespace: Namespace;
  checkOpen(): void;
  /** The sources that this bus's members of the group are reading now. */
  liveSources(): readonly ResolvedSource[];
}

interface Page {
  readonly letters: readonly (ParsedLetter & { readonly stored: StoredLetter })[];
  call<T>(work: (cursor: DeadLetterCursor) => Promise<T>): Promise<T>;
}

const FILTER_RULES = { filter: aFunction };
const LIMIT_RULES = {
  ...FILTER_RULES,
  limit: orInfinity(wholeNumber(0)),
};

export function deadLettersOf(
  group: string,
  { connections, namespace, checkOpen, liveSources }: Context,
): DeadLetters {
  /** Yields the wanted letters page by page, so that a long list is never in memory at once. */
  async function* pages(limit: number, wanted: (parsed: ParsedLetter) => boolean): AsyncGenerator<Page> {
    checkOpen();
    if (!hasDurableGroups(connections.transport)) throw unsupported(connections.transport, 'deadLetters');
    let left = limit;
    for (const each of connections.all) {
      left = yield* pagesOn(each, left, wanted);
      if (left === 0) return;
    }
  }

  /** Yields one broker's pages, and returns how much of the limit is left. */
  async function* pagesOn(
    connection: ReconnectingConnection,
    limit: number,
    wanted: (parsed: ParsedLetter) => boolean,
  ): AsyncGenerator<Page, number> {
    const action = `go through the dead letters of "${group}"`;
    const [live, cursor] = await connection.persist(
      async (current): Promise<[LiveConnection, DeadLetterCursor]> => {
        const store = current.connection.deadLetters?.(namespace.add(group));
        if (!store) throw unsupported(connection.transport, 'deadLetters');
        return [current, await current.call(action, () => store.open())];
      },
    );
    const call: Page['call'] = (work) => live.call(action, () => work(cursor));
    try {
      for (let left = limit; left > 0; ) {
        const page = await call(() => cursor.next());
        if (page.length === 0) return left;
        const letters = page
          .map((stored) => ({ stored, ...parseLetter(stored.letter, namespace) }))
          .filter(wanted)
          .slice(0, left);
        left -= letters.length;
        if (letters.length > 0) yield { letters, call };
      }
      return 0;
    } finally {
      await call(async () => cursor.close?.()).catch(ignore);
    }
  }

  /**
   * Prefers the source that the group reads now. If that has changed since the failure, nobody reads the old
   * source's queue.
   */
  function destination({ letter, source }: ParsedLetter): SourceRef {
    return liveSources().find(({ matches }) => matches(letter.topic))?.ref ?? (source as SourceRef);
  }

  return {
    async list(options = {}) {
      checkOptions('list()', options, LIMIT_RULES);
      const { limit = 100, filter = () => true } = options;
      const found: DeadLetter[] = [];
      for await (const { letters } of pages(limit, ({ letter }) => filter(letter))) {
        found.push(...letters.map(({ letter }) => letter));
      }
      return found;
    },

    async redrive(options = {}) {
      checkOptions('redrive()', options, LIMIT_RULES);
      const { limit = Infinity, filter = () => true } = options;
      const redriveId = newId();
      const wanted = ({ letter, source, redrivenBy }: ParsedLetter) =>
        !!source && redrivenBy !== redriveId && filter(letter);
      let count = 0;
      for await (const { letters, call } of pages(limit, wanted)) {
        const moves = letters.map((parsed) => ({
          handle: parsed.stored.handle,
          source: destination(parsed),
          message: toRedriven(parsed.stored.letter, redriveId),
        }));
        count += await call((cursor) => cursor.redrive(moves));
      }
      return count;
    },

    async purge(options = {}) {
      checkOptions('purge()', options, FILTER_RULES);
      const { filter = () => true } = options;
      let count = 0;
      for await (const { letters, call } of pages(Infinity, ({ letter }) => filter(letter))) {
        count += await call((cursor) => cursor.remove(letters.map(({ stored }) => stored.handle)));
      }
      return count;
    },
  };
}
