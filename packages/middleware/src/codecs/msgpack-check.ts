import { isUtf8 } from 'node:buffer';
import { checkCounts, MAX_NESTING, tooDeep } from '@busway/core/internal';

type Kind = 'scalar' | 'text' | 'binary' | 'array' | 'map';
/** What the length counts, how many bytes state it, and what is added to it. */
type Format = readonly [kind: Kind, lengthBytes: number, length: number];

const sized = (kind: Kind, widths: number[], extra = 0) =>
  widths.map((width): Format => [kind, width, extra]);
const fixed = (kind: Kind, lengths: number[]) => lengths.map((length): Format => [kind, 0, length]);
const upTo = (count: number) => Array.from({ length: count }, (_, length) => length);

/** By a value's first byte: https://github.com/msgpack/msgpack/blob/master/spec.md#overview */
const FORMATS: readonly Format[] = [
  ...fixed('scalar', Array(128).fill(0)), // positive fixint
  ...fixed('map', upTo(16)),
  ...fixed('array', upTo(16)),
  ...fixed('text', upTo(32)),
  ...fixed('scalar', [0, 0, 0, 0]), // nil, unused, false, true
  ...sized('binary', [1, 2, 4]), // bin
  ...sized('binary', [1, 2, 4], 1), // ext
  ...fixed('scalar', [4, 8, 1, 2, 4, 8, 1, 2, 4, 8]), // float, uint, int
  ...fixed('binary', [2, 3, 5, 9, 17]), // fixext
  ...sized('text', [1, 2, 4]),
  ...sized('array', [2, 4]),
  ...sized('map', [2, 4]),
  ...fixed('scalar', Array(32).fill(0)), // negative fixint
];

/**
 * The decoder allocates whatever an array claims to hold, so a hundred bytes can exhaust the heap, and it
 * makes up characters for bytes that are not UTF-8. This walks the value first, and allocates nothing.
 */
export function checkMessagePack(body: Buffer): void {
  /** How many values each enclosing array or map still lacks. */
  const outer: number[] = [];
  let containers = 0;
  let values = 0;
  for (let at = 0, lacking = 1; lacking > 0; ) {
    const [kind, lengthBytes, extra] = FORMATS[body.readUInt8(at++)] as Format;
    const length = extra + (lengthBytes && body.readUIntBE(at, lengthBytes));
    at += lengthBytes;
    lacking--;
    if (length > body.length - at) throw new RangeError('the data ends too early');
    if (kind === 'array' || kind === 'map') {
      if (outer.push(lacking) > MAX_NESTING) throw tooDeep();
      lacking = kind === 'map' ? 2 * length : length;
      values += lacking;
      containers++;
    } else {
      if (kind === 'text' && !isText(body, at, at + length)) throw new TypeError('a string is not UTF-8');
      // Binary data and extensions become objects too.
      if (kind === 'binary') containers++;
      at += length;
    }
    while (lacking === 0 && outer.length > 0) lacking = outer.pop() as number;
  }
  checkCounts(containers, values);
}

/** Most strings are short and ASCII, for which a native call costs more than a look. */
function isText(body: Buffer, start: number, end: number): boolean {
  let at = start;
  if (end - start <= 64) while (at < end && (body[at] as number) < 0x80) at++;
  return at === end || isUtf8(body.subarray(at, end));
}
