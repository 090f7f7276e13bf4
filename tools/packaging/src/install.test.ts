import { join } from 'node:path';
import { withBroker } from '@busway/test-kit';
import { beforeAll } from 'vitest';
import { folderWith } from './folders.test-helper.js';
import { installs } from './install.test-helper.js';
import { pack } from './pack.js';
import { run } from './run.js';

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

installs('with npm', fromTarballs('npm', '--no-audit'), 'sqlite', 'sqlite:bus.db', ['cli']);

await withBroker('redis', {}, ({ url }) => {
  installs('with pnpm', fromTarballs('pnpm', '--strict-peer-dependencies'), 'redis', url);
});

// An application's install ignores this repository's lockfile, so it may get other versions of these clients.
for (const [driver, query] of Object.entries({ amqp: '', mqtt: '?groups=single-member', nats: '' })) {
  await withBroker(driver, {}, ({ url }) => {
    installs('with pnpm', fromTarballs('pnpm', '--strict-peer-dependencies'), driver, url + query);
  });
}
