// What the services do and the emulators do not, played by a proxy.

import { readFileSync } from 'node:fs';
import { setImmediate as turn } from 'node:timers/promises';
import { startBroker } from '@busway/brokers';
import { connect, defineTopic, PermanentError } from '@busway/core';
import { eventually, everything, expectRoundTrip, open, range, record, until } from '@busway/test-kit';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { limitChecker } from './limits.test-helper.js';
import { sdkClients } from './plain-client.test-helper.js';
import { refusal, startProxy } from './proxy.test-helper.js';

const broker = await startBroker('aws', { own: true });
afterAll(() => broker.stop());
const { sns, sqs } = sdkClients(broker.url);
const GROUP = { group: 'workers' };
const sorted = (numbers) => numbers.toSorted((a, b) => a - b);

async function through(intercept) {
  const proxy = await startProxy(broker.url, intercept);
  onTestFinished(() => {
    proxy.close();
    expect(proxy.violations).toEqual([]);
  });
  return proxy.url;
}

/** True the first time that it is given each value. */
function firstTime() {
  const seen = new Set();
  return (value) => !seen.has(value) && seen.add(value).has(value);
}

/** Refuses what these lines of the README's table do not allow. Each that they allow must be used. */
async function withPermissions(lines, work) {
  const rows = readFileSync(new URL('../README.md', import.meta.url), 'utf8').split('\n');
  const allowed = new Set(
    lines.flatMap((line) => rows.find((row) => row.startsWith(`| ${line}`)).match(/s[nq]s:\w+/g)),
  );
  const used = new Set();
  const url = await through(async (call) => {
    if (call.service === 'sts') return;
    const permission = `${call.service}:${call.action.replace(/Batch$/, '')}`;
    const isPing = call.input.QueueName === 'busway_ping';
    // A ping is refused too, but only while the emulator can be reached.
    if (isPing) await call.forward();
    else used.add(permission);
    // Tags on a new queue take that permission too.
    if (call.input.tags?.['busway-group']) {
      used.add('sqs:TagQueue');
      if (!allowed.has('sqs:TagQueue')) return refusal(call, 'AccessDenied', { status: 403 });
    }
    if (isPing || !allowed.has(permission)) return refusal(call, 'AccessDenied', { status: 403 });
  });
  await work(url, used);
  expect([...used].sort()).toEqual([...allowed].sort());
}

async function useGroup(bus, topic) {
  const { received, messages, subscription } = await record(bus, topic, GROUP, () => {
    if (messages.length === 1) throw new PermanentError('refused');
  });
  await bus.publish(topic, 1);
  await until(() => subscription.stats().deadLettered === 1);
  expect(await bus.deadLetters('workers').list()).toHaveLength(1);
  expect(await bus.deadLetters('workers').redrive()).toBe(1);
  expect(await received(2)).toEqual([1, 1]);
  await bus.close();
}

test("groups need exactly the README's permissions, and none to list or create with provision: false", async () => {
  const lines = ['publish', 'subscribe in a group', 'go through dead letters'];
  await withPermissions([...lines, 'provision'], async (url) => useGroup(await open(url), 'least'));
  await withPermissions(lines, async (url, used) => {
    await useGroup(await open(url, { provision: false }), 'least');
    expect([...used].join()).not.toMatch(/List|Create/);
  });
  await withPermissions(['publish', 'call `deleteGroup`'], async (url) => {
    const bus = await open(url, { provision: false });
    await bus.publish('least', 1);
    await bus.deleteGroup('workers', 'least');
  });
});

