import { types } from 'node:util';

// Jest and `node:vm` run code in a realm with an `Error`, a `Date` and a `Uint8Array` of its own, so `instanceof`
// misses the values that Node or the application made in another. It comes first here only because it is faster.

export function isError(value: unknown): value is Error {
  return value instanceof Error || types.isNativeError(value) || isDomException(value);
}

/** Whether the error is of a kind that wrong code throws, so that trying again cannot help. */
export function isProgrammingError({ name }: Error): boolean {
  return name === 'TypeError' || name === 'RangeError';
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date || types.isDate(value);
}

export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || types.isUint8Array(value);
}

export function isUrl(value: unknown): value is URL {
  return tagOf(value) === 'URL';
}

function isDomException(value: unknown): boolean {
  return tagOf(value) === 'DOMException';
}

function tagOf(value: unknown): unknown {
  return (value as { [Symbol.toStringTag]?: unknown } | null | undefined)?.[Symbol.toStringTag];
}
