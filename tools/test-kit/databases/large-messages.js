import { bytes, defineTopic, PermanentError } from '@busway/core';
import { expect, test } from 'vitest';
import { eventually, nothing, open, range, record, until } from '../index.js';

const MIB = 1024 * 1024;
const GROUP = { group: 'workers' };
const files = defineTopic('files', { codec: bytes, ordered: true });
const file = (number, size) => Buffer.alloc(size, number);
const numbers = (messages) => messages.map(({ data }) => data[0]);

export function testLargeMessages(newDatabase) {
  test('the first fetch leases only the bytes that there is room for, and the rest follows in order', async () => {
    const { url, run } = newDatabase();
    const bus = await open(url());
    await (await bus.subscribe(files, nothing, GROUP)).close();
    const sizes = [3 * MIB, 10, MIB, 10, 10, MIB, 3 * MIB, 10];
    for (const [number, size] of sizes.entries()) await bus.publish(files, file(number, size));
    let proceed;
    const checked = new Promise((resolve) => {
      proceed = resolve;
    });
    const options = { prefetchBytes: 2 * MIB };
    const group = await record(bus, files, { ...GROUP, ...options }, () => checked);
    await group.received(1);
    expect(await run('SELECT message FROM {claims}')).toHaveLength(1);
    proceed();
    const broadcast = await record(bus, files, { from: 'earliest', ...options });
    for (const { received, messages } of [group, broadcast]) {
      expect((await received(8)).map(({ length }) => length)).toEqual(sizes);
      expect(numbers(messages)).toEqual(range(8));
    }
  });

  test('large dead letters are listed, redriven and purged in pages of bounded size', async () => {
    const { url, run } = newDatabase();
    const bus = await open(url());
    const { subscription } = await record(bus, files, GROUP, () => Promise.reject(new PermanentError('no')));
    for (const number of range(3)) await bus.publish(files, file(number, 6 * MIB));
    await until(() => subscription.stats().deadLettered === 3);
    await subscription.close();
    const letters = bus.deadLetters('workers');
    expect((await letters.list()).map(({ body }) => body[0]).sort()).toEqual(range(3));

    // Each page is filtered in one turn of the event loop.
    const pages = [0];
    const filter = ({ body }) => {
      if (pages[pages.length - 1]++ === 0) queueMicrotask(() => pages.push(0));
      return body[0] > 0;
    };
    expect(await letters.redrive({ filter })).toBe(2);
    expect(pages).toEqual([2, 1, 0]);
    expect(await letters.purge()).toBe(1);
    await eventually(async () => expect(await run('SELECT message FROM {deliveries}')).toHaveLength(2));
  });
}
