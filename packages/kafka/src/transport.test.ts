import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { connect as connectTcp, createServer } from 'node:net';
import { promisify } from 'node:util';
import { freePort, kafkaRuntime, startBroker } from '@busway/brokers';
import { defineTopic, PermanentError } from '@busway/core';
import { kafka } from '@busway/kafka';
import { eventually, expectRoundTrip, nothing, open, range, record, until } from '@busway/test-kit';
import { ConfigResourceTypes, Partitioners } from 'kafkajs';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { partitionFor } from './partitions.js';
import { plainKafka, read, send } from './plain-client.test-helper.js';

const run = promisify(execFile);
const broker = await startBroker('kafka', { own: true });
const { url } = broker;
const { host } = new URL(url);
const plain = plainKafka(url);
const admin = plain.admin();
await admin.connect();
afterAll(async () => {
  await admin.disconnect();
  await broker.stop();
});

const listed = async (topic) => (await admin.listTopics()).includes(topic);
const groupIds = async () => (await admin.listGroups()).groups.map(({ groupId }) => groupId).sort();
const partitionCount = async (topic) =>
  (await admin.fetchTopicMetadata({ topics: [topic] })).topics[0].partitions.length;

const keyFor = (partition, count) =>
  range(50)
    .map(String)
    .find((key) => partitionFor(key, count) === partition);

function gate() {
  let open = nothing;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { opened, open };
}

async function createTopic(topic, numPartitions, config = {}) {
  const configEntries = Object.entries(config).map(([name, value]) => ({ name, value }));
  await admin.createTopics({ topics: [{ topic, numPartitions, configEntries }], waitForLeaders: false });
  await until(() => listed(topic));
}

async function configOf(name) {
  const { resources } = await admin.describeConfigs({
    resources: [{ type: ConfigResourceTypes.TOPIC, name }],
  });
  return Object.fromEntries(resources[0].configEntries.map((entry) => [entry.configName, entry.configValue]));
}

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

test.each(['gzip', 'snappy', 'lz4', 'zstd'])(
  "it reads the Java producer's %s batches, and puts keys where that does",
  async (codec) => {
    const { messages, received } = await record(await open(url), codec, { group: 'g' });
    // Each batch spans several of a codec's blocks, of text that compresses and text that does not.
    const noise = (number) => createHash('sha512').update(String(number)).digest('base64');
    const sent = range(3_000).map((number) => [
      `${'é'.repeat(number % 3)}${number}`,
      noise(number) + 'x'.repeat(200),
    ]);
    const { java, classPath } = await kafkaRuntime();
    const producing = run(java, [
      ...['-XX:TieredStopAtLevel=1', '-cp', classPath, 'org.apache.kafka.tools.ConsoleProducer'],
      ...['--bootstrap-server', host, '--topic', codec, '--compression-codec', codec],
      ...['--property', 'parse.key=true', '--batch-size', '500000', '--timeout', '10000'],
    ]);
    producing.child.stdin.end(sent.map(([key, text]) => `${key}\t"${text}"\n`).join(''));
    await producing;
    await received(sent.length);
    expect(new Map(messages.map(({ key, data }) => [key, data]))).toEqual(new Map(sent));
    expect(messages.map(({ id }) => Number(id.split('/')[1]))).toEqual(
      messages.map(({ key }) => partitionFor(key, 6)),
    );
  },
);

test('aborted transactions are passed over, and committed ones delivered', async () => {
  const { received } = await record(await open(`${url}?partitions=1`), 'ledger', { group: 'g' });
  const producer = plain.producer({
    transactionalId: 'tx',
    createPartitioner: Partitioners.DefaultPartitioner,
  });
  await producer.connect();
  onTestFinished(() => producer.disconnect());
  for (const [number, end] of ['abort', 'commit', 'abort', 'commit'].entries()) {
    const transaction = await producer.transaction();
    await transaction.send({ topic: 'ledger', messages: [{ value: String(number) }] });
    await transaction[end]();
  }
  expect(await received(2)).toEqual([1, 3]);
  expect(await (await record(await open(url), 'ledger', { from: 'earliest' })).received(2)).toEqual([1, 3]);
});

