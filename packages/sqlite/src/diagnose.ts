import type { Diagnosis } from '@busway/core/driver';
import { isError } from '@busway/core/internal';

const UNWRITABLE: Diagnosis = {
  code: 'CONNECTION_FAILED',
  transient: false,
  remedy: 'Check that the folder exists, and that this user may write to it and to the file.',
};

const BUSY: Diagnosis = {
  code: 'BROKER_ERROR',
  transient: true,
  remedy: "Keep the application's transactions short, and publish in them with { transaction }.",
};

const FULL: Diagnosis = {
  code: 'OVERLOADED',
  transient: false,
  remedy: 'Free some space on the disk, or shorten ?retention=. What was confirmed is safe.',
};

/** By the primary result code. */
const RESULTS: Readonly<Record<string, Diagnosis>> = {
  BUSY,
  LOCKED: BUSY,
  PROTOCOL: BUSY,
  FULL,
  CANTOPEN: UNWRITABLE,
  READONLY: UNWRITABLE,
  PERM: UNWRITABLE,
  IOERR: { ...FULL, code: 'BROKER_ERROR', remedy: 'Check the disk, its free space and any quota.' },
  NOTADB: {
    code: 'INVALID_CONFIG',
    transient: false,
    remedy: 'The file was left as it is. Name another, or one that does not exist yet.',
  },
  CORRUPT: {
    code: 'BROKER_ERROR',
    transient: false,
    remedy: 'The file is damaged. Restore it from a backup.',
  },
};

const EXTENDED_RESULTS: Readonly<Record<number, string>> = {
  5: 'BUSY',
  6: 'LOCKED',
  8: 'READONLY',
  10: 'IOERR',
  11: 'CORRUPT',
  14: 'CANTOPEN',
};

export function diagnose(error: unknown): Diagnosis | undefined {
  if (!isError(error)) return undefined;
  // libsql gives no code when it cannot open a file.
  if (error.message.includes('Unable to open connection')) return UNWRITABLE;
  return RESULTS[resultOf(error) ?? ''];
}

/** libsql has no names for the newer extended codes, whose low byte is the primary one. */
function resultOf(error: Error): string | undefined {
  const named = /^SQLITE_([A-Z]+)/.exec(String(Reflect.get(error, 'code')))?.[1];
  return named ?? EXTENDED_RESULTS[Number(Reflect.get(error, 'rawCode')) & 0xff];
}

export function isBusy(error: unknown): boolean {
  return diagnose(error) === BUSY;
}

export function isMissingTable(error: unknown): boolean {
  return isError(error) && error.message.includes('no such table');
}
