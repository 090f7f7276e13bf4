import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { NEEDS_LONG, testsAddOnsOn } from '@busway/test-kit/tiers';
import { build } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { folderWith } from './folders.test-helper.js';
import { run } from './run.js';
import { publicPackages, ROOT } from './workspace.js';

const ROUND_TRIP = `
async function main() {
  const bus = await connect(process.env.BUSWAY_URL, { drivers, namespace: 'install' + process.pid });
  const messages = await bus.stream('greetings', { group: 'readers' });
  await bus.publish('greetings', 'hello');
  for await (const message of messages) {
    console.log(message.data);
    message.ack();
    break;
  }
  await bus.close();
}
main();`;

/** What docs/installing.md tells users to pass to esbuild. */
const BUNDLES = {
  'app.cjs': { format: 'cjs' },
  'app.mjs': {
    format: 'esm',
    banner: {
      js: "import { createRequire as newRequire } from 'node:module'; const require = newRequire(import.meta.url);",
    },
  },
};

/** Dependencies of other Busway packages that a driver's client happens to need as well. */
const BROUGHT_BY_CLIENT = { mqtt: ['lru-cache'] };

function newApplication(driver) {
  const withDriver = `import { connect } from '@busway/core';
    import { driver } from '@busway/${driver}';
    const drivers = [driver];${ROUND_TRIP}`;
  return folderWith({
    'package.json': { private: true },
    'import.mjs': `import { connect } from '@busway/core'; const drivers = [];${ROUND_TRIP}`,
    'require.cjs': `const { connect } = require('@busway/core');
      const drivers = [require('@busway/${driver}').driver];${ROUND_TRIP}`,
    'app.mts': withDriver,
    'app.cts': withDriver,
    'tsconfig.json': {
      compilerOptions: {
        module: 'nodenext',
        strict: true,
        noEmit: true,
        types: ['node'],
        typeRoots: [join(ROOT, 'node_modules/@types')],
      },
    },
  });
}

/** Registers the tests of one way to install a driver. `install` gets the application's folder and the packages' names. */
export function installs(title, install, driver, url, extras = []) {
  describe(`${driver}, ${title}`, () => {
    const app = newApplication(driver);
    const names = ['core', driver, ...extras];
    // The launcher of Vitest sets NODE_PATH, through which `require` would find the checkout's packages.
    const node = (folder, ...args) => run(folder, process.execPath, args, { BUSWAY_URL: url, NODE_PATH: '' });
    beforeAll(() => install(app, names));

    test.each(['import.mjs', 'require.cjs'])('%s makes a round trip', async (file) => {
      expect(await node(app, file)).toBe('hello\n');
    });

    test.for(Object.keys(BUNDLES))('so does the bundle %s', async (file, { skip }) => {
      skip(!testsAddOnsOn(driver), NEEDS_LONG);
      // libsql is native, so it stays in node_modules. Any other bundle runs with none in reach.
      const folder = driver === 'sqlite' ? app : folderWith();
      const { warnings } = await build({
        entryPoints: [join(app, 'app.mts')],
        outfile: join(folder, file),
        bundle: true,
        platform: 'node',
        external: ['libsql'],
        ...BUNDLES[file],
      });
      expect(warnings).toEqual([]);
      expect(await node(folder, file)).toBe('hello\n');
    });

    test('its types compile, in an ES module and in CommonJS', async () => {
      expect(await run(app, join(ROOT, 'node_modules/.bin/tsc'), [])).toBe('');
    });

    test("no other package's client is installed", () => {
      const dependenciesOf = ({ manifest }) => Object.keys(manifest.dependencies ?? {});
      const own = publicPackages().filter(({ name }) => names.includes(name));
      const all = publicPackages().flatMap(dependenciesOf);
      const paths = readdirSync(app, { recursive: true });
      const installed = all.filter((name) => paths.some((path) => path.endsWith(`node_modules/${name}`)));
      expect(new Set(installed)).toEqual(
        new Set([...own.flatMap(dependenciesOf), ...(BROUGHT_BY_CLIENT[driver] ?? [])]),
      );
    });

    if (extras.includes('cli')) {
      test('the command finds the driver', async () => {
        expect(await node(app, 'node_modules/.bin/busway', 'doctor')).toContain('round trip');
      });
    }
  });
}
