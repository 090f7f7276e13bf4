import { inspect } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { changedMemory, quiet } from '../../buses.test-helper.js';
import { memoryDriver } from '../../drivers/memory/driver.js';
import { connect, defineTopic, failover, migration, PermanentError } from '../../index.js';

const GROUP = { group: 'workers' };
const nothing = () => {};
const eventually = (check) => vi.waitFor(check, { timeout: 10_000, interval: 5 });

async function open(target, options = {}) {
  const bus = await connect(target, { logger: quiet, ...options });
  onTestFinished(() => bus.close({ timeoutMs: 100 }));
  return bus;
}

async function record(bus, options = GROUP, handler = nothing) {
  const data = [];
  const note = (message) => {
    data.push(message.data);
    return handler(message);
  };
  return { data, subscription: await bus.subscribe('jobs', note, options) };
}

/** A memory broker that buses on `transport` can be cut off from. Those on `direct` always reach it. */
function broker() {
  const direct = memoryDriver.create('memory://?retain=100');
  const contexts = [];
  let down = false;
  return {
    direct,
    transport: {
      ...direct,
      diagnose: () => ({ code: 'CONNECTION_FAILED', transient: true }),
      async connect(context) {
        if (down) throw new Error('refused');
        contexts.push(context);
        return direct.connect(context);
      },
    },
    cut() {
      down = true;
      for (const context of contexts.splice(0)) context.lost(new Error('reset'));
    },
    mend() {
      down = false;
    },
  };
}

test('capabilities are those that both sides have, and key order has to be asked for', async () => {
  const memory = memoryDriver.create('memory://?retain=1');
  const having = (own) => ({
    ...memory,
    capabilities: { ...memory.capabilities, transactions: true, ...own },
  });
  const primary = having({ groups: 'single-member', delay: false, backlog: false });
  const bus = await open(failover({ primary, secondary: having({ replay: false, maxMessageBytes: 9 }) }));
  expect(bus.capabilities).toEqual({
    groups: 'single-member',
    wildcards: true,
    ordered: false,
    replay: false,
    delay: false,
    priority: true,
    transactions: false,
    listing: true,
    backlog: false,
    maxMessageBytes: 9,
  });
  await expect(bus.subscribe(defineTopic('jobs', { ordered: true }), nothing)).rejects.toMatchObject({
    code: 'UNSUPPORTED',
    message: expect.stringContaining("ordered: 'per-broker'"),
  });
  const other = await open(
    migration({ from: primary, to: having({ groups: 'at-most-once' }), ordered: 'per-broker' }),
  );
  expect(other.capabilities).toMatchObject({ groups: 'none', ordered: true });
});

test.for([
  ['"secondary"', () => failover({ primary: 'memory://a', secondry: 'memory://b' })],
  ['to must be', () => migration({ from: 'memory://a', to: undefined })],
  ['the same', () => migration({ from: 'memory://a', to: 'memory://a' })],
  [
    'one broker',
    () => migration({ from: failover({ primary: 'memory://a', secondary: 'memory://b' }), to: 'null://' }),
  ],
  ['sync://', () => migration({ from: 'sync://', to: 'memory://a' })],
  ['namespace', () => migration({ from: 'memory://a?namespace=prod', to: 'memory://b' })],
])('a bad pair is refused, naming %s', async ([words, make]) => {
  await expect((async () => connect(make()))()).rejects.toMatchObject({
    code: 'INVALID_CONFIG',
    message: expect.stringContaining(words),
  });
});

test('a composite does not show its URLs', () => {
  const composite = failover({ primary: 'redis://:hunter2@a', secondary: 'redis://:hunter2@b' });
  expect(inspect(composite, { depth: null, showHidden: true })).not.toContain('hunter2');
});

test('a group gets what publishers sent to the new broker before it moved, and a new group does not', async () => {
  const [from, to] = [broker().direct, broker().direct];
  const old = await open(from);
  await (await record(old)).subscription.close();
  await old.publish('jobs', 'old');
  const bus = await open(migration({ from, to }));
  await bus.publish('jobs', 'early');

  const [moved, fresh] = [await record(bus), await record(bus, { group: 'fresh' })];
  await bus.publish('jobs', 'late');
  await bus.idle();
  expect(moved.data).toEqual(['old', 'early', 'late']);
  expect(fresh.data).toEqual(['late']);
});

test('a migration reads the old broker while the new is down, and never publishes there', async () => {
  const [from, to] = [broker(), broker()];
  to.cut();
  const bus = await open(migration({ from: from.transport, to: to.transport }));
  const { data } = await record(bus);
  const waiting = bus.publish('jobs', 'new');
  await (await open(from.direct)).publish('jobs', 'old');
  await eventually(() => expect(data).toEqual(['old']));
  expect(await bus.health()).toMatchObject({ status: 'degraded', reason: expect.stringContaining('"to"') });
  to.mend();
  await waiting;
  await eventually(() => expect(data).toEqual(['old', 'new']));
});