test('partitions and replication shape new topics', async () => {
  await (await open(url)).publish('six', 1);
  await (await open(`${url}?partitions=2&replication=1`)).publish('two', 1);
  expect([await partitionCount('six'), await partitionCount('two')]).toEqual([6, 2]);
  await expect((await open(`${url}?replication=2`)).publish('copied', 1)).rejects.toMatchObject({
    code: 'INVALID_CONFIG',
  });
});

/** A transport that shows `onJoin` each request to join a group of `topic`, and where its session timeout lies. */
function watchingJoins(topic, onJoin) {
  const JOIN_GROUP = 11;
  function socketFactory({ host, port, onConnect }) {
    const socket = connectTcp({ host, port }, onConnect);
    const write = socket.write.bind(socket);
    socket.write = (bytes, ...rest) => {
      // The timeout follows the group's id, which ends with the topic.
      if (bytes.readInt16BE(4) === JOIN_GROUP) onJoin(bytes, bytes.indexOf(topic) + topic.length, socket);
      return write(bytes, ...rest);
    };
    return socket;
  }
  return kafka({ brokers: [host], socketFactory });
}

test.for([
  [undefined, 15_000],
  [8_000, 8_000],
  [1_000, 6_000],
])('with a leaseMs of %s, a member joins with a session timeout of %i', async ([leaseMs, timeoutMs]) => {
  const topic = `lease${timeoutMs}`;
  const timeouts = new Set();
  const transport = watchingJoins(topic, (request, at) => timeouts.add(request.readInt32BE(at)));
  await expectRoundTrip(await open(transport, { leaseMs }), topic, { group: 'g' });
  expect([...timeouts]).toEqual([timeoutMs]);
});

test("a session timeout below the broker's minimum is refused, with the remedy", async () => {
  const bus = await open(watchingJoins('hasty', (request, at) => request.writeInt32BE(5_999, at)));
  await expect(bus.subscribe('hasty', nothing, { group: 'g' })).rejects.toMatchObject({
    code: 'INVALID_CONFIG',
    message: expect.stringContaining('leaseMs'),
  });
});

test('a member is degraded while a rebalance does not end, and says why', async () => {
  let joined = false;
  // Once it has joined, this member keeps its session alive, but its requests to join again are held back.
  const absent = watchingJoins('endless', (_request, _at, socket) => joined && socket.cork());
  await record(await open(absent), 'endless', { group: 'g' });
  joined = true;
  const bus = await open(url, { stallMs: 300 });
  await record(bus, 'endless', { group: 'g' });
  await until(async () => /degraded.*is rebalancing/.test(JSON.stringify(await bus.health())));
});

test('of several hosts, one that refuses and one that is silent are passed over', async () => {
  const silent = await listen(createServer((socket) => socket.on('error', nothing).resume()));
  const bus = await open(`kafka://127.0.0.1:${await freePort()},127.0.0.1:${silent},${host}`);
  await expectRoundTrip(bus, 'hosts', { group: 'g' });
});

test('the factory takes options, or a client, which goes on working', async () => {
  await expectRoundTrip(await open(kafka({ brokers: async () => [host] })), 'options', { group: 'g' });
  const bus = await open(kafka({ client: plain, partitions: 2 }));
  await expectRoundTrip(bus, 'client', { group: 'g' });
  await bus.close();
  expect(await partitionCount('client')).toBe(2);
});

