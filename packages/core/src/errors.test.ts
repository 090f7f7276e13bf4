import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
// The built package is a second copy beside the source, as a bundle would have one.
import { transientError } from '../dist/driver.js';
import * as other from '../dist/index.js';
import { changedMemory, open, until } from './buses.test-helper.js';
import {
  BuswayError,
  connect,
  defineRequest,
  defineTopic,
  json,
  PermanentError,
  RetryError,
  relay,
} from './index.js';

const THREE_TRIES = { group: 'g', retry: { attempts: 3, delayMs: 0 } };
const raise = (error) => () => Promise.reject(error);

/** Resolves to the letter of one message that `handler` fails on. */
async function letterOf(bus, handler, source = 'jobs') {
  await bus.subscribe(source, handler, THREE_TRIES);
  await bus.publish('jobs', 1);
  await until(async () => (await bus.deadLetters('g').list()).length > 0);
  return (await bus.deadLetters('g').list())[0];
}

describe("a failure of the handler's own call", () => {
  test.each([
    ...['AUTH_FAILED', 'NOT_PROVISIONED', 'UNSUPPORTED', 'INVALID_CONFIG', 'INVALID_TOPIC'].map((code) => [
      code,
      3,
    ]),
    ['INVALID_MESSAGE', 1],
    ['MESSAGE_TOO_LARGE', 1],
  ])('with %s gets %i attempts, and keeps retryable: false', async (code, attempts) => {
    const error = new BuswayError('refused', { code });
    expect(await letterOf(await open(), raise(error))).toMatchObject({ attempts });
    expect(error.retryable).toBe(false);
  });

  test('is retried in a batch, and from a codec', async () => {
    const denied = new BuswayError('refused', { code: 'AUTH_FAILED' });
    const bus = await open();
    await bus.subscribeBatch('jobs', raise(denied), { ...THREE_TRIES, group: 'batches', maxWaitMs: 0 });
    const topic = defineTopic('jobs', { codec: { ...json, decode: raise(denied) } });
    const exhausted = { reason: 'exhausted', attempts: 3 };
    expect(await letterOf(bus, () => {}, topic)).toMatchObject(exhausted);
    await bus.idle();
    expect(await bus.deadLetters('batches').list()).toMatchObject([exhausted]);
  });

  describe.each(['memory://', 'sync://'])('to a responder on %s', (url) => {
    test.each([
      ['a passing error', raise(new Error('busy')), 1, 'exhausted'],
      [
        "the responder's missing permission",
        raise(new BuswayError('no', { code: 'AUTH_FAILED' })),
        1,
        'exhausted',
      ],
      ['a reply that fails its schema', () => 'text', 1, 'exhausted'],
      ['a PermanentError', raise(new PermanentError('no such card')), 1, 'permanent'],
      ['a request that fails its schema', () => 1, 'one', 'permanent'],
    ])('with %s ends as it should', async (_, respond, question, reason) => {
      const service = await open({}, url);
      await service.respond(defineRequest('charge', { schema: z.number(), reply: z.number() }), respond);
      expect(await letterOf(await open(), () => service.request('charge', question))).toMatchObject({
        reason,
      });
      await expect(service.request('charge', question)).rejects.toMatchObject({
        code: 'REMOTE_ERROR',
        retryable: false,
      });
    });
  });
});

describe('with a second copy of core', () => {
  test('instanceof holds across the copies, and no further', () => {
    class CardDeclined extends PermanentError {
      name = 'CardDeclined';
    }
    expect(other.BuswayError).not.toBe(BuswayError);
    expect(new other.BuswayError('a', { code: 'TIMEOUT' })).toBeInstanceOf(BuswayError);
    expect(new CardDeclined('a')).toBeInstanceOf(other.PermanentError);
    expect(new PermanentError('a')).not.toBeInstanceOf(CardDeclined);
    for (const value of [new Error('a'), new PermanentError('a'), null, 'a'])
      expect(value instanceof RetryError).toBe(false);
  });

  test.each([
    ['its RetryError', (options) => new other.RetryError('later', options)],
    [
      'an unmarked RetryError',
      (options) => Object.assign(new Error('later'), { retryable: true, ...options }),
    ],
  ])('%s is heeded', async (_, retryError) => {
    const bus = await open();
    const attempts = [];
    const handler = ({ attempt }) =>
      attempts.push(attempt) < 3 && raise(retryError({ afterMs: 1, spendsAttempt: false }))();
    await bus.subscribe('jobs', handler, { group: 'g', retry: { attempts: 1, delayMs: 60_000 } });
    await bus.publish('jobs', 1);
    await bus.idle();
    expect(attempts).toEqual([1, 1, 1]);
  });

  test("its driver's transient error is retried", async () => {
    let failures = 1;
    const transport = changedMemory((connection) => ({
      producer: (topic) =>
        failures-- > 0 ? Promise.reject(transientError('not yet')) : connection.producer(topic),
    }));
    await expect((await open({}, transport)).publish('jobs', 1)).resolves.toHaveProperty('id');
  });

  test('its composite, its bus, its topic and its codec all work here', async () => {
    const to = await open({}, other.failover({ primary: 'memory://', secondary: 'memory://' }));
    await using from = await other.connect('memory://');
    const topic = other.defineTopic('jobs', { codec: other.text, schema: z.string().transform(Number) });
    const seen = [];
    await to.subscribe(topic, (message) => seen.push([topic.is(message), message.data]));
    await relay({ from, to, topics: 'jobs', group: 'g' });
    await from.publish('jobs', 7);
    await until(() => seen.length > 0);
    expect(seen).toEqual([[true, 7]]);
  });
});

test("another realm's dates, bytes and errors are known for what they are", async () => {
  const realm = runInNewContext(
    '({ start: new Date(0), body: new Uint8Array([49]), error: new Error("over there") })',
  );
  await using bus = await connect('memory://?retain=10', {
    logger: { debug() {}, info() {}, warn() {}, error() {} },
  });
  await bus.publish(defineTopic('jobs', { codec: other.bytes }), realm.body);
  await bus.subscribe('jobs', raise(realm.error), { ...THREE_TRIES, from: realm.start });
  await bus.idle();
  expect(await bus.deadLetters('g').list()).toMatchObject([
    { error: 'over there', stack: expect.stringContaining(' at ') },
  ]);
});
