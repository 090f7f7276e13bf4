import { bytes, defineRequest, defineTopic, json, relay, text } from '@busway/core';
import { memoryDriver, TOMBSTONE_HEADER } from '@busway/core/internal';
import { gzip, msgpack } from '@busway/middleware';
import { eventually, nothing, open, record } from '@busway/test-kit';
import { HTTP } from 'cloudevents';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { attributesOf, cloudEvents } from './index.js';
import { ORDER, officialEvent, SENT, TIME } from './official.test-helper.js';

const MODES = ['binary', 'structured'];
const group = 'billing';
const topicWith = (options = {}, rest = {}) =>
  defineTopic('orders', { codec: cloudEvents({ source: '/shop', ...options }), ...rest });

/** The headers and the payload that publishing leaves on the broker. */
async function written(topic, data, options = undefined) {
  const bus = await open('memory://');
  const { messages, received } = await record(bus, defineTopic('orders', { codec: bytes }));
  await bus.publish(topic, data, options);
  const [body] = await received(1);
  return { headers: { ...messages[0].headers }, body: Buffer.from(body) };
}

function sendAsIs(bus, { headers, body = '' }) {
  const codec = { ...text, contentType: headers['content-type'] ?? 'application/json', encode: () => body };
  return bus.publish(defineTopic('orders', { codec }), null, { headers });
}

/** The message that a handler gets, or else the dead letter. */
async function read(wire, topic = topicWith()) {
  const bus = await open('memory://');
  const { messages } = await record(bus, topic, { group });
  await sendAsIs(bus, wire);
  await bus.idle();
  return messages[0] ?? (await bus.deadLetters(group).list())[0];
}

async function roundTrip(topic, data, options = undefined) {
  const bus = await open('memory://');
  const { messages, received } = await record(bus, topic);
  await bus.publish(topic, data, options);
  await received(1);
  return messages[0];
}

describe.for(MODES)('in %s mode', (mode) => {
  test('the official package reads an event', async () => {
    const topic = topicWith({ mode, attributes: SENT.attributes });
    const { headers, body } = await written(topic, ORDER, SENT.options);
    const event = HTTP.toEvent({ headers, body: body.toString() });
    expect(event).toMatchObject({ ...SENT.event, type: 'orders' });
    expect(event.validate()).toBe(true);
  });

  test('the official package reads bytes', async () => {
    const { headers, body } = await written(topicWith({ mode, codec: bytes }), Uint8Array.of(0, 255));
    const event = HTTP.toEvent({ headers, body: mode === 'binary' ? body : body.toString() });
    expect(event.data_base64).toBe('AP8=');
  });

  test("an official event gives a handler its data, id, key and time, whatever the codec's mode", async () => {
    const topic = topicWith({}, { schema: z.object({ id: z.string() }) });
    const message = await read(HTTP[mode](officialEvent({ partitionkey: 'k' })), topic);
    expect(message).toMatchObject({ id: 'e-1', key: 'k', timestamp: Date.parse(TIME) });
    expect(message.data).toEqual({ id: 'A-1' });
    expect(attributesOf(message)).toMatchObject({ source: '/till', type: 'com.example.paid', tenant: 'eu' });
  });

  test.for([
    ['text/plain', 'é', 'é'],
    ['application/xml', '<a/>', '<a/>'],
    ['image/png', Buffer.of(0, 255), Uint8Array.of(0, 255)],
    ['application/json', undefined, undefined],
  ])('an official event of %s is read by its type', async ([datacontenttype, data, expected]) => {
    const message = await read(HTTP[mode](officialEvent({ datacontenttype, data })));
    expect([message.attempt, message.data]).toEqual([1, expected]);
  });

  test.for([
    ['JSON', undefined, [null, 0, false, '', '{"a":1}', { specversion: '1.0' }, undefined]],
    ['text', text, ['', '"é"']],
    ['bytes', bytes, [new Uint8Array(), Uint8Array.of(0, 255)]],
    ['MessagePack', msgpack, [{ at: new Date(0) }]],
    ['gzip', gzip(json), ['short', 'long'.repeat(500)]],
  ])('data as %s arrives exactly', async ([, codec, values]) => {
    for (const data of values) expect((await roundTrip(topicWith({ mode, codec }), data)).data).toEqual(data);
  });

  test('a whole event can be compressed', async () => {
    const codec = gzip(cloudEvents({ source: '/shop', mode }), { minBytes: 0 });
    const message = await roundTrip(defineTopic('orders', { codec }), ORDER);
    expect([message.data, attributesOf(message).source]).toEqual([ORDER, '/shop']);
  });

  test.for(['http', 'kafka', 'amqp', 'mqtt', 'nats', 'gcp-pubsub'])(
    'with the binding of %s, text arrives exactly, and headers that are passed on describe no new event',
    async (binding) => {
      const topic = topicWith({ mode, binding });
      const subject = '"100%25 é nats-x"';
      const first = await roundTrip(topic, 1, { id: 'one', headers: { 'ce-subject': subject, 'x-a': 'b' } });
      expect(attributesOf(first).subject).toBe(subject);
      const second = await roundTrip(topic, 2, { id: 'two', headers: first.headers });
      expect(second).toMatchObject({ id: 'two', headers: { 'x-a': 'b' } });
      expect(attributesOf(second)).not.toHaveProperty('subject');
    },
  );

  test('a request is an event, and its reply plain data', async () => {
    const bus = await open('memory://', { codec: cloudEvents({ source: '/shop', mode }) });
    const price = defineRequest('price');
    await bus.respond(price, (request) => [request.data, attributesOf(request).type]);
    expect(await bus.request(price, 1)).toEqual([1, 'price']);
  });
});

