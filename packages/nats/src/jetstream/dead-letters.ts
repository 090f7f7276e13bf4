import {
  type DeadLetterCursor,
  type DeadLetterStore,
  type Envelope,
  MAX_WIRE_HEADER_BYTES,
  readEnvelope,
  type StoredLetter,
} from '@busway/core/driver';
import { allEnded } from '@busway/core/internal';
import type { StoredMsg } from '@nats-io/jetstream';
import { API, unless } from '../diagnose.js';
import { removeMessageId, toHeaderBlock } from '../message.js';
import type { DriverContext } from './driver-context.js';
import { DEAD_LETTERS, deadLetterSubject, redriveSubject } from './names.js';

const LETTERS_PER_PAGE = 32;
const BYTES_PER_PAGE = 16 * 1024 * 1024;
/** More than the header with a letter's unique id takes. */
const UNIQUE_ID_BYTES = 128;

interface Handle {
  readonly sequence: number;
  /** Unique to the letter, so that two redrives at once send it only once. */
  readonly uniqueId: string;
}

/** A subject for each group, in one stream that has no limits. */
export function deadLetters(context: DriverContext, group: string): DeadLetterStore<Handle> {
  const subject = deadLetterSubject(group);
  return {
    fits(letter) {
      const headerBytes = toHeaderBlock(letter).length + UNIQUE_ID_BYTES;
      const { maxPayload } = context.client;
      return (
        headerBytes < MAX_WIRE_HEADER_BYTES && headerBytes + Buffer.byteLength(letter.body) <= maxPayload
      );
    },
    async add(letter, ref) {
      try {
        await store(context, subject, letter, ref);
      } catch (error) {
        // The stream may have been deleted. Core tries again.
        await context.streams.ensureOwn('deadLetters');
        throw error;
      }
    },
    async open() {
      // Not last_by_subj: server 2.9.10 finds nothing once a subject's last message has been deleted.
      const info = await unless(context.api.streamInfo(DEAD_LETTERS.stream), API.streamNotFound);
      return cursor(context, group, info?.state.last_seq ?? 0);
    },
  };
}

function cursor(context: DriverContext, group: string, lastAtStart: number): DeadLetterCursor<Handle> {
  const subject = deadLetterSubject(group);
  let position = 0;

  async function remove(handles: readonly Handle[]): Promise<number> {
    const removals = handles.map(({ sequence }) =>
      unless(
        context.api.deleteMessage(DEAD_LETTERS.stream, sequence),
        API.deleteFailed,
        API.sequenceNotFound,
      ),
    );
    return (await allEnded(removals)).filter(Boolean).length;
  }

  return {
    async next() {
      const page: StoredLetter<Handle>[] = [];
      let bytes = 0;
      while (page.length < LETTERS_PER_PAGE && bytes < BYTES_PER_PAGE && position < lastAtStart) {
        const next = { seq: position + 1, next_by_subj: subject };
        const stored = await context.api.findMessage(DEAD_LETTERS.stream, next);
        position = stored?.seq ?? Number.POSITIVE_INFINITY;
        if (stored && position <= lastAtStart) page.push(toLetter(stored));
        bytes += stored?.data.length ?? 0;
      }
      return page;
    },
    remove,
    async redrive(letters) {
      await context.streams.ensureOwn('redrives');
      const moves = letters.map(async ({ handle, source, message }) => {
        await store(context, redriveSubject(group, source.name), message, handle.uniqueId);
        return remove([handle]);
      });
      return (await allEnded(moves)).reduce((sum, count) => sum + count, 0);
    },
  };
}

async function store(
  { writer }: DriverContext,
  subject: string,
  message: Envelope,
  uniqueId: string,
): Promise<void> {
  const errors = await writer.write(subject, [message], uniqueId);
  if (errors) throw errors[0];
}

function toLetter({ subject, seq, header, data, time, timestamp }: StoredMsg): StoredLetter<Handle> {
  const wire = [...header].flatMap(([name, values]) => values.flatMap((value) => [name, value]));
  removeMessageId(wire);
  const native = () => ({ id: `${DEAD_LETTERS.stream}-${seq}`, timestamp: time.getTime() });
  return {
    handle: { sequence: seq, uniqueId: `${seq}@${timestamp}` },
    letter: readEnvelope(subject, data, wire, native),
  };
}
