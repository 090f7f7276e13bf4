import { defineTopic, relay } from '@busway/core';
import { expect, test } from 'vitest';
import { nothing, open, range, record, until } from '../index.js';

const ledger = defineTopic('ledger.entries', { ordered: true, key: () => 'account' });
const DELAYED = { delayMs: 1 };
const outcomes = async (publishes) =>
  (await Promise.allSettled(publishes)).map(({ reason }) => reason?.code ?? 'sent');

export function testOrder(newDatabase) {
  async function twoRelays(url) {
    const to = await open('memory://');
    const relays = [];
    for (const _ of range(2))
      relays.push(await relay({ from: await open(url), to, topics: 'ledger.#', group: 'out' }));
    return { relays, ...(await record(to, 'ledger.#')) };
  }

  test('of two relays one forwards at a time, in order, and the other takes over', async () => {
    const { url } = newDatabase();
    const { relays, received } = await twoRelays(url());
    const bus = await open(url());
    await bus.publishBatch(ledger, range(1_000));
    await received(1_000);
    expect(relays[1].stats().handled).toBe(0);
    await relays[0].close();
    await bus.publish(ledger, 1_000);
    expect(await received(1_001)).toEqual(range(1_001));
  });

  test('delayed and prioritised messages pass through such relays', async () => {
    const { url } = newDatabase();
    const { received } = await twoRelays(url());
    const bus = await open(url());
    await bus.publish('ledger.notes', 'late', { delayMs: 500 });
    await bus.publish('ledger.notes', 'urgent', { priority: 5 });
    await bus.publish('ledger.notes', 'idle', { priority: -5 });
    expect((await received(3)).sort()).toEqual(['idle', 'late', 'urgent']);
  });

  test('a relay shares its group with an unordered member, and loses nothing', async () => {
    const { url } = newDatabase();
    const bus = await open(url());
    const older = await record(bus, 'ledger.#', { group: 'out' });
    const { messages } = await twoRelays(url());
    await bus.publishBatch(ledger, range(300));
    await older.received(300);
    await older.subscription.close();
    await bus.publish(ledger, 300);
    await until(() => messages.length > 0);
    expect([...older.messages, ...messages].map(({ data }) => data)).toEqual(range(301));
  });

  test.for([
    ['published', (bus) => bus.publish(ledger, 0)],
    ['subscribed to', (bus) => bus.subscribe(ledger, nothing, { group: 'workers' })],
    [
      'published in a transaction',
      (bus, within) => within((transaction) => bus.publish(ledger, 0, { transaction })),
    ],
  ])('once another bus has %s an ordered topic, a delay by name fails alone', async ([, use]) => {
    const { url, inTransaction } = newDatabase();
    const [first, bus] = [await open(url()), await open(url())];
    await bus.publish(ledger.name, 'before it is known', { priority: 1 });
    await use(first, inTransaction);
    await first.close();
    const { received } = await record(await open(url()), 'ledger.*');
    const publish = (options) =>
      outcomes(
        [{}, DELAYED, { priority: 1 }, {}].map((own, n) =>
          bus.publish(ledger.name, n, { ...options, ...own }),
        ),
      );
    const expected = ['sent', 'UNSUPPORTED', 'UNSUPPORTED', 'sent'];
    expect(await publish({})).toEqual(expected);
    expect(await inTransaction((transaction) => publish({ transaction }))).toEqual(expected);
    await received(4);
    await bus.publish(defineTopic(ledger.name), 'unordered', DELAYED);
    expect(await received(5)).toEqual([0, 3, 0, 3, 'unordered']);
  });

  test('neither a relay nor an ordered pattern makes a topic ordered', async () => {
    const { url } = newDatabase();
    const from = await open(url());
    await relay({ from, to: await open('memory://'), topics: 'a.b', group: 'out' });
    await from.subscribe('a.*', nothing, { group: 'workers', ordered: true });
    expect(await outcomes([(await open(url())).publish('a.b', 1, DELAYED)])).toEqual(['sent']);
  });
}
