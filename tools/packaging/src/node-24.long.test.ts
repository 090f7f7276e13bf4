import { existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { findNode24 } from './node-24.js';
import { run } from './run.js';
import { ROOT } from './workspace.js';

const NO_NODE = 'install micromamba, or set BUSWAY_TEST_NODE_24 to the path of Node 24';
/** The drivers' other tests say more about the broker than about Node. */
const PATHS = [
  'packages/core/',
  'packages/conformance/src/core-alone.test.ts',
  'packages/redis/src/streams/conformance.test.ts',
  'packages/redis/src/security.test.ts',
  'packages/sqlite/src/conformance.test.ts',
];

test('core, Redis and SQLite pass on Node 24', { timeout: 900_000 }, async ({ skip }) => {
  skip(process.version.startsWith('v24.'), 'this whole run is on Node 24');
  const node = await findNode24();
  skip(!node && !process.env.CI, NO_NODE);
  expect(node, NO_NODE).toBeDefined();
  expect(await run(ROOT, node, ['--version'])).toMatch(/^v24\./);
  // Vitest says nothing of a path that has moved.
  expect(PATHS.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);

  const vitest = [
    join(ROOT, 'node_modules/vitest/vitest.mjs'),
    'run',
    '--no-cache',
    '--no-color',
    '--maxWorkers=2',
  ];
  const env = { PATH: `${dirname(node)}${delimiter}${process.env.PATH}` };
  const output = await run(ROOT, node, [...vitest, ...PATHS], env);
  console.log(`On Node 24: ${output.match(/Tests +(\d+ passed.*)/)[1]}`);
});
