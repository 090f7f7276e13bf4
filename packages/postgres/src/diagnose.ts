import { BAD_LOGIN, type Diagnosis, diagnoseSocket, UNREACHABLE } from '@busway/core/driver';
import { isError, isProgrammingError } from '@busway/core/internal';

const PASSING: Diagnosis = { code: 'BROKER_ERROR', transient: true };
const MISSING: Diagnosis = { ...PASSING, remedy: "Check that Busway's schema exists." };
const FORBIDDEN: Diagnosis = {
  ...BAD_LOGIN,
  remedy: "Grant this user the rights that @busway/postgres's README lists.",
};
const READ_ONLY: Diagnosis = {
  ...PASSING,
  remedy: 'Write to the primary, in a transaction that is not read-only.',
};

/** By SQLSTATE, or by its class. */
const STATES: Readonly<Record<string, Diagnosis>> = {
  '08': UNREACHABLE,
  '25006': READ_ONLY,
  '25P03': PASSING,
  '28': BAD_LOGIN,
  '3D000': { code: 'CONNECTION_FAILED', transient: false, remedy: 'Create the database, or name another.' },
  '3F000': MISSING,
  '40': PASSING,
  '42501': FORBIDDEN,
  '42883': MISSING,
  '42P01': MISSING,
  '53': { code: 'OVERLOADED', transient: true, remedy: "Check the server's memory and max_connections." },
  '53100': {
    code: 'OVERLOADED',
    transient: false,
    remedy: "Free some space on the server's disk, or shorten ?retention=. What was confirmed is safe.",
  },
  '55P03': PASSING,
  '57': UNREACHABLE,
  '57014': PASSING,
};

/** PgBouncer gives each of its refusals the SQLSTATE of a protocol violation. */
const POOLER_STATE = '08P01';
const BY_POOLER_TEXT: readonly (readonly [RegExp, Diagnosis])[] = [
  [
    /^unsupported startup parameter/,
    {
      code: 'INVALID_CONFIG',
      transient: false,
      remedy: 'The pooler does not pass it on. Remove it from the URL, and set it with ALTER ROLE.',
    },
  ],
  [
    /statement pooling mode/,
    {
      code: 'INVALID_CONFIG',
      transient: false,
      remedy: "Busway needs transactions. Set the pooler's pool_mode to transaction or session.",
    },
  ],
];

/** pg gives its own errors no code. The first that matches counts. */
const BY_TEXT: readonly (readonly [RegExp, Diagnosis])[] = [
  [/^SASL:|^Password must be/, BAD_LOGIN],
  [
    /SSL connection/,
    {
      ...UNREACHABLE,
      transient: false,
      remedy: 'Busway never falls back from TLS. Turn it on in the server, or set ?sslmode=disable.',
    },
  ],
  [
    /^Cannot use a pool after calling end/,
    { ...UNREACHABLE, transient: false, remedy: 'Close the bus first.' },
  ],
];

export function diagnose(error: unknown): Diagnosis | undefined {
  if (!isError(error)) return undefined;
  const state = stateOf(error);
  const byText = (table: typeof BY_TEXT) => table.find(([text]) => text.test(error.message))?.[1];
  if (state === POOLER_STATE) return byText(BY_POOLER_TEXT) ?? UNREACHABLE;
  if (state) return STATES[state] ?? STATES[state.slice(0, 2)];
  if (isProgrammingError(error)) return diagnoseSocket(error);
  return diagnoseSocket(error) ?? byText(BY_TEXT) ?? UNREACHABLE;
}

export function isMissing(error: unknown): boolean {
  return diagnose(error) === MISSING;
}

export function isForbidden(error: unknown): boolean {
  return diagnose(error) === FORBIDDEN;
}

/** The schema was dropped, or the server is no longer the primary: only connecting again can help. */
export function isGone(error: unknown): boolean {
  return isMissing(error) || diagnose(error) === READ_ONLY;
}

function stateOf(error: Error): string | undefined {
  return 'severity' in error ? String(Reflect.get(error, 'code')) : undefined;
}
