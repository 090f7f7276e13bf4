import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { relative } from 'node:path';
import { freePort, shutOutClouds, startBroker } from '@busway/brokers';
import { connect } from '@busway/core';
import { eventually, everything, nothing, quiet, until, withBroker } from '@busway/test-kit';
import { NEEDS_LONG, testsAddOnsOn } from '@busway/test-kit/tiers';
import { expect, test } from 'vitest';
import { quorum } from './contenders/amqp.js';
import { busway } from './contenders/busway.js';
import { kafka } from './contenders/kafka.js';
import { qos1 } from './contenders/mqtt.js';
import { jetStream } from './contenders/nats.js';
import { postgres } from './contenders/postgres.js';
import { streams } from './contenders/redis.js';
import { sqlite } from './contenders/sqlite.js';
import { sweep } from './sweep.js';

shutOutClouds();
const inventories = await import('./sweep.test-helper.js');

const login = { username: 'ada', password: 'p@ss/w0rd+secret' };
const closedHost = `127.0.0.1:${await freePort()}`;
const afterClosedHost = (url) => url.replace('@', `@${closedHost},`);
const newNamespace = () => `bench${randomBytes(6).toString('hex')}`;

/** Each URL is dressed as a user's might be. `lists`: the sweep also finds other libraries' names. */
const BROKERS = {
  redis: { login, raw: streams, lists: true, dress: (url) => `${url}/3?retain=10` },
  nats: { login, raw: jetStream, lists: true, dress: (url) => `${afterClosedHost(url)}?retention=1h` },
  amqp: { login, raw: quorum, dress: (url) => `${afterClosedHost(url)}/?exchange=shop&queueType=classic` },
  kafka: { login, raw: kafka, lists: true, dress: (url) => `${url}?partitions=1&mechanism=scram-sha-256` },
  mqtt: { login, raw: qos1, dress: (url) => `${afterClosedHost(url)}?groups=single-member` },
  sqlite: {
    raw: sqlite,
    lists: true,
    dress: (url) => `sqlite:${relative('.', url.replace('sqlite://', ''))}?synchronous=full`,
  },
  postgres: {
    login,
    raw: postgres,
    lists: true,
    dress: (url) => `${url.replace('postgres:', 'postgresql:')}?schema=shop&retention=1h&sslmode=disable`,
  },
  aws: {},
  'gcp-pubsub': { inventory: inventories.gcpPubSub },
};

async function runBriefly(contender, url, namespace) {
  const arrived = new Set();
  const endpoint = await contender({
    url,
    namespace,
    window: 8,
    onMessage: ({ sequence }) => arrived.add(sequence),
  });
  await endpoint.publish({ sequence: 1 });
  await until(() => arrived.has(1));
  await endpoint.close();
}

async function leaveDeadLetter(url, namespace) {
  await using bus = await connect(url, { namespace, logger: quiet });
  const fail = () => Promise.reject(new Error('failed'));
  await bus.subscribe('events', fail, { group: 'bench', retry: { attempts: 1 } });
  await bus.publish('events', { sequence: 2 });
  await until(async () => (await bus.deadLetters('bench').list()).length > 0);
}

function register(name, url, { login, raw, lists, inventory = inventories[name] }) {
  test.concurrent(`${name}: a namespace goes, and all else stays`, async ({ expect, onTestFinished }) => {
    const [swept, kept] = [newNamespace(), newNamespace()];
    const { add, list, close } = await inventory(url, [swept, kept]);
    onTestFinished(close);
    await sweep(url, swept);

    // It lacks only the last digit.
    const bystander = swept.slice(0, -1);
    await add(bystander);
    if (lists) await add(`peer-${swept}-jobs`);
    await Promise.all(
      [swept, kept].map(async (namespace) => {
        if (raw) await runBriefly(raw, url, namespace);
        await runBriefly(busway, url, namespace);
        if (['nats', 'sqlite', 'postgres'].includes(name)) await leaveDeadLetter(url, namespace);
      }),
    );
    const before = await list();
    for (const part of [swept, kept]) expect(before).toContainEqual(expect.stringContaining(part));
    expect(before).toContainEqual(expect.stringMatching(`${bystander}$`));

    await sweep(url, swept);
    const others = before.filter((each) => !each.includes(swept)).sort();
    // Kafka's listing follows its deletions by a moment.
    await eventually(async () => expect((await list()).sort()).toEqual(others), 5_000);
    await sweep(url, swept);
  });

  if (!login) return;
  test.concurrent(`${name}: a refused password is not shown`, async ({ expect }) => {
    const wrong = url.replace('secret@', 'secret2@');
    const setup = { url: wrong, namespace: newNamespace(), window: 8, onMessage: nothing };
    for (const attempt of [() => sweep(wrong, setup.namespace), () => raw(setup)]) {
      const error = await attempt().then(nothing, (thrown) => thrown);
      expect(error?.message).toMatch(/WRONGPASS|authori[sz]|authentication|ACCESS.REFUSED/i);
      expect(everything(error)).not.toContain('w0rd');
    }
  });
}

function registerKill(url) {
  test('kafka: the group of a killed process goes, though it still has its member', async ({
    onTestFinished,
  }) => {
    const namespace = newNamespace();
    const program = `const [contender, url, namespace] = process.argv.slice(1);
      await (await import(contender)).kafka({ url, namespace, window: 8, onMessage() {} });
      console.log('listening');`;
    const contender = new URL('../dist/contenders/kafka.js', import.meta.url).href;
    const child = spawn(process.execPath, [
      '--input-type=module',
      '--eval',
      program,
      contender,
      url,
      namespace,
    ]);
    onTestFinished(() => child.kill('SIGKILL'));
    const { list, close } = await inventories.kafka(url);
    onTestFinished(close);
    await once(child.stdout, 'data');
    child.kill('SIGKILL');
    await once(child, 'exit');
    expect(await list()).toContain(`group ${namespace}.bench`);

    await sweep(url, namespace);
    await eventually(async () => expect(String(await list())).not.toContain(namespace), 5_000);
  });
}

await Promise.all(
  Object.entries(BROKERS).map(([name, { dress = String, ...broker }]) => {
    if (!testsAddOnsOn(name)) return test(`the sweep on ${name}`, ({ skip }) => skip(NEEDS_LONG));
    return withBroker(name, { durable: false, own: true, login: broker.login }, ({ url }) => {
      register(name, dress(url), broker);
      if (name === 'kafka') registerKill(dress(url));
    });
  }),
);

test('sqlite: a file that is not there is not created', async () => {
  await using broker = await startBroker('sqlite', { own: true });
  await sweep(broker.url, newNamespace());
  expect(existsSync(broker.url.replace('sqlite://', ''))).toBe(false);
});

test.each(['', 'bench', 'orders', 'bench*', 'bench1a2b3c4d', 'bench1A2B3C4D5E6F', 'bench1a2b3c4d5e6f\n'])(
  'the namespace %j is refused',
  (namespace) => expect(sweep(`redis://${closedHost}`, namespace)).rejects.toThrow('12 hex digits'),
);

test('there is nothing to remove in process, and an unknown broker is no success', async () => {
  for (const url of ['memory://', 'sync://', 'null://']) await sweep(url, newNamespace());
  await expect(sweep('other://', newNamespace())).rejects.toThrow('does not know this kind of broker');
});
