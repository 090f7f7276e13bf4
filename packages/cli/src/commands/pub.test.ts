import { defineTopic, text } from '@busway/core';
import { open, range, record } from '@busway/test-kit';
import { expect, test } from 'vitest';
import { json, objectsIn, run, scratch, start } from '../run.test-helper.js';

async function listening() {
  const { url, file } = scratch();
  const bus = await open(url);
  return { url, file, ...(await record(bus, defineTopic('orders', { codec: text }), { prefetch: 1_000 })) };
}

test('a lone message keeps its text, id, key and headers', async () => {
  const { url, received, messages } = await listening();
  const payload = '{"n":12345678901234567890,"cents":1.10}';
  const args = ['pub', 'orders', payload, '--id', 'A-1', '-k', 'eu', '-H', 'a=b=c', '-H', '__proto__=x'];
  expect(await run(args, { url })).toEqual({ code: 0, out: 'Published A-1 to orders.\n', err: '' });
  expect(await received(1)).toEqual([payload]);
  expect(messages[0]).toMatchObject({ id: 'A-1', key: 'eu' });
  expect(JSON.stringify(messages[0].headers)).toBe('{"a":"b=c","__proto__":"x"}');
});

test('a file saved by Windows gives what a clean one does, in order', async () => {
  const { url, file, received } = await listening();
  const lines = range(2_000).map((n) => `{"n":${n},"name":"Zoë 🙂"}`);
  const path = file('orders.jsonl', Buffer.from(`\ufeff\r\n${lines.join('\r\n  \r\n')}\r\n`, 'utf16le'));
  expect(await json(['pub', 'orders', '--file', path], { url })).toMatchObject([
    { published: 2_000, failed: 0 },
  ]);
  expect(await received(2_000)).toEqual(lines);
});

test('a bad line is reported with its number, and the others are published', async () => {
  const { url, received, messages } = await listening();
  const input = '{"id":"a"}\n\n{"id":\x1b[2J\n{"id":1.5}\n{"id":7}\n';
  const { code, out, err } = await run(['pub', 'orders', '--key-field', 'id'], { url, input });
  expect([code, out]).toEqual([1, 'Published 2 messages to orders. 2 lines failed.\n']);
  expect(err).toMatch(/^busway: line 3: it is not JSON.*\nbusway: line 4: The key's field "id".*\n$/);
  expect(err).not.toContain('\x1b');
  await received(2);
  expect(messages.map(({ key }) => key)).toEqual(['a', '7']);
});

test('a document of several lines is one message, from a file or standard input', async () => {
  const { url, file, received } = await listening();
  const input = '{"ids": [\n1,\n12345678901234567890\n]}';
  expect(await json(['pub', 'orders', '--file', file('a.json', input)], { url })).toMatchObject([
    { published: 1 },
  ]);
  expect(await json(['pub', 'orders'], { url, input })).toMatchObject([{ published: 1, lastLine: 4 }]);
  expect(await received(2)).toEqual([input, input]);
});

test('no part of a damaged document is published', async () => {
  const { url } = scratch();
  const { code, out, err } = await run(['pub', 'orders', '--json'], { url, input: '[\n{"a":1}\n{"a":2}\n]' });
  expect([code, objectsIn(out)]).toMatchObject([1, [{ published: 0, failed: 1, complete: false }]]);
  expect(err).toContain('line 3: a comma is missing');
});

test('Ctrl-C says how far it came', async () => {
  const { url, received } = await listening();
  const { child, ended } = start(['pub', 'orders'], { url });
  child.stdin.write('1\n2\n');
  await received(2);
  child.kill('SIGINT');
  expect(await ended).toEqual({
    code: 130,
    out: 'Published 2 messages to orders. Stopped after line 2.\n',
    err: '',
  });
});
