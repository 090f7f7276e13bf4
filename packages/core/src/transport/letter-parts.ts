import { cutToBytes, toBuffer } from '../support/text.js';
import type { DeadLetterStore } from './dead-letter-store.js';
import type { Envelope } from './envelope.js';
import { readFields, writeFields } from './fields.js';
import { publisherHeaders } from './headers.js';
import { FAILURE_HEADER, TOPIC_HEADER } from './letter.js';
import { MAX_LABEL_BYTES } from './limits.js';
import { MAX_WIRE_HEADER_BYTES, writeHeaders } from './wire.js';

// What is written here is stored data, and stated in docs/wire-format.md.

/** Leaves 4 KiB for a broker's framing and a driver's own headers. */
const MAX_HEADER_BYTES = MAX_WIRE_HEADER_BYTES - 4 * 1024;
const PACK_ALL = { carries: () => false };

export interface Part {
  readonly letter: Envelope;
  readonly ref: string;
}

/**
 * Returns the letter itself if the store can take it, and otherwise its parts. Another client's message may
 * be as large as the broker allows, and a letter that could never be stored would hold its key and its slot
 * for ever.
 */
export function partsOf(
  letter: Envelope,
  ref: string,
  store: Pick<DeadLetterStore, 'fits'>,
  maxMessageBytes: number,
): Part[] {
  return fitsWhole(letter, store, maxMessageBytes) ? [{ letter, ref }] : split(letter, ref, maxMessageBytes);
}

export function fitsWhole(
  letter: Envelope,
  store: Pick<DeadLetterStore, 'fits'>,
  maxMessageBytes: number,
): boolean {
  return headersFit(letter) && (store.fits?.(letter) ?? Buffer.byteLength(letter.body) <= maxMessageBytes);
}

function headersFit(letter: Envelope): boolean {
  const { id, key = '', contentType = '', headers = {} } = letter;
  const isShort = (texts: string[]) => texts.reduce((sum, { length }) => sum + length, 0) <= MAX_HEADER_BYTES;
  // Escaping only makes headers longer, so headers that are already too long are not escaped at all.
  return (
    isShort([id, key, contentType, ...Object.entries(headers).flat()]) &&
    isShort(writeHeaders(letter, PACK_ALL))
  );
}

function split(whole: Envelope, wholeRef: string, partBytes: number): Part[] {
  const { id, key, contentType, timestamp, version, headers = {} } = whole;
  const head = JSON.stringify({ id, key, contentType, headers: publisherHeaders(headers) });
  const bytes = Buffer.concat([Buffer.from(`${head}\n`), toBuffer(whole.body)]);
  const count = Math.ceil(bytes.length / partBytes);
  const failure = readFields(headers[FAILURE_HEADER] ?? '')
    .set('partOf', wholeRef)
    .set('parts', String(count));
  return Array.from({ length: count }, (_, index) => {
    const ref = `${wholeRef}-${index}`;
    const letter = {
      id: cutToBytes(id, MAX_LABEL_BYTES),
      key: undefined,
      timestamp,
      contentType: undefined,
      version,
      expiresAt: undefined,
      headers: {
        [TOPIC_HEADER]: headers[TOPIC_HEADER] ?? '',
        [FAILURE_HEADER]: writeFields(failure.set('ref', ref).set('part', String(index))),
      },
      body: bytes.subarray(index * partBytes, (index + 1) * partBytes),
    };
    return { letter, ref };
  });
}
