import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from './folders.test-helper.js';
import { run } from './run.js';
import { ROOT } from './workspace.js';

const driverFor = (...schemes) => `
  import { memoryDriver } from '@busway/core/driver';
  export const driver = {
    schemes: ${JSON.stringify(schemes)},
    create: () => ({ ...memoryDriver.create('memory://'), name: '${schemes[0]}' }),
  };`;

const PACKAGES = {
  'busway-driver-pigeon': driverFor('pigeon', 'pigeon+tls'),
  '@busway/raven': driverFor('raven'),
  'busway-driver-redis': driverFor('redis'),
  'busway-driver-valkey': driverFor('valkey'),
  'busway-driver-kafka': driverFor('kafka+ssl'),
  'busway-driver-empty': 'export {};',
  'busway-driver-broken': "throw new Error('a dependency is missing');",
};

// Core is linked, so as under pnpm it cannot see the application's packages from its own folder.
const app = folderWith({
  'package.json': { private: true },
  'app.mjs': `import { connect } from '@busway/core';
    await connect(process.argv[2]).then(
      (bus) => (console.log(bus.driver), bus.close()),
      (error) => console.log(error.code, error.message),
    );`,
  ...Object.fromEntries(
    Object.entries(PACKAGES).flatMap(([name, source]) => [
      [`node_modules/${name}/package.json`, { name, type: 'module', exports: './index.js' }],
      [`node_modules/${name}/index.js`, source],
    ]),
  ),
});
mkdirSync(join(app, 'node_modules/@busway'), { recursive: true });
symlinkSync(join(ROOT, 'packages/core'), join(app, 'node_modules/@busway/core'));

const node = (...args) => run(app, process.execPath, args, { NODE_PATH: '' });

test.each([
  ['pigeon://loft', /^pigeon$/m],
  ['PIGEON+tls://loft', /^pigeon$/m],
  ['pigeon:loft.db', /^pigeon$/m],
  ['valkey://loft', /^valkey$/m],
  ['kafka+ssl://loft', /^kafka\+ssl$/m],
  ['valkeys://loft?unknown=1', /^INVALID_CONFIG valkeys:.*"unknown"/],
  ['raven://tower', /^raven$/m],
  ['pigeon+udp://loft', /^DRIVER_NOT_FOUND .*busway-driver-pigeon is installed, but exports no `driver` for/],
  ['empty://nest', /^DRIVER_NOT_FOUND .*busway-driver-empty is installed, but exports no `driver` for/],
  ['broken://nest', /^DRIVER_NOT_FOUND busway-driver-broken .*cannot be loaded: a dependency is missing/],
  ['dodo://nest', /^DRIVER_NOT_FOUND (?!.*npm install).*busway-driver-dodo, which is not installed/],
  ['hunter2:secret@host', /^INVALID_CONFIG (?!.*hunter2)/],
])('connect(%j)', async (url, expected) => {
  expect(await node('app.mjs', url)).toMatch(expected);
});

test("a third party's package cannot take over one of Busway's own schemes", async () => {
  expect(await node('app.mjs', 'redis://127.0.0.1:1?unknown=1')).toMatch(/^INVALID_CONFIG redis:.*"unknown"/);
});

test('the command finds it too', async () => {
  const command = join(ROOT, 'packages/cli/bin/busway.js');
  const output = await node(command, 'pub', 'greetings', '1', '--url', 'pigeon://loft', '--json');
  expect(JSON.parse(output)).toMatchObject({ id: expect.any(String) });
});
