import { expect, onTestFinished, test, vi } from 'vitest';
import { changedMemory, open, openWatched, quiet, range, until } from '../buses.test-helper.js';
import { defineTopic } from '../topics/topic.js';
import { relay } from './relay.js';

const QUICK = { retry: { delayMs: 0 } };

async function record(bus, source) {
  const seen = [];
  await bus.subscribe(source, ({ topic, data }) => seen.push(`${topic}=${data}`));
  return seen;
}

/** Until no bus has handled anything for a whole round. */
async function settle(...buses) {
  const total = () => JSON.stringify(buses.flatMap((bus) => bus.subscriptions().map((each) => each.stats())));
  for (let before; before !== total(); ) {
    before = total();
    for (const bus of buses) await bus.idle();
  }
}

test('it starts at the earliest message, keeps the expiry, and shows middleware the bytes', async () => {
  const given = [];
  const from = await open({}, 'memory://?retain=10');
  const to = await open({ use: [{ publish: ({ data }, next) => next(given.push(data)) }] });
  const late = await to.subscribe('jobs', () => {}, { group: 'late' });
  late.pause();
  await from.publish('jobs', 1, { ttlMs: 600_000 });
  await relay({ from, to, topics: 'jobs', group: 'relay' });
  await until(() => given.length === 1);
  await from.idle();
  vi.setSystemTime(Date.now() + 600_000);
  onTestFinished(() => vi.useRealTimers());
  late.resume();
  await to.idle();
  expect(given).toEqual([new Uint8Array([0x31])]);
  expect(late.stats()).toMatchObject({ expired: 1, handled: 0 });
});

test('a chain of relays with one group name forwards all the way, in order', async () => {
  const buses = [await open(), await open(), await open()];
  const seen = await record(buses[2], 'jobs');
  for (const index of [0, 1])
    await relay({ from: buses[index], to: buses[index + 1], topics: 'jobs', group: 'relay' });
  await buses[0].publishBatch('jobs', range(500));
  await until(() => seen.length === 500);
  expect(seen).toEqual(range(500).map((number) => `jobs=${number}`));
});

test.each([
  ['comes back once', undefined, 2],
  ['does not come back over a bridge', 'east-west', 1],
])('between relays with buses of their own, a message %s', async (_name, bridge, times) => {
  const [east, west] = [`memory://east${times}`, `memory://west${times}`];
  const buses = await Promise.all([east, west, west, east].map((url) => open({}, url)));
  const seen = await record(buses[0], 'jobs');
  await relay({ from: buses[0], to: buses[1], topics: 'jobs', group: 'out', bridge });
  await relay({ from: buses[2], to: buses[3], topics: 'jobs', group: 'back', bridge });
  await buses[0].publish('jobs', 1);
  await settle(...buses);
  expect(seen).toHaveLength(times);
});

test.each([
  ['renames for ever', (topic) => `${topic}.x`, 'must form a loop'],
  ['renames to no topic', () => 'a b', 'rename gave no topic'],
])('a relay that %s ends in a dead letter', async (_name, rename, error) => {
  const bus = await open();
  await relay({ from: bus, to: bus, topics: '#', group: 'relay', rename });
  await bus.publish('jobs', 1);
  await settle(bus);
  expect(await bus.deadLetters('relay').list()).toMatchObject([{ error: expect.stringContaining(error) }]);
});

test('a long failure is logged when it starts and when it ends', async () => {
  const warnings = [];
  let refusals = 0;
  const from = await open({ ...QUICK, logger: { ...quiet, warn: (_fields, text) => warnings.push(text) } });
  const to = await open({
    use: [{ publish: (_draft, next) => (++refusals < 20 ? Promise.reject('no') : next()) }],
  });
  await relay({ from, to, topics: 'jobs', group: 'relay' });
  await from.publish('jobs', 1);
  await from.idle();
  expect(warnings).toEqual(['relay cannot publish; retrying', 'relay resumed']);
});

test('what cannot work is refused', async () => {
  const [from, to] = [await open(), await open()];
  const good = { from, to, topics: 'jobs', group: 'relay' };
  for (const change of [
    { to: from },
    { to: undefined },
    { to: await open({}, 'sync://') },
    { group: undefined },
  ])
    await expect(relay({ ...good, ...change })).rejects.toMatchObject({ code: 'INVALID_CONFIG' });
});

test('a relay forwards every version in silence, and warns once of a group that the driver has without order', async () => {
  const requests = [];
  const transport = changedMemory((connection) => ({
    async consume(request, sink) {
      requests.push(request.sources);
      return Object.assign(await connection.consume(request, sink), { unorderedSources: ['orders.#'] });
    },
  }));
  const { bus: from, warnings } = await openWatched({}, transport);
  const asked = [];
  const target = changedMemory((connection) => ({
    producer: (topic) => asked.push(topic) && connection.producer(topic),
  }));
  await relay({ from, to: (await openWatched({}, target)).bus, topics: 'orders.#', group: 'relay' });
  await from.publish(defineTopic('orders.placed', { version: 2, ordered: true }), 1);
  await from.idle();
  expect(requests).toEqual([[{ name: 'orders.#', ordered: undefined, prefersOrder: true }]]);
  expect(asked).toEqual([{ name: 'orders.placed', ordered: undefined }]);
  expect(warnings).toMatchObject([{ text: 'group adopted without order', source: 'orders.#' }]);
});
