import { MAX_TIMER_MS } from '../support/deadlines.js';
import { quote } from '../support/text.js';
import type { Parameter } from './parameters.js';

// People paste the URL that their host or their other client gave them. A driver's dialect says what each
// parameter of such a URL means to Busway.

/** What another client's parameter means. An empty one asks for what the driver does anyway. */
export interface Meaning {
  /** The driver's own parameters that it stands for, with their text. */
  readonly sets?: Readonly<Record<string, string>>;
  /** Why it has no effect, for a warning. */
  readonly ignored?: string;
  /** What to do instead, for an error. Ignoring it would weaken security or select other data. */
  readonly refused?: string;
}

/** The parameters of other clients, by name. */
export type Dialect = Readonly<Record<string, Parameter<Meaning>>>;

export const TLS_ON: Meaning = { sets: { tls: 'true' } };
export const TLS_OFF: Meaning = { sets: { tls: 'false' } };
export const VERIFIED: Meaning = { sets: { tls: 'true', rejectUnauthorized: 'true' } };
export const UNVERIFIED: Meaning = { sets: { tls: 'true', rejectUnauthorized: 'false' } };

/** The reasons to ignore a parameter that every driver has. */
export const BECAUSE = {
  reconnects: 'Busway does its own reconnecting and retrying',
  timesOut: "The bus's publishTimeoutMs and heartbeatMs limit how long it waits",
  ownConnections: 'Busway decides how many connections it keeps, and for how long',
  checksHostName: 'The host name is checked unless ?tls=no-verify is set',
  otherClient: 'It tunes another client',
};

/** The parameter that `timeoutIn` sets. Spread it into the driver's own. */
export const TIMEOUT_PARAMETER = {
  connectTimeoutMs: {
    expected: `a positive time of at most ${MAX_TIMER_MS} ms`,
    parse: (text) => (/^[1-9]\d*$/.test(text) && Number(text) <= MAX_TIMER_MS ? Number(text) : undefined),
  } satisfies Parameter<number>,
};

const UNIT_MS = { ms: 1, s: 1_000, m: 60_000 };

/** Another name for one of the driver's own parameters. */
export function sameAs(name: string): Parameter<Meaning> {
  return { expected: 'some text', parse: (text) => ({ sets: { [name]: text } }) };
}

/**
 * A parameter whose meaning depends on its value, in any case of letters.
 * @param otherwise The meaning of every other value. Without it they are refused.
 */
export function byValue(
  meanings: Readonly<Record<string, Meaning>>,
  otherwise?: Meaning,
): Parameter<Meaning> {
  const entries = Object.entries(meanings);
  return {
    expected: `one of ${Object.keys(meanings).map(quote).join(', ')}`,
    parse: (text) => entries.find(([value]) => value.toLowerCase() === text.toLowerCase())?.[1] ?? otherwise,
  };
}

export function byFlag(whenTrue: Meaning, whenFalse: Meaning = {}): Parameter<Meaning> {
  return {
    ...byValue({ true: whenTrue, 1: whenTrue, false: whenFalse, 0: whenFalse }),
    expected: 'true or false',
  };
}

/** A timeout for connecting. A bare number counts in `unit`, and Go's clients write their own, as in `5s`. */
export function timeoutIn(unit: 's' | 'ms'): Parameter<Meaning> {
  return {
    expected: `a number of ${unit === 's' ? 'seconds' : 'milliseconds'}`,
    parse(text) {
      const [, amount, written = unit] = /^(-?\d+(?:\.\d+)?)(ms|s|m)?$/.exec(text) ?? [];
      if (amount === undefined) return undefined;
      const ms = Math.ceil(Number(amount) * UNIT_MS[written as keyof typeof UNIT_MS]);
      return ms > 0
        ? { sets: { connectTimeoutMs: String(ms) } }
        : { ignored: 'It asks for no limit, and connect always has one: see connectTimeoutMs' };
    },
  };
}

/** Passes over each of `names`, which white space separates, with a warning. */
export function ignored(reason: string, names: string): Dialect {
  return each(names, { ignored: reason });
}

/** Refuses each of `names`, which white space separates. */
export function refused(remedy: string, names: string): Dialect {
  return each(names, { refused: remedy });
}

function each(names: string, meaning: Meaning): Dialect {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, byValue({}, meaning)]));
}

const TLS_MODE: Parameter<Meaning> = {
  expected: 'true, false or no-verify',
  parse: (text) => (/^no-verify$/i.test(text) ? UNVERIFIED : byFlag(TLS_ON, TLS_OFF).parse(text)),
};

/**
 * What every driver with `TLS_PARAMETERS` understands. `no-verify` is translated, and not parsed, so that the
 * parameter `tls` is always a boolean.
 */
export const TLS_DIALECT: Dialect = { tls: TLS_MODE, ssl: TLS_MODE };
