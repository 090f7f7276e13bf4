import { startBroker } from '@busway/brokers';
import { connect, defineTopic, PermanentError } from '@busway/core';
import { open, range, record, until } from '@busway/test-kit';
import { connect as connectPlain } from 'amqplib';
import { afterAll, expect, test } from 'vitest';
import { amqp } from './index.js';

const broker = await startBroker('amqp');
const model = await connectPlain(broker.url, { noDelay: true });
const namespace = `internals${Date.now()}`;
afterAll(async () => {
  await model.close();
  await broker.stop();
});

/** The object as a caller would see it if the part at `path` had been renamed. It works as before inside. */
function without(target, [name, ...rest], onCall) {
  return new Proxy(target, {
    get(_, key, proxy) {
      const value = target[key];
      if (key === name) return rest.length > 0 ? without(value, rest) : undefined;
      if (typeof value !== 'function') return value;
      return (...args) => {
        onCall?.(key);
        const result = value.apply(target, args);
        return result === target ? proxy : result;
      };
    },
  });
}

function clientWithout(part, onCall) {
  const hide = (channel) => without(channel, part.split('.'), onCall);
  return {
    createChannel: () => model.createChannel().then(hide),
    createConfirmChannel: () => model.createConfirmChannel().then(hide),
  };
}

test.each(['connection.on', 'connection.stream', 'connection.frameMax', 'connection.heartbeat', 'rpc'])(
  'a client without %s is refused at connect, and keeps no channel',
  async (part) => {
    await expect(connect(amqp({ client: clientWithout(part) }))).rejects.toMatchObject({
      code: 'UNSUPPORTED',
      message: expect.stringContaining(`"${part}"`),
    });
    await until(() => model.connection.channels.filter(Boolean).length === 1);
  },
);

test.each([
  ['nothing', false],
  ['ch', true],
  ['pushConfirmCallback', true],
])("a client without %s sends the same messages (by amqplib's publish: %s)", async (part, byAmqplib) => {
  let publishes = 0;
  const client = clientWithout(part, (method) => method === 'publish' && publishes++);
  const bus = await open(amqp({ client, queueType: 'classic' }), { namespace });
  const topic = defineTopic(part.toLowerCase());
  const { messages, received } = await record(bus, topic);
  const failing = await bus.subscribe(
    topic,
    ({ key }) => key === 'eu' && Promise.reject(new PermanentError('no')),
    { group: topic.name },
  );
  const [large, headers] = ['é'.repeat(200_000), { Note: 'a\nb', CC: 'me' }];
  await bus.publishBatch(topic, range(100));
  await bus.publish(topic, large, { key: 'eu', headers });

  expect(await received(101)).toEqual([...range(100), large]);
  expect(messages[100]).toMatchObject({ key: 'eu', headers });
  await until(() => failing.stats().deadLettered === 1);
  expect(await bus.deadLetters(topic.name).list()).toMatchObject([{ key: 'eu', headers }]);
  // One is the check of the permission to publish, and one the dead letter.
  expect(publishes).toBe(byAmqplib ? 103 : 1);
});
