import { groupBy } from '../../support/group-by.js';
import type { DeadLetterStore } from '../../transport/dead-letter-store.js';
import type { DriverContext } from './driver-context.js';
import { visit } from './membership.js';
import { fromRow, toStored } from './rows.js';

const LETTERS_PER_PAGE = 64;

export function deadLetters(context: DriverContext, group: string): DeadLetterStore<number> {
  const { letters, id: databaseId } = context.database;
  return {
    add: (letter, ref) => letters.add(group, ref, toStored(letter)),
    fits: () => true,
    async open() {
      const last = await letters.last(group);
      let after = 0;
      return {
        async next() {
          const rows = await letters.page(group, after, last, LETTERS_PER_PAGE);
          after = rows.at(-1)?.id ?? last;
          return rows.map((row) => ({ handle: row.id, letter: fromRow(databaseId, row) }));
        },
        remove: (ids) => letters.remove(ids),
        async redrive(moves) {
          let count = 0;
          for (const [source, own] of groupBy(moves, ({ source }) => source.name)) {
            const rows = own.map(({ handle, message }) => ({ id: handle, ...toStored(message) }));
            count += await visit(context, group, source, ({ queue }) => letters.redrive(queue, rows));
          }
          return count;
        },
      };
    },
  };
}
