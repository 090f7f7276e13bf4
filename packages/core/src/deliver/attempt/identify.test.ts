import { expect, test } from 'vitest';
import { defineTopic, json } from '../../index.js';
import { createTestBus } from '../../testing.js';

async function delivered(codec) {
  await using bus = await createTestBus();
  const topic = defineTopic('a', { codec: { ...json, ...codec } });
  const messages = [];
  await bus.subscribe(topic, (message) => void messages.push(message));
  await bus.publish(topic, 1, { id: 'own', key: 'own' });
  await bus.idle();
  return messages[0];
}

test('a codec is told the driver and the message, both ways', async () => {
  const message = await delivered({
    encode: (_, { driver, message }) => `${driver} ${message.id}`,
    decode: (body, { driver, message }) => [Buffer.from(body).toString(), driver, message],
  });
  expect(message.data.slice(0, 2)).toEqual(['memory own', 'memory']);
  expect(message.data[2]).toBe(message);
});

test('identify replaces the id, key and time', async () => {
  const identity = { id: 'found', key: 'k', timestamp: 5 };
  expect(await delivered({ identify: () => identity })).toMatchObject(identity);
});

test.for([
  () => undefined,
  () => JSON.parse(''),
  () => ({ id: 'x'.repeat(257), key: '\ud800', timestamp: -1 }),
  () => ({ id: 1, key: null, timestamp: 0.5 }),
])('what identify cannot give leaves the message as it is (%#)', async (identify) => {
  const { id, key, timestamp, data } = await delivered({ identify });
  expect([id, key, timestamp > 1, data]).toEqual(['own', 'own', true, 1]);
});
