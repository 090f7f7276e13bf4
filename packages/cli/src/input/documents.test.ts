import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDocuments } from './documents.js';
import { readLines } from './lines.js';

/** The documents' texts, the numbers of the bad lines, and last the error that ended the reading. */
async function read(input, { isFile = true, maxLength = 10_000 } = {}) {
  const seen = [];
  try {
    const lines = readLines([Buffer.from(input)], maxLength);
    for await (const { text, number } of readDocuments(lines, maxLength, isFile)) seen.push(text ?? number);
  } catch (error) {
    seen.push(error);
  }
  return seen;
}

const saying = (words) => expect.objectContaining({ message: expect.stringContaining(words) });
const values = fc.jsonValue({ maxDepth: 3 });
const LAYOUTS = [
  (value) => JSON.stringify(value, null, 2),
  (value) => JSON.stringify(value, null, '\t').replaceAll('\t', ''),
  (value) => `{"items": [\n${value.items.map((item) => JSON.stringify(item)).join(',\n')}\n]}`,
];
const documents = fc
  .tuple(fc.array(values, { minLength: 1, maxLength: 4 }), fc.constantFrom(...LAYOUTS))
  .map(([items, layOut]) => layOut({ items }));

test('lines and documents in any mix are one message each', async () => {
  const mixes = fc.array(
    fc.oneof(
      documents,
      values.map((value) => JSON.stringify(value)),
    ),
    { maxLength: 5 },
  );
  const property = fc.asyncProperty(mixes, fc.boolean(), async (texts, isFile) => {
    expect(await read(texts.join('\n'), { isFile })).toEqual(texts);
  });
  await fc.assert(property, { seed: 25, numRuns: 300 });
});

test('a document that is cut off, or has one character more or less, gives no piece of itself', async () => {
  const damage = fc.constantFrom(
    (text, at) => text.slice(0, at),
    (text, at) => text.slice(0, at) + text.slice(at + 1),
    ...Array.from('{}[],:"\\\n', (extra) => (text, at) => text.slice(0, at) + extra + text.slice(at)),
  );
  const property = fc.asyncProperty(documents, damage, fc.nat(), async (text, spoil, place) => {
    const damaged = spoil(text, place % text.length);
    const published = (await read(damaged)).filter((each) => typeof each === 'string');
    for (const each of published) expect(JSON.parse(each)).toEqual(JSON.parse(damaged));
  });
  await fc.assert(property, { seed: 25, numRuns: 1_000 });
});

test.each([
  ['{"ids": [\n1,\n2\n', 'line 3: the input ends before the document does'],
  ['{"order":\n{"id":1}\n', 'line 2: the input ends'],
  ['{"ids": [1\n2\n3\n]}', 'line 2: a comma is missing'],
  ['{"ids": [\n\n1, // one\n2\n]}', 'line 3: JSON has no comments'],
  ['[\n1,\n]', 'line 3: a value is missing, or the comma before it is one too many'],
  ['[\n{"a":1}},\n{"a":2}\n]', 'line 2'],
  ['{"a":1},\n{"a":2}', 'line 1'],
  ['1,\n2\n]}', 'line 1'],
  ['2\n]}', 'line 2: it continues a document whose start is missing'],
  [Buffer.from('{"name":"caf\xe9","ids":[\n1\n]}', 'latin1'), 'line 1: it is not UTF-8'],
  [`[\n${'1,\n'.repeat(5_000)}1\n]`, 'longer than 10000 bytes'],
])('damaged document %# publishes nothing', async (input, words) => {
  expect(await read(input)).toEqual([saying(words)]);
});

test.each([
  ['{"n":1}\n{"n":\n{"n":3}', ['{"n":1}', 2, '{"n":3}']],
  ['{"n":1}\n{"n":[2,\n{"n":3}\n{"n":4}\n[\n5\n]', ['{"n":1}', 2, '{"n":3}', '{"n":4}', '[\n5\n]']],
  ['{"n":"cut\n{"n":2}\n{broken\n{"n":4}', [1, '{"n":2}', 3, '{"n":4}']],
  ['{"n":1}\n{"n":2},\n{"n":3}\n{"n":', ['{"n":1}', 2, '{"n":3}', 4]],
  [`{"n":"${'a'.repeat(20_000)}"}\n{"n":2}`, [1, '{"n":2}']],
  ['ut"}\n{"n":2}', [1, '{"n":2}']],
  ['// a note\n{"ids": [\n1\n]}', [1, '{"ids": [\n1\n]}']],
])('in input %# a bad line fails alone', async (input, expected) => {
  expect(await read(input)).toEqual(expected);
});

test('a value that a closing bracket follows is no message, also after a bad line', async () => {
  expect(await read('{"a":}\n{"b":1}\n}')).toEqual([1, saying('line 3')]);
});

test('a stream gives each value before its next line is written, and goes on after a line that was cut off', async () => {
  async function* unending() {
    yield Buffer.from('1\n{"n":\n3\n4\n{\n"n":5\n}\n');
    await new Promise(() => {});
  }
  const reader = readDocuments(readLines(unending(), 100), 100, false);
  for (const number of [1, 2, 3, 4, 5]) expect((await reader.next()).value).toMatchObject({ number });
});
