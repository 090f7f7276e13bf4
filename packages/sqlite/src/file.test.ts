import { statSync } from 'node:fs';
import { open, range } from '@busway/test-kit';
import { expect, onTestFinished, test } from 'vitest';
import { openFile } from './file.js';
import { column, count, expectIntact, newFile, openClient } from './files.test-helper.js';

const MIB = 1024 * 1024;

test.for([
  ['normal', 1],
  ['full', 2],
])('synchronous=%s reaches SQLite', async ([synchronous, level]) => {
  const { signal } = new AbortController();
  const { sql, close } = await openFile(newFile().path, synchronous, { provision: true, signal });
  onTestFinished(close);
  const names = ['synchronous', 'journal_mode', 'wal_autocheckpoint', 'auto_vacuum'];
  expect(names.map((name) => sql.pragma(name))).toEqual([level, 'wal', 0, 2]);
});

test('the WAL stays bounded, and shrinks again after a long reader has held it', async () => {
  const { url, path } = newFile();
  const buses = [await open(url), await open(url)];
  const walBytes = () => statSync(`${path}-wal`).size;
  async function largestWalOver(messages) {
    let largest = 0;
    for (const number of range(messages)) {
      await buses[number % 2].publish('jobs', 'x'.repeat(MIB / 4));
      largest = Math.max(largest, walBytes());
    }
    return largest;
  }
  expect(await largestWalOver(80)).toBeLessThan(5 * MIB);

  const reader = openClient(path);
  reader.exec('BEGIN');
  column(reader, 'SELECT id FROM busway_meta');
  expect(await largestWalOver(32)).toBeGreaterThan(8 * MIB);
  reader.exec('COMMIT');
  await largestWalOver(2);
  expect(walBytes()).toBeLessThan(5 * MIB);
  expect(count(reader, 'busway_messages')).toBe(114);
  expectIntact(reader);
});
