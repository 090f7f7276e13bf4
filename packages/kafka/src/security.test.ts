import { inspect } from 'node:util';
import { kafka } from '@busway/kafka';
import { expectRoundTrip, open } from '@busway/test-kit';
import { startSecureBroker, testSecurity } from '@busway/test-kit/security';
import kafkajs, { Kafka } from 'kafkajs';
import { expect, test } from 'vitest';

const login = { username: 'svc:eu', password: 'a:b@c/d#e%41=,é' };
const broker = await startSecureBroker('kafka', { login });
const { host } = new URL(broker.url);
const MECHANISMS = ['plain', 'scram-sha-256', 'scram-sha-512'];

const admin = new Kafka({ brokers: [host], sasl: { mechanism: 'plain', ...login }, logLevel: 0 }).admin();
await admin.connect();
const acl = (resourceType, resourceName, permission, operation) => ({
  resourceType: kafkajs.AclResourceTypes[resourceType],
  resourceName,
  resourcePatternType: kafkajs.ResourcePatternTypes.LITERAL,
  principal: 'User:*',
  host: '*',
  operation: kafkajs.AclOperationTypes[operation],
  permissionType: kafkajs.AclPermissionTypes[permission],
});
const acls = [
  acl('TOPIC', 'closed', 'DENY', 'ALL'),
  acl('TOPIC', 'least.jobs', 'ALLOW', 'READ'),
  acl('CLUSTER', 'kafka-cluster', 'DENY', 'ALL'),
];
await admin.createAcls({ acl: acls }).finally(() => admin.disconnect());

// Before the tests that change the guest's password.
test('stats need no more than a member does, and settings that may not be read are unknown', async () => {
  const owner = await open(`${broker.url}?namespace=least&partitions=1`);
  await (await owner.subscribe('jobs', () => {}, { group: 'g' })).close();
  await owner.publish('jobs', 1);
  const reader = await open(`kafka://visitor:hunter2@${host}?namespace=least&mechanism=scram-sha-256`);
  expect((await reader.stats()).groups).toEqual([
    { name: 'g', sources: [{ name: 'jobs', backlog: 1 }], deadLetters: 0 },
  ]);
  const unknown = async (bus) =>
    (await bus.audit()).filter(({ level }) => level === 'unknown').map(({ setting }) => setting);
  expect(await unknown(reader)).toEqual(['topic configs', 'offsets.retention.minutes']);
  expect(await unknown(owner)).toEqual([]);
});

testSecurity(broker, {
  pasted: ({ ca, cert, key }) => ({
    scheme: 'kafka+ssl',
    'ssl.ca.location': ca,
    'ssl.certificate.location': cert,
    'ssl.key.location': key,
  }),
  query: { mechanism: 'scram-sha-256' },
  create: ({ host, port, tls, ...user }) =>
    kafka({ brokers: [`${host}:${port}`], sasl: { mechanism: 'plain', ...user }, tls }),
  refuses: ['publish', 'broadcast', 'group'],
});

test.each(MECHANISMS)('%s logs in with percent-encoded credentials', async (mechanism) => {
  const bus = await open(`${broker.url}?mechanism=${mechanism}`);
  await expectRoundTrip(bus, mechanism, { group: 'g' });
  expect(inspect(bus, { depth: null, showHidden: true })).not.toContain('a:b@c');
});

test.each(MECHANISMS)('a wrong password for %s is AUTH_FAILED, and appears nowhere', async (mechanism) => {
  const error = await open(`kafka://svc%3Aeu:hunter2@${host}?mechanism=${mechanism}`).catch(
    (thrown) => thrown,
  );
  expect(error).toMatchObject({ code: 'AUTH_FAILED', retryable: false });
  expect(inspect(error, { depth: null, showHidden: true })).not.toContain('hunter2');
});

test('with no login, connect fails and names the broker', async () => {
  await expect(open(`kafka://${host}`, { connectTimeoutMs: 3_000 })).rejects.toMatchObject({
    code: 'CONNECTION_FAILED',
    message: expect.stringContaining(host),
  });
});

test("a client's login is used, and its options are not written to", async () => {
  const sasl = Object.freeze({ mechanism: 'scram-sha-512', ...login });
  const bus = await open(kafka({ client: new Kafka({ brokers: [host], sasl }) }));
  await expectRoundTrip(bus, 'client', { group: 'g' });
});
