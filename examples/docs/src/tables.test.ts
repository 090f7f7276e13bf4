import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { BuswayError } from '@busway/core';
import { memoryDriver } from '@busway/core/internal';
import { expect, test } from 'vitest';
import { codeIn, ROOT, read, tableOf } from './pages.test-helper.js';

const UNITS = { KiB: 1024, MiB: 1024 * 1024, B: 1 };

function meaningOf(cell) {
  const [, size, unit] = /^([\d,]+) (\w+)$/.exec(cell) ?? [];
  return unit ? size.replaceAll(',', '') * UNITS[unit] : ({ yes: true, no: false }[cell] ?? cell);
}

const rows = tableOf('docs/brokers.md', 'Package').map(({ Package, URL, ...cells }) => ({
  name: codeIn(Package)[0],
  url: codeIn(URL)[0],
  cells,
}));

test.for(rows)('the table has the capabilities of $url', async ({ name, url, cells }) => {
  const driver = name === 'core' ? memoryDriver : (await import(`@busway/${name}`)).driver;
  const stated = Object.fromEntries(
    Object.entries(cells).flatMap(([heading, cell]) =>
      heading.split(', ').map((each) => [each, meaningOf(cell)]),
    ),
  );
  const none = Object.fromEntries(Object.keys(stated).map((each) => [each, false]));
  expect(stated).toEqual({ ...none, ...driver.create(url).capabilities });
});

test('the table has every driver', () => {
  const isDriver = (name) =>
    readdirSync(join(ROOT, 'packages', name, 'src')).includes('index.ts') &&
    /^export (const driver\b|\{[^}]*\bdriver\b)/m.test(read(`packages/${name}/src/index.ts`));
  const drivers = readdirSync(join(ROOT, 'packages')).filter(isDriver);
  expect(new Set(rows.map(({ name }) => name))).toEqual(new Set(['core', ...drivers]));
});

test('the errors page has every code, and says which are retryable', () => {
  const [union] = /type ErrorCode =[^;]+/.exec(read('packages/core/src/errors.ts'));
  const actual = union.match(/[A-Z_]{5,}/g).map((code) => [code, new BuswayError('', { code }).retryable]);
  const stated = tableOf('docs/errors.md', 'Code').map((row) => [
    codeIn(row.Code)[0],
    meaningOf(row.Retryable),
  ]);
  expect(stated.sort()).toEqual(actual.sort());
});