test("stats and audit need exactly the README's permissions, and what is refused is unknown", async () => {
  const options = { namespace: 'watched', provision: false };
  await (await open(broker.url, { namespace: 'watched' })).subscribe('jobs', () => {}, GROUP);
  await withPermissions(['call `groupStats`', 'call `stats`'], async (url) => {
    expect((await (await open(url, options)).stats()).groups).toHaveLength(1);
  });
  await withPermissions(['call `audit`'], async (url) => {
    expect(await (await open(url, options)).audit()).toEqual([]);
  });
  for (const action of ['ListQueues', 'GetQueueAttributes']) {
    const url = await through((call) =>
      call.action === action ? refusal(call, 'AccessDenied', { status: 403 }) : undefined,
    );
    const levels = (await (await open(url, options)).audit()).map(({ level }) => level);
    expect(new Set(levels)).toEqual(new Set(['unknown']));
  }
});

test("a broadcast needs exactly the README's permissions", async () => {
  await sns.createTopic({ Name: 'announced' });
  await withPermissions(['publish', 'broadcast'], async (url, used) => {
    const bus = await open(url, { provision: false });
    const { received } = await record(bus, 'announced');
    await bus.publish('announced', 1);
    await received(1);
    await until(() => used.has('sqs:ListQueueTags'));
    await broker.control.kill();
    await bus.health();
    await broker.control.restart();
    await until(async () => used.has('sqs:TagQueue') && (await bus.health()).status === 'healthy');
    await bus.close();
  });
});

test("requests need exactly the README's permissions, work with provision: false, and leave no queue", async () => {
  const replyQueues = async () =>
    (await sqs.listQueues({ QueueNamePrefix: 'busway_broadcast-reply-' })).QueueUrls ?? [];
  const echo = ({ data }) => data;
  const admin = await open(broker.url);
  const responder = await admin.respond('asked', echo);
  await withPermissions(['publish', 'request'], async (url, used) => {
    const bus = await open(url, { provision: false });
    expect(await bus.request('asked', 1)).toBe(1);
    expect(await replyQueues()).toHaveLength(1);
    await until(() => used.has('sqs:ListQueueTags'));
    await broker.control.kill();
    await bus.health();
    await broker.control.restart();
    await until(async () => used.has('sqs:TagQueue') && (await bus.health()).status === 'healthy');
    await bus.close();
  });
  expect(await replyQueues()).toEqual([]);
  await responder.close();
  await withPermissions(['publish', 'subscribe in a group'], async (url) => {
    const bus = await open(url, { provision: false });
    await bus.respond('asked', echo);
    expect(await admin.request('asked', 2)).toBe(2);
    await bus.publish('asked', 3);
    await bus.close();
  });
});

test('a reply reaches a queue that is not visible at once', async () => {
  const isFirst = firstTime();
  const url = await through((call) => {
    const { QueueName, QueueUrl } = call.input;
    if ((QueueName ?? QueueUrl)?.includes('-reply-') && isFirst('look'))
      return refusal(call, 'QueueDoesNotExist');
  });
  await (await open(url)).respond('early', () => 'answer');
  expect(await (await open(broker.url)).request('early', 1)).toBe('answer');
  expect(isFirst('look')).toBe(false);
});

test('a policy may name only the kind of topic that exists, and a refused publish is AUTH_FAILED', async () => {
  await sns.createTopic({ Name: 'narrow' });
  const url = await through((call) => {
    if (call.service === 'sns' && !call.input.TopicArn.endsWith(':narrow'))
      return refusal(call, 'AuthorizationError', { status: 403 });
  });
  const bus = await open(url);
  await bus.publish('narrow', 1);
  await expect(bus.publish('forbidden', 1)).rejects.toMatchObject({ code: 'AUTH_FAILED' });
});

test.each(['', '&account=000000000000'])(
  'a wrong secret is AUTH_FAILED at once and hidden%s',
  async (more) => {
    const logins = [];
    const url = await through((call) => {
      logins.push(call.headers.authorization);
      const message = 'se/cr+et does not match\nx-amz-security-token:session-token\n';
      return refusal(call, 'SignatureDoesNotMatch', { status: 403, message });
    });
    const error = await connect(url.replace('//', '//KEY:se%2Fcr%2Bet@') + more).catch((thrown) => thrown);
    expect(error.code).toBe('AUTH_FAILED');
    expect(everything(error)).not.toMatch(/se\/cr|se%2Fcr|session-token/);
    expect(logins).toEqual([expect.stringContaining('Credential=KEY/')]);
  },
);

