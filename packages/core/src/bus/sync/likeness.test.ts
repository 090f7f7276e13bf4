import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { never, open, quiet, until } from '../../buses.test-helper.js';
import { defineTopic } from '../../index.js';

const fail = () => Promise.reject(new Error('the handler failed'));

/** `sync://` has a way of its own to its handlers, which must end where a broker's does. */
describe.for(['memory://', 'sync://'])('on %s', (url) => {
  async function outcomeOf(source, handler, options) {
    const errors = [];
    const bus = await open({ onError: (error) => errors.push(error.message) }, url);
    const subscription = await bus.subscribe(source, handler, options);
    await bus.publish('a', 1).catch((error) => errors.push(error.message));
    await bus.idle();
    return { errors, ...subscription.stats() };
  }

  test('recover is told that a message is invalid', async () => {
    const recover = vi.fn(() => false);
    await outcomeOf(defineTopic('a', { schema: z.string() }), vi.fn(), { use: [{ recover }] });
    expect(recover.mock.calls.map(([, { reason }]) => reason)).toEqual(['invalid']);
  });

  test('a message that is recovered after a timeout has a fresh signal, and counts as handled', async () => {
    const use = [{ recover: ({ signal, data }) => !signal.aborted && data === 1 }];
    expect(await outcomeOf('a', never, { use, timeoutMs: 50 })).toMatchObject({
      errors: [],
      handled: 1,
      failed: 0,
    });
  });

  test.for([
    ['throws', () => JSON.parse('')],
    ['hangs', never],
  ])('when recover %s, the failure stands', async ([, recover]) => {
    expect(await outcomeOf('a', fail, { use: [{ recover }], timeoutMs: 50 })).toMatchObject({
      errors: ['the handler failed'],
      failed: 1,
    });
  });

  test("a filter's promise is awaited", async () => {
    const handler = vi.fn();
    await outcomeOf('a', handler, { filter: async () => false });
    expect(handler).not.toHaveBeenCalled();
  });

  test('an upcast that rejects is named', async () => {
    const topic = defineTopic('a', { version: 2, upcast: { 1: () => Promise.reject(new Error('no')) } });
    expect((await outcomeOf(topic, vi.fn())).errors).toEqual(['upcast[1] of "a" threw: no']);
  });

  test.for([{ id: 1 }, { key: 'k'.repeat(257) }])('what middleware sets is checked (%#)', async (change) => {
    const bus = await open(
      { use: [{ publish: (draft, next) => Object.assign(draft, change) && next() }] },
      url,
    );
    await expect(bus.publish('a', 1)).rejects.toMatchObject({ code: 'INVALID_MESSAGE' });
  });

  test('a batch with bad options is refused as a whole', async () => {
    const bus = await open({}, url);
    await expect(bus.publishBatch('a', [1], { ttl: 1 })).rejects.toMatchObject({ code: 'INVALID_CONFIG' });
  });

  test('a watch that rejects, at its start or its end, is only logged', async () => {
    const error = vi.fn();
    const bus = await open(
      { logger: { ...quiet, error }, use: [{ watch: fail }, { watch: () => fail }] },
      url,
    );
    await (await bus.subscribe('a', vi.fn())).close();
    await until(() => error.mock.calls.length === 2);
    expect(error.mock.calls.map(([fields]) => fields.error)).toEqual(Array(2).fill('the handler failed'));
  });
});