/** A bus whose sockets, and the requests that it writes to them, can be counted. */
async function watchedBus() {
  const [sockets, requests] = [new Set(), []];
  const socketFactory = ({ host, port, onConnect }) => {
    const socket = connectTcp(port, host, onConnect).on('close', () => sockets.delete(socket));
    const write = socket.write.bind(socket);
    socket.write = (bytes, ...rest) => {
      requests.push({ apiKey: bytes.readInt16BE(4), socket });
      return write(bytes, ...rest);
    };
    sockets.add(socket);
    return socket;
  };
  const sent = (apiKey) => requests.filter((request) => request.apiKey === apiKey);
  return { bus: await open(kafka({ brokers: [host], partitions: 1, socketFactory })), sockets, sent };
}

test("a group's sources hold no connection each", async () => {
  const { bus, sockets } = await watchedBus();
  await record(
    bus,
    range(10).map((index) => `sources.t${index}`),
    { group: 'sources' },
  );
  // For metadata, creating, writing, short requests and fetching.
  await until(() => sockets.size <= 5);
});

test('an idle member leaves one fetch waiting, which a new topic does not wait for', async () => {
  const [FETCH, HEARTBEAT] = [1, 12];
  const { bus, sent } = await watchedBus();
  const { received } = await record(bus, 'resting.*', { group: 'resting' });
  await until(() => sent(HEARTBEAT).length >= 4);
  const before = sent(FETCH).length;
  await until(() => sent(HEARTBEAT).length >= 5);
  // On a slow machine, the last short fetch and the long one.
  expect(sent(FETCH).length - before).toBeLessThanOrEqual(2);

  const { socket } = sent(FETCH).at(-1);
  await bus.publish('resting.new', 'woken');
  expect(await received(1)).toEqual(['woken']);
  expect(socket.destroyed).toBe(true);
});

test("another client's topic is adopted as it is, and a message over its limit fails alone", async () => {
  await createTopic('adopted', 1, { 'max.message.bytes': '5000' });
  const before = await configOf('adopted');
  const bus = await open(url);
  const { received } = await record(bus, 'adopted', { group: 'g' });
  const texts = range(40).map((number) => String(number).padEnd(number === 20 ? 6_000 : 500));
  const outcomes = await Promise.allSettled(texts.map((text) => bus.publish('adopted', text)));
  expect(outcomes.map(({ reason }) => reason?.code)).toEqual(
    range(40).map((n) => (n === 20 ? 'MESSAGE_TOO_LARGE' : undefined)),
  );
  expect(await received(39)).toEqual(texts.toSpliced(20, 1));
  expect([await partitionCount('adopted'), await configOf('adopted')]).toEqual([1, before]);
});

test('a deleted topic comes back, and partitions that are added are read', async () => {
  const bus = await open(`${url}?partitions=1`);
  const recorders = [await record(bus, 'changing'), await record(bus, 'changing', { group: 'g' })];
  await bus.publish('changing', 1);
  for (const { received } of recorders) await received(1);
  await bus.idle();
  await admin.deleteTopics({ topics: ['changing'] });
  const isEmpty = async () => (await admin.fetchTopicOffsets('changing'))[0].high === '0';
  await until(async () => (await listed('changing')) && isEmpty().catch(nothing));
  await until(async () => (await bus.health()).status === 'healthy');
  await bus.publish('changing', 2);
  for (const { received } of recorders) expect(await received(2)).toEqual([1, 2]);

  await admin.createPartitions({ topicPartitions: [{ topic: 'changing', count: 2 }] });
  await until(async () => (await partitionCount('changing')) === 2);
  await send(plain, 'changing', [{ partition: 1, value: '3' }]);
  for (const { received } of recorders) expect(await received(3)).toEqual([1, 2, 3]);
});