test('throttling or a server error on each kind of request loses and repeats nothing', async () => {
  const isFirst = firstTime();
  const url = await through((call) => {
    if (isFirst(`throttle ${call.action}`))
      return refusal(call, call.service === 'sqs' ? 'RequestThrottled' : 'Throttling');
    if (isFirst(`fail ${call.action}`)) return refusal(call, 'InternalError', { status: 500 });
  });
  await useGroup(await open(url, { namespace: 'throttled', connectTimeoutMs: 30_000 }), 'jobs');
});

test('of a partly failed publish, only the passing failure is sent again, and the refused one fails alone', async () => {
  const isFirst = firstTime();
  const url = await through(async ({ action, sent, forward }) => {
    if (action !== 'PublishBatch' || !isFirst(action)) return;
    const rest = [...new URLSearchParams(sent)].filter(([name]) => !/\.member\.[23]\./.test(name));
    const { body } = await forward(String(new URLSearchParams(rest)));
    const failed =
      '<member><Id>1</Id><Code>InternalError</Code><SenderFault>false</SenderFault></member>' +
      '<member><Id>2</Id><Code>InvalidParameter</Code><SenderFault>true</SenderFault></member>';
    return { body: body.replace('<Failed>', `<Failed>${failed}`) };
  });
  const bus = await open(url);
  const { received } = await record(bus, 'partly', GROUP);
  const results = await bus.publishBatch('partly', range(4));
  expect(results.map(({ reason }) => reason?.code)).toEqual([
    undefined,
    undefined,
    'BROKER_ERROR',
    undefined,
  ]);
  expect(await received(3)).toEqual([0, 3, 1]);
});

test('an ordered publish whose answer is lost is neither repeated nor overtaken', async () => {
  const isFirst = firstTime();
  const url = await through(async (call) => {
    if (call.action !== 'PublishBatch' || !isFirst(call.action)) return;
    await call.forward();
    return refusal(call, 'InternalError', { status: 500 });
  });
  const bus = await open(url);
  const topic = defineTopic('unanswered', { ordered: true, key: () => 'one' });
  const { received } = await record(bus, topic, GROUP);
  await bus.publishBatch(topic, range(25));
  expect(await received(25)).toEqual(range(25));
});

test('entries that fail in a batch of deletions are deleted later', async () => {
  const isFirst = firstTime();
  const url = await through(({ action, input }) => {
    if (action !== 'DeleteMessageBatch' || !isFirst(action)) return;
    const Failed = input.Entries.map(({ Id }) => ({ Id, Code: 'InternalError', SenderFault: false }));
    return { body: JSON.stringify({ Successful: [], Failed }) };
  });
  const bus = await open(url);
  const { received } = await record(bus, 'deleted', GROUP);
  await bus.publishBatch('deleted', range(5));
  await received(5);
  await bus.close();
  expect(sorted(await received(5))).toEqual(range(5));
  const [QueueUrl] = (await sqs.listQueues({ QueueNamePrefix: 'busway-workers_deleted' })).QueueUrls;
  expect((await sqs.getQueueAttributes({ QueueUrl, AttributeNames: ['All'] })).Attributes).toMatchObject({
    ApproximateNumberOfMessages: '0',
    ApproximateNumberOfMessagesNotVisible: '0',
  });
});

