import { startBroker } from '@busway/brokers';
import { bytes, connect, defineTopic, PermanentError, relay } from '@busway/core';
import { eventually, expectRoundTrip, open, record, until } from '@busway/test-kit';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { aws, driver } from './index.js';
import { groupQueue, topicName } from './names.js';
import { sdkClients } from './plain-client.test-helper.js';

const broker = await startBroker('aws', { own: true });
afterAll(() => broker.stop());
const { sns, sqs } = sdkClients(broker.url);
const endpoint = new URL(broker.url).searchParams.get('endpoint');
const GROUP = { group: 'workers' };
const ORDERS_QUEUE = 'busway-workers_orders-11f54694462154d7';
const DEAD_QUEUE = 'busway-workers__dead-a090533ea568a3cb';

const topicArn = (name) => `arn:aws:sns:us-east-1:000000000000:${name}`;
const queueUrls = async (QueueNamePrefix) => (await sqs.listQueues({ QueueNamePrefix })).QueueUrls ?? [];
const subscriptionsOf = async (name) =>
  (await sns.listSubscriptionsByTopic({ TopicArn: topicArn(name) })).Subscriptions ?? [];

async function take(prefix) {
  const [QueueUrl] = await queueUrls(prefix);
  const { Messages } = await sqs.receiveMessage({
    QueueUrl,
    WaitTimeSeconds: 10,
    MessageAttributeNames: ['All'],
    MessageSystemAttributeNames: ['All'],
  });
  const [{ Body, MessageAttributes, Attributes, ReceiptHandle }] = Messages;
  await sqs.deleteMessage({ QueueUrl, ReceiptHandle });
  const headers = Object.entries(MessageAttributes).map(([name, { StringValue }]) => [name, StringValue]);
  return { Body, ...Object.fromEntries(headers), ...Attributes };
}

function asAttributes(headers) {
  return Object.fromEntries(
    Object.entries(headers).map(([name, StringValue]) => [name, { DataType: 'String', StringValue }]),
  );
}

test.each([
  ['aws://localhost:4566', /one region/],
  ['aws://us-east-1,us-east-2', /one region/],
  ['aws://sqs.example', /region must be/],
  ['aws://key@us-east-1', /Give both/],
  ['aws://us-east-1?endpoint=localhost:4566', /endpoint must be/],
  ['aws://us-east-1?account=12', /12 digits/],
  ['aws://us-east-1?endpiont=x', /"endpoint"/],
])('%s is refused', (url, message) => {
  expect(() => driver.create(url)).toThrow(message);
});

test("the factory takes the SDK's options, or clients that stay open", async () => {
  const credentials = { accessKeyId: 'key', secretAccessKey: 'a-secret' };
  await expectRoundTrip(await open(aws({ region: 'us-east-1', endpoint, credentials })));

  const clients = sdkClients(broker.url);
  const destroyed = [vi.spyOn(clients.sns, 'destroy'), vi.spyOn(clients.sqs, 'destroy')];
  expect(() => aws({ clients })).toThrow(/account is missing/);
  expect(() => aws({ clients, endpoint })).toThrow(/unknown option/);
  const bus = await connect(aws({ clients, account: '000000000000' }));
  await expectRoundTrip(bus);
  await bus.close();
  for (const destroy of destroyed) expect(destroy).not.toHaveBeenCalled();
});

test('a wrong account is named', async () => {
  const bus = await open(`${broker.url}&account=111111111111`);
  await expect(bus.publish('astray', 1)).rejects.toMatchObject({ code: 'INVALID_CONFIG' });
});

test("someone's queue and subscription without raw delivery are read, and never rewritten", async () => {
  const { TopicArn } = await sns.createTopic({ Name: 'orders' });
  const { QueueUrl } = await sqs.createQueue({
    QueueName: ORDERS_QUEUE,
    Attributes: { VisibilityTimeout: '7' },
  });
  const Endpoint = `arn:aws:sqs:us-east-1:000000000000:${ORDERS_QUEUE}`;
  const { SubscriptionArn } = await sns.subscribe({ TopicArn, Protocol: 'sqs', Endpoint });
  const settings = async () => [
    (await sqs.getQueueAttributes({ QueueUrl, AttributeNames: ['Policy', 'VisibilityTimeout'] })).Attributes,
    (await sns.getSubscriptionAttributes({ SubscriptionArn })).Attributes,
    await subscriptionsOf('orders'),
  ];
  const before = await settings();

  const bus = await open(broker.url);
  const topic = defineTopic('orders', { codec: bytes });
  const { received, messages } = await record(bus, topic, GROUP);
  await bus.publish(topic, new Uint8Array([0, 255]), { id: 'one', headers: { trace: 'abc' } });
  await sns.publish({ TopicArn, Message: 'A' });
  expect(await received(2)).toEqual([new Uint8Array([0, 255]), new Uint8Array([65])]);
  expect(messages[0]).toMatchObject({ id: 'one', headers: { trace: 'abc' } });
  expect(await settings()).toEqual(before);
});

