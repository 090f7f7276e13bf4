import { inspect } from 'node:util';
import { isError } from './realms.js';

// JavaScript can throw anything, including objects whose getters throw. Nothing here does.

export function messageOf(thrown: unknown): string {
  try {
    if (typeof thrown === 'string') return thrown;
    return isError(thrown) ? String(thrown.message || thrown.name) : inspect(thrown, { depth: 2 });
  } catch {
    return 'an unreadable value was thrown';
  }
}

export function toError(thrown: unknown): Error {
  try {
    if (isError(thrown)) return thrown;
  } catch {
    // A revoked proxy has no prototype to ask for.
  }
  return new Error(messageOf(thrown), { cause: thrown });
}

export function retryableOf(thrown: unknown): unknown {
  try {
    return (thrown as { retryable?: unknown } | undefined)?.retryable;
  } catch {
    return undefined;
  }
}