test('a broadcast leaves nothing, and provision: false creates nothing', async () => {
  await createTopic('quiet', 1);
  const everything = async () => [(await admin.listTopics()).sort(), await groupIds()];
  const before = await everything();
  const strict = await open(url, { provision: false });
  const { received, subscription } = await record(strict, 'quiet');
  await strict.publish('quiet', 1);
  await received(1);
  await subscription.close();
  const missing = { code: 'NOT_PROVISIONED', message: expect.stringContaining('"absent"') };
  await expect(strict.publish('absent', 1)).rejects.toMatchObject(missing);
  await expect(strict.subscribe('absent', nothing)).rejects.toMatchObject(missing);
  expect(await everything()).toEqual(before);
});

test('replies share one topic, which provision: false names, and a caller leaves nothing of its own', async () => {
  const strict = await open(url, { provision: false });
  const missing = { code: 'NOT_PROVISIONED', message: expect.stringContaining('"_busway.replies"') };
  await expect(strict.request('asked', 1)).rejects.toMatchObject(missing);
  await expect(strict.respond('asked', nothing)).rejects.toMatchObject(missing);
  await (await open(url)).respond('asked', ({ data }) => data);
  const everything = async () => [...(await admin.listTopics()), ...(await groupIds())].sort();
  const before = await everything();
  expect(await strict.request('asked', 'strict')).toBe('strict');
  // More callers than partitions, each on its first call, so only the key tells some replies apart.
  const callers = await Promise.all(range(7).map(() => open(url)));
  expect(await Promise.all(callers.map((bus, number) => bus.request('asked', number)))).toEqual(range(7));
  await Promise.all([strict, ...callers].map((bus) => bus.close()));
  expect(await everything()).toEqual(before);
  expect(await configOf('_busway.replies')).toMatchObject({
    'retention.ms': '600000',
    'segment.ms': '600000',
  });
  const [{ key, partition }] = await read(plain, '_busway.replies', 1);
  expect([key, partition]).toEqual([expect.stringMatching(/^_busway\.reply\./), partitionFor(key, 6)]);
});

test('a group whose offsets have expired starts from the beginning, and counts what retention took', async () => {
  const bus = await open(`${url}?partitions=1`);
  await (await bus.subscribe('idle', nothing, { group: 'g' })).close();
  await bus.publishBatch('idle', range(3));
  await admin.deleteGroups(['g|idle']);
  expect((await bus.groupStats('g')).sources).toContainEqual({ name: 'idle', backlog: 3 });
  const first = await record(bus, 'idle', { group: 'g' });
  expect(await first.received(3)).toEqual(range(3));
  await first.subscription.close();

  await bus.publishBatch('idle', ['lost', 'lost', 'kept']);
  // This also tells the admin client where the partition is.
  expect(await admin.fetchTopicOffsets('idle')).toMatchObject([{ high: '6' }]);
  await admin.deleteTopicRecords({ topic: 'idle', partitions: [{ partition: 0, offset: '5' }] });
  const second = await record(bus, 'idle', { group: 'g' });
  expect(await second.received(1)).toEqual(['kept']);
  expect(second.subscription.stats().dropped).toBe(2);
  await expect(bus.deleteGroup('g', 'idle')).rejects.toThrow('still has members');
});

test('a rebalance waits for a running handler on its partition alone, and repeats nothing', async () => {
  const topic = defineTopic('busy', { ordered: true });
  const keys = range(3).map((partition) => keyFor(partition, 3));
  const publishRound = (bus, round) =>
    Promise.all(keys.map((key) => bus.publish(topic, `${key}:${round}`, { key })));
  const slow = gate();
  const [one, two] = [await open(`${url}?partitions=3`), await open(url)];
  const options = { group: 'g', concurrency: 8 };
  const first = await record(one, topic, options, ({ data }) => data.endsWith(':0') && slow.opened);
  await publishRound(one, 0);
  await publishRound(one, 1);
  await first.received(3);
  const second = await record(two, topic, options);
  // Keys that are not held up go on, on the partitions that stay.
  await Promise.all(range(3).map((number) => one.publish(topic, `free-${number}`)));
  await first.received(5);
  expect(second.messages).toEqual([]);

  slow.open();
  const all = () => [...first.messages, ...second.messages].map(({ data }) => data);
  await publishRound(one, 2);
  await until(() => new Set(all()).size === 12);
  await Promise.all([one.close(), two.close()]);
  expect(all()).toHaveLength(12);
  expect(second.messages.length).toBeGreaterThan(0);
  for (const key of keys)
    expect(all().filter((data) => data.startsWith(`${key}:`))).toEqual(
      range(3).map((round) => `${key}:${round}`),
    );
});

