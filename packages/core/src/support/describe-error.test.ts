import { createServer } from 'node:net';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { changedMemory, open, openWatched } from '../buses.test-helper.js';
import { describeError, errorFields } from './describe-error.js';

const ONE_TRY = { group: 'g', retry: { attempts: 1 } };
const caused = (text, cause) => new Error(text, { cause });

async function failOnce(bus, handler, options) {
  await bus.subscribe('jobs', handler, ONE_TRY);
  await bus.publish('jobs', 1, options);
  await bus.idle();
  return bus.deadLetters('g').list();
}

test('a refused fetch is named in the letter and in the log', async () => {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));

  const { bus, warnings } = await openWatched();
  const [letter] = await failOnce(bus, () => fetch(`http://127.0.0.1:${port}/`));
  const error = `fetch failed: connect ECONNREFUSED 127.0.0.1:${port}`;
  expect(letter).toMatchObject({
    error,
    stack: expect.stringMatching(/^TypeError: fetch failed.*Caused by: .*\n {4}at /s),
  });
  expect(warnings).toMatchObject([{ error, err: { name: 'TypeError', cause: { code: 'ECONNREFUSED' } } }]);
  expect(warnings[0].err).toBeInstanceOf(Error);
});

const looping = new Error('round');
looping.cause = caused('and round', looping);

test.each([
  [
    caused('fetch failed', new AggregateError([new Error('no ::1'), new Error('no 127.0.0.1')])),
    'fetch failed: no ::1; no 127.0.0.1',
  ],
  [new AggregateError([]), 'AggregateError'],
  [caused('Saving failed: disk full', new Error('disk full')), 'Saving failed: disk full'],
  [caused('It failed.', 'a reason'), 'It failed: a reason'],
  [caused('rejected', { headers: { authorization: 'hunter2' } }), 'rejected'],
  [looping, 'round: and round'],
  [Object.defineProperty(new Error('sly'), 'cause', { get: () => null.boom }), 'sly'],
  ['text', 'text'],
  [{ code: 7 }, '{ code: 7 }'],
])('error %# is described', (thrown, text) => {
  expect(describeError(thrown)).toBe(text);
});

test.each([
  'postgres://app:hunter2@db/shop',
  'redis://:hun@hunter2@cache',
  'GET /pay?api_key=hunter2&page=1',
  'https://bucket/file?X-Amz-Signature=hunter2',
  'Authorization: Basic hunter2',
  'sent Bearer hunter2',
  'x-api-key: hunter2',
  'postgres://app:a#hunter2@db',
  '{"password":"hunter2"}',
  "{ clientSecret: 'hunter2' }",
])('the credential in %s is hidden', (text) => {
  const shown = inspect(errorFields(caused('failed', new Error(text))), { depth: 5 });
  expect(shown).toContain('***');
  expect(shown).not.toContain('hunter2');
});

test.each([
  'password: Too small',
  'Unexpected token: }',
  'Bearer authentication failed.',
  'mail ann@shop via https://a/b@c',
])('"%s" holds none', (text) => expect(describeError(new Error(text))).toBe(text));

test("the broker's password, what hangs on the error and control characters reach neither letter nor log", async () => {
  const transport = { ...changedMemory(() => ({})), secrets: () => ['s3cr3t'] };
  const { bus, warnings } = await openWatched({}, transport);
  const thrown = Object.assign(caused('a\u001b[2J', new Error('login s3cr3t')), {
    request: { card: '4242' },
  });
  const [letter] = await failOnce(bus, () => Promise.reject(thrown));
  expect(letter.error).toContain('login ***');
  for (const shown of [letter.stack, inspect(warnings, { depth: 9 })])
    for (const hidden of ['s3cr3t', '4242', '\u001b']) expect(shown).not.toContain(hidden);
});

test('a stack is bounded, and left out before it would make a letter too large to redrive', async () => {
  const deep = Array.from({ length: 50 }).reduce(
    (cause, _, depth) => caused(`${depth} ${'é'.repeat(5_000)}`, cause),
    undefined,
  );
  const [letter] = await failOnce(await open(), () => Promise.reject(deep));
  expect(Buffer.byteLength(letter.stack)).toBeGreaterThan(3_990);
  expect(Buffer.byteLength(letter.stack)).toBeLessThanOrEqual(4_000);

  const bus = await open();
  const letters = await failOnce(bus, () => Promise.reject(deep), { headers: { big: 'é'.repeat(8_100) } });
  expect(letters.map(({ stack, part }) => [stack, part])).toEqual([[undefined, undefined]]);
});