test('a side that is down at subscribe is read from that moment, and a checkpoint remembers it', async () => {
  const [primary, secondary] = [broker(), broker()];
  secondary.cut();
  const bus = await open(failover({ primary: primary.transport, secondary: secondary.transport }));
  const group = await record(bus);
  const { subscription } = await record(bus, {});
  const checkpoint = subscription.checkpoint();
  await subscription.close();
  await (await open(secondary.direct)).publish('jobs', 'meanwhile');
  secondary.mend();
  await eventually(() => expect(group.data).toEqual(['meanwhile']));
  const resumed = await record(bus, { from: { checkpoint } });
  await eventually(() => expect(resumed.data).toEqual(['meanwhile']));
});

test('both sides share prefetch, and a broken one loses only its own messages', async () => {
  const [primary, secondary] = [broker(), broker()];
  const bus = await open(failover({ primary: primary.transport, secondary: secondary.transport }));
  const { data, subscription } = await record(
    bus,
    { ...GROUP, prefetch: 5, concurrency: 1 },
    () => new Promise(nothing),
  );
  const held = () => subscription.stats().pending + subscription.stats().running;
  await (await open(secondary.direct)).publishBatch('jobs', ['s1', 's2']);
  await bus.publishBatch('jobs', ['p1', 'p2', 'p3', 'p4', 'p5']);
  await eventually(() => expect(data).toEqual(['s1']));
  expect(held()).toBe(5);
  primary.cut();
  expect(held()).toBe(2);
});

test("one side's lapsed lease holds back its messages alone", async () => {
  const primary = changedMemory((connection) => ({
    consume: async (request, inbox) =>
      Object.assign(await connection.consume(request, inbox), { leasedUntil: 0 }),
  }));
  const secondary = broker().direct;
  const bus = await open(failover({ primary, secondary }));
  const { data } = await record(bus);
  await bus.publish('jobs', 'lapsed');
  await eventually(async () => expect((await bus.health()).reason).toMatch(/"primary" side.*lease/));
  await (await open(secondary)).publish('jobs', 'held');
  await eventually(() => expect(data).toEqual(['held']));
});

test('a primary that is connected but fails every publish is passed over', async () => {
  const failing = changedMemory(() => ({
    producer: async () => ({ send: () => Promise.reject(new Error('busy')) }),
  }));
  const primary = { ...failing, diagnose: () => ({ code: 'BROKER_ERROR', transient: true }) };
  const bus = await open(failover({ primary, secondary: 'memory://' }));
  const { data } = await record(bus);
  await bus.publish('jobs', 1);
  await eventually(() => expect(data).toEqual([1]));
  expect(await bus.health()).toMatchObject({
    status: 'degraded',
    reason: expect.stringContaining('"primary"'),
  });
});

test('requests are answered through an outage of the primary, and after it', async () => {
  const [primary, secondary] = [broker(), broker()];
  const both = failover({ primary: primary.transport, secondary: secondary.transport });
  primary.cut();
  const [asking, answering] = [await open(both), await open(both)];
  await answering.respond('double', ({ data }) => data * 2);
  expect(await asking.request('double', 1)).toBe(2);
  primary.mend();
  for (const bus of [asking, answering])
    await eventually(async () => expect((await bus.health()).status).toBe('healthy'));
  secondary.cut();
  expect(await asking.request('double', 2)).toBe(4);
});

test('dead letters span both sides, and in a migration one that fails again moves to the new broker', async () => {
  const [from, to] = [broker().direct, broker().direct];
  const fail = () => Promise.reject(new PermanentError('no'));
  const old = await open(from);
  const member = await record(old, GROUP, fail);
  await old.publishBatch('jobs', [1, 2]);
  await old.idle();
  await member.subscription.close();
  const bus = await open(migration({ from, to }));
  await record(bus, GROUP, fail);
  await bus.publishBatch('jobs', [3, 4]);
  await bus.idle();

  const letters = bus.deadLetters('workers');
  const bodies = (list) => list.map(({ body }) => Number(Buffer.from(body)));
  expect(bodies(await letters.list({ limit: 3 }))).toEqual([1, 2, 3]);
  expect(await letters.purge({ filter: (letter) => bodies([letter])[0] % 2 === 0 })).toBe(2);
  expect(await letters.redrive()).toBe(2);
  await bus.idle();
  expect(await old.deadLetters('workers').list()).toEqual([]);
  expect(bodies(await (await open(to)).deadLetters('workers').list()).sort()).toEqual([1, 3]);
});

test('deleteGroup forgets the backlog on both sides', async () => {
  const [primary, secondary] = [broker().direct, broker().direct];
  const bus = await open(failover({ primary, secondary }));
  await (await record(bus)).subscription.close();
  for (const side of [primary, secondary]) await (await open(side)).publish('jobs', 'forgotten');
  await bus.deleteGroup('workers', 'jobs');
  const { data } = await record(bus);
  await bus.publish('jobs', 'new');
  await bus.idle();
  expect(data).toEqual(['new']);
});