test('a definition that disagrees with the topic is refused, and so is a topic of both kinds', async () => {
  const bus = await open(broker.url);
  const [ordered, unordered] = [true, false].map((flag) => defineTopic('ledger', { ordered: flag }));
  const outcomes = await Promise.allSettled([
    record(bus, ordered, GROUP),
    record(bus, unordered, { group: 'b' }),
  ]);
  expect(outcomes.map(({ reason }) => reason?.code)).toEqual([undefined, 'INVALID_TOPIC']);
  await sns.createTopic({ Name: 'ledger' });
  await expect(bus.publish('ledger', 1)).rejects.toThrow(/both "ledger" and "ledger.fifo"/);
});

test('a deleted queue is reported and comes back, for a group and for a broadcast, and closing leaves none of the latter', async () => {
  const errors = [];
  const bus = await open(broker.url, { onError: ({ message }) => errors.push(message) });
  const recorders = [await record(bus, 'fragile', GROUP), await record(bus, 'fragile')];
  const queues = async () => [
    ...(await queueUrls('busway-workers_fragile')),
    ...(await queueUrls('busway_broadcast-')),
  ];
  for (const QueueUrl of await queues()) await sqs.deleteQueue({ QueueUrl });
  await until(async () => (await queues()).length === 2 && (await bus.health()).status === 'healthy');
  await bus.publish('fragile', 1);
  for (const { received } of recorders) expect(await received(1)).toEqual([1]);
  expect(errors.filter((text) => text.includes('Its backlog'))).toHaveLength(2);
  await bus.close();
  expect(await queueUrls('busway_broadcast-')).toEqual([]);
  expect(await subscriptionsOf('fragile')).toHaveLength(1);
});

test("upkeep restores a deleted topic's subscriptions, and renews a broadcast's heartbeat", async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => vi.useRealTimers());
  const sink = { room: 0, ready: async () => false, dropped: vi.fn() };
  const context = { provision: true, signal: new AbortController().signal, lost: vi.fn(), warn: vi.fn() };
  const connection = await driver.create(broker.url).connect(context);
  const sources = [{ name: 'kept', ordered: undefined }];
  const consumers = [
    await connection.consume({ ...GROUP, sources }, sink),
    await connection.consume({ sources }, sink),
  ];
  const [QueueUrl] = await queueUrls('busway_broadcast-');
  const heartbeat = async () => Number((await sqs.listQueueTags({ QueueUrl })).Tags['busway-heartbeat']);
  const first = await heartbeat();
  expect(sink.dropped).not.toHaveBeenCalled();
  await sns.deleteTopic({ TopicArn: topicArn('kept') });
  vi.advanceTimersByTime(5 * 60_000);
  await eventually(async () => expect(await subscriptionsOf('kept')).toHaveLength(2));
  expect(await heartbeat()).toBeGreaterThan(first);
  expect(sink.dropped.mock.calls).toEqual(
    Array(2).fill([undefined, expect.stringContaining('The subscription')]),
  );
  for (const consumer of consumers) await consumer.stop();
  await connection.close();
  expect(context.warn).not.toHaveBeenCalled();
});

test('a broadcast follows a topic that comes back as the other kind', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => vi.useRealTimers());
  const onError = vi.fn();
  const bus = await open(broker.url, { onError, heartbeatMs: 3_600_000 });
  const { received } = await record(bus, 'changed');
  await sns.deleteTopic({ TopicArn: topicArn('changed') });
  await sns.createTopic({ Name: 'changed.fifo', Attributes: { FifoTopic: 'true' } });
  vi.advanceTimersByTime(5 * 60_000);
  await until(async () => (await subscriptionsOf('changed.fifo')).length === 1);
  await bus.publish('changed', 1);
  expect(await received(1)).toEqual([1]);
  expect(onError.mock.calls[0][0].message).toContain('Its backlog');
});

test('a relay does not make its source a FIFO topic', async () => {
  const bus = await open(broker.url);
  await relay({ from: bus, to: await open('memory://'), topics: 'relayed', group: 'relay' });
  const { Topics } = await sns.listTopics({});
  expect(Topics.filter(({ TopicArn }) => TopicArn.includes('relayed'))).toEqual([
    { TopicArn: topicArn('relayed') },
  ]);
});

test('a tombstone stays one through a topic, a dead letter and a redrive', async () => {
  const bus = await open(broker.url);
  const refuseFirst = () => messages.length === 1 && Promise.reject(new PermanentError('no'));
  const { messages, received, subscription } = await record(bus, 'users', { group: 'users' }, refuseFirst);
  const MessageAttributes = asAttributes({ 'busway-tombstone': '1', 'busway-encoding': 'empty' });
  await sns.publish({ TopicArn: topicArn('users'), Message: '-', MessageAttributes });
  await until(() => subscription.stats().deadLettered === 1);
  await bus.deadLetters('users').redrive();
  expect(await received(2)).toEqual([null, null]);
});

