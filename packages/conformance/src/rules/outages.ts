import { expect } from 'vitest';
import { elapsedMs, failure, GROUP, publishAll, range, sorted } from '../lab.js';
import { meets } from '../needs.js';
import { outage, RECOVERY_MS, untilHealthy } from '../outage.js';
import { startProgram } from '../processes.js';
import type { Rule } from '../rule.js';

/** With the default heartbeat, four beats and the spare time make the guarantee's 30 seconds. */
const DEFAULT_HEARTBEAT_MS = 5_000;
const SILENT_BEATS = 4;
const SPARE_MS = 10_000;

export const brokerDownRule: Rule = outage(
  'with the broker down, connect, publish and close each end in time, and the bus recovers',
  [],
  async (lab, broker) => {
    const [bus, closing] = [
      await lab.bus({ maxPendingPublishes: 100, publishTimeoutMs: 2_000 }),
      await lab.bus(),
    ];
    await closing.subscribe('other', () => {}, lab.anyGroup);
    await broker.kill();

    const program = startProgram(lab, 'fail-to-connect');
    const connectMs = await elapsedMs(async () => {
      const error = await failure(lab.bus({ connectTimeoutMs: 1_000 }));
      expect(error).toMatchObject({
        code: 'CONNECTION_FAILED',
        retryable: true,
        message: expect.stringMatching(/\S:\d+/),
      });
    });
    expect(connectMs).toBeLessThan(2_500);

    const results = await Promise.allSettled(range(1_000).map((number) => bus.publish('jobs', number)));
    expect(results.map((result) => result.status === 'rejected' && result.reason.code)).toEqual([
      ...Array(100).fill('TIMEOUT'),
      ...Array(900).fill('OVERLOADED'),
    ]);
    expect((await bus.health()).status).toBe('unhealthy');

    const unsent = failure(closing.publish('other', 1));
    expect(await elapsedMs(() => closing.close({ timeoutMs: 500 }))).toBeLessThan(2_000);
    expect((await unsent).code).toBe('CLOSED');
    expect([await program.exited, program.lines]).toEqual([0, ['CONNECTION_FAILED']]);

    await broker.restart();
    await untilHealthy(lab, bus);
    const { received } = await lab.record(bus, 'jobs', lab.anyGroup);
    await Promise.all(
      range(100, 1_000).map((number) => bus.publish('jobs', number, { timeoutMs: RECOVERY_MS })),
    );
    expect(sorted(await received(100))).toEqual(range(100, 1_000));
  },
);

export const waitOutRule: Rule = outage(
  'publishes wait out an outage in order, and subscriptions resume, with little logging',
  [],
  async (lab, broker) => {
    const bus = await lab.bus({ ...lab.shortLease, publishTimeoutMs: RECOVERY_MS * 2 });
    const topic = lab.orderedTopic<number>('jobs', { key: () => 'one' });
    const recorders = [await lab.record(bus, topic), await lab.record(bus, topic, lab.anyGroup)];
    await bus.publish(topic, 0);
    for (const { received } of recorders) await received(1);
    await bus.idle();

    await broker.kill();
    const waiting = publishAll(bus, topic, range(20, 1));
    await lab.until(async () => (await bus.health()).status === 'unhealthy', 'the outage to show');
    await broker.restart();
    await waiting;
    await untilHealthy(lab, bus);
    await bus.publish(topic, 21);
    for (const { data } of recorders)
      await lab.until(
        () => data.includes(21),
        () => `the last message, after ${data}`,
        RECOVERY_MS,
      );
    if (meets(lab.capabilities, 'durable groups'))
      expect([...new Set(recorders[1]?.data)]).toEqual(range(22));
    expect(lab.logs.length, JSON.stringify(lab.logs)).toBeLessThanOrEqual(8);
    expect(lab.logs.map(({ text }) => text)).toEqual(
      expect.arrayContaining(['connection lost; reconnecting', 'connection restored']),
    );
  },
);

