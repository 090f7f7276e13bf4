import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { withBroker } from '@busway/test-kit';
import { build } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { folderWith } from './folders.test-helper.js';
import { pack } from './pack.js';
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

const tarballs = folderWith();
beforeAll(() => pack(tarballs));

const fromTarballs =
  (manager, ...flags) =>
  (app, names) =>
    run(app, manager, [
      'add',
      '--prefer-offline',
      ...flags,
      ...names.map((name) => join(tarballs, `${name}.tgz`)),
    ]);

/** The repository is a new one, so that it holds what is not yet committed. */
async function fromGit(app, names) {
  const repository = folderWith();
  const env = { GIT_DIR: repository, GIT_WORK_TREE: ROOT, GIT_CONFIG_GLOBAL: '/dev/null' };
  const git = (...args) => run(ROOT, 'git', args, env);
  await run(repository, 'git', ['init', '--bare', '.']);
  await git('add', '--all');
  await git('-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '--quiet', '-m', 'Test');
  const commit = (await git('rev-parse', 'HEAD')).trim();

  const urlOf = (name) => `git+${pathToFileURL(repository)}#${commit}&path:/packages/${name}`;
  const onlyBuiltDependencies = names.map((name) => `@busway/${name}@${urlOf(name)}`);
  writeFileSync(join(app, 'pnpm-workspace.yaml'), JSON.stringify({ onlyBuiltDependencies }));
  await run(app, 'pnpm', ['add', '--prefer-offline', '--strict-peer-dependencies', ...names.map(urlOf)]);
}

function installs(title, install, driver, url, extras = []) {
  describe(`${driver}, ${title}`, () => {
    const app = newApplication(driver);
    const names = ['core', driver, ...extras];
    // The launcher of Vitest sets NODE_PATH, through which `require` would find the checkout's packages.
    const node = (folder, ...args) => run(folder, process.execPath, args, { BUSWAY_URL: url, NODE_PATH: '' });
    beforeAll(() => install(app, names));

    test.each(['import.mjs', 'require.cjs'])('%s makes a round trip', async (file) => {
      expect(await node(app, file)).toBe('hello\n');
    });

    test.each(Object.keys(BUNDLES))('so does the bundle %s', async (file) => {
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

installs('with npm', fromTarballs('npm', '--no-audit'), 'sqlite', 'sqlite:bus.db', ['cli']);

await withBroker('redis', {}, ({ url }) => {
  installs('with pnpm', fromTarballs('pnpm', '--strict-peer-dependencies'), 'redis', url);
  installs('from git', fromGit, 'redis', url);
});

// An application's install ignores this repository's lockfile, so it may get other versions of these clients.
for (const [driver, query] of Object.entries({ amqp: '', mqtt: '?groups=single-member', nats: '' })) {
  await withBroker(driver, {}, ({ url }) => {
    installs('with pnpm', fromTarballs('pnpm', '--strict-peer-dependencies'), driver, url + query);
  });
}
