import { readEnvelope } from '@busway/core/driver';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseHeaders, toHeaderBlock, toHeaderRecord } from './message.js';

const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 85, numRuns: 500 });
const anyText = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.constantFrom('__proto__', 'constructor', '\r\n', 'Nats-', ':', ' '),
);
const pairs = fc.array(fc.tuple(anyText, anyText), { minLength: 1 });

test('any id and headers come back from a header block, which never steers the server', () => {
  holds(anyText, pairs, (id, headers) => {
    const block = toHeaderBlock({ id, timestamp: 5, version: 1, headers: Object.fromEntries(headers) });
    expect(block).not.toContain('Nats-');
    const read = readEnvelope('t', Buffer.alloc(0), parseHeaders(block));
    expect([read.id, new Map(Object.entries(read.headers))]).toEqual([id, new Map(headers)]);
  });
});

test('the record for the public publish has the headers of the block', () => {
  holds(anyText, fc.option(pairs, { nil: undefined }), (id, headers) => {
    const message = { id, timestamp: 5, version: 1, headers: headers && Object.fromEntries(headers) };
    const lines = Object.entries(toHeaderRecord(message, 'u')).map(([name, value]) => `${name}: ${value}`);
    expect(lines.sort()).toEqual(toHeaderBlock(message, 'u').split('\r\n').slice(1, -2).sort());
  });
});

test('any header block gives whole pairs', () => {
  holds(
    fc.array(anyText),
    (pieces) => void expect(parseHeaders(`NATS/1.0\r\n${pieces.join('')}`).length % 2).toBe(0),
  );
});
