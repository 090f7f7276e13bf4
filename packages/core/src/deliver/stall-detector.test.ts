import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { changedMemory, never, openWatched, range, tappedMemory, until } from '../buses.test-helper.js';
import { PermanentError, RetryError } from '../index.js';

const stallMs = 50;
const GROUP = { group: 'billing' };
const stalls = (warnings) => warnings.filter(({ text }) => text.startsWith('subscription m'));

async function expectStall({ bus, warnings }, why) {
  await until(() => stalls(warnings).length > 0);
  const reason = expect.stringMatching(why);
  expect(stalls(warnings)).toEqual([
    { text: 'subscription makes no progress', subscription: 'billing', reason },
  ]);
  expect(await bus.health()).toMatchObject({ status: 'degraded', reason });
  expect((await bus.health()).reason).toContain('"billing"');
}

test.each([
  ['a handler that hangs', /has not returned for 1 message/, (bus) => bus.subscribe('jobs', never, GROUP)],
  [
    'a batch that hangs',
    /has not returned for 3 messages/,
    (bus) => bus.subscribeBatch('jobs', never, { ...GROUP, maxSize: 3 }),
  ],
  [
    "a batch's middleware that hangs",
    /has not passed 3 messages on/,
    (bus) => bus.subscribeBatch('jobs', () => {}, { ...GROUP, use: [{ handle: never }] }),
  ],
  ['a stream that nobody reads', /nothing asks/, (bus) => bus.stream('jobs', GROUP)],
  [
    'a failing key',
    /keep failing.*database is down/,
    (bus) =>
      bus.subscribe('jobs', () => Promise.reject(new Error('database is down')), {
        ...GROUP,
        retry: { attempts: Infinity },
      }),
  ],
  [
    'attempts that are put off without end',
    /rate limited/,
    (bus) =>
      bus.subscribe(
        'jobs',
        () => Promise.reject(new RetryError('rate limited', { afterMs: 5, spendsAttempt: false })),
        GROUP,
      ),
  ],
  [
    "middleware's hold",
    /Middleware has paused it/,
    (bus) =>
      bus.subscribe('jobs', () => {}, {
        ...GROUP,
        use: [{ handle: (_, next, { hold }) => hold() && next() }],
      }),
  ],
])('%s is logged once, and is degraded', async (_, why, subscribe) => {
  const watched = await openWatched({ stallMs });
  await subscribe(watched.bus);
  await watched.bus.publishBatch('jobs', range(3), { key: 'one' });
  await expectStall(watched, why);
});

test('so is a long wait for a retry, after other messages have succeeded', async () => {
  const watched = await openWatched({ stallMs });
  const handler = ({ data }) => data === 0 && Promise.reject(new Error('no stock'));
  await watched.bus.subscribe('jobs', handler, { ...GROUP, retry: { attempts: 2, delayMs: 60_000 } });
  await watched.bus.publishBatch('jobs', range(3));
  await expectStall(watched, /1 message.*no stock/);
});

test('so are acknowledgements that the broker never answers', async () => {
  const { transport, taps } = tappedMemory();
  const watched = await openWatched({ stallMs }, transport);
  await watched.bus.subscribe('jobs', () => {}, GROUP);
  taps[0].consumer.ack = never;
  await watched.bus.publish('jobs', 1);
  await expectStall(watched, /not answered its acknowledgements/);
});

test("so is the driver's obstacle, until it ends", async () => {
  const { transport, taps } = tappedMemory();
  const watched = await openWatched({ stallMs }, transport);
  await watched.bus.subscribe('jobs', () => {}, GROUP);
  taps[0].consumer.obstacle = 'Partition 3 has no leader.';
  await expectStall(watched, /no leader/);
  taps[0].consumer.obstacle = undefined;
  expect((await watched.bus.health()).status).toBe('healthy');
  await until(() => stalls(watched.warnings).at(-1).text === 'subscription moves again');
});

test('a dead letter that cannot be stored is degraded at once', async () => {
  const transport = changedMemory(() => ({
    deadLetters: () => ({ add: () => Promise.reject(new Error('disk full')) }),
  }));
  const { bus, errors } = await openWatched({}, transport);
  await bus.subscribe('jobs', () => Promise.reject(new PermanentError('no')), GROUP);
  await bus.publish('jobs', 1);
  await until(() => errors.length > 1);
  expect(await bus.health()).toMatchObject({
    status: 'degraded',
    reason: expect.stringMatching(/dead letter.*disk full/),
  });
});

test('being idle, paused, within timeoutMs or short of a full batch is no stall', async () => {
  const { bus, warnings } = await openWatched({ stallMs });
  await bus.subscribe('quiet', never);
  const paused = await bus.subscribe('jobs', () => paused.pause());
  await bus.subscribe('jobs', never, { timeoutMs: 60_000 });
  await bus.subscribeBatch('jobs', never, { maxWaitMs: 60_000 });
  await bus.publishBatch('jobs', range(3));
  await sleep(stallMs);
  // This one stalls later than the others would have.
  await bus.subscribe('later', never, GROUP);
  await bus.publish('later', 1);
  await expectStall({ bus, warnings }, /has not returned/);
});
