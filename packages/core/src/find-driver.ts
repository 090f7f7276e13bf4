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

export async function findDriver(scheme: string, url: string, given: readonly Driver[]): Promise<Driver> {
  const known = [...given, memoryDriver, nullDriver].find((driver) => driver.schemes.includes(scheme));
  if (known) return known;

  const name = Object.keys(SCHEMES_BY_PACKAGE).find((key) => SCHEMES_BY_PACKAGE[key]?.includes(scheme));
  if (name) return importDriver(name, scheme);

  // In "localhost:6379" or "user:password@host", what stands before the colon is no scheme.
  if (!url.startsWith(`${scheme}://`)) {
    throw invalidConfig('The URL is malformed. It must start with a scheme, as in redis://localhost:6379.');
  }
  const schemes = ['memory', 'sync', 'null', ...Object.values(SCHEMES_BY_PACKAGE).flat()];
  throw new BuswayError(
    `No driver knows ${scheme}://. Use one of ${schemes.join(', ')}, or pass a driver in options.drivers.`,
    { code: 'DRIVER_NOT_FOUND' },
  );
}

async function importDriver(name: string, scheme: string): Promise<Driver> {
  try {
    return await load(name);
  } catch (cause) {
    const location = resolveFromApplication(name);
    if (location) {
      return load(location).catch((error) => {
        const message = `${name} is installed, but cannot be loaded: ${messageOf(error)}. Run: npm install ${name}`;
        throw new BuswayError(message, { code: 'DRIVER_NOT_FOUND', cause: error });
      });
    }
    throw new BuswayError(
      `${scheme}:// needs the package ${name}. Run: npm install ${name} ` +
        '(in a bundle, import its `driver` and pass it in options.drivers).',
      { code: 'DRIVER_NOT_FOUND', cause },
    );
  }
}

async function load(specifier: string): Promise<Driver> {
  // The specifier is a variable so that bundlers leave it alone.
  const module: { driver: Driver } = await import(/* webpackIgnore: true */ /* @vite-ignore */ specifier);
  return module.driver;
}

/** Under a strict layout such as pnpm's, core cannot see the packages that the application can. */
function resolveFromApplication(name: string): string | undefined {
  // Not imported: that would load all of node:fs/promises with core.
  const { realpathSync } = process.getBuiltinModule('node:fs');
  const origins = [() => realpathSync(process.argv[1] ?? ''), () => join(process.cwd(), 'package.json')];
  for (const origin of origins) {
    try {
      return pathToFileURL(createRequire(origin()).resolve(name)).href;
    } catch {
      // Not installed there.
    }
  }
  return undefined;
}
