import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeEach, expect, test } from 'vitest';
import { buildReleasedDriver, extractReleased, hasReleasedCommit, NO_HISTORY } from './released.js';
import { ROOT, readPackage } from './workspace.js';

beforeEach(async ({ skip }) => skip(!(await hasReleasedCommit()), NO_HISTORY));

/** A report does not show that a class is exported only as a type. */
const TYPE_ONLY_CLASSES = ['Composite'];

function exportsIn(report) {
  const found = readFileSync(report, 'utf8').matchAll(/^export (?:abstract )?(\w+) (\w+)/gm);
  return Array.from(found, ([, kind, name]) => ({
    name,
    isValue: kind !== 'interface' && kind !== 'type' && !TYPE_ONLY_CLASSES.includes(name),
  }));
}

test('every released name is still exported, and each value loads', async () => {
  const released = join(await extractReleased('reports', ['api']), 'api');
  const gone = [];
  let checked = 0;
  for (const report of readdirSync(released)) {
    const before = exportsIn(join(released, report));
    if (before.length === 0) continue;
    const now = exportsIn(join(ROOT, 'api', report)).map(({ name }) => name);
    // `core.driver.txt` reports `@busway/core/driver`.
    const [name, ...path] = report.split('.').slice(0, -1);
    const { folder, manifest } = readPackage(join(ROOT, 'packages', name));
    const values = await import(
      pathToFileURL(join(folder, manifest.exports[['.', ...path].join('/')].default)).href
    );
    const missing = before.filter(
      ({ name, isValue }) => !now.includes(name) || (isValue && !(name in values)),
    );
    gone.push(...missing.map(({ name }) => `${report}: ${name}`));
    checked += before.length;
  }
  expect(checked).toBeGreaterThan(200);
  expect(gone).toEqual([]);
});

// Redis uses most of the released `/driver`, its magic names included. SQLite uses `/database`.
test.each(['redis', 'sqlite'])("the released %s driver compiles against today's core", async (driver) => {
  expect(existsSync(await buildReleasedDriver(driver))).toBe(true);
});