export const emptyBrokerRule: Rule = outage(
  'subscriptions resume when the broker comes back empty; with provision: false the bus is degraded',
  [],
  async (lab, broker) => {
    const bus = await lab.bus({ publishTimeoutMs: RECOVERY_MS * 2 });
    const sources = lab.capabilities.wildcards ? ['jobs', 'orders.*'] : ['jobs', 'orders.new'];
    const recorders = [await lab.record(bus, sources), await lab.record(bus, sources, lab.anyGroup)];
    const early = await lab.record(bus, 'early', lab.anyGroup);
    const publishBoth = (data: string) =>
      Promise.all([bus.publish('jobs', data), bus.publish('orders.new', data)]);
    await publishBoth('before');
    for (const { received } of recorders) await received(2);
    const strict = meets(lab.capabilities, 'durable groups')
      ? await lab.bus({ provision: false })
      : undefined;
    if (strict) await lab.createGroup(bus, 'ledger', 'strict');
    await strict?.subscribe('ledger', () => {}, { group: 'strict' });

    await broker.kill();
    await broker.restart({ wipe: true });
    if (strict) {
      await bus.publish('early', 'at once');
      await early.received(1, 15_000);
    }
    await untilHealthy(lab, bus);
    await publishBoth('after');
    for (const { received } of recorders)
      expect(await received(4, RECOVERY_MS)).toEqual(['before', 'before', 'after', 'after']);
    expect(lab.logs.length).toBeLessThan(50);
    if (!strict) return;

    await lab.until(
      () => lab.errors.some((error) => Reflect.get(error, 'code') === 'NOT_PROVISIONED'),
      'NOT_PROVISIONED',
      RECOVERY_MS,
    );
    // Where all groups share tables, it connects only once the other bus has created those.
    await lab.until(async () => (await strict.health()).status !== 'unhealthy', 'a connection', RECOVERY_MS);
    expect(await strict.health()).toMatchObject({
      status: 'degraded',
      reason: expect.stringContaining('"strict"'),
    });
    // Creating a group means joining it, while `strict` keeps trying to rejoin. If the group takes only one member,
    // `strict` may get in first, for a moment or, once the group exists, for good.
    const created = () =>
      lab.createGroup(bus, 'ledger', 'strict').then(
        () => true,
        async (error) => {
          if (lab.capabilities.groups !== 'single-member' || error.code !== 'UNSUPPORTED') throw error;
          return (await strict.health()).status === 'healthy';
        },
      );
    await lab.until(created, 'the group to be created again');
    await untilHealthy(lab, strict);
  },
);

export const silenceRule: Rule = outage(
  'a silent broker shows in health within 5 seconds, is noticed within 30, and holds up no close',
  [],
  async (lab, broker) => {
    const { heartbeatMs = DEFAULT_HEARTBEAT_MS } = lab.target.shortened ?? {};
    const [bus, closing] = [await lab.bus({ ...lab.target.shortened }), await lab.bus()];
    const { data } = await lab.record(bus, 'jobs', lab.anyGroup);
    await closing.subscribe('other', () => {}, lab.anyGroup);
    const member = startProgram(lab, 'close-while-busy', lab.shortLease);
    await member.printed('closing');
    const linesBefore = lab.logs.length;
    broker.network?.stall();
    broker.freeze();
    member.child.kill('SIGUSR2');
    const noticed = lab.until(
      () => lab.logs.slice(linesBefore).some(({ text }) => text.startsWith('connection lost')),
      'the silence to be noticed',
      SILENT_BEATS * heartbeatMs + SPARE_MS,
    );
    // `closing` has the default heartbeat, so only the health check's own timeout can make it unhealthy in time.
    const bothUnhealthy = () =>
      Promise.all([bus, closing].map(async (each) => expect((await each.health()).status).toBe('unhealthy')));
    expect(await elapsedMs(bothUnhealthy)).toBeLessThan(5_000);
    expect(await elapsedMs(() => closing.close({ timeoutMs: 1_000 }))).toBeLessThan(2_500);
    await noticed;
    expect([await member.exited, member.lines]).toEqual([0, ['closing', 'closed within 4 seconds']]);
    // The member's acknowledgement is still in the proxy, and is lost with its connection.
    broker.network?.cut();
    broker.network?.heal();
    broker.thaw();
    await untilHealthy(lab, bus);
    await bus.publish('jobs', 'after');
    await lab.until(() => data.includes('after'), 'the subscription to resume', RECOVERY_MS);
    if (!broker.network || !meets(lab.capabilities, 'durable groups')) return;
    const next = await lab.record(bus, 'handed-on', { group: 'closers' });
    expect(await next.received(1, RECOVERY_MS)).toEqual([1]);
  },
);

export const twoKillsRule: Rule = outage(
  '10,000 messages through two kills lose nothing that was confirmed',
  ['durable groups'],
  async (lab, broker) => {
    const count = lab.scaled(10_000);
    const handled = new Set<unknown>();
    for (const _ of range(meets(lab.capabilities, 'several members') ? 2 : 1)) {
      await (await lab.bus(lab.shortLease)).subscribe('jobs', ({ data }) => handled.add(data), {
        group: GROUP,
        concurrency: 32,
      });
    }
    const publisher = await lab.bus({ publishTimeoutMs: RECOVERY_MS * 2 });
    let next = 0;
    let crashes = Promise.resolve();
    // The kills come from inside the publishing loop, so each finds publishes in flight.
    const publishing = range(100).map(async () => {
      while (next < count) {
        const number = next++;
        if (number === Math.floor(count / 3) || number === Math.floor((count * 2) / 3)) {
          crashes = crashes.then(() => broker.kill()).then(() => broker.restart());
        }
        await publisher.publish('jobs', number);
      }
    });
    await Promise.all(publishing).finally(() => crashes);
    await lab.until(
      () => handled.size >= count,
      () => `${count} messages, but got ${handled.size}`,
      RECOVERY_MS,
    );
    expect(sorted(handled)).toEqual(range(count));
  },
);
