import { existsSync, readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { startBroker } from './start.js';

test('SQLite gets an empty folder until it is stopped, and nothing to kill', async () => {
  const { url, control, stop } = await startBroker('sqlite', { own: true });
  expect(url).toMatch(/^sqlite:\/\/\/.+\.db$/);
  const folder = dirname(fileURLToPath(url.replace('sqlite:', 'file:')));
  expect([readdirSync(folder), control]).toEqual([[], undefined]);
  await stop();
  expect(existsSync(folder)).toBe(false);
});
