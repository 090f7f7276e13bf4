import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { memoryDriver } from './drivers/memory/driver.js';
import { nullDriver } from './drivers/null.js';
import { BuswayError, invalidConfig } from './errors.js';
import { messageOf } from './support/thrown.js';
import type { Driver } from './transport/transport.js';

const SCHEMES_BY_PACKAGE: Readonly<Record<string, readonly string[]>> = {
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

/** A package's exports, or why it could not be found. */
type Lookup = { readonly exports: { readonly driver?: Driver } } | { readonly notFound: unknown };

/** Tries the application's own drivers, the built-in ones, Busway's packages, and then packages named after the scheme. */
export async function findDriver(scheme: string, url: string, given: readonly Driver[]): Promise<Driver> {
  const known = [...given, memoryDriver, nullDriver].find((driver) => driver.schemes.includes(scheme));
  if (known) return known;

  const name = Object.keys(SCHEMES_BY_PACKAGE).find((key) => SCHEMES_BY_PACKAGE[key]?.includes(scheme));
  return name ? importListedDriver(name, scheme) : importByConvention(scheme, url);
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

/** `pigeon://` and `pigeon+tls://` load `@busway/pigeon` or `busway-driver-pigeon`, if one is installed. */
async function importByConvention(scheme: string, url: string): Promise<Driver> {
  const [family] = scheme.split('+');
  const thirdParty = `busway-driver-${family}`;
  let unsuitable: string | undefined;
  for (const name of [`@busway/${family}`, thirdParty]) {
    const lookup = await lookUp(name);
    if (!('exports' in lookup)) continue;
    const { driver } = lookup.exports;
    if (isDriverFor(scheme, driver)) return driver;
    unsuitable = name;
  }

  // In "localhost:6379" or "user:password@host" the text before the colon is no scheme, and must not be repeated.
  if (!url.startsWith(`${scheme}://`)) {
    throw invalidConfig('The URL is malformed. It must start with a scheme, as in redis://localhost:6379.');
  }
  const schemes = ['memory', 'sync', 'null', ...Object.values(SCHEMES_BY_PACKAGE).flat()];
  // It gives no install command: the scheme may be a typo, and anyone can publish a package under that name.
  const finding = unsuitable
    ? `${unsuitable} is installed, but exports no \`driver\` for this scheme.`
    : `A third party's driver would be loaded from the package ${thirdParty}, which is not installed.`;
  throw driverNotFound(
    `No driver knows ${scheme}://. Use one of ${schemes.join(', ')}, or pass a driver in options.drivers. ${finding}`,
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
