import { open } from '@busway/test-kit';
import { expect, test } from 'vitest';
import { deadLetter, json, run, scratch, start } from '../run.test-helper.js';

async function withLetters() {
  const { url } = scratch();
  const bus = await open(url);
  await deadLetter(bus, 'billing', [
    ['orders.eu', 'a\x1b', { id: 'A' }],
    ['orders.us', 'b', { id: 'B' }],
    ['refunds', 'c', { id: 'C' }],
  ]);
  const left = async () => (await bus.deadLetters('billing').list()).map(({ id }) => id).sort();
  return { url, bus, left };
}

test('list shows the error and the payload, and says when there are more', async () => {
  const { url } = await withLetters();
  const { out } = await run(['dlq', 'list', '-g', 'billing', '--id', 'A'], { url });
  expect(out).toMatch(
    /^\S+Z {2}orders\.eu {2}A\n {2}permanent, after 1 attempt: cannot take a\\u001b\n {2}"a\\u001b"\n$/,
  );
  expect((await run(['dlq', 'list', '-g', 'billing', '--limit', '2'], { url })).err).toContain('more than 2');
});

test('--stack and --json show where the handler threw', async () => {
  const { url } = await withLetters();
  const args = ['dlq', 'list', '-g', 'billing', '--id', 'A'];
  expect((await run([...args, '--stack'], { url })).out).toMatch(
    /\n {4}PermanentError: cannot take a\\u001b\n {8}at .*run\.test-helper/,
  );
  expect(await json(args, { url })).toMatchObject([{ stack: expect.stringContaining('run.test-helper') }]);
});

test('redrive takes those that match', async () => {
  const { url, left } = await withLetters();
  const args = ['dlq', 'redrive', '-g', 'billing', '--topic', 'orders.*', '--reason', 'permanent'];
  expect(await json(args, { url })).toEqual([{ group: 'billing', redriven: 2 }]);
  expect(await left()).toEqual(['C']);
});

test.each(['', 'n\n', 'yesterday\n'])('purge removes nothing on the answer %j', async (input) => {
  const { url, left } = await withLetters();
  const { code, err } = await run(['dlq', 'purge', '-g', 'billing'], { url, input });
  expect(err).toContain('Delete 3 dead letters of billing for good? [y/N]');
  expect([code, await left()]).toEqual([1, ['A', 'B', 'C']]);
});

test('a yes covers only the letters that were counted, and --yes asks nothing', async () => {
  const { url, bus, left } = await withLetters();
  const { child, said, ended } = start(['dlq', 'purge', '-g', 'billing'], { url });
  await said('[y/N]');
  await deadLetter(bus, 'billing', [['refunds', 'd', { id: 'D' }]]);
  child.stdin.write('y\r\n');
  expect(await ended).toMatchObject({ code: 0, out: 'Purged 3 dead letters of billing.\n' });
  expect(await left()).toEqual(['D']);
  expect(await json(['dlq', 'purge', '-g', 'billing', '--yes'], { url })).toEqual([
    { group: 'billing', purged: 1 },
  ]);
});
