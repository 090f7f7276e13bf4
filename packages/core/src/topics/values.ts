import { isDeepStrictEqual, types } from 'node:util';

/** Whether JSON holds the value exactly: no `Date`, `Map`, class, `undefined`, `NaN` or the like is in it. */
export function isPlainJson(value: unknown): boolean {
  if (typeof value === 'object') return value === null || isPlainContainer(value);
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

function isPlainContainer(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Array.prototype) {
    for (const item of value as unknown[]) if (!isPlainJson(item)) return false;
    return true;
  }
  if (prototype !== Object.prototype) return false;
  for (const name in value) if (!isPlainJson((value as Record<string, unknown>)[name])) return false;
  return true;
}

/**
 * The path of the first place where the two values differ, or `undefined` if they do not. A missing field equals an
 * undefined one.
 * @param extraFields Whether `actual` may have fields that `expected` lacks.
 */
export function firstDifference(
  expected: unknown,
  actual: unknown,
  extraFields: 'allowed' | 'refused',
): string[] | undefined {
  if (expected === actual) return undefined;
  let names: string[];
  if (Array.isArray(expected) && Array.isArray(actual) && expected.length === actual.length)
    names = Object.keys(expected);
  else if (isRecord(expected) && extraFields === 'allowed' && isObject(actual)) names = Object.keys(expected);
  else if (isRecord(expected) && isRecord(actual)) names = Object.keys({ ...expected, ...actual });
  else return isDeepStrictEqual(expected, actual) ? undefined : [];

  for (const name of names) {
    const rest = firstDifference(Reflect.get(expected, name), Reflect.get(actual, name), extraFields);
    if (rest) return [name, ...rest];
  }
  return undefined;
}

/**
 * The path of the first value in `sent` that a codec has lost, although a schema accepts what is left: `Infinity`
 * that arrives as `null`, or a `Map` as `{}`. Other differences do not count. A `Date` may arrive as its text, and a
 * schema may fill in a new default on each run.
 */
export function firstLoss(sent: unknown, arrived: unknown): string[] | undefined {
  if (typeof sent === 'number') return Number.isFinite(sent) || Object.is(sent, arrived) ? undefined : [];
  if (typeof sent !== 'object' || sent === null || 'toJSON' in sent) return undefined;
  if (types.isMap(sent) || types.isSet(sent))
    return (arrived as typeof sent)?.size === sent.size ? undefined : [];
  if (ArrayBuffer.isView(sent)) return ArrayBuffer.isView(arrived) ? undefined : [];
  const isList = Array.isArray(sent);
  if (!(isList || isRecord(sent)) || typeof arrived !== 'object' || arrived === null) return undefined;
  for (const [name, field] of Object.entries(sent)) {
    const counterpart: unknown = Reflect.get(arrived, name);
    // In a list, `undefined` travels as `null`, which a schema may coerce to a value that nobody sent.
    if (isList && field === undefined && counterpart != null) return [name];
    const rest = firstLoss(field, counterpart);
    if (rest) return [name, ...rest];
  }
  return undefined;
}

/** The path of the first `bigint` in the value, or `undefined` if it has none. */
export function firstBigInt(value: unknown, seen = new Set<unknown>()): string[] | undefined {
  if (typeof value === 'bigint') return [];
  if (typeof value !== 'object' || value === null || seen.has(value)) return undefined;
  seen.add(value);
  for (const [name, field] of Object.entries(value)) {
    const rest = firstBigInt(field, seen);
    if (rest) return [name, ...rest];
  }
  return undefined;
}

export function showPath(path: readonly string[]): string {
  return path.join('.') || '(root)';
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Whether it is an object of no class, from any realm. */
function isRecord(value: unknown): value is object {
  return isObject(value) && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) === null;
}
