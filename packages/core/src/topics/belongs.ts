import { ignore, isThenable } from '../support/promises.js';
import { type Codec, isVerbatim } from './codecs.js';
import type { Message } from './message.js';
import type { Schema } from './schema.js';
import { firstDifference } from './values.js';

/** The part of a definition that decides what its `data` looks like. */
export interface Shape {
  readonly schema?: Schema;
  readonly codec?: Codec;
  readonly version?: number;
  readonly upcast?: Readonly<Record<number, unknown>>;
  readonly newerVersions?: string;
}

/** How a bus made a message's `data`. */
export interface Reading {
  /** `undefined` if the subscription named the topic only by a name or a pattern. */
  readonly shape: Shape | undefined;
  /** `undefined` on `sync://`. */
  readonly codec: Codec | undefined;
  /** Warns that the message is of the topic and that `is` denies it, so that the handler may be ignoring it. */
  warnOfDenial(): void;
  /** Warns that a definition has accepted a newer version, unless it asks for that. */
  checkVersion(shape: Shape): void;
}

/** A message's `Reading`. The symbol is registered, as a topic may be defined with another copy of core. */
export const READING = Symbol.for('busway.reading');

/** Whether the message's data is what a subscriber with this definition would have got. */
export function hasShape(message: Message, shape: Shape): boolean {
  const reading = (message as { [READING]?: Reading })[READING];
  const fits = fitsShape(message, shape, reading);
  if (!fits && !reading?.shape && message.data !== undefined) reading?.warnOfDenial();
  if (fits) reading?.checkVersion(shape);
  return fits;
}

function fitsShape(message: Message, shape: Shape, reading: Reading | undefined): boolean {
  const { schema, version = 1 } = shape;
  if (reading?.codec && !wouldDecodeAlike(shape.codec, reading.codec)) return false;
  // Another definition has upcast the data to its own version.
  const readAt = reading?.shape?.version ?? 1;
  if (readAt > version || !takesAsItIs(shape, Math.max(message.version ?? version, readAt))) return false;
  if (!schema || (schema === reading?.shape?.schema && message.data !== undefined)) return true;
  return acceptsUnchanged(schema, message.data);
}

function wouldDecodeAlike(own: Codec | undefined, used: Codec): boolean {
  if (!own || own === used) return true;
  const sameType = own.contentType === used.contentType;
  // A plain message must not pass for one that a codec has decrypted or verified.
  if (own.exclusive) return sameType && used.exclusive === true;
  return sameType || !(isVerbatim(own) || isVerbatim(used));
}

function takesAsItIs(
  { version = 1, upcast = {}, newerVersions = 'accept' }: Shape,
  dataVersion: number,
): boolean {
  if (dataVersion > version) return newerVersions === 'accept';
  return Object.keys(upcast).every((from) => Number(from) < dataVersion);
}

/** The schema's output is what the type promises, so the data must already hold all of that output. */
function acceptsUnchanged(schema: Schema, data: unknown): boolean {
  try {
    const verdict = schema['~standard'].validate(data);
    if (!isThenable(verdict)) return !verdict.issues && !firstDifference(verdict.value, data, 'allowed');
    verdict.then(ignore, ignore);
    return false;
  } catch {
    return false;
  }
}