test('a member that closes hands on its other partitions while a handler still runs', async () => {
  const [slowKey, otherKey] = range(2).map((partition) => keyFor(partition, 2));
  const [one, two] = [await open(`${url}?partitions=2`), await open(url)];
  const slow = gate();
  const first = await record(one, 'closing', { group: 'g' }, () => slow.opened);
  await one.publish('closing', 'running', { key: slowKey });
  await first.received(1);
  await one.publish('closing', 'unstarted', { key: otherKey });
  await until(() => first.subscription.stats().pending === 1);
  const closing = one.close({ timeoutMs: 60_000 });
  const second = await record(two, 'closing', { group: 'g' });
  expect(await second.received(1)).toEqual(['unstarted']);
  slow.open();
  await closing;
  await two.publish('closing', 'later', { key: slowKey });
  expect(await second.received(2)).toEqual(['unstarted', 'later']);
});

test('stats count what is stored and what is held, not what is finished behind it, and create nothing', async () => {
  const bus = await open(`${url}?partitions=1&namespace=counted`);
  const slow = gate();
  onTestFinished(slow.open);
  await record(bus, 'jobs', { group: 'my_group', concurrency: 2 }, ({ data }) => data === 0 && slow.opened);
  await bus.publishBatch('jobs', range(5));
  await eventually(async () =>
    expect(await bus.stats()).toEqual({
      topics: [{ name: 'jobs', messages: 5 }],
      groups: [{ name: 'my_group', sources: [{ name: 'jobs', backlog: 1 }], deadLetters: 0 }],
    }),
  );
  const everything = async () => [...(await admin.listTopics()), ...(await groupIds())].sort();
  const before = await everything();
  expect(await bus.groupStats('nobody', ['jobs', 'absent', 'absent.*'])).toMatchObject({ sources: [] });
  await bus.audit();
  expect(await everything()).toEqual(before);
});

test('a group whose name Kafka takes for that of another is refused', async () => {
  const bus = await open(`${url}?partitions=1`);
  await bus.subscribe('clash', nothing, { group: 'eu.mail' });
  await expect(bus.subscribe('clash', nothing, { group: 'eu_mail' })).rejects.toMatchObject({
    code: 'INVALID_TOPIC',
    message: expect.stringContaining('_busway.dead.eu.mail'),
  });
});

test.each([
  ['plain', 'jobs', {}, { 'retention.ms': 'caution' }],
  ['endless', 'jobs', { 'retention.ms': '-1' }, { 'offsets.retention.minutes': 'caution' }],
  [
    'small',
    'jobs',
    { 'retention.bytes': '1000' },
    { 'retention.bytes': 'danger', 'retention.ms': 'caution' },
  ],
  [
    'compacted',
    'jobs',
    { 'cleanup.policy': 'compact' },
    { 'cleanup.policy': 'danger', 'offsets.retention.minutes': 'caution' },
  ],
  ['letters', '_busway.dead', { 'cleanup.policy': 'compact' }, {}],
  ['fading', '_busway.dead', { 'cleanup.policy': 'compact,delete' }, { 'retention.ms': 'caution' }],
  ['redriven', '_busway.redrive', { 'retention.ms': '-1' }, {}],
])('an audit judges the topics of the namespace %s', async (namespace, kind, config, expected) => {
  const topic = kind === 'jobs' ? `${namespace}.jobs` : `${kind}.${namespace}.g`;
  await createTopic(topic, 1, config);
  const findings = await (await open(url, { namespace })).audit();
  expect(Object.fromEntries(findings.map(({ setting, level }) => [setting, level]))).toEqual({
    'replication.factor': 'caution',
    ...expected,
  });
  for (const { message } of findings) expect(message).toContain(`"${topic}"`);
});

