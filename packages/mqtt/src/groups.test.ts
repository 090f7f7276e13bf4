import { startBroker } from '@busway/brokers';
import { bytes, defineTopic, PermanentError } from '@busway/core';
import { nothing, open, range, record, until } from '@busway/test-kit';
import { afterAll, expect, test } from 'vitest';
import { withClient } from './plain-client.test-helper.js';

const broker = await startBroker('mqtt', { own: true });
const SINGLE = `${broker.url}?groups=single-member`;
afterAll(() => broker.stop());

const TOPICS = {
  'x/10.0.0.1': 'x.10/0/0/1',
  'x/': 'x.',
  'x/a b|{c}*?': 'x.a b|{c}*?',
  'x/aa:bb@münchen': 'x.aa:bb@münchen',
};
const topicsOf = ({ messages }) => messages.map(({ topic }) => topic).sort();

test('any level is one token, in broadcasts, groups and redrives', async () => {
  const bus = await open(SINGLE);
  const readers = [
    await record(bus, 'x.*'),
    await record(await open(`${broker.url}?groups=at-most-once`), 'x.*', { group: 'odd' }),
    await record(bus, 'x.*', { group: 'odd' }, ({ attempt }) => {
      if (attempt === 1 && readers[2].messages.length <= 4) throw new PermanentError('no');
    }),
  ];
  await withClient(broker.url, async (client) => {
    for (const topic of ['x.a', ...Object.keys(TOPICS)]) await client.publishAsync(topic, '1', { qos: 1 });
  });
  const expected = Object.values(TOPICS).sort();
  for (const reader of readers) {
    await reader.received(4);
    expect(topicsOf(reader)).toEqual(expected);
  }
  await until(() => readers[2].subscription.stats().deadLettered === 4);
  expect(await bus.deadLetters('odd').redrive()).toBe(4);
  await readers[2].received(8);
  expect(topicsOf(readers[2])).toEqual([...expected, ...expected].sort());
});

test('a session that the broker has lost is reported, and one that it kept is not', async () => {
  const reports = [];
  const bus = await open(SINGLE, {
    onError: ({ message }) => /missed/.test(message) && reports.push(message),
  });
  const { received } = await record(bus, 'kept', { group: 'g' });
  const takeOver = async (properties) => {
    await withClient(broker.url, nothing, { clientId: 'busway:g:kept', clean: !properties, properties });
    await until(async () => (await bus.health()).status === 'healthy');
  };
  await takeOver({ sessionExpiryInterval: 600 });
  await bus.publish('kept', 1);
  expect([await received(1), reports]).toEqual([[1], []]);
  await takeOver();
  await until(() => reports.length === 1);
  expect(reports[0]).toContain("the group's session");
});

test('messages of QoS 0 that a member has not handled when it closes are counted', async () => {
  const { subscription } = await record(await open(SINGLE), 'fleeting', { group: 'g' });
  subscription.pause();
  await withClient(broker.url, (client) =>
    Promise.all(range(3).map(() => client.publishAsync('fleeting', '1'))),
  );
  await until(() => subscription.stats().pending === 3);
  await subscription.close();
  expect(subscription.stats().dropped).toBe(3);
});

test('a member holds no more bytes than it has room for, and stays connected meanwhile', async () => {
  const errors = [];
  const bus = await open(SINGLE, { leaseMs: 3_000, onError: (error) => errors.push(error) });
  const topic = defineTopic('blobs', { codec: bytes });
  const options = { group: 'g', prefetch: 100, prefetchBytes: 400_000 };
  await (await bus.subscribe(topic, nothing, options)).close();
  await bus.publishBatch(topic, Array(40).fill(new Uint8Array(100_000)));
  // Longer than MQTT.js waits for the answer to a ping.
  const stuck = new Promise((resolve) => setTimeout(resolve, 4_000));
  let mostPending = 0;
  const { received, subscription } = await record(bus, topic, options, async () => {
    await stuck;
    mostPending = Math.max(mostPending, subscription.stats().pending);
  });
  await received(40);
  await bus.idle();
  expect([subscription.stats().handled, errors]).toEqual([40, []]);
  expect(mostPending).toBeLessThanOrEqual(4);
});

test('a member holds no more than its window, although Mosquitto 2.0.11 sends more', async () => {
  const bus = await open(SINGLE);
  await (await bus.subscribe('many', nothing, { group: 'g' })).close();
  await bus.publishBatch('many', range(300));
  let mostHeld = 0;
  const { received, subscription } = await record(bus, 'many', { group: 'g', prefetch: 10 }, async () => {
    await new Promise((resolve) => setTimeout(resolve, 1));
    mostHeld = Math.max(mostHeld, subscription.stats().pending + 1);
  });
  expect(await received(300)).toEqual(range(300));
  expect(mostHeld).toBeLessThanOrEqual(11);
});

test('so does a pass over dead letters', async () => {
  const bus = await open(SINGLE);
  const refuse = () => Promise.reject(new PermanentError('no'));
  const subscription = await bus.subscribe('failing', refuse, { group: 'paged' });
  await bus.publishBatch('failing', range(300));
  await until(() => subscription.stats().deadLettered === 300);
  // The filter sees every letter of each page that is read.
  let seen = 0;
  const filter = () => ++seen > 0;
  expect(await bus.deadLetters('paged').redrive({ limit: 70, filter })).toBe(70);
  expect(seen).toBeLessThanOrEqual(70 + 33);
});
