import { startBroker } from '@busway/brokers';
import { bytes, defineTopic } from '@busway/core';
import { open, range, record } from '@busway/test-kit';
import { startSecureBroker } from '@busway/test-kit/security';
import { Command, Redis } from 'ioredis';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { redis } from './index.js';

const broker = await startBroker('redis', { own: true });
const secureBroker = await startSecureBroker('redis');
afterAll(() => broker.stop());
afterEach(() => vi.restoreAllMocks());

const { toWritable } = Command.prototype;
const { connect } = Redis.prototype;

// Both changes leave ioredis working, as a later release of it might.

function changeEncoding() {
  vi.spyOn(Command.prototype, 'toWritable').mockImplementation(function (socket) {
    return toWritable.call(Object.create(this, { name: { value: this.name.toUpperCase() } }), socket);
  });
}

function changeSocket() {
  vi.spyOn(Redis.prototype, 'connect').mockImplementation(async function () {
    await connect.call(this);
    this.stream.cork = undefined;
  });
}

test.each([
  { name: 'installed', changes: [], documented: { encoding: false, pipelines: false } },
  { name: 'encoding', changes: [changeEncoding], documented: { encoding: true, pipelines: false } },
  { name: 'socket', changes: [changeSocket], documented: { encoding: false, pipelines: true } },
  { name: 'both', changes: [changeEncoding, changeSocket], documented: { encoding: true, pipelines: true } },
])('what does not fit takes the documented way: $name', async ({ name, changes, documented }) => {
  for (const change of changes) change();
  const call = vi.spyOn(Redis.prototype, 'call');
  const pipeline = vi.spyOn(Redis.prototype, 'pipeline');
  const bus = await open(redis({ host: '127.0.0.1', port: Number(new URL(broker.url).port) }));

  const texts = range(200).map((number) => `żółw\r\n${number}`);
  const group = await record(bus, name, { group: 'g' });
  await bus.publishBatch(name, texts);
  expect(await group.received(200)).toEqual(texts);

  const binary = defineTopic(`${name}-bytes`, { codec: bytes });
  const broadcast = await record(bus, binary);
  await bus.publish(binary, Uint8Array.of(0xff, 0));
  expect([...(await broadcast.received(1))[0]]).toEqual([0xff, 0]);

  expect({ encoding: call.mock.calls.length > 0, pipelines: pipeline.mock.calls.length > 0 }).toEqual(
    documented,
  );
});

test('with TLS, a socket that does not fit is refused', async () => {
  const { tlsUrl, login, certificates } = secureBroker;
  const tls = { ca: certificates.ca, ...certificates.client };
  changeSocket();
  const transport = redis({ host: '127.0.0.1', port: Number(new URL(tlsUrl).port), ...login, tls });
  await expect(open(transport)).rejects.toMatchObject({
    code: 'UNSUPPORTED',
    message: expect.stringContaining('ioredis'),
  });
});
