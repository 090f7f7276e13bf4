import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../../../', import.meta.url));
const LAYERS = [
  ...['support', 'config', 'topics', 'transport', 'api', 'settings', 'connection', 'publish'],
  ...['deliver/consume', 'deliver/attempt', 'deliver/schedule', 'deliver', 'admin'],
  ...['features/requests', 'bus', 'drivers/memory'],
];

/** Lints these files of core with the project's configuration, and returns the names of those that break a rule. */
function refused(rule, files) {
  const copy = mkdtempSync(join(tmpdir(), 'busway-layers-'));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  for (const name of ['biome.json', '.gitignore', 'packages/core/biome.jsonc'])
    cpSync(join(ROOT, name), join(copy, name));
  for (const [name, text] of Object.entries(files)) {
    const path = join(copy, 'packages/core/src', name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  const { stdout } = spawnSync(
    join(ROOT, 'node_modules/.bin/biome'),
    ['lint', '--reporter=github', '--max-diagnostics=none', 'packages'],
    { cwd: copy, encoding: 'utf8' },
  );
  const found = stdout.matchAll(new RegExp(`${rule},file=\\S*?core/src/([^,]+)`, 'g'));
  return [...new Set(Array.from(found, ([, name]) => name))].sort();
}

test('lint refuses a type import from every later layer, and allows one from every earlier layer', () => {
  const files = {};
  const upward = [];
  for (const [index, layer] of LAYERS.entries()) {
    // The last target is the root, which holds the entry points.
    for (const [otherIndex, other] of [...LAYERS, ''].entries()) {
      const name = `${layer}/imports-${otherIndex}.ts`;
      const path = relative(`/${layer}`, `/${other}/types.js`).replace(/^(?!\.)/, './');
      files[name] = `import type { A } from '${path}';\nexport type B = A;\n`;
      if (otherIndex > index) upward.push(name);
    }
  }
  expect(refused('noRestrictedImports', files)).toEqual(upward.sort());
});

test('every folder of core is a layer', () => {
  const entries = readdirSync(join(ROOT, 'packages/core/src'), { withFileTypes: true });
  const folders = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
  // No layer may import `testing`, so it needs no rule of its own.
  expect(new Set(folders)).toEqual(new Set([...LAYERS.map((layer) => layer.split('/')[0]), 'testing']));
});