test('before there is a topic, an audit names a lone broker', async () => {
  expect(await (await open(url, { namespace: 'empty' })).audit()).toMatchObject([
    { setting: 'replication.factor', message: expect.stringContaining('one broker') },
  ]);
});

const META = '1;i=order%201;t=1700000000000;c=application/json;k=eu';
const FAILURE = 'ref=r1;source=stored;reason=permanent;attempts=1;failedAt=1700000000001;error=no';
const REDRIVE_TOPIC = '_busway.redrive.fixture_stored-6dcf61b8277cc03d';

test('names, records and dead letters are written as the wire format states', async () => {
  const bus = await open(url);
  await bus.subscribe('stored', () => Promise.reject(new PermanentError('no')), { group: 'fixture' });
  await bus.publish(
    'stored',
    { n: 1 },
    { id: 'order 1', key: 'eu', headers: { Trace: 'é\n', constructor: 'x' } },
  );
  const headers = {
    'busway-meta': expect.stringMatching(/^1;i=order%201;t=\d+;c=application\/json;k=eu$/),
    'busway-headers': 'constructor=x',
    Trace: 'é\n',
  };
  const body = Buffer.from('{"n":1}');
  expect(await read(plain, 'stored', 1)).toEqual([
    { partition: partitionFor('eu', 6), key: 'eu', body, headers },
  ]);
  const [letter] = await read(plain, '_busway.dead.fixture', 1);
  const failure = expect.stringContaining(`ref=${letter.key};source=stored;reason=permanent`);
  expect(letter).toMatchObject({
    body,
    headers: { ...headers, 'busway-topic': 'stored', 'busway-failure': failure },
  });
  expect(await read(plain, REDRIVE_TOPIC, 1)).toMatchObject([
    { key: 'busway-created', body: null, headers: { 'busway-group': 'fixture|stored' } },
  ]);
  expect(await groupIds()).toContain('fixture|stored');
  expect(await configOf('stored')).toMatchObject({ 'message.timestamp.type': 'LogAppendTime' });
  expect(await configOf('_busway.dead.fixture')).toMatchObject({ 'cleanup.policy': 'compact' });
  expect(await configOf(REDRIVE_TOPIC)).toMatchObject({ 'retention.ms': '-1' });
});

test('records, dead letters and checkpoints of the stated format are read', async () => {
  await createTopic('old', 1);
  await createTopic('_busway.dead.reader', 1, { 'cleanup.policy': 'compact' });
  await send(
    plain,
    'old',
    ['0', '1'].map((value) => ({ key: 'eu', value, headers: { 'busway-meta': META } })),
  );
  const headers = { 'busway-meta': META, 'busway-topic': 'stored', 'busway-failure': FAILURE };
  await send(plain, '_busway.dead.reader', [
    { key: 'r0', value: '0', headers },
    { key: 'r1', value: '1', headers },
    { key: 'r0', value: null },
  ]);
  const bus = await open(url);
  const { received, messages, subscription } = await record(bus, 'old', {
    from: { checkpoint: 'kafka:old/0=1' },
  });
  expect(await received(1)).toEqual([1]);
  expect(messages[0]).toMatchObject({ id: 'order 1', key: 'eu', timestamp: 1_700_000_000_000 });
  await bus.idle();
  expect(subscription.checkpoint()).toBe('kafka:old/0=2');
  expect(await bus.deadLetters('reader').list()).toMatchObject([
    { ref: 'r1', id: 'order 1', topic: 'stored', key: 'eu', error: 'no' },
  ]);
});
