import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { didYouMean } from './config/nearest-name.js';
import { memoryDriver } from './drivers/memory/driver.js';
import { nullDriver } from './drivers/null.js';
import { BuswayError, invalidConfig } from './errors.js';
import { messageOf } from './support/thrown.js';
import type { Driver } from './transport/transport.js';

type SchemesByPackage = Readonly<Record<string, readonly string[]>>;

const SCHEMES_BY_PACKAGE: SchemesByPackage = {
  '@busway/redis': ['redis', 'rediss', 'redis+pubsub', 'rediss+pubsub'],
  '@busway/nats': ['nats', 'nats+core'],
  '@busway/kafka': ['kafka'],
  '@busway/amqp': ['amqp', 'amqps'],
  '@busway/mqtt': ['mqtt', 'mqtts', 'ws', 'wss'],
  '@busway/gcp-pubsub': ['gcppubsub'],
  '@busway/aws': ['aws'],
  '@busway/sqlite': ['sqlite'],
  '@busway/postgres': ['postgres', 'postgresql'],
};

/** What hosts and other clients call the same brokers. A third party's driver for one of these comes first. */
const BORROWED_SCHEMES_BY_PACKAGE: SchemesByPackage = {
  '@busway/redis': [
    ...['valkey', 'valkeys', 'valkey+pubsub', 'valkeys+pubsub'],
    ...['redis+ssl', 'redis+tls', 'redis-sentinel', 'rediss-sentinel'],
  ],
  '@busway/nats': ['tls', 'nats+tls'],
  '@busway/kafka': ['kafka+ssl'],
  '@busway/amqp': ['amqp+ssl', 'rabbitmq', 'rabbitmqs'],
  '@busway/mqtt': ['mqtt+ssl', 'mqtt+tls'],
  '@busway/sqlite': ['sqlite3', 'file'],
  '@busway/postgres': [
    ...['pgsql', 'postgis'],
    ...['postgresql+asyncpg', 'postgresql+pg8000', 'postgresql+psycopg', 'postgresql+psycopg2'],
  ],
};

/** For schemes that several brokers share, or that stand for a protocol which no driver speaks. */
const ADVICE: readonly (readonly [scheme: RegExp, advice: string])[] = [
  [/^(tcp|plaintext)$/, 'Name the broker in its place, as in mqtt:// or kafka://.'],
  [/^ssl$/, 'Name the broker in its place, as in mqtts:// or kafka+ssl://.'],
  [/^prisma(\+postgres)?$/, "That is Prisma's HTTP service. Use the database's direct postgres:// URL."],
  [/^https?$/, "Use the broker's own URL, and not that of its HTTP interface."],
  [/^(rediss?\+)?sentinel$/, 'Write it as redis://host:26379?sentinel=<the name that they monitor>.'],
];

const JDBC_URL = /^jdbc:(postgresql|sqlite):/i;

/** A package's exports, or why it could not be found. */
type Lookup = { readonly exports: { readonly driver?: Driver } } | { readonly notFound: unknown };

/** Tries the application's own drivers, the built-in ones, Busway's packages, and then packages named after the scheme. */
export async function findDriver(scheme: string, url: string, given: readonly Driver[]): Promise<Driver> {
  const lender = packageFor(scheme, BORROWED_SCHEMES_BY_PACKAGE);
  if (lender) return findForBorrowedScheme(scheme, lender, given);

  const known = [...given, memoryDriver, nullDriver].find((driver) => driver.schemes.includes(scheme));
  if (known) return known;

  const name = packageFor(scheme, SCHEMES_BY_PACKAGE);
  if (name) return importListedDriver(name, scheme);

  const { driver, unsuitable } = await importFirst(
    [`@busway/${familyOf(scheme)}`, thirdPartyFor(scheme)],
    scheme,
  );
  if (driver) return driver;

  const wrapped = JDBC_URL.exec(url)?.[1]?.toLowerCase();
  if (!wrapped) throw unknownScheme(scheme, url, unsuitable);
  const inner = await findDriver(wrapped, url, given);
  return { schemes: [scheme], create: (text) => inner.create(text.slice('jdbc:'.length)) };
}

async function findForBorrowedScheme(
  scheme: string,
  lender: string,
  given: readonly Driver[],
): Promise<Driver> {
  const offered = given.filter((driver) => driver.schemes.includes(scheme));
  const isLenders = ({ schemes }: Driver) =>
    BORROWED_SCHEMES_BY_PACKAGE[lender]
      ?.concat(SCHEMES_BY_PACKAGE[lender] ?? [])
      .every((each) => schemes.includes(each));
  return (
    offered.find((driver) => !isLenders(driver)) ??
    (await importFirst([thirdPartyFor(scheme)], scheme)).driver ??
    offered[0] ??
    importListedDriver(lender, scheme)
  );
}

