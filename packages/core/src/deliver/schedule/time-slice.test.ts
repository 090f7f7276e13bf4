import { expect, onTestFinished, test } from 'vitest';
import { block, open, range, until } from '../../buses.test-helper.js';

const COUNT = 6;
const GROUP = { group: 'g' };

async function readStream(bus, body) {
  const stream = await bus.stream('jobs', GROUP);
  void (async () => {
    for await (const message of stream) await body(message);
  })();
}

test.each([
  [
    'concurrent handlers that await first',
    'memory://',
    (bus, work) => bus.subscribe('jobs', () => Promise.resolve().then(work), { ...GROUP, concurrency: 8 }),
  ],
  [
    'batches that await first',
    'memory://',
    (bus, work) =>
      bus.subscribeBatch('jobs', () => Promise.resolve().then(work), {
        ...GROUP,
        maxSize: 1,
        concurrency: 8,
      }),
  ],
  ['synchronous handlers', 'memory://', (bus, work) => bus.subscribe('jobs', work, GROUP)],
  [
    'handlers that await no I/O',
    'memory://',
    (bus, work) => bus.subscribe('jobs', () => Promise.resolve().then(work), GROUP),
  ],
  [
    'concurrent handlers',
    'memory://',
    (bus, work) => bus.subscribe('jobs', async () => work(), { ...GROUP, concurrency: 8 }),
  ],
  [
    'batches',
    'memory://',
    (bus, work) => bus.subscribeBatch('jobs', work, { ...GROUP, maxSize: 1, concurrency: 8 }),
  ],
  ["a stream's rounds", 'memory://', (bus, work) => readStream(bus, (message) => work() ?? message.ack())],
  [
    "a stream's rounds that acknowledge later",
    'memory://',
    (bus, work) => readStream(bus, (message) => work() ?? void setImmediate(message.ack)),
  ],
  ['the handlers of a batch of publishes', 'sync://', (bus, work) => bus.subscribe('jobs', work)],
])('the event loop turns between %s that block it, on %s', async (_, url, subscribe) => {
  let turns = 0;
  let counting = setImmediate(function count() {
    turns++;
    counting = setImmediate(count);
  });
  onTestFinished(() => clearImmediate(counting));

  const bus = await open({}, url);
  const turnsAtStart = [];
  await subscribe(bus, () => block(turnsAtStart.push(turns) && 55));
  await bus.publishBatch('jobs', range(COUNT));
  await until(() => turnsAtStart.length === COUNT);
  expect(new Set(turnsAtStart).size).toBe(COUNT);
});
