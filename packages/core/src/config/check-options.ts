import { invalidConfig } from '../errors.js';
import { MAX_TIMER_MS } from '../support/deadlines.js';
import { quote } from '../support/text.js';
import { didYouMean } from './nearest-name.js';

export interface Rule {
  /** Describes a valid value, worded to complete the error message "… must be …". */
  readonly expected: string;
  accepts(value: unknown): boolean;
}

export function rule(expected: string, accepts: (value: unknown) => boolean): Rule {
  return { expected, accepts };
}

export function wholeNumber(min: number): Rule {
  return rule(
    `a whole number from ${min}`,
    (value) => Number.isSafeInteger(value) && (value as number) >= min,
  );
}

export function orInfinity({ expected, accepts }: Rule): Rule {
  return rule(`${expected}, or Infinity`, (value) => value === Infinity || accepts(value));
}

export function numberBetween(min: number, max: number): Rule {
  return rule(
    `a number from ${min} to ${max}`,
    (value) => typeof value === 'number' && value >= min && value <= max,
  );
}

export function oneOf(...choices: readonly string[]): Rule {
  return rule(`one of ${choices.map(quote).join(', ')}`, (value) => choices.includes(value as string));
}

export const flag = rule('true or false', (value) => typeof value === 'boolean');
export const aString = rule('a string', (value) => typeof value === 'string');
export const aLine = rule('a line of text', (value) => typeof value === 'string' && /^\P{Cc}+$/u.test(value));
export const aFunction = rule('a function', (value) => typeof value === 'function');
export const anObject = rule(
  'an object',
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
);
export const aSignal = rule('an AbortSignal', (value) =>
  aFunction.accepts((value as AbortSignal | null)?.addEventListener),
);
export const aTimeout = numberBetween(1, MAX_TIMER_MS);
export const aDelay = numberBetween(0, MAX_TIMER_MS);
/** Accepts every value. It suits an option that is checked where it is used. */
export const anything = rule('anything', () => true);

/**
 * Throws `INVALID_CONFIG` for an unknown option or a wrong value. `undefined` is always accepted, and means
 * the default.
 */
export function checkOptions(where: string, options: unknown, rules: Readonly<Record<string, Rule>>): void {
  if (!anObject.accepts(options))
    throw invalidConfig(`${where}: the options must be an object, not ${show(options)}.`);
  for (const name in options as object) {
    if (!Object.hasOwn(rules, name)) throw unknownName(where, 'option', name, Object.keys(rules));
    const value = (options as Record<string, unknown>)[name];
    const { accepts, expected } = rules[name] as Rule;
    if (value !== undefined && !accepts(value)) {
      throw invalidConfig(`${where}: ${name} must be ${expected}, not ${show(value)}.`);
    }
  }
}

/** Like `checkOptions`, but the options in `required` must be present. */
export function checkRequired(
  where: string,
  options: unknown,
  required: Readonly<Record<string, Rule>>,
  optional: Readonly<Record<string, Rule>> = {},
): void {
  checkOptions(where, options, { ...required, ...optional });
  for (const [name, { expected }] of Object.entries(required)) {
    if ((options as Record<string, unknown>)[name] === undefined)
      throw invalidConfig(`${where}: ${name} is missing. It must be ${expected}.`);
  }
}

/** @param unlisted Further valid names, which may be suggested but are too many to list. */
export function unknownName(
  where: string,
  kind: string,
  name: string,
  known: readonly string[],
  unlisted: readonly string[] = [],
): Error {
  const hint = didYouMean(name, [...known, ...unlisted]);
  return invalidConfig(
    `${where}: unknown ${kind} ${quote(name)}.${hint} The ${kind}s are ${known.join(', ')}.`,
  );
}

/** Describes a value for an error. It never repeats a string, which could be a password in the wrong place. */
function show(value: unknown): string {
  if (value === null || typeof value === 'number' || typeof value === 'boolean') return String(value);
  return Array.isArray(value) ? 'this list' : `this ${typeof value}`;
}
