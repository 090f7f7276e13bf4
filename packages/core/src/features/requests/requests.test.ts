import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { changedMemory, never, open, until } from '../../buses.test-helper.js';
import { defineRequest } from '../../topics/topic.js';
import { callerOf } from '../../transport/reply-address.js';

const when = defineRequest('when', { schema: z.number(), reply: z.string().transform((at) => new Date(at)) });

describe.each(['memory://', 'sync://'])('on %s', (url) => {
  test("the caller gets what the reply's schema makes of it", async () => {
    const bus = await open({}, url);
    await bus.respond(when, ({ data }) => new Date(data).toISOString());
    expect(await bus.request(when, 5)).toEqual(new Date(5));
    await expect(bus.request(when, 'five')).rejects.toMatchObject({ code: 'INVALID_MESSAGE' });
  });

  test.each([
    [
      'an error, with control characters escaped',
      () => Promise.reject(new Error('a\u001b[0m')),
      {},
      'a\\u001b[0m',
    ],
    ['a timeout', never, { timeoutMs: 5 }, 'did not finish within 5 ms'],
    ['middleware that skips the handler', never, { use: [{ async handle() {} }] }, 'unanswered'],
  ])('REMOTE_ERROR reports %s', async (_name, handler, options, message) => {
    const bus = await open({}, url);
    await bus.respond('ask', handler, options);
    const expected = { code: 'REMOTE_ERROR', message: expect.stringContaining(message) };
    await expect(bus.request('ask', 1)).rejects.toMatchObject(expected);
  });

  test('a request that nobody takes is TIMEOUT, and one with an aborted signal is ABORTED', async () => {
    const bus = await open({}, url);
    await bus.respond('ask', () => 1, { filter: () => false });
    await expect(bus.request('ask', 1, { timeoutMs: 20 })).rejects.toMatchObject({ code: 'TIMEOUT' });
    await expect(bus.request('ask', 1, { signal: AbortSignal.abort() })).rejects.toMatchObject({
      code: 'ABORTED',
    });
  });

  test('options that cannot apply, patterns and a closed bus are refused', async () => {
    const bus = await open({}, url);
    await expect(bus.respond('ask', never, { retry: {} })).rejects.toMatchObject({ code: 'INVALID_CONFIG' });
    await expect(bus.request('ask', 1, { delayMs: 5 })).rejects.toMatchObject({ code: 'INVALID_CONFIG' });
    await expect(bus.respond('ask.*', never)).rejects.toMatchObject({ code: 'INVALID_TOPIC' });
    await bus.close();
    await expect(bus.request('ask', 1)).rejects.toMatchObject({ code: 'CLOSED' });
  });
});

test('a bus has one reply address, which no namespace, middleware or list of subscriptions sees', async () => {
  const [sources, wire, topics] = [[], [], []];
  const transport = changedMemory((connection) => ({
    consume(request, inbox) {
      sources.push(request.sources[0].name);
      return connection.consume(request, inbox);
    },
    async producer(topic) {
      const { send } = await connection.producer(topic);
      return {
        send: (batch) => send(batch, wire.push(...batch.map(({ id, headers }) => [topic.name, id, headers]))),
      };
    },
  }));
  const note = ({ topic }, next) => next(topics.push(topic));
  const bus = await open({ namespace: 'prod', use: [{ publish: note, handle: note }] }, transport);
  await bus.respond('ask', ({ data, headers }) => (data ? headers : undefined));
  expect(await bus.request('ask', true, { id: 'first' })).toEqual({});
  await bus.request('ask', false, { id: 'second' });

  const token = /^_busway\.reply\.([a-z0-9-]+)$/.exec(sources[1])[1];
  expect(sources).toHaveLength(2);
  expect(wire).toEqual([
    ['prod.ask', 'first', { 'busway-reply': `${token}.1` }],
    [sources[1], '1', undefined],
    ['prod.ask', 'second', { 'busway-reply': `${token}.2` }],
    [sources[1], '2', { 'busway-answer': 'nothing' }],
  ]);
  expect(topics).toEqual(['ask', 'ask', 'ask', 'ask']);
  expect(bus.subscriptions().map(({ group }) => group)).toEqual(['responders']);
  await expect(bus.publish(sources[1], 1)).rejects.toMatchObject({ code: 'INVALID_TOPIC' });
});

test.each(['orders', 'orders.placed.1', '../x.1', 'A.1', '.1', `${'a'.repeat(41)}.1`])(
  '%s is no caller',
  (header) => {
    expect(callerOf({ headers: { 'busway-reply': header } })).toBeUndefined();
  },
);

test('a plain publish is handled unanswered, and a closing responder still sends its reply', async () => {
  const [responder, caller] = [await open({}, 'memory://closing'), await open({}, 'memory://closing')];
  const seen = [];
  await responder.respond('ask', ({ data }) => {
    if (seen.push(data) === 2) void responder.close();
    return data;
  });
  await caller.publish('ask', 'plain');
  await until(() => seen.length === 1);
  expect(await caller.request('ask', 'last')).toBe('last');
});
