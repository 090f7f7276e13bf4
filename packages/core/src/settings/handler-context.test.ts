import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate as turn } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { open, range } from '../buses.test-helper.js';

/** A handler that notes the tenant with which it starts, and then sets another. */
function tenants() {
  const storage = new AsyncLocalStorage();
  onTestFinished(() => storage.disable());
  const atStart = [];
  function note() {
    atStart.push(storage.getStore());
    storage.enterWith('acme');
  }
  return { storage, atStart, note };
}

describe.each(['memory://', 'sync://'])('on %s', (url) => {
  test.each([
    ['synchronous', (note) => note],
    ['asynchronous', (note) => () => Promise.resolve(note()).then(turn)],
  ])('every %s handler starts in the context of its subscribe', async (_, handlerOf) => {
    const { storage, atStart, note } = tenants();
    const bus = await open({}, url);
    await storage.run('subscriber', () => bus.subscribe('jobs', handlerOf(note)));
    await bus.subscribe('jobs', handlerOf(note));
    await storage.run('publisher', async () => {
      await bus.publishBatch('jobs', range(3));
      expect(storage.getStore()).toBe('publisher');
    });
    await bus.idle();
    expect(atStart.toSorted()).toEqual([...Array(3).fill('subscriber'), ...Array(3).fill(undefined)]);
  });

  test('so does every responder', async () => {
    const { storage, atStart, note } = tenants();
    const bus = await open({}, url);
    await storage.run('subscriber', () => bus.respond('ask', note));
    for (const _ of range(2)) await storage.run('caller', () => bus.request('ask', 1));
    expect(atStart).toEqual(['subscriber', 'subscriber']);
  });
});

test('so does every retry, and every batch', async () => {
  const { storage, atStart, note } = tenants();
  const bus = await open();
  const failOnce = ({ attempt }) => note() ?? (attempt === 1 && Promise.reject(new Error('again')));
  await storage.run('subscriber', async () => {
    await bus.subscribe('jobs', failOnce, { retry: { attempts: 2, delayMs: 0 } });
    await bus.subscribeBatch('jobs', note, { maxSize: 1 });
  });
  await bus.publishBatch('jobs', range(2));
  await bus.idle();
  expect(atStart).toEqual(Array(6).fill('subscriber'));
});
