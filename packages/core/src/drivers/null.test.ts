import { expect, test, vi } from 'vitest';
import { connect } from '../index.js';

test('null:// checks each message and delivers none', async () => {
  await using bus = await connect('null://');
  const handler = vi.fn();
  await bus.subscribe('#', handler, { group: 'g' });
  expect(await bus.publish('t', 1, { id: 'one', delayMs: 5 })).toEqual({ id: 'one' });
  await expect(bus.publish('t', 1n)).rejects.toMatchObject({ code: 'INVALID_MESSAGE' });
  await bus.idle();
  expect(handler).not.toHaveBeenCalled();
  expect(await bus.deadLetters('g').list()).toEqual([]);
});

test('null:// takes what only a database can do, and still checks it', async () => {
  await using bus = await connect('null://');
  expect(await bus.publish('t', 1, { id: 'one', deduplicateMs: 5, transaction: {} })).toEqual({ id: 'one' });
  await bus.resetGroup('g', 't', 'earliest');
  await expect(bus.publish('t', 1n, { transaction: {} })).rejects.toMatchObject({ code: 'INVALID_MESSAGE' });
  await expect(bus.resetGroup('g', 't', 'latest')).rejects.toMatchObject({ code: 'INVALID_CONFIG' });
});