test.for([
  ['http', 'ce-', 'a%20%C3%A9', ['content-type']],
  ['nats', 'ce-', 'a%20%C3%A9', ['ce-datacontenttype', 'content-type']],
  ['gcp-pubsub', 'ce-', 'a é', ['ce-datacontenttype', 'content-type']],
  ['kafka', 'ce_', 'a é', ['content-type']],
  ['amqp', 'cloudEvents_', 'a é', []],
  ['mqtt', '', 'a é', ['datacontenttype']],
])('the headers of the binding %s', async ([binding, prefix, subject, typeHeaders]) => {
  const topic = topicWith({
    binding,
    type: 'paid',
    attributes: () => ({ subject: 'a é', time: TIME, n: 7 }),
  });
  const attributes = {
    specversion: '1.0',
    id: 'm',
    source: '/shop',
    type: 'paid',
    time: TIME,
    subject,
    n: '7',
  };
  expect((await written(topic, 1, { id: 'm' })).headers).toEqual(
    Object.fromEntries([
      ...Object.entries(attributes).map(([name, value]) => [prefix + name, value]),
      ...typeHeaders.map((name) => [name, 'application/json']),
    ]),
  );
});

test('an event keeps its attributes through a relay, a dead letter and a redrive', async () => {
  const [from, to] = [await open('memory://'), await open('memory://')];
  let refusals = 1;
  const refuse = () => refusals-- > 0 && Promise.reject(new Error());
  const { messages, received } = await record(to, topicWith(), { group, retry: { attempts: 1 } }, refuse);
  await relay({ from, to, topics: 'orders', group: 'outbox' });
  await sendAsIs(from, HTTP.binary(officialEvent()));
  await eventually(async () => expect(await to.deadLetters(group).list()).toMatchObject([{ id: 'e-1' }]));
  await to.deadLetters(group).redrive();
  expect(await received(2)).toEqual([ORDER, ORDER]);
  expect(attributesOf(messages[1])).toMatchObject({ id: 'e-1', tenant: 'eu' });
});

test('events with one partitionkey never overlap', async () => {
  const bus = await open('memory://');
  const held = [];
  const hold = () => new Promise((resolve) => held.push(resolve));
  const { received } = await record(bus, topicWith(), { concurrency: 3 }, hold);
  for (const [data, partitionkey] of [
    [1, 'a'],
    [2, 'a'],
    [3, 'b'],
  ])
    await sendAsIs(bus, HTTP.structured(officialEvent({ data, partitionkey })));
  expect(await received(2)).toEqual([1, 3]);
  held[0]();
  expect(await received(3)).toEqual([1, 3, 2]);
  for (const release of held) release();
});

test('a batch and a stream have their attributes too', async () => {
  const bus = await open('memory://');
  const sources = [];
  await bus.subscribeBatch(topicWith(), ([first]) => void sources.push(attributesOf(first).source), {
    maxSize: 1,
  });
  const stream = await bus.stream(topicWith());
  await bus.publish(topicWith(), 1);
  for await (const message of stream) {
    sources.push(attributesOf(message).source);
    break;
  }
  await eventually(() => expect(sources).toEqual(['/shop', '/shop']));
});

