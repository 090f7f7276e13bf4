// What a decode may build. A few kilobytes of gzip can stand for gigabytes of objects, and a consumer that dies of
// one message dies again when the message is redelivered. So payloads are measured before they are parsed.

/**
 * How deeply a payload may be nested. It is far above real data, and below what overflows the stack of a
 * schema, a logger or `JSON.stringify`.
 */
export const MAX_NESTING = 1_000;
/** Each object or array takes 40 to 200 bytes of heap, for as little as one byte of payload. */
export const MAX_CONTAINERS = 500_000;
/** Counts the items of arrays, and the names and values of fields. Each takes up to about 40 bytes of heap. */
export const MAX_VALUES = 4_000_000;

const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
/** With this bit set, `[` and `]` are `{` and `}`. */
const CURLY = 0x20;
const OPEN = 0x7b;
const CLOSE = 0x7d;

export function tooDeep(): RangeError {
  return new RangeError(`the data is nested more than ${MAX_NESTING} levels deep`);
}

export function checkCounts(containers: number, values: number): void {
  if (containers > MAX_CONTAINERS)
    throw new RangeError(`the data has more than ${MAX_CONTAINERS} objects and arrays`);
  if (values > MAX_VALUES)
    throw new RangeError(`the data has more than ${MAX_VALUES} values and field names`);
}

/** Throws if parsing this JSON would exceed a limit. */
export function checkJsonLimits(source: string): void {
  if (source.length <= MAX_NESTING) return;
  if (source.length <= MAX_VALUES && count(source, '[') + count(source, '{') <= MAX_NESTING) return;
  let containers = 0;
  let separators = 0;
  for (let at = 0, depth = 0, quoted = false; at < source.length; at++) {
    const code = source.charCodeAt(at);
    if (code === QUOTE) quoted = !quoted;
    else if (quoted) at += code === BACKSLASH ? 1 : 0;
    else if (code === COMMA || code === COLON) separators++;
    else if ((code | CURLY) === CLOSE) depth--;
    else if ((code | CURLY) === OPEN) {
      containers++;
      if (++depth > MAX_NESTING) throw tooDeep();
    }
  }
  // Each value follows a separator or an opening bracket.
  checkCounts(containers, separators + containers);
}

/** A native search, which clears nearly every message at a fraction of the cost of the scan. */
function count(source: string, bracket: string): number {
  let found = 0;
  for (
    let at = source.indexOf(bracket);
    at >= 0 && found <= MAX_NESTING;
    at = source.indexOf(bracket, at + 1)
  )
    found++;
  return found;
}
