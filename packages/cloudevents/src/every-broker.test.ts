import { defineTopic } from '@busway/core';
import { brokerForAddOn, open, record, until } from '@busway/test-kit';
import { expect, test } from 'vitest';
import { expectContextToCross } from '../../otel/src/sdk.test-helper.js';
import { attributesOf, cloudEvents } from './index.js';
import { ORDER, officialEvent, SENT } from './official.test-helper.js';
import { PLAIN_CLIENTS } from './plain-clients.test-helper.js';

// Brokers are slow to start, so tracing is tried on them here too.

const BROKERS = ['sqlite', 'postgres', 'redis', 'nats', 'amqp', 'kafka', 'mqtt', 'aws', 'gcp-pubsub'];
const SECOND_SCHEMES = { redis: 'redis+pubsub', nats: 'nats+core' };
const MODES = ['binary', 'structured'];
const WHOLE_SECOND = '2024-05-06T07:08:09.000Z';
const newNamespace = () => `n${Math.random().toString(36).slice(2)}`;
const orders = (mode) =>
  defineTopic('orders', { codec: cloudEvents({ source: '/shop', mode, attributes: SENT.attributes }) });

async function expectEventsToCross(url, plainClient) {
  const namespace = newNamespace();
  const bus = await open(url, { namespace });
  const { messages, received } = await record(bus, orders());
  const client = await plainClient?.(url, `${namespace}.orders`);
  const events = [];
  await client?.listen((event) => events.push(event));

  for (const mode of MODES) await bus.publish(orders(mode), ORDER, SENT.options);
  await received(2);
  const seen = (message) => ({ ...attributesOf(message), data: message.data });
  expect(messages.map(seen)).toMatchObject([SENT.event, SENT.event]);
  if (!client) return;
  await until(() => events.length === 2);
  expect(events).toMatchObject([SENT.event, SENT.event]);
  for (const event of events) expect(event.validate()).toBe(true);

  for (const mode of MODES) await client.send(mode, officialEvent({ time: WHOLE_SECOND }));
  await received(4);
  for (const message of messages.slice(2)) {
    expect(message).toMatchObject({ id: 'e-1', timestamp: Date.parse(WHOLE_SECOND), data: ORDER });
    expect(attributesOf(message)).toMatchObject({ source: '/till', subject: 'A-1', tenant: 'eu' });
  }
}

test.for(BROKERS)('events and traces cross %s', { timeout: 180_000 }, async (name, context) => {
  const broker = await brokerForAddOn(name, context);
  const second = SECOND_SCHEMES[name];
  for (const url of second ? [broker.url, broker.url.replace(name, second)] : [broker.url]) {
    await Promise.all([
      expectEventsToCross(url, PLAIN_CLIENTS[name]),
      expectContextToCross(url, newNamespace()),
    ]);
  }
});
