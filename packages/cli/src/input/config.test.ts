import { expect, test } from 'vitest';
import { scratch } from '../run.test-helper.js';
import { readConfig } from './config.js';

const read = (content) => readConfig(scratch().file('bus.json', content));
const URL = 'redis://a/*b*/';

test.each([
  `{\n  // the "broker"\n  "url": "${URL}" // it's local\n}`,
  `/* a\n * b: c */\n{"url": /* 🙂 */ "${URL}",}\n// the end`,
  `\ufeff// saved by Windows\r\n{\r\n\t"url": "${URL}",\r\n}\r\n`,
  `{\n  # as in YAML\n  url: '${URL}'\n}`,
  `# a comment\nurl: ${URL} # another`,
])('%j is read', async (content) => {
  expect(await read(content)).toEqual({ url: URL });
});

test.each([
  [
    '{\n// a\n"url": "hunter2"\n"namespace": "b"\n}',
    'line 4: this is not valid JSON or YAML (a comma is missing',
  ],
  ['{\n"url": "hunter2" /* open\n}', 'line 2'],
  ['{\n// a\n"url": "hunter2",\n"url": "b"\n}', 'line 4: this is not valid JSON or YAML (duplicate key)'],
  ['{\n“url”: “hunter2”\n}', 'line 2'],
  ['{\nurl:"hunter2"\n}', 'line 2'],
  ['{\n// a\nurl: "hunter2"\n}', 'line 3'],
  ['url: hunter2\nnamespace: prod // live', 'line 2: a comment in YAML starts with #'],
])('%j is refused with its line, and not repeated', async (content, words) => {
  const { message } = await read(content).catch((error) => error);
  expect(message).toContain(words);
  expect(message).not.toContain('hunter2');
});
