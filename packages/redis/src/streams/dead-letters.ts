import type { DeadLetterCursor, DeadLetterStore } from '@busway/core/driver';
import { REDRIVEN } from '@busway/core/internal';
import { BEGINNING } from './ids.js';
import { fromFields, type RawEntry, toFields } from './message.js';
import { consumerGroup } from './names.js';
import { BURY, REDRIVE } from './scripts.js';
import type { Server } from './server.js';

const LETTERS_PER_PAGE = 32;

/** A stream for each group, which nothing trims. The handle of a letter is its entry's id. */
export function deadLetters(server: Server, group: string): DeadLetterStore<string> {
  const stream = server.keys.deadLetters(group);
  return {
    fits: () => true,
    async add(letter) {
      await server.client.run(BURY, [stream], toFields(letter));
    },
    async open() {
      const [info] = await server.catalog.describe([stream]);
      return cursor(server, group, info?.top ?? BEGINNING);
    },
  };
}

function cursor(
  { client, keys, events }: Server,
  group: string,
  lastAtStart: string,
): DeadLetterCursor<string> {
  const stream = keys.deadLetters(group);
  let position = BEGINNING;
  return {
    async next() {
      const entries = await client.callBinary<RawEntry[]>('xrange', [
        stream,
        `(${position}`,
        lastAtStart,
        'COUNT',
        LETTERS_PER_PAGE,
      ]);
      return entries.map(([id, fields]) => {
        position = id.toString();
        return { handle: position, letter: fromFields(REDRIVEN, position, fields) };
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
