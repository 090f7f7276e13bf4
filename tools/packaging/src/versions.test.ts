import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from './folders.test-helper.js';
import { run } from './run.js';
import { publicPackages, ROOT, readPackage } from './workspace.js';

test('a changeset for one package gives all public ones the next version', async () => {
  const patterns = ['*package.json', 'pnpm-workspace.yaml', '.changeset/config.json'];
  const listing = await run(ROOT, 'git', [
    'ls-files',
    '--cached',
    '--others',
    '--exclude-standard',
    ...patterns,
  ]);
  const files = listing.trim().split('\n');
  const copy = folderWith({
    ...Object.fromEntries(files.map((file) => [file, readFileSync(join(ROOT, file), 'utf8')])),
    '.changeset/fix.md': "---\n'@busway/redis': patch\n---\n\nA fix.\n",
  });
  await run(copy, join(ROOT, 'node_modules/.bin/changeset'), ['version']);

  const versionIn = (root, folder) => readPackage(join(root, folder)).manifest.version;
  const next = versionIn(ROOT, 'packages/core').replace(/\d+$/, (patch) => Number(patch) + 1);
  expect(new Set(publicPackages().map(({ name }) => versionIn(copy, `packages/${name}`)))).toEqual(
    new Set([next]),
  );
  expect(versionIn(copy, 'tools/brokers')).toBe('0.0.0');
});
