import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { apiReports, REPORTS_FOLDER } from './api-reports.js';
import { folderWith } from './folders.test-helper.js';
import { publicPackages, ROOT, readPackage } from './workspace.js';

const committed = Object.fromEntries(
  readdirSync(REPORTS_FOLDER).map((name) => [name, readFileSync(join(REPORTS_FOLDER, name), 'utf8')]),
);

test('the public API is the one in api/', { timeout: 180_000 }, async () => {
  const remedy = 'If every program keeps working after this change, run scripts/api-reports';
  expect(await apiReports(publicPackages()), remedy).toEqual(committed);
});

/** The reports that differ from those in api/ after one edit to a copy of core's declarations. */
async function changedBy(file, before, after) {
  const copy = folderWith();
  for (const name of ['package.json', 'dist'])
    cpSync(join(ROOT, 'packages/core', name), join(copy, name), { recursive: true });
  const text = readFileSync(join(copy, 'dist', file), 'utf8');
  expect(text).toContain(before);
  writeFileSync(join(copy, 'dist', file), text.replace(before, after));
  const reports = await apiReports([readPackage(copy)]);
  return Object.keys(reports).filter((name) => reports[name] !== committed[name]);
}

test('a removed export changes the report of its entry point, and no other', async () => {
  expect(await changedBy('database.d.ts', ' pendingMigrations ', '')).toEqual(['core.database.txt']);
});

test('so does a renamed error code, though its type is not exported', async () => {
  expect(await changedBy('errors.d.ts', "'OVERLOADED'", "'BUSY'")).toEqual(['core.txt']);
});
