import { invalidConfig } from '../errors.js';
import type { Dialect } from './dialect.js';
import type { Parameter } from './parameters.js';
import { BUS_PARAMETERS, type Parsers, readQuery, repeated } from './query.js';

// No error here repeats the URL, because a malformed one can hold its password anywhere.

/** One entry of a URL's list of hosts. */
export interface Host {
  /** A host name or an IP address. An IPv6 address has no brackets here. */
  readonly host: string;
  readonly port: number | undefined;
}

/** What `parseUrl` returns. */
export interface BrokerUrl<Parameters> {
  /** In lower case, without the colon. */
  readonly scheme: string;
  readonly username: string | undefined;
  /** `undefined` if the login has no colon. Like `username`, it is percent-decoded. */
  readonly password: string | undefined;
  readonly hosts: readonly Host[];
  /** Percent-decoded, without the leading slash. */
  readonly path: string;
  /** The parsed value of each parameter that the URL sets. */
  readonly parameters: Partial<Parameters>;
}

/** What `parseUrlInDialect` returns. */
export interface PastedUrl<Parameters> extends BrokerUrl<Parameters> {
  /** One sentence for each parameter that has no effect. */
  readonly warnings: readonly string[];
}

const ENCODING_HINT = 'Percent-encode "/", "?", "#", "@" and "%" in a user name, password or parameter';

/**
 * Parses `scheme://user:password@host:port,host:port/path?name=value`. Throws `INVALID_CONFIG` for a
 * malformed URL or an unknown parameter, without repeating the URL.
 * @param known The query parameters that the driver takes.
 *
 * @example
 * ```ts
 * import { parameter, parseUrl } from '@busway/core/driver';
 *
 * const { hosts, parameters } = parseUrl('pigeon://loft:4000?retain=7d', { retain: parameter.duration });
 * ```
 */
export function parseUrl<Parameters>(
  url: string,
  known: { readonly [Name in keyof Parameters]: Parameter<Parameters[Name]> },
): BrokerUrl<Parameters> {
  const { warnings: _none, ...parsed } = parseUrlInDialect(url, known, {});
  return parsed;
}

/** Like `parseUrl`, but also takes the parameters that other clients of the broker have. */
export function parseUrlInDialect<Parameters>(
  url: string,
  known: Parsers<Parameters>,
  dialect: Dialect,
): PastedUrl<Parameters> {
  const { scheme, rest } = splitScheme(url);
  const parts = /^\/\/([^/?#]*)(?:\/([^?#]*))?(?:\?([^#]*))?$/.exec(rest);
  if (!parts) throw malformed(`Write it as ${scheme}://host:port. ${ENCODING_HINT}`);
  const [, authority = '', path = '', query = ''] = parts;
  // A password with a bare "/" or "?" would otherwise be taken, and reported, as a host or a parameter.
  if (path.includes('@') || query.includes('@')) throw malformed(ENCODING_HINT);

  const at = authority.lastIndexOf('@');
  const login = /^([^:]*)(?::(.*))?$/s.exec(authority.slice(0, Math.max(at, 0))) as RegExpExecArray;
  const hostList = authority.slice(at + 1);
  const pairs = query.split('&').filter(Boolean).map(splitPair);
  return {
    scheme,
    username: login[1] ? decode(login[1]) : undefined,
    password: login[2] === undefined ? undefined : decode(login[2]),
    hosts: hostList === '' ? [] : hostList.split(',').map(parseHost),
    path: decode(path),
    ...readQuery(
      scheme,
      pairs.map(([name, text]) => [name, decode(text)]),
      known,
      dialect,
    ),
  };
}

/** Adds to a transport what its URL says to the bus: the warnings, and how long `connect` keeps trying. */
export function withUrlSettings<Transport extends { readonly warnings?: readonly string[] }>(
  transport: Transport,
  { warnings, parameters }: Pick<PastedUrl<Record<string, unknown>>, 'warnings' | 'parameters'>,
): Transport {
  return Object.assign(transport, {
    warnings: [...warnings, ...(transport.warnings ?? [])],
    connectTimeoutMs: parameters.connectTimeoutMs,
  });
}

/** Turns `x://a,x://b`, which is how some tools list a cluster, into `x://a,b`. The first login counts. */
export function joinUrlList(url: string): string {
  const { scheme, rest } = splitScheme(url);
  const further = /,\s*([a-z][a-z0-9+.-]*):\/\/(?:[^/?#,]*@)?/gi;
  const join = (_: string, its: string) => {
    // One of them may ask for TLS.
    if (its.toLowerCase() !== scheme) throw malformed('Give each server of its list the same scheme');
    return ',';
  };
  return `${scheme}:${rest.replace(/^[^?]*/, (servers) => servers.replace(further, join))}`;
}

/** Formats `host:port`, with brackets around an IPv6 address. */
export function formatHost({ host, port }: Host): string {
  return (host.includes(':') ? `[${host}]` : host) + (port === undefined ? '' : `:${port}`);
}

/**
 * Cleans up a URL as people paste it, and separates the bus's own parameters from the URL that the driver
 * gets.
 */
export function splitBusUrl(url: string): {
  scheme: string;
  driverUrl: string;
  busParameters: Map<string, string>;
} {
  const { scheme, rest } = splitScheme(url);
  const queryAt = rest.includes('?') ? rest.indexOf('?') : rest.length;
  const busParameters = new Map<string, string>();
  const driverPairs: string[] = [];
  for (const pair of rest.slice(queryAt + 1).split('&')) {
    const [name, value] = splitPair(pair);
    if (!BUS_PARAMETERS.includes(name) || pair.includes('@')) driverPairs.push(pair);
    else if (busParameters.has(name)) throw repeated(name);
    else busParameters.set(name, decode(value));
  }
  const query = driverPairs.join('&');
  return { scheme, driverUrl: `${scheme}:${rest.slice(0, queryAt)}${query && `?${query}`}`, busParameters };
}

function splitScheme(url: string): { scheme: string; rest: string } {
  const trimmed = url.trim();
  const unquoted = (/^(["'`])(.*)\1$/s.exec(trimmed)?.[2] ?? trimmed).trim();
  if (/\p{Cc}/u.test(unquoted)) throw malformed('It holds a line break or another control character');
  const parts = /^([a-z][a-z0-9+.-]*):(.*)$/is.exec(unquoted);
  if (!parts) throw malformed('It must start with a scheme, as in redis://localhost:6379');
  return { scheme: (parts[1] as string).toLowerCase(), rest: parts[2] as string };
}

function parseHost(text: string): Host {
  const parts = /^(?:\[([\da-f:.]+)\]|([\p{L}\p{N}_.-]+))(?::(\d{1,5})?)?$/iu.exec(text.trim());
  const port = parts?.[3] === undefined ? undefined : Number(parts[3]);
  if (!parts || port === 0 || (port ?? 0) > 65_535) {
    throw malformed(
      `Write each host as name, name:port or [IPv6]:port, with a port up to 65535. ${ENCODING_HINT}`,
    );
  }
  return { host: (parts[1] ?? parts[2]) as string, port };
}

function splitPair(pair: string): [name: string, value: string] {
  const equals = pair.indexOf('=');
  return equals < 0 ? [pair, ''] : [pair.slice(0, equals), pair.slice(equals + 1)];
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw malformed('It has a "%" that starts no valid escape. Write a percent sign as %25');
  }
}

function malformed(remedy: string): Error {
  return invalidConfig(`The URL is malformed. ${remedy}.`);
}