test('stats give back the names that were mapped, and count what a member holds', async () => {
  const namespace = 'n'.repeat(64);
  const bus = await open(broker.url, { namespace });
  const names = ['a.b_c.d', 'plain', 't'.repeat(200)];
  const { received } = await record(bus, names, { group: 'my_group.eu' }, () => new Promise(() => {}));
  await bus.publish(names[0], 1);
  await received(1);
  const { topics, groups } = await (await open(broker.url, { namespace })).stats();
  // The last is cut short on SNS.
  expect(topics).toEqual(names.slice(0, 2).map((name) => ({ name, messages: undefined })));
  const sources = names.map((name, index) => ({ name, backlog: index === 0 ? 1 : 0 }));
  expect(groups).toEqual([{ name: 'my_group.eu', sources, deadLetters: 0 }]);
});

test.each([
  ['caution', 'MessageRetentionPeriod', '345600'],
  [
    'danger',
    'RedrivePolicy',
    '{"deadLetterTargetArn":"arn:aws:sqs:us-east-1:000000000000:other","maxReceiveCount":5}',
  ],
  ['danger', 'Policy', ''],
  ['danger', 'KmsMasterKeyId', 'alias/aws/sqs'],
  ['danger', 'subscription', ({ SubscriptionArn }) => sns.unsubscribe({ SubscriptionArn })],
  ['unknown', 'tags', ({ QueueUrl }) => sqs.untagQueue({ QueueUrl, TagKeys: ['busway-group'] })],
])('an audit finds nothing in a new group, and then: %s %s', async (level, setting, change) => {
  await sqs.createQueue({ QueueName: 'other' });
  const bus = await open(broker.url, { namespace: setting });
  await (await record(bus, 'jobs', GROUP)).subscription.close();
  expect(await bus.audit()).toEqual([]);

  const [QueueUrl] = await queueUrls(groupQueue(`${setting}.workers`, `${setting}.jobs`, false));
  const [{ SubscriptionArn }] = await subscriptionsOf(topicName(`${setting}.jobs`, false));
  if (typeof change === 'function') await change({ QueueUrl, SubscriptionArn });
  else await sqs.setQueueAttributes({ QueueUrl, Attributes: { [setting]: change } });
  const message = expect.stringContaining(QueueUrl.split('/').at(-1));
  expect(await bus.audit()).toEqual([{ level, setting, message }]);
});

test('it writes the stored format', async () => {
  const bus = await open(broker.url);
  const topic = defineTopic('a.b', { codec: bytes, ordered: true });
  await (await record(bus, topic, GROUP)).subscription.close();
  expect(await subscriptionsOf('a_b-2e7336dc8eba87ef.fifo')).toHaveLength(1);
  const [QueueUrl] = await queueUrls('busway-workers_a_b-');
  expect((await sqs.listQueueTags({ QueueUrl })).Tags).toEqual({
    'busway-group': 'workers',
    'busway-source': 'a.b',
  });
  for (const [payload, Body, encoding] of [
    [[0xc3, 0xa9], 'é', undefined],
    [[], '-', 'empty'],
    [[0, 255], 'AP8=', 'base64'],
  ]) {
    await bus.publish(topic, new Uint8Array(payload), {
      id: '1',
      key: 'a.b',
      headers: { a: 'b', 'AWS.c': 'd' },
    });
    const stored = await take('busway-workers_a_b-');
    expect(stored['busway-encoding']).toBe(encoding);
    expect(stored).toMatchObject({
      Body,
      a: 'b',
      'busway-headers': 'AWS.c=d',
      'busway-meta': expect.stringMatching(/^1;i=1;t=\d+;c=application\/octet-stream;k=a\.b$/),
      MessageGroupId: expect.stringMatching(/^2e7336dc8eba87ef[\da-f]{48}$/),
    });
  }

  await record(bus, 'failing', GROUP, () => Promise.reject(new PermanentError('no')));
  await bus.publish('failing', 1);
  expect(await take(DEAD_QUEUE)).toMatchObject({
    Body: '1',
    'busway-topic': 'failing',
    'busway-failure': expect.stringMatching(/^ref=.+;source=failing;reason=permanent;attempts=1;/),
  });
});

test('it reads the stored format', async () => {
  const { QueueUrl } = await sqs.createQueue({ QueueName: DEAD_QUEUE });
  await sqs.sendMessage({
    QueueUrl,
    MessageBody: 'AP8=',
    MessageAttributes: asAttributes({
      'busway-meta': '1;i=order%201;t=1700000000000;k=eu',
      'busway-encoding': 'base64',
      'busway-headers': 'Note=a%3Db%0A',
      'busway-topic': 'stored',
      'busway-failure': 'ref=r;source=stored;reason=exhausted;attempts=3;failedAt=1700000001000;error=no',
    }),
  });
  const bus = await open(broker.url);
  const message = { id: 'order 1', topic: 'stored', key: 'eu', headers: { Note: 'a=b\n' } };
  expect(await bus.deadLetters('workers').list()).toMatchObject([{ ...message, ref: 'r', attempts: 3 }]);
  const { received, messages } = await record(bus, defineTopic('stored', { codec: bytes }), GROUP);
  expect(await bus.deadLetters('workers').redrive()).toBe(1);
  expect(await received(1)).toEqual([new Uint8Array([0, 255])]);
  expect(messages[0]).toMatchObject(message);
});
