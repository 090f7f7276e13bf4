import { startBroker } from '@busway/brokers';
import { relay } from '@busway/core';
import { everything, nothing, open, quiet, range, record, until } from '@busway/test-kit';
import { afterAll, expect, test } from 'vitest';

const DENIED = {
  anything: ['nothing'],
  info: ['$JS.API.STREAM.INFO._busway_leases', '$JS.API.STREAM.INFO.jobs', '$JS.API.CONSUMER.LIST.>'],
  reading: ['$JS.API.STREAM.MSG.GET.>'],
  writing: ['_busway.lease.>'],
};
const users = Object.entries(DENIED).map(([user, deny]) => ({
  user,
  password: 'secret',
  permissions: { publish: { deny } },
}));
const broker = await startBroker('nats', { config: `authorization: ${JSON.stringify({ users })}` });
afterAll(() => broker.stop());

const urlOf = (user) => broker.url.replace('//', `//${user}:secret@`);

async function startRelay(user, topic, group, options) {
  const warnings = [];
  const logger = { ...quiet, warn: (...parts) => warnings.push(everything(parts)) };
  const [from, to] = [await open(urlOf(user), { logger, ...options }), await open(`memory://${group}`)];
  const relayed = await record(to, topic);
  await relay({ from, to, topics: topic, group });
  return { from, warnings, ...relayed };
}

// It comes first, because the later tests create the stream of leases.
test('with provision: false and no stream of leases, a relay runs without order, and says so', async () => {
  await (await (await open(urlOf('anything'))).subscribe('jobs', nothing, { group: 'strict' })).close();
  const { from, received, warnings } = await startRelay('anything', 'jobs', 'strict', { provision: false });
  await from.publish('jobs', 1);
  expect([await received(1), warnings]).toEqual([[1], [expect.stringContaining('without order')]]);
});

test.each(['info', 'reading', 'writing'])('so does one whose user is denied: %s', async (user) => {
  const { from, received, warnings } = await startRelay(user, `jobs.${user}`, user);
  await from.publish(`jobs.${user}`, 1);
  expect([await received(1), warnings]).toEqual([[1], [expect.stringContaining('without order')]]);
});

test('a relay shares its group with a member that keeps no order, and neither waits nor loses', async () => {
  const brief = { leaseMs: 1_000 };
  let resolve;
  const end = new Promise((settle) => {
    resolve = settle;
  });
  const bus = await open(urlOf('anything'), brief);
  // The first message stays with the other member throughout.
  const other = await record(
    bus,
    'mixed',
    { group: 'mixed', concurrency: 2 },
    ({ data }) => data === 0 && end,
  );
  await bus.publish('mixed', 0);
  await other.received(1);
  const { messages, warnings } = await startRelay('anything', 'mixed', 'mixed', brief);
  let published = 1;
  await until(async () => {
    await bus.publish('mixed', published++);
    return messages.length >= 50;
  });
  const all = () => [...messages, ...other.messages].map(({ data }) => data).sort((a, b) => a - b);
  await until(() => all().length >= published);
  resolve();
  expect([all(), warnings]).toEqual([range(published), []]);
});