test('a letter stays when its entry in a redrive is refused, and one empty answer does not end a list', async () => {
  const isFirst = firstTime();
  const url = await through(({ action, input }) => {
    if (action === 'ReceiveMessage' && input.QueueUrl.includes('_dead') && isFirst(action))
      return { body: '{}' };
    if (action === 'SendMessageBatch' && !input.QueueUrl.includes('_dead'))
      return {
        body: JSON.stringify({ Failed: [{ Id: '0', Code: 'InvalidParameterValue', SenderFault: true }] }),
      };
  });
  const bus = await open(url, { namespace: 'letters' });
  const { subscription } = await record(bus, 'jobs', GROUP, () => Promise.reject(new PermanentError('no')));
  await bus.publish('jobs', 1);
  await until(() => subscription.stats().deadLettered === 1);
  await expect(bus.deadLetters('workers').redrive()).rejects.toMatchObject({ code: 'BROKER_ERROR' });
  expect(await bus.deadLetters('workers').list()).toHaveLength(1);
});

test.each([GROUP, {}])('new topics and queues need not be visible at once: %o', async (options) => {
  const isFirst = firstTime();
  const url = await through((call) => {
    if (!isFirst(call.action)) return;
    if (/^(Subscribe|PublishBatch)$/.test(call.action)) return refusal(call, 'NotFound', { status: 404 });
    if (call.action === 'ReceiveMessage') return refusal(call, 'QueueDoesNotExist');
    if (call.action === 'CreateQueue') return refusal(call, 'QueueDeletedRecently');
  });
  await expectRoundTrip(await open(url), `late-${options.group}`, options);
});

test('the sweep follows paged lists, and removes only what a crashed broadcast or caller left', async () => {
  const { TopicArn } = await sns.createTopic({ Name: 'swept' });
  for (const [name, ageMs] of Object.entries({ crashed: 61 * 60_000, alive: 50 * 60_000 })) {
    const QueueName = `busway_broadcast-${name}`;
    const tags = { 'busway-topic': 'swept', 'busway-heartbeat': String(Date.now() - ageMs) };
    await sqs.createQueue({ QueueName, tags });
    await sns.subscribe({
      TopicArn,
      Protocol: 'sqs',
      Endpoint: `arn:aws:sqs:us-east-1:000000000000:${QueueName}`,
    });
  }
  const tags = { 'busway-heartbeat': String(Date.now() - 61 * 60_000) };
  await sqs.createQueue({ QueueName: 'busway_broadcast-reply-crashed', tags });
  const url = await through(({ action, input, sent, forward }) => {
    if (action === 'ListQueues' && !input.NextToken) return { body: '{"NextToken":"more"}' };
    if (action !== 'ListSubscriptionsByTopic') return;
    if (input.NextToken) return forward(sent.replace('&NextToken=more', ''));
    const result = `<${action}Result><Subscriptions/><NextToken>more</NextToken></${action}Result>`;
    return { body: `<${action}Response>${result}</${action}Response>` };
  });
  await record(await open(url), 'elsewhere');
  for (const QueueName of ['busway_broadcast-crashed', 'busway_broadcast-reply-crashed'])
    await eventually(() => expect(sqs.getQueueUrl({ QueueName })).rejects.toThrow(/not exist/));
  await sqs.getQueueUrl({ QueueName: 'busway_broadcast-alive' });
  const { Subscriptions } = await sns.listSubscriptionsByTopic({ TopicArn });
  expect(Subscriptions).toMatchObject([{ Endpoint: expect.stringMatching(/-alive$/) }]);
});

test('a message whose lease SQS will not renew is given up, and the rest carry on', async () => {
  let held = false;
  let refused = false;
  const url = await through(async ({ action, input, forward }) => {
    if (action !== 'ChangeMessageVisibilityBatch' || !held || refused) return;
    refused = true;
    const Entries = input.Entries.map((entry) => ({ ...entry, VisibilityTimeout: 0 }));
    await forward(JSON.stringify({ ...input, Entries }));
    const Failed = Entries.map(({ Id }) => ({ Id, Code: 'InvalidParameterValue', SenderFault: true }));
    return { body: JSON.stringify({ Failed }) };
  });
  const bus = await open(url);
  const { received, messages } = await record(
    bus,
    'ceiling',
    { ...GROUP, retry: { delayMs: 600_000 } },
    () => {
      held = true;
      if (!refused) throw new Error('held until the retry');
    },
  );
  await bus.publish('ceiling', 1);
  expect(await received(2)).toEqual([1, 1]);
  expect(messages[1].attempt).toBe(2);
});

