import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matcher, overlaps } from './patterns.js';

const RUNS = { seed: 20_261, numRuns: 2_000 };
const LITERALS = ['a', 'b', 'a-b'];

const topics = fc
  .array(fc.constantFrom(...LITERALS, 'ab', '_a'), { minLength: 1, maxLength: 5 })
  .map((tokens) => tokens.join('.'));
const patterns = fc
  .tuple(fc.array(fc.constantFrom(...LITERALS, '*'), { maxLength: 3 }), fc.boolean())
  .map(([tokens, open]) => (open || tokens.length === 0 ? [...tokens, '#'] : tokens).join('.'));

function matchesByDefinition([head, ...pattern], topic) {
  if (head === '#') return true;
  if (head === undefined || topic.length === 0) return head === undefined && topic.length === 0;
  return (head === '*' || head === topic[0]) && matchesByDefinition(pattern, topic.slice(1));
}

function allTopics(length) {
  return length === 0
    ? []
    : [...LITERALS, ...allTopics(length - 1).flatMap((rest) => LITERALS.map((token) => `${token}.${rest}`))];
}

test('a pattern matches token by token, and never a reserved name', () => {
  const property = fc.property(patterns, topics, (pattern, topic) => {
    expect(matcher(pattern)(topic)).toBe(
      !topic.startsWith('_') && matchesByDefinition(pattern.split('.'), topic.split('.')),
    );
  });
  fc.assert(property, RUNS);
});

test('two sources overlap exactly when some topic matches both', () => {
  const candidates = allTopics(4);
  const property = fc.property(patterns, patterns, (a, b) => {
    expect(overlaps(a, b)).toBe(candidates.filter(matcher(a)).some(matcher(b)));
  });
  fc.assert(property, RUNS);
});

test.each(['aa:bb:cc', 'ann@shop', 'münchen', 'a b', 'a\n', '*', '$5', '_a', ''])(
  "another client's token %j is matched like any other",
  (token) => {
    for (const pattern of ['#', 'x.*', 'x.#', '*.*']) expect(matcher(pattern)(`x.${token}`)).toBe(true);
    for (const pattern of ['*', 'y.*', 'x.*.*']) expect(matcher(pattern)(`x.${token}`)).toBe(false);
  },
);

test.each(['_INBOX.a', '$SYS.a', `a.${'a'.repeat(4_095)}`])('no pattern matches %.12s', (name) => {
  for (const pattern of ['#', '*.*', '*.#']) expect(matcher(pattern)(name)).toBe(false);
});
