import { readFileSync } from 'node:fs';
import { bytes, defineTopic, PermanentError, relay } from '@busway/core';
import {
  eventually,
  expectRoundTrip,
  nothing,
  open,
  quiet,
  range,
  record,
  until,
  withBroker,
} from '@busway/test-kit';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { Names } from './names.js';
import { plainClients } from './plain-client.test-helper.js';
import { refusal, Status, startProxy } from './proxy.test-helper.js';

const GROUP = { group: 'workers' };
const ONE_TRY = { ...GROUP, retry: { attempts: 1 } };
const PING = 'busway.ping~~';

/** What the service checks for each method. */
const PERMISSIONS = {
  publish: ['topics.publish'],
  createTopic: ['topics.create'],
  deleteTopic: ['topics.delete'],
  createSubscription: ['subscriptions.create', 'topics.attachSubscription'],
  getSubscription: ['subscriptions.get'],
  deleteSubscription: ['subscriptions.delete'],
  listTopics: ['topics.list'],
  listSubscriptions: ['subscriptions.list'],
  pull: ['subscriptions.consume'],
  acknowledge: ['subscriptions.consume'],
  modifyAckDeadline: ['subscriptions.consume'],
};

/** From the README's table, where the last column adds to the one before. */
function listedPermissions(use, provision) {
  const lines = readFileSync(new URL('../README.md', import.meta.url), 'utf8').split('\n');
  const cells = lines.find((line) => line.startsWith(`| ${use} `)).split('|');
  return cells
    .slice(2, provision ? 4 : 3)
    .join()
    .match(/\w+\.\w+/g)
    .sort();
}

function fail() {
  throw new Error('the handler failed');
}

test('names are stored as documented', () => {
  const names = new Names('p');
  const id = (path) => path.split('/').at(-1);
  expect(['orders.new', 'a', '1st', 'Google.x'].map((name) => id(names.topic(name)))).toEqual([
    'orders.new',
    'busway~~a',
    'busway~~1st',
    'busway~~Google.x',
  ]);
  const queues = [names.group('mail', 'orders'), names.redriven('mail', 'orders'), names.deadLetters('mail')];
  expect(queues.map(({ topic, subscription }) => [id(topic), id(subscription)])).toEqual([
    ['orders', 'mail~orders'],
    ['busway.redrive~~mail~orders', 'busway.redrive~~mail~orders'],
    ['busway.dead~~mail', 'busway.dead~~mail'],
  ]);
  expect(id(names.group('g'.repeat(64), 't'.repeat(200)).subscription)).toMatch(/^g{64}~t{173}-[\da-f]{16}$/);
});