test('a member whose short leases cannot be extended is degraded, and says why', async () => {
  const url = await through(({ action, input }) => {
    if (action !== 'ChangeMessageVisibilityBatch') return;
    const Failed = input.Entries.map(({ Id }) => ({ Id, Code: 'InvalidParameterValue', SenderFault: true }));
    return { body: JSON.stringify({ Failed }) };
  });
  const bus = await open(url, { stallMs: 300 });
  await (await record(bus, 'unextended', GROUP)).subscription.close();
  await bus.publish('unextended', 1);
  await record(bus, 'unextended', GROUP);
  await until(async () => /degraded.*short leases/.test(JSON.stringify(await bus.health())));
});

test.each([
  [1_000, [2]],
  [6_500, [5, 7]],
  [undefined, [5, 20]],
])('leaseMs %s asks for leases of %j seconds, and changes no queue', async (leaseMs, expected) => {
  const seconds = new Set();
  const queueAttributes = [];
  const url = await through(({ action, input }) => {
    if (action === 'ReceiveMessage') seconds.add(input.VisibilityTimeout);
    if (action === 'ChangeMessageVisibilityBatch') seconds.add(input.Entries[0].VisibilityTimeout);
    if (action === 'CreateQueue') queueAttributes.push(...Object.keys(input.Attributes));
  });
  const bus = await open(url, { leaseMs });
  const { received } = await record(bus, `lease-${leaseMs}`, GROUP);
  await bus.publish(`lease-${leaseMs}`, 1);
  await received(1);
  expect(sorted([...seconds])).toEqual(expected);
  expect(queueAttributes).not.toContain('VisibilityTimeout');
});

test('messages that finish one by one share their deletions', async () => {
  let deletions = 0;
  const url = await through(({ action }) => void (action === 'DeleteMessageBatch' && deletions++));
  const bus = await open(url);
  const { received } = await record(bus, 'shared', GROUP, () => turn());
  await bus.publishBatch('shared', range(200));
  await received(200);
  await bus.close();
  expect(deletions).toBeLessThan(150);
});

test('a message is not handled when its short lease may have run out before it was extended', async () => {
  const isFirst = firstTime();
  const url = await through(async ({ action, input, forward }) => {
    if (action !== 'ChangeMessageVisibilityBatch' || !isFirst(action)) return;
    // Another receiver gets the message, and SQS accepts the old handle all the same.
    await sqs.receiveMessage({ QueueUrl: input.QueueUrl, WaitTimeSeconds: 20, VisibilityTimeout: 600 });
    await forward();
    await bus.publish('overdue', 'next');
    return { body: JSON.stringify({ Successful: input.Entries.map(({ Id }) => ({ Id })) }) };
  });
  const bus = await open(broker.url);
  await (await record(bus, 'overdue', GROUP)).subscription.close();
  await bus.publish('overdue', 'taken');
  const { received } = await record(await open(url), 'overdue', GROUP);
  expect(await received(1)).toEqual(['next']);
});

test('the check of the limits finds what the services refuse', () => {
  const attributes = range(11).map((index) => [`AWS.${index}`, { DataType: 'String', StringValue: '' }]);
  const entry = {
    Id: '0',
    MessageBody: '\0'.repeat(300_000),
    MessageAttributes: Object.fromEntries(attributes),
  };
  const problems = limitChecker()('SendMessageBatch', { QueueUrl: 'a.fifo', Entries: [entry, entry] }).join();
  for (const word of ['distinct', 'a body', '10 attributes', 'attribute name', 'an attribute', 'FIFO', 'KiB'])
    expect(problems).toContain(word);
});
