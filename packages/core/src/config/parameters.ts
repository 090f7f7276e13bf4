import { quote } from '../support/text.js';

/** Parses one query parameter of a URL. `parameter` has the common kinds. */
export interface Parameter<Value> {
  /** Describes a valid value, worded to complete the error message "?name= must be …". */
  readonly expected: string;
  /** Returns the value, or `undefined` if the text is not valid. */
  parse(text: string): Value | undefined;
}

const UNIT_MS: Record<string, number> = { ms: 1, s: 1_000, m: 60_000, h: 3_600_000, d: 86_400_000 };

const text: Parameter<string> = { expected: 'some text', parse: (value) => value || undefined };

const flag: Parameter<boolean> = {
  expected: 'true or false',
  parse: (value) => (/^(true|1)$/i.test(value) ? true : /^(false|0)$/i.test(value) ? false : undefined),
};

/** Gives milliseconds. */
const duration: Parameter<number> = {
  expected: 'milliseconds, or a whole number with a unit, as in 30s, 15m, 12h or 7d',
  parse(value) {
    const [, amount, unit = 'ms'] = /^(\d+)(ms|s|m|h|d)?$/.exec(value) ?? [];
    const ms = Number(amount) * (UNIT_MS[unit] as number);
    return Number.isSafeInteger(ms) ? ms : undefined;
  },
};

function wholeNumber(min: number): Parameter<number> {
  return {
    expected: `a whole number from ${min}`,
    parse: (value) => (/^\d{1,15}$/.test(value) && Number(value) >= min ? Number(value) : undefined),
  };
}

function oneOf<const Choice extends string>(...choices: readonly Choice[]): Parameter<Choice> {
  return {
    expected: `one of ${choices.map(quote).join(', ')}`,
    parse: (value) => choices.find((choice) => choice === value),
  };
}

/**
 * Parsers for `parseUrl`: `text`, `flag`, `duration` (as in `30s` or `7d`), `wholeNumber(min)` and
 * `oneOf(...)`.
 */
export const parameter = { text, flag, duration, wholeNumber, oneOf };
