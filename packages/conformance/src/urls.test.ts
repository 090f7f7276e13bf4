import { BuswayError } from '@busway/core';
import { memoryDriver } from '@busway/core/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const PACKAGES = ['amqp', 'aws', 'gcp-pubsub', 'kafka', 'mqtt', 'nats', 'postgres', 'redis', 'sqlite'];
const SECRET = 'hunter2';
const PARAMETERS = [
  ...['endpoint', 'groups', 'heartbeat', 'maxMessageBytes', 'partitions', 'queueType', 'replicas', 'retain'],
  ...['schema', 'sslmode', 'namespace', '__proto__', 'constructor'],
];

const noise = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 6 }),
  fc.string({ unit: fc.constantFrom(...'/:@?#&=%,[]. \n\u202e0a', '%00', '%1b', '%2F', '%ff', '\ud800') }),
);
const mostly = (...usual) => fc.oneof({ arbitrary: fc.constantFrom(...usual), weight: 5 }, noise);
const pair = fc.tuple(
  mostly(...PARAMETERS),
  mostly('1', '-1', '1e999', 'true', '__proto__', 'a%0Ab', 'http://['),
);
const rests = fc
  .tuple(
    mostly('//'),
    mostly('', `user:${SECRET}@`, `:${SECRET}@`, `user:a/${SECRET}@`, `user:%${SECRET}@`),
    mostly('localhost', 'localhost:1', '[::1]:1', 'a:1,b:2', 'a:99999', ''),
    mostly('', '', '/', '/0', '/%2F', '/%0A'),
    fc
      .array(pair, { maxLength: 2 })
      .map((pairs) => pairs.map((each, at) => (at ? '&' : '?') + each.join('=')).join('')),
  )
  .map((parts) => parts.join(''));
/** A pattern that backtracks would not get through one of these. */
const LONG = [...'a:@/%,[ &"'].map((character) => `//${character.repeat(100_000)}\u2028#`);

// `create` only reads the URL: nothing here connects.
test.each(['memory', ...PACKAGES])(
  '%s takes any URL, or refuses it in plain text without its password',
  async (name) => {
    const { driver } =
      name === 'memory' ? { driver: memoryDriver } : await import(`../../${name}/dist/index.js`);
    const outcomes = new Set();
    const property = fc.property(fc.constantFrom(...driver.schemes), rests, (scheme, rest) => {
      try {
        driver.create(`${scheme}:${rest}`);
        outcomes.add('taken');
      } catch (error) {
        if (!(error instanceof BuswayError)) throw error;
        outcomes.add(error.code);
        expect(error.message).not.toMatch(/[\p{Cc}\u202e]|hunter2/u);
      }
    });
    fc.assert(property, {
      seed: 85,
      numRuns: 1_000,
      endOnFailure: true,
      examples: LONG.map((rest) => [driver.schemes[0], rest]),
    });
    outcomes.delete('UNSUPPORTED');
    expect(outcomes).toEqual(new Set(['taken', 'INVALID_CONFIG']));
  },
);
