import { statSync } from 'node:fs';
import { PermanentError } from '@busway/core';
import { eventually, open, range, record, until } from '@busway/test-kit';
import { expect, test } from 'vitest';
import { backlog, column, count, createGroup, GROUP, newFile, openClient } from './files.test-helper.js';

const MIB = 1024 * 1024;
const topicsIn = (client) => column(client, 'SELECT DISTINCT topic FROM busway_messages ORDER BY topic');

test('it removes what is finished, and nothing that waits, is held, delayed or dead', async () => {
  const { url, path } = newFile();
  const bus = await open(`${url}?retention=0`);
  const client = openClient(path);
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await createGroup(bus, 'waiting');
  await record(bus, ['finished', 'waiting'], { group: 'quick' });
  await record(bus, 'held', GROUP, () => released);
  await record(bus, 'dead', GROUP, () => Promise.reject(new PermanentError('no')));
  await bus.publishBatch('waiting', range(1_100));
  await bus.publish('waiting', 'urgent', { priority: 3 });
  await bus.publish('delayed', 1, { delayMs: 600_000 });
  await bus.publish('unheard', 1, { deduplicateMs: 1 });
  await bus.publish('unheard', 2, { deduplicateMs: 600_000 });
  for (const topic of ['held', 'dead']) await bus.publish(topic, 1);
  await bus.publishBatch('finished', range(1_100));

  await eventually(() => {
    expect(topicsIn(client)).toEqual(['held', 'waiting']);
    expect(count(client, "busway_marks WHERE key LIKE 'published:%'")).toBe(1);
  });
  expect(count(client, 'busway_scheduled')).toBe(1);
  expect(await bus.deadLetters('workers').list()).toHaveLength(1);
  expect(await backlog(bus, 'waiting')).toEqual(['urgent', ...range(1_100)]);
  release();
  await eventually(() => expect(topicsIn(client)).toEqual([]));
});

test('it keeps finished messages for their time, and the disk gets the space of the others back', async () => {
  const { url, path } = newFile();
  const bus = await open(`${url}?retention=1h`);
  await bus.publishBatch('jobs', Array(1_500).fill('x'.repeat(8_000)));
  await bus.publish('jobs', 'young');
  await bus.close();
  expect(statSync(path).size).toBeGreaterThan(8 * MIB);
  openClient(path).exec('UPDATE busway_messages SET stored_at = stored_at - 3600000 WHERE id <= 1500');

  const reopened = await open(url);
  await until(() => statSync(path).size < MIB / 4);
  expect(await backlog(reopened, 'jobs', { from: 'earliest' })).toEqual(['young']);
});
