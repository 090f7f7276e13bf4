import { startBroker } from '@busway/brokers';
import { bytes, defineTopic } from '@busway/core';
import { eventually, open, range, record } from '@busway/test-kit';
import { connect } from '@nats-io/transport-node';
import { connect as connectV2 } from 'nats';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { nats, natsCore } from './index.js';

const broker = await startBroker('nats', {
  own: true,
  config: `
    authorization { users: [
      { user: all, password: p }
      { user: narrow, password: p, permissions {
        publish { deny: ["secret", "$JS.API.CONSUMER.CREATE.closed.>"] }
        subscribe { deny: ["_INBOX.>", "unheard"] }
      } }
    ] }
    no_auth_user: all`,
});
afterAll(() => broker.stop());

const group = 'workers';
let namespaces = 0;

/** Stands for a version of the library in which `changes` replace some private parts. */
function altered(target, changes) {
  return new Proxy(target, {
    get(_, name) {
      if (name in changes) return changes[name];
      return typeof target[name] === 'function' ? target[name].bind(target) : target[name];
    },
  });
}

const withProtocol = (client, changes) =>
  altered(client, { protocol: Object.assign(Object.create(client.protocol), changes) });
const asItIs = (client) => client;
const withoutRawWrites = (client) => withProtocol(client, { sendCommand: undefined });

describe.each([
  ['version 3', connect, asItIs],
  ['version 3 on its public publish', connect, withoutRawWrites],
  ['version 2', connectV2, asItIs],
  ['version 2 on its public publish', connectV2, withoutRawWrites],
])("an application's client of %s", (_, dial, alter) => {
  async function newClient(options = {}) {
    const client = await dial({ servers: new URL(broker.url).host, ...options });
    onTestFinished(() => client.close());
    return alter(client);
  }

  /** Two buses in a new namespace: one on such a client, and one on Busway's own. */
  async function openPair(factory = nats) {
    const namespace = `n${++namespaces}`;
    const own = factory({ servers: broker.url });
    return [
      await open(factory({ client: await newClient() }), { namespace }),
      await open(own, { namespace }),
    ];
  }

  test('shares a group, and what it hands back reaches the other member', async () => {
    const [bus, other] = await openPair();
    const fail = () => Promise.reject(new Error('no'));
    const failing = await bus.subscribe('jobs', fail, { group, prefetch: 50, retry: { delayMs: 600_000 } });
    await bus.publishBatch('jobs', range(50));
    await eventually(() => expect(failing.stats().retried).toBe(50));
    const { received } = await record(other, 'jobs', { group });
    await failing.close();
    expect((await received(50)).sort((a, b) => a - b)).toEqual(range(50));
  });

  test('reads an ordered source alone, and then passes it on', async () => {
    const [bus, other] = await openPair();
    const topic = defineTopic('orders', { ordered: true, key: () => 'one' });
    const [active, standby] = [await record(bus, topic, { group }), await record(other, topic, { group })];
    await bus.publishBatch(topic, range(100));
    expect(await active.received(100)).toEqual(range(100));
    await active.subscription.close();
    await bus.publish(topic, 100);
    expect(await standby.received(1)).toEqual([100]);
  });

  test.each([nats, natsCore])('%o: broadcasts with headers, and answers requests', async (factory) => {
    const [bus, other] = await openPair(factory);
    const recorders = [await record(bus, 'news.*'), await record(other, 'news.*')];
    const options = {
      id: 'é',
      key: 'Nats-Msg-Id:k',
      headers: { Trace: 'a b', 7: 'ü', 'Nats-Rollup': 'all' },
    };
    await bus.publish('news.a', 'é', options);
    for (const { received, messages } of recorders) {
      expect(await received(1)).toEqual(['é']);
      expect({ ...messages[0] }).toMatchObject({ topic: 'news.a', ...options });
    }
    await bus.respond('double', ({ data }) => 2 * data);
    await other.respond('negate', ({ data }) => -data);
    expect([await other.request('double', 21), await bus.request('negate', 1)]).toEqual([42, -1]);
  });

  test('writes, lists and redrives dead letters', async () => {
    const [bus] = await openPair();
    const fail = () => Promise.reject(new Error('no'));
    const failing = await bus.subscribe('orders', fail, { group, retry: { attempts: 1 } });
    await bus.publish('orders', 1, { headers: { trace: 'a' } });
    await eventually(() => expect(failing.stats().deadLettered).toBe(1));
    await failing.close();
    expect(await bus.deadLetters(group).list()).toMatchObject([{ topic: 'orders', headers: { trace: 'a' } }]);
    expect(await bus.deadLetters(group).redrive()).toBe(1);
    const { received, messages } = await record(bus, 'orders', { group });
    expect([await received(1), messages[0].topic]).toEqual([[1], 'orders']);
    expect(await bus.deadLetters(group).list()).toEqual([]);
  });

  test('keeps to its inboxPrefix, and what it may not do is AUTH_FAILED', async () => {
    const client = await newClient({ user: 'narrow', pass: 'p', inboxPrefix: '_mine' });
    const [bus, core] = [await open(nats({ client })), await open(natsCore({ client }))];
    const topic = `allowed${++namespaces}`;
    const { received } = await record(bus, topic, { group });
    await bus.publish(topic, 1);
    expect(await received(1)).toEqual([1]);
    const refusal = { code: 'AUTH_FAILED' };
    for (const each of [bus, core]) await expect(each.publish('secret', 1)).rejects.toMatchObject(refusal);
    await expect(record(bus, 'closed', { group })).rejects.toMatchObject(refusal);
    await expect(record(core, 'unheard')).rejects.toMatchObject(refusal);
  });

  test("the server's refusals get their codes", async () => {
    const client = await newClient();
    const bus = await open(nats({ client, maxPayload: 4 * 1024 * 1024 }));
    const blobs = defineTopic('blobs', { codec: bytes });
    const results = await bus.publishBatch(blobs, [new Uint8Array(2_000_000), new Uint8Array(1)]);
    expect(results.map(({ reason }) => reason?.code)).toEqual(['MESSAGE_TOO_LARGE', undefined]);
    const copying = await open(nats({ client, replicas: 3 }));
    await expect(copying.publish('copied', 1)).rejects.toMatchObject({
      code: 'INVALID_CONFIG',
      cause: { code: '500' },
    });
    await expect(open(nats({ client, domain: 'absent' }))).rejects.toMatchObject({ code: 'UNSUPPORTED' });
    const deaf = await newClient({ noEcho: true });
    await expect(open(natsCore({ client: deaf }))).rejects.toMatchObject({ code: 'INVALID_CONFIG' });
  });

  test('is refused, and left open, if it lacks a private part that has no public replacement', async () => {
    const client = await newClient();
    const processMsg = function () {
      this.subscriptions.get(1).callback(null, { string: () => 'c' });
    };
    for (const misfit of [altered(client, { options: undefined }), withProtocol(client, { processMsg })])
      for (const factory of [nats, natsCore])
        await expect(open(factory({ client: misfit }))).rejects.toMatchObject({ code: 'UNSUPPORTED' });
    await client.flush();
  });
});
