import { isUtf8 } from 'node:buffer';

export type Line = { readonly number: number } & (
  | { readonly text: string; readonly problem?: undefined }
  // The brackets and quotes of a line that cannot be read still show in `undecoded`.
  | { readonly problem: string; readonly undecoded: string }
);

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';
type Chunks = AsyncIterable<Buffer> | Iterable<Buffer>;

const LINE_END = /\r\n?|\n/;

/**
 * The lines of a text in UTF-8 or UTF-16, with any line ends, and without byte-order marks. A line that
 * cannot be read has a `problem`, and spoils no other.
 */
export async function* readLines(input: Chunks, maxLength: number): AsyncGenerator<Line> {
  let number = 0;
  let pending = '';
  let afterReturn = false;
  let current: Encoding = 'utf-8';
  function finish(): Line {
    const units = pending;
    pending = '';
    number++;
    if (units.length > maxLength)
      return { number, problem: `it is longer than ${maxLength} bytes`, undecoded: units };
    const text = toText(units, current);
    if (text === undefined)
      return {
        number,
        problem: `it is not ${current.toUpperCase()}. Save the file as UTF-8`,
        undecoded: units,
      };
    // On any line, since joined files keep theirs.
    return { number, text: text.replace(/^\ufeff+/, '') };
  }

  for await (const [units, encoding] of codeUnits(input)) {
    current = encoding;
    const parts = (afterReturn ? units.replace(/^\n/, '') : units).split(LINE_END);
    if (units !== '') afterReturn = units.endsWith('\r');
    for (const [index, part] of parts.entries()) {
      if (index > 0) yield finish();
      if (pending.length <= maxLength) pending += part;
    }
  }
  if (pending !== '') yield finish();
}

/** One character for each code unit, unchecked, so that lines can be split before they are decoded. */
async function* codeUnits(input: Chunks): AsyncGenerator<[string, Encoding]> {
  let encoding: Encoding | undefined;
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of input) {
    rest = Buffer.concat([rest, chunk]);
    if (!encoding && rest.length < 2) continue;
    encoding ??= detect(rest);
    const whole = rest.subarray(0, encoding === 'utf-8' ? rest.length : rest.length & ~1);
    rest = rest.subarray(whole.length);
    if (encoding === 'utf-16be') whole.swap16();
    yield [whole.toString(encoding === 'utf-8' ? 'latin1' : 'utf16le'), encoding];
  }
  // Half a character of UTF-16 becomes a lone surrogate, which marks its line as broken.
  if (rest.length > 0) yield encoding ? ['\ud800', encoding] : [rest.toString('latin1'), 'utf-8'];
}

/** With no byte-order mark it goes by the first character, which in JSON and YAML is ASCII. */
function detect(start: Buffer): Encoding {
  const [first, second] = start;
  if (/^(?:0000|fffe0000|..000000)/.test(start.toString('hex', 0, 4)))
    throw new Error('The input is UTF-32 or not text. Save it as UTF-8.');
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

function toText(units: string, encoding: Encoding): string | undefined {
  if (encoding !== 'utf-8') return units.isWellFormed() ? units : undefined;
  const bytes = Buffer.from(units, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : undefined;
}
