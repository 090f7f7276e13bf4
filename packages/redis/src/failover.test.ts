import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { freePort, startBroker } from '@busway/brokers';
import { connect, failover, migration } from '@busway/core';
import {
  eventually,
  everything,
  open,
  openSockets,
  quiet,
  range,
  record,
  until,
  withBroker,
} from '@busway/test-kit';
import { Redis } from 'ioredis';
import { afterAll, expect, onTestFinished, test } from 'vitest';

const GROUP = { group: 'workers' };
const login = (password) => ({ login: { username: 'app', password } });

await withBroker('redis', login('first-secret'), async (first) => {
  const second = await startBroker('redis', login('second-secret'));
  afterAll(() => second.stop());
  const both = failover({ primary: first.url, secondary: second.url });
  const recovered = (bus) => until(async () => (await bus.health()).status === 'healthy');

  test('publishes go to the secondary while the primary is dead, and back after, and none is lost', async () => {
    const logs = [];
    const bus = await open(both, {
      logger: { ...quiet, warn: ({ side }, text) => logs.push(`${side}: ${text}`) },
    });
    const { messages } = await record(bus, 'jobs', GROUP);
    const onSecond = await record(await open(second.url), 'jobs');
    await bus.publish('jobs', 'before');

    // Paused first, so that these are sure to be unanswered when it dies.
    const admin = new Redis(first.url);
    await admin.call('CLIENT', 'PAUSE', 60_000, 'WRITE');
    admin.disconnect();
    const cutOff = Promise.all(range(100).map((index) => bus.publish('jobs', index)));
    await new Promise(setImmediate);
    await first.control.kill();
    await cutOff;
    expect(await onSecond.received(100)).toEqual(range(100));
    expect(await bus.health()).toMatchObject({
      status: 'degraded',
      reason: expect.stringContaining('"primary"'),
    });

    await first.control.restart();
    await recovered(bus);
    const onFirst = await record(await open(first.url), 'jobs');
    await until(async () => (await bus.publish('jobs', 'after')) && onFirst.messages.length > 0);
    const all = new Set(['before', ...range(100), 'after']);
    await eventually(() => expect(new Set(messages.map(({ data }) => data))).toEqual(all));
    // Redis 7.0 comes back without the stream if its default user is off, as here, and the group reports that.
    expect(logs.filter((line) => !line.endsWith('messages dropped'))).toEqual([
      'primary: connection lost; reconnecting',
      'primary: connection restored',
    ]);
  });

  test('a publish to a silent primary reaches the secondary within its timeout', async () => {
    const bus = await open(both, { publishTimeoutMs: 3_000 });
    const { received } = await record(bus, 'silence', GROUP);
    first.control.freeze();
    onTestFinished(() => first.control.thaw());
    await bus.publish('silence', 1);
    expect(await received(1)).toEqual([1]);
  });

  test('a bus starts with one side dead, and reads it once it is back', async () => {
    await first.control.kill();
    const bus = await open(both);
    const { received } = await record(bus, 'late', GROUP);
    await bus.publish('late', 1);
    expect(await received(1)).toEqual([1]);
    await first.control.restart({ wipe: true });
    await (await open(first.url)).publish('late', 2);
    expect(await received(2)).toEqual([1, 2]);
  });

  test('a migration takes along a group whose publishers moved first, and outlives the old broker', async () => {
    const old = await open(first.url);
    await (await record(old, 'moved', GROUP)).subscription.close();
    await old.publish('moved', 'old');
    const bus = await open(migration({ from: first.url, to: second.url }));
    await bus.publish('moved', 'early');
    const [moved, fresh] = [
      await record(bus, 'moved', GROUP),
      await record(bus, 'moved', { group: 'fresh' }),
    ];
    expect((await moved.received(2)).sort()).toEqual(['early', 'old']);

    await first.control.kill();
    onTestFinished(() => first.control.restart());
    await bus.publish('moved', 'late');
    expect((await moved.received(3)).at(-1)).toBe('late');
    expect(await fresh.received(1)).toEqual(['late']);
  });

  test('a wrong login on either side fails connect, and leaves no socket', async () => {
    const before = openSockets();
    const secondary = second.url.replace('second-secret', 'wrong-secret');
    const error = await connect(failover({ primary: first.url, secondary })).catch((thrown) => thrown);
    expect(error.code).toBe('AUTH_FAILED');
    expect(everything(error)).not.toContain('-secret');
    await until(() => openSockets() <= before);
  });

  test('a process that closes its bus while one side is dead exits by itself', async () => {
    const sides = { primary: `redis://127.0.0.1:${await freePort()}`, secondary: second.url };
    const program = `
      import { connect, failover } from '@busway/core';
      const bus = await connect(failover(JSON.parse(process.argv[1])));
      await bus.subscribe('exit', () => {}, { group: 'workers' });
      await bus.close();
      console.log('closed');`;
    const command = ['--input-type=module', '--eval', program, JSON.stringify(sides)];
    const { stdout } = await promisify(execFile)(process.execPath, command, { timeout: 20_000 });
    expect(stdout).toBe('closed\n');
  });

  test('with both dead, health and errors name both and no secret', async () => {
    const errors = [];
    const bus = await open(both, { onError: (error) => errors.push(error) });
    await record(bus, 'dark', GROUP);
    await Promise.all([first.control.kill(), second.control.kill()]);
    const timeout = await bus.publish('dark', 1, { timeoutMs: 200 }).catch((thrown) => thrown);
    const refusal = await connect(both, { logger: quiet, connectTimeoutMs: 200 }).catch((thrown) => thrown);
    const health = await bus.health();
    expect([timeout.code, refusal.code, health.status]).toEqual([
      'TIMEOUT',
      'CONNECTION_FAILED',
      'unhealthy',
    ]);
    for (const text of [timeout.cause.message, refusal.message, health.reason])
      expect(text).toMatch(/"secondary".*"primary"/);
    expect(everything([timeout, refusal, health, errors, bus])).not.toContain('-secret');
  });
});
