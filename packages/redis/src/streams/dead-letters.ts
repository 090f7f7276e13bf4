import type { DeadLetterCursor, DeadLetterStore } from '@busway/core/driver';
import type { DriverContext } from './driver-context.js';
import { BEGINNING } from './ids.js';
import { fromFields, type RawEntry, toFields } from './message.js';
import { consumerGroup } from './names.js';
import { bytesPerRead, ReadSize } from './read-size.js';
import { ADD_LETTER, REDRIVE } from './scripts.js';

const LETTERS_PER_PAGE = 32;
/** A letter that another client wrote has no id, and is listed as `_busway:<the entry's id>`. */
const FOREIGN_ID_PREFIX = '_busway';

/** A group's dead letters are one stream, which is never trimmed. A letter's handle is its entry's id. */
export function deadLetters(context: DriverContext, group: string): DeadLetterStore<string> {
  const stream = context.keys.deadLetters(group);
  return {
    fits: () => true,
    async add(letter) {
      await context.client.run(ADD_LETTER, [stream], toFields(letter));
    },
    async open() {
      const [info] = await context.catalog.describe([stream]);
      return cursor(context, group, info?.top ?? BEGINNING);
    },
  };
}

function cursor(
  { client, keys, events }: DriverContext,
  group: string,
  lastAtStart: string,
): DeadLetterCursor<string> {
  const stream = keys.deadLetters(group);
  const size = new ReadSize(client);
  let position = BEGINNING;
  return {
    async next() {
      await size.measure([{ stream, cursor: position }], LETTERS_PER_PAGE, bytesPerRead());
      const entries = await client.callBinary<RawEntry[]>('xrange', [
        stream,
        `(${position}`,
        lastAtStart,
        'COUNT',
        size.fitting(LETTERS_PER_PAGE, bytesPerRead()),
      ]);
      return entries.map(([id, fields]) => {
        position = id.toString();
        return { handle: position, letter: fromFields(FOREIGN_ID_PREFIX, position, fields) };
      });
    },
    remove: (ids) => client.call('xdel', [stream, ...ids]),
    async redrive(letters) {
      const moved = await Promise.all(
        letters.map(({ handle, source, message }) => {
          const streams = [stream, keys.redrive(group, source.name)];
          return client.run<number>(REDRIVE, streams, [
            consumerGroup(group, source.name),
            handle,
            ...toFields(message),
          ]);
        }),
      );
      await events.announce('group', group);
      return moved.reduce((sum, count) => sum + count, 0);
    },
  };
}
