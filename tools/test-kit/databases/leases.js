import { defineTopic } from '@busway/core';
import { expect, test } from 'vitest';
import { eventually, nothing, open, record, until } from '../index.js';

const GROUP = { group: 'workers' };
const TEN_MINUTES = 600_000;
const ledger = defineTopic('ledger', { ordered: true });
const block = (ms) => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

export function testLeases(newDatabase) {
  const members = async (run) =>
    (await run('SELECT id FROM {members} ORDER BY id')).map(({ id }) => Number(id));
  const unfinished = (run) => run('SELECT message FROM {deliveries} UNION ALL SELECT message FROM {claims}');

  test('a lone member that blocks past its lease stays a member, and finishes its message', async () => {
    const { url, run } = newDatabase();
    // With this lease the sweeper's first pass, which evicts, is due before the first renewal.
    const bus = await open(url(), { leaseMs: 5_500 });
    const { messages, received } = await record(bus, 'jobs', GROUP, async ({ data }) => {
      if (data !== 'slow') return;
      block(5_600);
      // Both are overdue, and run now.
      await new Promise((resolve) => setTimeout(resolve, 100));
    });
    const before = await members(run);
    await bus.publish('jobs', 'slow');
    await received(1);
    await bus.publish('jobs', 'next');
    await eventually(async () => expect(await unfinished(run)).toEqual([]));
    expect(messages.map(({ data }) => data)).toEqual(['slow', 'next']);
    expect(await members(run)).toEqual(before);
  });

  test('a late success finishes a message that has gone back to its queue', async () => {
    const { url, run } = newDatabase();
    const bus = await open(url(), { leaseMs: 1_000 });
    const { subscription, received } = await record(bus, 'jobs', GROUP, async () => {
      subscription.pause();
      // What an eviction does with the message.
      await run('INSERT INTO {deliveries} SELECT queue, priority, message FROM {claims}, {members}');
      await run('DELETE FROM {claims}');
      block(1_100);
    });
    await bus.publish('jobs', 1, { priority: 3 });
    await received(1);
    await until(() => subscription.stats().handled === 1);
    await eventually(async () => expect(await unfinished(run)).toEqual([]), 5_000);
  });

  test.for([-TEN_MINUTES, TEN_MINUTES])(
    'when the clock steps by %i ms, live members stay and a dead one has one lease left',
    async (stepMs) => {
      const { url, run, stepClock } = newDatabase();
      const buses = [await open(url(), { leaseMs: 3_000 }), await open(url(), { leaseMs: 3_000 })];
      await (await buses[0].subscribe(ledger, nothing, GROUP)).close();
      await run(
        `INSERT INTO {members} (queue, ordered, expires_at) SELECT id, true, ${Date.now() + 15_000} FROM {queues}`,
      );
      const { received } = await record(buses[0], ledger, GROUP);
      await record(buses[1], ledger, GROUP);
      const [dead, ...live] = await members(run);
      await buses[0].publish(ledger, 1);

      const now = Date.now() + stepMs;
      await stepClock(stepMs);
      const mended = `SELECT 1 FROM {members} WHERE expires_at BETWEEN ${now} AND ${now + 25_000}`;
      await until(async () => (await run(mended)).length === 3, 10_000);
      expect(await members(run)).toEqual([dead, ...live]);
      // This spares the wait for that lease.
      await run(`UPDATE {members} SET expires_at = ${now} WHERE id = ${dead}`);
      expect(await received(1)).toEqual([1]);
      expect(await members(run)).toEqual(live);
    },
  );

  test('a subscription that waits for a lock says so', async () => {
    const { url, lockOut } = newDatabase();
    const bus = await open(url(), { stallMs: 200 });
    const { subscription, received } = await record(bus, 'jobs', GROUP);
    subscription.pause();
    await bus.publish('jobs', 1);
    await bus.publish('jobs', 2, { delayMs: 200 });
    const unlock = await lockOut();
    subscription.resume();
    await eventually(async () => {
      const health = await bus.health();
      expect(health.status).toBe('degraded');
      expect(JSON.stringify(health)).toMatch(/not answering the call to .* lock/);
    }, 8_000);
    await unlock();
    expect(await received(2)).toEqual([1, 2]);
    await eventually(async () => expect((await bus.health()).status).toBe('healthy'));
  });
}