await withBroker('gcp-pubsub', { own: true }, (broker) => {
  const plain = plainClients(broker.url);
  afterAll(() => plain.close());

  async function createPlain(topic, subscription, settings = {}) {
    await plain.publisher.createTopic({ name: plain.topic(topic) });
    await plain.subscriber.createSubscription({
      name: plain.subscription(subscription),
      topic: plain.topic(topic),
      ...settings,
    });
  }

  async function subscriptionsOf(topic) {
    return (await plain.publisher.listTopicSubscriptions({ topic: plain.topic(topic) }))[0];
  }

  describe('stored format', () => {
    test('attributes are written as documented, long ones in parts', async () => {
      await createPlain('written', 'written-plain');
      const headers = { Trace: 'abc', googly: 'x', Empty: '', Long: 'y'.repeat(1_025) };
      const topic = defineTopic('written', { ordered: true });
      await (await open(broker.url)).publish(topic, 5, { id: 'one', key: 'eu', headers });
      const { data, orderingKey, attributes } = await plain.pullOne('written-plain');
      expect([String(data), orderingKey]).toEqual(['5', 'eu']);
      expect(attributes).toEqual({
        'busway-meta': expect.stringMatching(/^1;i=one;t=\d+;c=application\/json;k=eu$/),
        Trace: 'abc',
        'busway-headers': `googly=x;Empty=;Long=${'y'.repeat(1_003)}`,
        'busway-headers-2': 'y'.repeat(22),
      });
    });

    test("a stored dead letter is read and redriven, and another client's ordering key is the key", async () => {
      const bus = await open(broker.url);
      const { received, messages } = await record(bus, 'stored', { group: 'keepers' });
      await plain.publish('busway.dead~~keepers', {
        data: Buffer.from('5'),
        attributes: {
          'busway-meta': '1;i=one;t=17000',
          'busway-meta-2': '00000000;c=application/json',
          'busway-topic': 'stored',
          'busway-failure': 'ref=r;source=stored;reason=exhausted;attempts=3;failedAt=1700000000001;error=no',
        },
      });
      expect(await bus.deadLetters('keepers').list({ limit: 1 })).toMatchObject([
        { ref: 'r', id: 'one', topic: 'stored', timestamp: 1_700_000_000_000, attempts: 3, error: 'no' },
      ]);
      expect(await bus.deadLetters('keepers').redrive({ limit: 1 })).toBe(1);
      await received(1);
      await plain.publish('stored', { data: Buffer.from('6'), orderingKey: 'eu' });
      expect(await received(2)).toEqual([5, 6]);
      expect(messages[1].key).toBe('eu');
    });
  });

  describe('resources', () => {
    test("a group's never expire, and a broadcast's expire in a day and go when it closes", async () => {
      const proxy = await startProxy(plain);
      const bus = await open(proxy.url);
      await bus.subscribe('lives', nothing, GROUP);
      await (await bus.subscribe('lives', nothing)).close();
      const lives = proxy
        .of('createSubscription')
        .map(({ resource, request }) => [
          resource.split('~')[0],
          [request.expirationPolicy.ttl?.seconds, request.messageRetentionDuration?.seconds],
        ]);
      expect(Object.fromEntries(lives)).toEqual({
        workers: [undefined, undefined],
        'busway.redrive': [undefined, undefined],
        'busway.dead': [undefined, undefined],
        'busway.broadcast': ['86400', '86400'],
      });
      expect(await subscriptionsOf('lives')).toEqual([plain.subscription('workers~lives')]);
      for (const { metadata, resource } of proxy.calls)
        expect(decodeURIComponent(metadata.get('x-goog-request-params')[0])).toContain(`/${resource}`);
    });

    test("leaseMs shortens a message's lease before its handler starts, and not the subscription's", async () => {
      const proxy = await startProxy(plain);
      const bus = await open(proxy.url, { leaseMs: 2_500 });
      const deadlines = (method) => proxy.of(method).map(({ request }) => request.ackDeadlineSeconds);
      let beforeHandler;
      const { received } = await record(bus, 'brief', GROUP, () => {
        beforeHandler ??= deadlines('modifyAckDeadline');
      });
      await bus.publish('brief', 1);
      await received(1);
      expect(new Set(beforeHandler)).toEqual(new Set([3]));
      expect(new Set(deadlines('createSubscription'))).toEqual(new Set([15]));
    });

    test("someone else's subscription is adopted as it is, unless it cannot keep the order asked for", async () => {
      await createPlain('theirs', 'workers~theirs', { ackDeadlineSeconds: 60, labels: { team: 'a' } });
      const look = () =>
        plain.subscriber.getSubscription({ subscription: plain.subscription('workers~theirs') });
      const before = await look();
      const bus = await open(broker.url);
      await expectRoundTrip(bus, 'theirs', GROUP);
      await expect(
        bus.subscribe(defineTopic('theirs', { ordered: true }), nothing, GROUP),
      ).rejects.toMatchObject({
        code: 'INVALID_TOPIC',
      });
      expect(await look()).toEqual(before);
    });

    test.each([
      ['group', GROUP],
      ['broadcast', {}],
    ])("a %s's deleted subscription is reported, and comes back", async (kind, options) => {
      const topic = `deleted-${kind}`;
      const errors = [];
      const bus = await open(broker.url, { onError: ({ message }) => errors.push(message) });
      const { received } = await record(bus, topic, options);
      const [subscription] = await subscriptionsOf(topic);
      await plain.subscriber.deleteSubscription({ subscription });
      await until(async () => (await subscriptionsOf(topic)).length === 1);
      await bus.publish(topic, 1);
      expect(await received(1)).toEqual([1]);
      expect(errors.filter((text) => text.includes('Its backlog'))).toHaveLength(1);
    });

    test('a relay makes an ordered subscription, and adopts an unordered one with a warning', async () => {
      await createPlain('loose', 'workers~loose');
      const warn = vi.fn();
      const from = await open(broker.url, { logger: { ...quiet, warn } });
      await relay({ from, to: await open('memory://'), topics: ['loose', 'fresh'], ...GROUP });
      await eventually(() => expect(JSON.stringify(warn.mock.calls)).toMatch(/loose/), 5_000);
      expect(JSON.stringify(warn.mock.calls)).not.toMatch(/fresh/);
      const [fresh] = await plain.subscriber.getSubscription({
        subscription: plain.subscription('workers~fresh'),
      });
      expect(fresh.enableMessageOrdering).toBe(true);
    });

    test('a tombstone stays one through a topic, a dead letter and a redrive', async () => {
      const bus = await open(broker.url);
      const refuseFirst = () => messages.length === 1 && Promise.reject(new PermanentError('no'));
      const { messages, received, subscription } = await record(
        bus,
        'users',
        { group: 'users' },
        refuseFirst,
      );
      await plain.publish('users', { attributes: { 'busway-tombstone': '1' } });
      await until(() => subscription.stats().deadLettered === 1);
      await bus.deadLetters('users').redrive({ limit: 1 });
      expect(await received(2)).toEqual([null, null]);
    });

    test("a broadcast does not acknowledge what one topic's pull brings after another's has failed", async () => {
      const message = { data: Buffer.from('1'), messageId: 'm', attributes: {} };
      const errors = [];
      const proxy = await startProxy(plain, async ({ method, resource }) => {
        if (method === 'modifyAckDeadline') return {};
        if (method !== 'pull' || errors.length > 0) return;
        if (resource.includes('failing')) throw refusal(Status.PERMISSION_DENIED);
        await until(() => errors.length > 0);
        return { receivedMessages: [{ ackId: 'late', message }] };
      });
      await record(await open(proxy.url, { onError: (error) => errors.push(error) }), ['failing', 'slow']);
      const settled = () => proxy.calls.filter(({ request }) => request.ackIds?.includes('late'));
      await until(() => settled().length > 0);
      expect(settled()).toMatchObject([{ method: 'modifyAckDeadline', request: { ackDeadlineSeconds: 0 } }]);
    });

    test('a subscription whose topic was deleted is refused, and keeps its backlog', async () => {
      await createPlain('orphan', 'workers~orphan');
      await plain.publisher.deleteTopic({ topic: plain.topic('orphan') });
      const proxy = await startProxy(plain);
      await expect((await open(proxy.url)).subscribe('orphan', nothing, GROUP)).rejects.toThrow(
        /not attached/,
      );
      expect(proxy.of('deleteSubscription')).toEqual([]);
    });

    test('a redrive brings back the queue that another bus has just deleted, and loses nothing', async () => {
      const [bus, other] = [
        await open(broker.url, { namespace: 'gone' }),
        await open(broker.url, { namespace: 'gone' }),
      ];
      const subscription = await bus.subscribe('jobs', fail, ONE_TRY);
      await bus.publishBatch('jobs', [1, 1]);
      await until(() => subscription.stats().deadLettered === 2);
      await subscription.close();
      await bus.deadLetters('workers').redrive({ limit: 1 });
      await other.deleteGroup('workers', 'jobs');
      expect(await bus.deadLetters('workers').redrive({ limit: 1 })).toBe(1);
      expect(await (await record(bus, 'jobs', GROUP)).received(1)).toEqual([1]);
    });

    test('a broadcast carries on with its backlog after a failure', async () => {
      let denied = true;
      const proxy = await startProxy(plain, ({ method }) => {
        if (method === 'pull' && denied) throw refusal(Status.PERMISSION_DENIED);
      });
      const bus = await open(proxy.url);
      const { received } = await record(bus, 'resumed');
      await bus.publish('resumed', 1);
      await until(() => proxy.of('pull').length > 1);
      denied = false;
      expect(await received(1)).toEqual([1]);
    });

    test("replies share one topic, which provision: false names, and a caller's subscription goes when it closes", async () => {
      const proxy = await startProxy(plain);
      const strict = await open(proxy.url, { provision: false });
      await expect(strict.request('asked', 1)).rejects.toMatchObject({
        code: 'NOT_PROVISIONED',
        message: expect.stringContaining('topics/busway.replies~~'),
      });
      await (await open(broker.url)).respond('asked', ({ data }) => data);
      expect(await strict.request('asked', 2)).toBe(2);
      expect(proxy.of('createSubscription').at(-1).request).toMatchObject({
        filter: expect.stringMatching(/^attributes\.busway-to = "_busway\.reply\.[\w-]+"$/),
        expirationPolicy: { ttl: { seconds: '86400' } },
      });
      await strict.close();
      expect(await subscriptionsOf('busway.replies~~')).toEqual([]);
    });

    test("a caller takes no other's reply where the filter is ignored", async () => {
      const proxy = await startProxy(plain, ({ request }) => void Reflect.deleteProperty(request, 'filter'));
      const asked = [];
      const hold = ({ data }) => new Promise((resolve) => asked.push(() => resolve(data)));
      await (await open(broker.url)).respond('unfiltered', hold, { concurrency: 2 });
      const replies = Promise.all(
        range(2).map(async (n) => (await open(proxy.url)).request('unfiltered', n)),
      );
      await until(() => asked.length === 2);
      for (const answer of asked) answer();
      expect(await replies).toEqual([0, 1]);
    });

    test('with provision: false a missing topic is named and not created', async () => {
      const bus = await open(broker.url, { provision: false });
      for (const call of [() => bus.publish('absent', 1), () => bus.subscribe('absent', nothing)])
        await expect(call()).rejects.toMatchObject({
          code: 'NOT_PROVISIONED',
          message: expect.stringContaining('topics/absent'),
        });
    });
  });

  describe('stats and audit', () => {
    const DAYS = (count) => ({ seconds: count * 86_400 });
    const judged = async (url, namespace) =>
      (await (await open(url, { namespace })).audit()).map(({ level, setting }) => `${level} ${setting}`);

    test('names that were prefixed or cut short are given back, from every page', async () => {
      const namespace = '1'.repeat(30);
      const names = ['a', 't'.repeat(200)];
      await (await (await open(broker.url, { namespace })).subscribe(names, nothing, GROUP)).close();
      const proxy = await startProxy(plain, ({ request }) => void Object.assign(request, { pageSize: 2 }));
      expect(await (await open(proxy.url, { namespace })).stats()).toEqual({
        topics: names.map((name) => ({ name })),
        groups: [{ name: 'workers', sources: names.map((name) => ({ name })) }],
      });
      expect(proxy.of('listSubscriptions').length).toBeGreaterThan(1);
    });

    test("Busway's own subscriptions have only their retention against them", async () => {
      const bus = await open(broker.url, { namespace: 'own' });
      for (const options of [GROUP, {}]) await bus.subscribe('jobs', nothing, options);
      expect(await bus.audit()).toMatchObject([
        {
          setting: 'messageRetentionDuration',
          message: expect.stringMatching(/604800 seconds on .* and 2 more/),
        },
      ]);
    });

    test.each([
      ['safe', {}, []],
      ['expiring', { expirationPolicy: { ttl: DAYS(40) } }, ['caution expirationPolicy']],
      ['unset', { expirationPolicy: undefined }, ['caution expirationPolicy']],
      ['filtered', { filter: 'attributes.a = "b"' }, ['danger filter']],
      [
        'diverted',
        { deadLetterPolicy: { deadLetterTopic: plain.topic('diverted.jobs'), maxDeliveryAttempts: 5 } },
        ['danger deadLetterPolicy'],
      ],
      ['orphaned', {}, ['danger topic']],
    ])("someone else's subscription is judged: %s", async (namespace, settings, expected) => {
      const topic = `${namespace}.jobs`;
      await createPlain(topic, `${namespace}.workers~${topic}`, { expirationPolicy: {}, ...settings });
      if (namespace === 'orphaned') await plain.publisher.deleteTopic({ topic: plain.topic(topic) });
      expect(await judged(broker.url, namespace)).toEqual([...expected, 'caution messageRetentionDuration']);
    });

    // The emulator refuses more than 7 days.
    test.each(['messageRetentionDuration', 'topicMessageRetentionDuration'])(
      'a %s of 31 days is no finding',
      async (setting) => {
        const subscriptions = [
          { name: plain.subscription('workers~jobs'), expirationPolicy: {}, [setting]: DAYS(31) },
        ];
        const proxy = await startProxy(
          plain,
          ({ method }) => method === 'listSubscriptions' && { subscriptions },
        );
        expect(await judged(proxy.url)).toEqual([]);
      },
    );

    test('subscriptions that may not be listed are unknown', async () => {
      const proxy = await startProxy(plain, () => {
        throw refusal(Status.PERMISSION_DENIED);
      });
      expect(await judged(proxy.url)).toEqual(['unknown subscriptions']);
    });
  });

  describe("the service's limits", () => {
    test.each([
      ['1,025 bytes in an attribute', [{ attributes: { a: 'x'.repeat(1_025) } }]],
      ['101 attributes', [{ attributes: Object.fromEntries(range(101).map((n) => [`a${n}`, 'x'])) }]],
      ['two ordering keys', ['a', 'b'].map((orderingKey) => ({ data: Buffer.from('1'), orderingKey }))],
      ['over 10 MB', [{ data: Buffer.alloc(10_000_000) }]],
    ])('are in force for these tests: %s', async (_, messages) => {
      const publishing = plain.publisher.publish(
        { topic: plain.topic('any'), messages },
        { isBundling: false },
      );
      await expect(publishing).rejects.toMatchObject({ code: Status.INVALID_ARGUMENT });
    });

    test('a batch whose headers take it past 10 MB is split before it is sent', async () => {
      await plain.publisher.createTopic({ name: plain.topic('heavy') });
      const proxy = await startProxy(plain);
      const bus = await open(proxy.url);
      const topic = defineTopic('heavy', { codec: bytes });
      const headers = { Note: ' '.repeat(16_000) };
      await Promise.all(range(300).map(() => bus.publish(topic, new Uint8Array(1), { headers })));
      const counts = proxy.of('publish').map(({ request }) => request.messages.length);
      expect([counts.length, counts[0] + counts[1]]).toEqual([2, 300]);
    });

    test('thousands of held messages are handed back in requests of 1,000 ack ids at most', async () => {
      const proxy = await startProxy(plain);
      const bus = await open(proxy.url);
      const retry = { delayMs: 600_000 };
      const { received, subscription } = await record(
        bus,
        'many',
        { ...GROUP, prefetch: 3_000, retry },
        fail,
      );
      await bus.publishBatch('many', range(2_500));
      await received(2_500);
      await subscription.close();
      const released = proxy
        .of('modifyAckDeadline')
        .filter(({ request }) => request.ackDeadlineSeconds === 0);
      expect(released.flatMap(({ request }) => request.ackIds)).toHaveLength(2_500);
      expect(Math.max(...released.map(({ request }) => request.ackIds.length))).toBe(1_000);
    });

    test('pulls ask for no more than prefetch', async () => {
      const proxy = await startProxy(plain);
      await expectRoundTrip(await open(proxy.url), 'window', { ...GROUP, prefetch: 5 });
      expect(Math.max(...proxy.of('pull').map(({ request }) => request.maxMessages))).toBe(5);
    });

    test('pulls ask for no more large messages than fit, from the first on', async () => {
      const files = defineTopic('files', { codec: bytes });
      const proxy = await startProxy(plain);
      const bus = await open(proxy.url);
      const { received } = await record(bus, files, { ...GROUP, prefetchBytes: 1_000_000 });
      await bus.publishBatch(
        files,
        range(20).map(() => new Uint8Array(250_000)),
      );
      await received(20);
      expect(Math.max(...proxy.of('pull').map(({ request }) => request.maxMessages))).toBeLessThanOrEqual(4);
    });
  });

  describe("the service's errors", () => {
    test.each(['RESOURCE_EXHAUSTED', 'UNAVAILABLE', 'INTERNAL'])(
      '%s on the first call of each kind loses, repeats and reorders nothing',
      async (status) => {
        const refused = new Set();
        const proxy = await startProxy(plain, ({ method, resource }) => {
          if (resource === PING || refused.has(method)) return;
          refused.add(method);
          throw refusal(Status[status]);
        });
        const bus = await open(proxy.url, { namespace: status });
        const topic = defineTopic('jobs', { ordered: true, key: () => 'one' });
        const { received } = await record(bus, topic, GROUP);
        await Promise.all(range(100).map((number) => bus.publish(topic, number)));
        await received(100);
        await bus.close();
        expect(await received(100)).toEqual(range(100));
        expect([...refused]).toEqual(
          expect.arrayContaining(['createTopic', 'publish', 'pull', 'acknowledge']),
        );
      },
    );

    test('resources that are not visible at once are waited for', async () => {
      const looks = new Map();
      const proxy = await startProxy(plain, ({ method, resource }) => {
        if (!['createSubscription', 'publish', 'pull'].includes(method) || !resource.endsWith('late')) return;
        looks.set(method, (looks.get(method) ?? 0) + 1);
        if (looks.get(method) <= 3) throw refusal(Status.NOT_FOUND);
      });
      await expectRoundTrip(await open(proxy.url), 'late', GROUP);
    });

    test("a message that the topic's schema refuses fails alone", async () => {
      const proxy = await startProxy(plain, ({ request }) => {
        if (request.messages?.some(({ data }) => String(data) === '3'))
          throw refusal(Status.INVALID_ARGUMENT);
      });
      const bus = await open(proxy.url);
      const results = await Promise.allSettled(range(8).map((number) => bus.publish('schema', number)));
      expect(range(8).filter((index) => results[index].status === 'rejected')).toEqual([3]);
    });

    test('a refused login is AUTH_FAILED after one try, and a denied publish says what to do', async () => {
      let status = Status.UNAUTHENTICATED;
      const proxy = await startProxy(plain, () => {
        throw refusal(status);
      });
      await expect(open(proxy.url)).rejects.toMatchObject({ code: 'AUTH_FAILED' });
      expect(proxy.calls).toHaveLength(1);
      status = Status.PERMISSION_DENIED;
      await expect((await open(proxy.url)).publish('denied', 1)).rejects.toMatchObject({
        code: 'AUTH_FAILED',
        message: expect.stringContaining('permissions'),
      });
    });

    test('an empty answer does not end a pass over the dead letters', async () => {
      let empty = 2;
      const proxy = await startProxy(plain, ({ method, resource }) =>
        method === 'pull' && resource.startsWith('busway.dead') && empty-- > 0 ? {} : undefined,
      );
      const bus = await open(proxy.url, { namespace: 'sparse' });
      const subscription = await bus.subscribe('jobs', fail, ONE_TRY);
      await bus.publish('jobs', 1);
      await until(() => subscription.stats().deadLettered === 1);
      expect(await bus.deadLetters('workers').list({ limit: 1 })).toHaveLength(1);
    });
  });

  describe.each([true, false])("the README's permissions with provision: %s", (provision) => {
    /** Each gets the bus under test, and one that may do anything. */
    const uses = {
      publish: (bus) => bus.publish('jobs', 1),
      async group(bus, admin) {
        const subscription = await bus.subscribe('jobs', fail, ONE_TRY);
        await admin.publish('jobs', 1);
        await until(() => subscription.stats().deadLettered === 1);
        await subscription.close();
        expect(await bus.deadLetters('workers').redrive({ limit: 1 })).toBe(1);
      },
      async broadcast(bus, admin) {
        const { received, subscription } = await record(bus, 'jobs');
        await admin.publish('jobs', 1);
        await received(1);
        await subscription.close();
      },
      async request(bus, admin) {
        await admin.respond('jobs', () => 'done');
        // So that the bus under test has to create it.
        if (provision) await plain.publisher.deleteTopic({ topic: plain.topic('busway.replies~~') });
        expect(await bus.request('jobs', 1)).toBe('done');
      },
      '`deleteGroup`': (bus) => bus.deleteGroup('workers', 'jobs'),
      '`stats`': (bus) => bus.stats(),
      '`audit`': (bus) => bus.audit(),
    };

    test.each(Object.keys(uses))('are all that %s takes', async (use) => {
      const namespace = `${use.replaceAll('`', '')}-${provision}`;
      const admin = await open(broker.url, { namespace });
      if (!provision) await (await admin.subscribe('jobs', nothing, GROUP)).close();
      const listed = listedPermissions(use, provision);
      const used = new Set();
      const proxy = await startProxy(plain, ({ method, resource }) => {
        if (resource === PING) throw refusal(Status.PERMISSION_DENIED);
        for (const permission of PERMISSIONS[method] ?? [method]) used.add(permission);
      });
      const bus = await open(proxy.url, { namespace, provision });
      await uses[use](bus, admin);
      expect((await bus.health()).status).toBe('healthy');
      await bus.close();
      // A broadcast looks at its subscription only once a minute, and after a failure.
      if (use === 'broadcast' || use === 'request') used.add('subscriptions.get');
      expect([...used].sort()).toEqual(listed);
    });
  });

  test('an idle group member keeps two pulls open, and sends nothing but pings', async () => {
    const proxy = await startProxy(plain);
    await (await open(proxy.url)).subscribe('idle', nothing, GROUP);
    await until(() => proxy.of('pull').length === 2);
    const before = proxy.calls.length;
    await until(() => proxy.calls.length > before);
    expect(proxy.calls.slice(before)).toMatchObject([{ method: 'acknowledge', resource: PING }]);
  });
});