const EVENT = { specversion: '1.0', id: 'e', source: '/a', type: 't' };
const structured = (fields, type = 'application/cloudevents+json') => ({
  headers: { 'content-type': type },
  body: JSON.stringify({ ...EVENT, ...fields }),
});
const binary = (fields) => ({
  headers: Object.fromEntries(
    Object.entries({ ...EVENT, ...fields }).map(([name, value]) => [`CE-${name}`, value]),
  ),
  body: '1',
});

test.for([
  ['no content type', structured({ data: 1 }, 'application/json')],
  ['null for what is absent', structured({ data: 1, time: null, data_base64: null })],
  ['JSON as Base64', structured({ data_base64: 'MQ==', datacontenttype: 'application/json' })],
  ['an id that Busway cannot carry', structured({ data: 1, id: 'x'.repeat(300) })],
  ['a time before 1970', structured({ data: 1, time: '1969-01-01T00:00:00Z' })],
  ['a bare percent sign', binary({ subject: '100%' })],
])('an event with %s is read', async ([, wire]) => {
  const { data, id, timestamp } = await read(wire);
  expect([data, id.length <= 256, timestamp > 0]).toEqual([1, true, true]);
});

test.for([
  ['it is no CloudEvent', { headers: {}, body: '{"id":"e"}' }],
  ['"specversion" must be "1.0"', binary({ specversion: '0.3' })],
  ['"source" is missing', structured({ source: undefined })],
  ['"id" must be a string', structured({ id: 1 })],
  ['"time" must be an RFC 3339 timestamp', binary({ time: 'today' })],
  ['"subject" is not percent-encoded UTF-8', binary({ subject: '%C0%A0' })],
  ['both data and data_base64', structured({ data: 1, data_base64: 'MQ==' })],
  ['is not Base64', structured({ data_base64: '?' })],
  ['must be a JSON object', { ...structured({}), body: '[]' }],
  ['only one event as JSON', structured({}, 'application/cloudevents-batch+json')],
])('a dead letter says: %s', async ([problem, wire]) => {
  const letter = await read(wire);
  expect(letter).toMatchObject({ reason: 'invalid', error: expect.stringContaining(problem) });
  expect(Buffer.from(letter.body).toString()).toBe(wire.body);
});

test('acceptPlain takes other messages, but no broken event', async () => {
  const topic = topicWith({ acceptPlain: true });
  const message = await read({ headers: {}, body: '{"a":1}' }, topic);
  expect([message.data, attributesOf(message)]).toEqual([{ a: 1 }, undefined]);
  expect(await read(binary({ type: '' }), topic)).toMatchObject({ reason: 'invalid' });
});

test.for([
  ['needs a name of a-z and 0-9', { Tenant: 'eu' }],
  ['other than "data"', { data: 'x' }],
  ['a 32-bit integer', { price: 1.5 }],
  ['or a Date', { time: new Date(Number.NaN) }],
  ['without control characters', { subject: 'a\nb' }],
  ['must not be empty', { subject: '' }],
  ['must be a URI reference', { source: 'a b' }],
  ['must be an absolute URI', { dataschema: '/a' }],
  ['"id" cannot be set', { id: 'x' }],
  ['would replace the header "tenant"', { tenant: 'eu' }],
])('a publish is refused: %s', async ([problem, attributes]) => {
  const bus = await open('memory://');
  const topic = topicWith({ binding: 'mqtt', attributes: () => attributes });
  await expect(bus.publish(topic, 1, { headers: { tenant: 'us' } })).rejects.toMatchObject({
    code: 'INVALID_MESSAGE',
    message: expect.stringContaining(problem),
  });
});

test('options are checked', () => {
  expect(() => cloudEvents({})).toThrow('source is missing');
  expect(() => cloudEvents({ source: 'my shop' })).toThrow('a URI reference');
  expect(() => cloudEvents({ source: '/a', mode: 'batch' })).toThrow('structured');
  expect(() => cloudEvents({ source: '/a', attribute: nothing })).toThrow('Did you mean "attributes"');
});

test('a tombstone arrives as null, although it is no event', async () => {
  const memory = memoryDriver.create('memory://');
  const emptied = (message) => ({ ...message, body: '', headers: { [TOMBSTONE_HEADER]: '1' } });
  async function connect(context) {
    const connection = await memory.connect(context);
    const send = (topic) => async (batch) => (await connection.producer(topic)).send(batch.map(emptied));
    return { ...connection, producer: async (topic) => ({ send: send(topic) }) };
  }
  const bus = await open({ ...memory, connect });
  const { received } = await record(bus, topicWith({}, { schema: z.object({}).nullable() }));
  await bus.publish('orders', 1, { key: 'A-1' });
  expect(await received(1)).toEqual([null]);
});
