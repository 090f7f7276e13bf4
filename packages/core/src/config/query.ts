import { invalidConfig } from '../errors.js';
import { quote } from '../support/text.js';
import { unknownName } from './check-options.js';
import { type Dialect, type Meaning, TLS_DIALECT } from './dialect.js';
import { type Parameter, parameter } from './parameters.js';

/** Core takes these out of a URL before a driver sees it. */
export const BUS_PARAMETERS = ['namespace', 'provision', 'requires'];

/** A parser for each of a driver's own parameters. */
export type Parsers<Parameters> = { readonly [Name in keyof Parameters]: Parameter<Parameters[Name]> };

type AnyParsers = Readonly<Record<string, Parameter<unknown>>>;

/** Turns a URL's decoded pairs into the driver's own parameters, and a warning for each that has no effect. */
export function readQuery<Parameters>(
  scheme: string,
  pairs: readonly (readonly [name: string, text: string])[],
  known: Parsers<Parameters>,
  dialect: Dialect,
): { parameters: Partial<Parameters>; warnings: string[] } {
  const own = known as AnyParsers;
  const parameters: Record<string, unknown> = {};
  const warnings: string[] = [];
  const seen = new Set<string>();
  /** The name under which the URL set each of the driver's own parameters. */
  const setBy = new Map<string, string>();
  const refuse = (problem: string) => invalidConfig(`${scheme}://: ${problem}.`);

  for (const [name, text] of pairs) {
    const { sets = {}, ignored, refused } = meaningOf(scheme, name, text, own, dialect);
    if (seen.has(name)) throw repeated(name);
    seen.add(name);
    if (refused) throw refuse(`?${name}= can be neither honoured nor safely ignored. ${refused}`);
    if (ignored) warnings.push(`The URL's ?${name}= has no effect. ${ignored}.`);
    for (const [ownName, ownText] of Object.entries(sets)) {
      const parser = own[ownName] as Parameter<unknown>;
      const value = parser.parse(ownText);
      if (value === undefined) throw refuse(`?${name}= must be ${parser.expected}`);
      const rival = setBy.get(ownName);
      if (rival && typeof value !== 'boolean')
        throw refuse(`the URL sets ${ownName} under two names, ?${rival}= and ?${name}=. Keep one`);
      if (rival && value !== parameters[ownName])
        throw refuse(`?${rival}= and ?${name}= contradict each other. Keep one`);
      parameters[ownName] = value;
      setBy.set(ownName, name);
    }
  }
  return { parameters: parameters as Partial<Parameters>, warnings };
}

function meaningOf(scheme: string, name: string, text: string, own: AnyParsers, dialect: Dialect): Meaning {
  if (BUS_PARAMETERS.includes(name)) {
    throw invalidConfig(
      `${scheme}://: ?${name}= belongs to the bus. Pass this URL to connect(), or ${name} in its options.`,
    );
  }
  const foreign = { ...tlsDialectFor(own), ...dialect };
  if (Object.hasOwn(foreign, name)) {
    const { parse, expected } = foreign[name] as Parameter<Meaning>;
    const meaning = parse(text);
    if (!meaning) throw invalidConfig(`${scheme}://: ?${name}= must be ${expected}.`);
    return meaning;
  }
  if (Object.hasOwn(own, name)) return { sets: { [name]: text } };
  if (/^(tls|ca|cert|key)$/.test(name))
    throw invalidConfig(`${scheme}://: this driver takes no TLS settings in its URL. Remove ?${name}=.`);
  const listed = [...Object.keys(own), ...BUS_PARAMETERS];
  throw unknownName(`${scheme}://`, 'parameter', name, listed, Object.keys(foreign));
}

/** A third party's driver may have a `tls` or an `ssl` with values of its own, which must stay as they are. */
function tlsDialectFor({ tls, rejectUnauthorized, ssl }: AnyParsers): Dialect {
  if (tls !== parameter.flag || rejectUnauthorized !== parameter.flag) return {};
  return ssl ? { tls: TLS_DIALECT.tls as Parameter<Meaning> } : TLS_DIALECT;
}

export function repeated(name: string): Error {
  return invalidConfig(`The URL sets the parameter ${quote(name)} twice. Keep one.`);
}
