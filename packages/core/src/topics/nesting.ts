/**
 * How deeply a payload may be nested. It is far above real data, and below what overflows the stack of a
 * schema, a logger or `JSON.stringify`.
 */
export const MAX_NESTING = 1_000;

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
/** With this bit set, `[` and `]` are `{` and `}`. */
const CURLY = 0x20;
const OPEN = 0x7b;
const CLOSE = 0x7d;

export function tooDeep(): RangeError {
  return new RangeError(`the data is nested more than ${MAX_NESTING} levels deep`);
}

/** Runs before parsing, which spends seconds and a gigabyte on a few megabytes of brackets. */
export function checkJsonNesting(source: string): void {
  if (source.length <= MAX_NESTING || count(source, '[') + count(source, '{') <= MAX_NESTING) return;
  for (let at = 0, depth = 0, quoted = false; at < source.length; at++) {
    const code = source.charCodeAt(at);
    if (code === QUOTE) quoted = !quoted;
    else if (quoted) at += code === BACKSLASH ? 1 : 0;
    else if ((code | CURLY) === CLOSE) depth--;
    else if ((code | CURLY) === OPEN && ++depth > MAX_NESTING) throw tooDeep();
  }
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