function packageFor(scheme: string, table: SchemesByPackage): string | undefined {
  return Object.keys(table).find((name) => table[name]?.includes(scheme));
}

/** `pigeon://` and `pigeon+tls://` are one family, which one package serves. */
function familyOf(scheme: string): string {
  return scheme.split('+')[0] as string;
}

function thirdPartyFor(scheme: string): string {
  return `busway-driver-${familyOf(scheme)}`;
}

async function importListedDriver(name: string, scheme: string): Promise<Driver> {
  const lookup = await lookUp(name);
  if ('exports' in lookup) return lookup.exports.driver as Driver;
  throw driverNotFound(
    `${scheme}:// needs the package ${name}. Run: npm install ${name} ` +
      '(in a bundle, import its `driver` and pass it in options.drivers).',
    lookup.notFound,
  );
}

/** Returns the first installed package's driver for the scheme, or else the name of one that has no such driver. */
async function importFirst(
  names: readonly string[],
  scheme: string,
): Promise<{ driver?: Driver; unsuitable?: string }> {
  let unsuitable: string | undefined;
  for (const name of names) {
    const lookup = await lookUp(name);
    if (!('exports' in lookup)) continue;
    const { driver } = lookup.exports;
    if (isDriverFor(scheme, driver)) return { driver };
    unsuitable = name;
  }
  return { unsuitable };
}

function unknownScheme(scheme: string, url: string, unsuitable: string | undefined): BuswayError {
  // In "localhost:6379" or "user:password@host" the text before the colon is no scheme, and must not be repeated.
  if (!url.startsWith(`${scheme}://`))
    return invalidConfig('The URL is malformed. It must start with a scheme, as in redis://localhost:6379.');
  const schemes = ['memory', 'sync', 'null', ...Object.values(SCHEMES_BY_PACKAGE).flat()];
  const advice = ADVICE.find(([pattern]) => pattern.test(scheme))?.[1];
  const hint = advice
    ? ` ${advice}`
    : didYouMean(scheme, [...schemes, ...Object.values(BORROWED_SCHEMES_BY_PACKAGE).flat()]);
  // It gives no install command: the scheme may be a typo, and anyone can publish a package under that name.
  const finding = unsuitable
    ? `${unsuitable} is installed, but exports no \`driver\` for this scheme.`
    : `A third party's driver would be loaded from the package ${thirdPartyFor(scheme)}, which is not installed.`;
  return driverNotFound(
    `No driver knows ${scheme}://.${hint} Use one of ${schemes.join(', ')}, or pass a driver in options.drivers. ${finding}`,
  );
}

function isDriverFor(scheme: string, driver: Driver | undefined): driver is Driver {
  return (
    Array.isArray(driver?.schemes) && driver.schemes.includes(scheme) && typeof driver.create === 'function'
  );
}

/** Rejects if the package is installed but fails to load. */
async function lookUp(name: string): Promise<Lookup> {
  try {
    return await load(name);
  } catch (notFound) {
    const location = resolveFromApplication(name);
    if (!location) return { notFound };
    return load(location).catch((error) => {
      throw driverNotFound(
        `${name} is installed, but cannot be loaded: ${messageOf(error)}. Run: npm install ${name}`,
        error,
      );
    });
  }
}

async function load(specifier: string): Promise<Lookup> {
  // The specifier is a variable so that bundlers leave it alone.
  return { exports: await import(/* webpackIgnore: true */ /* @vite-ignore */ specifier) };
}

/** Under a strict layout such as pnpm's, core cannot see the packages that the application can. */
function resolveFromApplication(name: string): string | undefined {
  // A static import of node:fs would also load node:fs/promises, which slows the import of core.
  const { realpathSync } = process.getBuiltinModule('node:fs');
  const origins = [() => realpathSync(process.argv[1] ?? ''), () => join(process.cwd(), 'package.json')];
  for (const origin of origins) {
    try {
      return pathToFileURL(createRequire(origin()).resolve(name)).href;
    } catch {
      // The package is not installed there.
    }
  }
  return undefined;
}

function driverNotFound(message: string, cause?: unknown): BuswayError {
  return new BuswayError(message, { code: 'DRIVER_NOT_FOUND', cause });
}
