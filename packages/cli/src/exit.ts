import { BuswayError } from '@busway/core';
import { messageOf } from '@busway/core/internal';
import { CommanderError } from 'commander';

export const Exit = { OK: 0, FAILED: 1, USAGE: 2 } as const;

/** Running the same command again cannot help. */
const USAGE_CODES: ReadonlySet<BuswayError['code']> = new Set([
  'INVALID_CONFIG',
  'INVALID_TOPIC',
  'DRIVER_NOT_FOUND',
  'UNSUPPORTED',
]);

export function usageError(message: string): BuswayError {
  return new BuswayError(message, { code: 'INVALID_CONFIG' });
}

/** Ends a command that has already said what went wrong. */
export class Reported extends Error {}

export function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? Exit.OK : Exit.USAGE;
  return error instanceof BuswayError && USAGE_CODES.has(error.code) ? Exit.USAGE : Exit.FAILED;
}

/** `undefined` if it has been printed. */
export function explain(error: unknown): string | undefined {
  if (error instanceof CommanderError || error instanceof Reported) return undefined;
  return error instanceof BuswayError ? `${error.message} [${error.code}]` : messageOf(error);
}
