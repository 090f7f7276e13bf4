import { expect, test } from 'vitest';
import { bytes, codecFor, json, text } from './codecs.js';

const named = (contentType, more) => ({ ...json, contentType, ...more });
const [packed, former, signed] = [
  named('x/packed'),
  named('x/former'),
  named('x/signed', { exclusive: true }),
];
const bus = { codec: json, decoders: [former] };

test.each([
  ['JSON on a topic that has moved on', 'application/json; charset=utf-8', packed, json],
  ['a listed decoder', 'x/former', packed, former],
  ['a listed decoder on a bare name', 'X/Former', undefined, former],
  ["the topic's for an unknown type", 'x/other', packed, packed],
  ["the topic's for none", undefined, packed, packed],
  ["the topic's, not text, for a client that calls all text", 'text/plain', json, json],
  ['text on a bare name', 'text/plain', undefined, text],
  ['JSON for a +json type on a bare name', 'application/ld+json', undefined, json],
  ['bytes on a topic of bytes', 'application/json', bytes, bytes],
  ['an exclusive codec for everything', 'application/json', signed, signed],
])('the decoder is %s', (_name, contentType, ofTopic, expected) => {
  expect(codecFor(contentType, ofTopic, bus)).toBe(expected);
});

test.each([
  ['objects', '{}', 499_999, 'objects and arrays'],
  ['numbers', '0', 4_000_000, 'values and field names'],
])('JSON may hold only so many %s, on both sides', (_, item, most, problem) => {
  const list = (count) => `[${`${item},`.repeat(count - 1)}${item}]`;
  const data = json.decode(Buffer.from(list(most)));
  expect(data.length).toBe(most);
  expect(() => json.decode(Buffer.from(list(most + 1)))).toThrow(problem);
  expect(() => json.encode([...data, data[0]])).toThrow(problem);
});
