import { startBroker } from '@busway/brokers';
import { connect, PermanentError } from '@busway/core';
import { open, range, record, until } from '@busway/test-kit';
import { MqttClient } from 'mqtt';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { mqtt } from './index.js';
import { tryInternals } from './mqttjs-internals.js';

const broker = await startBroker('mqtt', { own: true });
const port = Number(new URL(broker.url).port);
const transport = (groups) => mqtt({ host: '127.0.0.1', port, groups });
afterAll(() => broker.stop());
afterEach(() => vi.restoreAllMocks());

/** Changes each client of the real MQTT.js as it starts, the way that a later version might. */
function changeMqttJs(change) {
  const { connect } = MqttClient.prototype;
  vi.spyOn(MqttClient.prototype, 'connect').mockImplementation(function () {
    connect.call(this);
    change(this);
    return this;
  });
}

/** Changes what MQTT.js does with an error from `handleMessage`. */
const onHandlerError = (react) => (client) => {
  let handle = client.handleMessage;
  Object.defineProperty(client, 'handleMessage', {
    set: (value) => {
      handle = value;
    },
    get() {
      const current = handle;
      return (packet, done) => current(packet, (error) => (error ? react(client, done, error) : done()));
    },
  });
};

test('the installed MQTT.js allows everything, and its publish goes unused', async () => {
  expect(await tryInternals()).toEqual({ holdsAcks: true, publishesDirectly: true });
  const publish = vi.spyOn(MqttClient.prototype, 'publish');
  await (await open(transport())).publish('direct', 1);
  expect(publish).not.toHaveBeenCalled();
});

test.for([
  ['acknowledges anyway', (_client, done) => done()],
  ['acknowledges a turn later', (_client, done) => setImmediate(done)],
  ['stops reading', () => {}],
  ['reports an error', (client, done, error) => client.emit('error', error) && done(error)],
])('an MQTT.js that %s is refused for groups, and still broadcasts', async ([, react]) => {
  changeMqttJs(onHandlerError(react));
  await expect(connect(transport('single-member'))).rejects.toMatchObject({
    code: 'UNSUPPORTED',
    message: expect.stringContaining('until the handler has run'),
  });
  const bus = await open(transport());
  const { received } = await record(bus, 'broadcast');
  await bus.publishBatch('broadcast', range(100));
  expect(await received(100)).toEqual(range(100));
});

test('an MQTT.js that hides its socket is refused', async () => {
  changeMqttJs((client) => {
    client.stream = undefined;
  });
  await expect(connect(transport())).rejects.toMatchObject({
    code: 'UNSUPPORTED',
    message: expect.stringContaining('socket'),
  });
});

test("an MQTT.js that objects to others' acknowledgements does the publishing itself", async () => {
  changeMqttJs((client) =>
    client.on('packetreceive', ({ cmd, messageId }) => {
      if (cmd === 'puback' && !client.outgoing[messageId])
        client.emit('error', new Error('unknown packet id'));
    }),
  );
  const publish = vi.spyOn(MqttClient.prototype, 'publish');
  const bus = await open(transport('single-member'));
  const { messages, received } = await record(bus, 'public');
  const failing = await bus.subscribe(
    'public',
    ({ key }) => key && Promise.reject(new PermanentError('no')),
    {
      group: 'g',
    },
  );
  const headers = { Note: 'a\nb', Trace: 'é', Empty: '' };
  await bus.publishBatch('public', range(100));
  await bus.publish('public', 'last', { key: 'eu', headers });

  expect(await received(101)).toEqual([...range(100), 'last']);
  expect(messages[100]).toMatchObject({ key: 'eu', headers });
  await until(() => failing.stats().deadLettered === 1);
  expect(await bus.deadLetters('g').list()).toMatchObject([{ key: 'eu', headers }]);
  expect(publish.mock.calls.filter(([topic]) => topic === 'public')).toHaveLength(101);
});
