import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { bytes, type Codec, defineTopic, json, type Message, text } from '@busway/core';
import { expect } from 'vitest';
import { failure, GROUP, publishAll, range, sorted } from '../lab.js';
import type { Rule } from '../rule.js';
import { orderSchema } from '../schema.js';

export const AWKWARD_HEADERS: Record<string, string> = Object.fromEntries([
  ['X-Mixed-Case', 'Value'],
  ['x-mixed-case', 'another'],
  ['empty', ''],
  ['spaces', '  outer  '],
  ['lines', 'one\r\ntwo\nthree\0'],
  ['unicode', 'żółć 日本語 🚌 \ufffe\u0085'],
  ['escapes', '100% a=b;c,d %41 \\n "quoted"'],
  ["!#$%&'*+.^_`|~", 'every token character'],
  ['__proto__', 'an ordinary name'],
  // Some broker or client acts on each of these.
  ['data', 'not the payload'],
  ['Nats-Msg-Id', 'same'],
  ['Nats-Expected-Stream', 'another'],
  ['CC', 'elsewhere'],
  ['x-delivery-count', 'many'],
  ['AWS.x', 'reserved there'],
  ['googclient_x', 'reserved there'],
  ['content-type', 'text/html'],
]);

/** 64 headers of 16 KiB in all, whose values all need escaping. */
export function largestHeaders(): Record<string, string> {
  return Object.fromEntries(
    range(64).map((index) => [`h${String(index).padStart(3, '0')}`, '\n'.repeat(252)]),
  );
}

function byId(messages: readonly Message[], id: string): Message {
  const message = messages.find((candidate) => candidate.id === id);
  expect(message, `a message with the id ${JSON.stringify(id)}`).toBeDefined();
  return message as Message;
}

export const publishingRules: Rule[] = [
  {
    title: 'a confirmed publish is on the broker, even if its bus closes at once',
    async run(lab) {
      const { received } = await lab.record(await lab.bus(), 'orders', lab.anyGroup);
      const publisher = await lab.bus();
      await publishAll(publisher, 'orders', range(50));
      await publisher.close({ timeoutMs: 0 });
      expect(sorted(await received(50))).toEqual(range(50));
    },
  },
  {
    title: 'calls for one key are sent in call order, even through an asynchronous schema and codec',
    async run(lab) {
      const wait = (data: unknown, every: number) =>
        (data as { amount: number }).amount % every === 0 ? 15 : undefined;
      const codec: Codec = {
        ...json,
        encode: (data, context) =>
          wait(data, 7) ? sleep(15).then(() => json.encode(data, context)) : json.encode(data, context),
      };
      const schema = orderSchema((data) => wait(data, 5));
      const topic = defineTopic('orders', {
        schema,
        codec,
        key: () => 'one',
        ordered: lab.capabilities.ordered,
      });
      const bus = await lab.bus();
      const { received } = await lab.record(bus, topic, lab.anyGroup);
      const orders = range(60).map((amount) => ({ amount }));
      await Promise.all([
        publishAll(bus, topic, orders.slice(0, 20)),
        bus.publishBatch(topic, orders.slice(20, 40)),
        publishAll(bus, topic, orders.slice(40)),
      ]);
      expect(await received(60)).toEqual(orders.map((order) => ({ ...order, checked: true })));
    },
  },
  {
    title: 'a bad message fails alone, before it is sent',
    async run(lab) {
      const bus = await lab.bus();
      const { received } = await lab.record(bus, 'orders', lab.anyGroup);
      const cycle: Record<string, unknown> = {};
      cycle.self = cycle;
      const { maxMessageBytes } = lab.capabilities;
      const results = await bus.publishBatch('orders', [
        1,
        undefined,
        2n,
        cycle,
        'x'.repeat(maxMessageBytes - 1),
        2,
      ]);
      expect(results.map((result) => (result.status === 'rejected' ? result.reason.code : 'sent'))).toEqual([
        'sent',
        ...Array(3).fill('INVALID_MESSAGE'),
        'MESSAGE_TOO_LARGE',
        'sent',
      ]);
      expect((results[4] as PromiseRejectedResult).reason.message).toMatch(
        new RegExp(`${maxMessageBytes + 1}.*${maxMessageBytes}`),
      );

      const typed = defineTopic('orders', { schema: orderSchema() });
      expect((await failure(bus.publish(typed, { amount: 'ten' } as never))).message).toContain(
        'amount: must be a number',
      );
      const badHeaders: Record<string, string>[] = [
        { 'a b': 'x' },
        { 'Busway-Meta': 'x' },
        { ...largestHeaders(), more: '' },
        { big: 'x'.repeat(16_382) },
      ];
      for (const options of [
        { id: 'é'.repeat(129) },
        { key: 'k'.repeat(257) },
        ...badHeaders.map((headers) => ({ headers })),
      ]) {
        expect((await failure(bus.publish('orders', 0, options))).code).toBe('INVALID_MESSAGE');
      }
      expect(sorted(await received(2))).toEqual([1, 2]);
    },
  },
  {
    title: 'data arrives exactly: falsy values, any Unicode, every byte and an empty body',
    async run(lab) {
      const bus = await lab.bus();
      const cases = [
        { topic: defineTopic('json'), values: [null, 0, false, '', [], { nested: ['\0\ud800 🚌 \uffff'] }] },
        { topic: defineTopic('text', { codec: text }), values: ['', ' ', '\ufeffżółć 🚌\r\n\0\uffff'] },
        {
          topic: defineTopic('bytes', { codec: bytes }),
          values: [new Uint8Array(range(256)), new Uint8Array(0)],
        },
      ];
      for (const { topic, values } of cases) {
        const { received, messages } = await lab.record(bus, topic, lab.anyGroup);
        await Promise.all(values.map((value, index) => bus.publish(topic, value, { id: String(index) })));
        await received(values.length);
        expect(values.map((_, index) => byId(messages, String(index)).data)).toEqual(values);
      }
    },
  },
  {
    title: 'id, key, version, timestamp and headers arrive exactly',
    async run(lab) {
      const bus = await lab.bus();
      // The upcasts reveal which version arrived.
      const reader = defineTopic('orders', {
        version: 3,
        upcast: { 1: () => 'lost', 2: (data) => `${data} from version 2` },
      });
      const topic = defineTopic('orders', { version: 2 });
      const { received, messages } = await lab.record(bus, reader, lab.anyGroup);
      const sent = [
        { id: 'awkward', key: ' a=b;c\n%41 🚌', headers: AWKWARD_HEADERS },
        { id: 'awkward again', key: '', headers: AWKWARD_HEADERS },
        { id: '\n'.repeat(256), key: 'é'.repeat(128), headers: largestHeaders() },
        {
          id: 'many',
          key: 'k',
          headers: Object.fromEntries(range(64).map((index) => [`h${index}`, `v${index}`])),
        },
        { id: 'one large', key: 'k', headers: { large: 'x'.repeat(16_379) } },
        { id: '', key: undefined, headers: {} },
      ];
      const before = Date.now();
      const receipts = await Promise.all(sent.map((options) => bus.publish(topic, 1, options)));
      const after = Date.now();
      await received(sent.length);
      expect(receipts).toEqual(sent.map(({ id }) => ({ id })));
      for (const { id, key, headers } of sent) {
        const message = byId(messages, id);
        expect(message.data).toBe('1 from version 2');
        expect(message.key).toBe(key);
        expect(new Map(Object.entries(message.headers))).toEqual(new Map(Object.entries(headers)));
        expect(message.timestamp).toBeGreaterThanOrEqual(before);
        expect(message.timestamp).toBeLessThanOrEqual(after);
      }
    },
  },
  {
    title: 'the largest message is accepted, whatever its bytes, with the largest headers',
    async run(lab) {
      const bus = await lab.bus();
      const topic = defineTopic<Uint8Array>('blobs', { codec: bytes });
      const { received } = await lab.record(bus, topic, lab.anyGroup);
      const body = randomBytes(lab.capabilities.maxMessageBytes);
      await bus.publish(topic, body, { headers: largestHeaders() });
      expect(body.equals((await received(1))[0] as Uint8Array)).toBe(true);
    },
  },
  {
    title: 'publishing where nobody listens succeeds, and the same id twice is delivered twice',
    async run(lab) {
      const bus = await lab.bus();
      await bus.publish('orders', 'unheard');
      const { received } = await lab.record(bus, 'orders', lab.anyGroup);
      await bus.publish('orders', 'twice', { id: 'same' });
      await bus.publish('orders', 'twice', { id: 'same' });
      expect(await received(2)).toEqual(['twice', 'twice']);
    },
  },
  {
    title: 'past the pending limits a publish is OVERLOADED, but not a lone one or a batch',
    async run(lab) {
      const bus = await lab.bus({ maxPendingPublishes: 10, maxPendingBytes: 1_000 });
      const { received } = await lab.record(bus, 'orders', lab.anyGroup);
      const codes = async (items: unknown[]) => {
        const results = await Promise.allSettled(items.map((item) => bus.publish('orders', item)));
        return results.map((result) => (result.status === 'rejected' ? result.reason.code : 'sent'));
      };
      expect(await codes(range(12))).toEqual([...Array(10).fill('sent'), 'OVERLOADED', 'OVERLOADED']);
      expect(await codes(['x'.repeat(5_000), 1])).toEqual(['sent', 'OVERLOADED']);
      const batch = await bus.publishBatch(
        'orders',
        range(40).map(() => 'x'.repeat(400)),
      );
      expect(batch.filter(({ status }) => status === 'fulfilled')).toHaveLength(40);
      expect(await received(51)).toHaveLength(51);
    },
  },
  {
    title: 'an expired message is counted and never handled',
    async run(lab) {
      const bus = await lab.bus();
      const { received, subscription } = await lab.record(bus, 'orders', lab.anyGroup);
      subscription.pause();
      await bus.publish('orders', 'stale', { ttlMs: 1 });
      await bus.publish('orders', 'fresh', { ttlMs: 600_000 });
      const expiredAt = Date.now() + 1;
      await lab.until(() => Date.now() > expiredAt, 'the message to expire');
      subscription.resume();
      await lab.until(() => subscription.stats().expired === 1, 'the expired message to be counted');
      expect(await received(1)).toEqual(['fresh']);
    },
  },
  {
    title: 'a delayed message is not handled early, and holds no other back',
    needs: ['delay'],
    async run(lab) {
      const bus = await lab.bus();
      let handledAt = 0;
      const { received } = await lab.record(bus, 'orders', lab.anyGroup, () => {
        handledAt = Date.now();
      });
      const publishedAt = Date.now();
      await Promise.all([bus.publish('orders', 'later', { delayMs: 1_000 }), bus.publish('orders', 'now')]);
      expect(await received(2)).toEqual(['now', 'later']);
      expect(handledAt - publishedAt).toBeGreaterThanOrEqual(999);
      const ordered = defineTopic('ledger', { ordered: true });
      expect((await failure(bus.publish(ordered, 1, { delayMs: 1 }))).code).toBe('UNSUPPORTED');
    },
  },
  {
    title: 'of the waiting messages, a higher priority comes first',
    needs: ['priority', 'durable groups'],
    async run(lab) {
      const bus = await lab.bus();
      await lab.createGroup(bus, 'orders');
      for (const priority of [0, 5, -1, 9]) await bus.publish('orders', priority, { priority });
      const { received } = await lab.record(bus, 'orders', { group: GROUP });
      expect(await received(4)).toEqual([9, 5, 0, -1]);
    },
  },
  {
    title: 'delay, priority and expiry hold after every bus has closed',
    needs: ['delay', 'priority', 'durable groups'],
    async run(lab) {
      const first = await lab.bus();
      await lab.createGroup(first, 'orders');
      const publishedAt = Date.now();
      await first.publish('orders', 'far off', { delayMs: 600_000, priority: 9 });
      await first.publish('orders', 'expired', { ttlMs: 1, priority: 9 });
      await first.publish('orders', 'low', { ttlMs: 600_000, priority: -1 });
      await first.publish('orders', 'high', { priority: 5 });
      await first.publish('orders', 'delayed', { delayMs: 1_000, priority: -2 });
      const expiredAt = Date.now() + 1;
      await first.close();
      await lab.until(() => Date.now() > expiredAt, 'the message to expire');

      let handledAt = 0;
      const { received, subscription } = await lab.record(await lab.bus(), 'orders', { group: GROUP }, () => {
        handledAt = Date.now();
      });
      expect(await received(3)).toEqual(['high', 'low', 'delayed']);
      expect(handledAt - publishedAt).toBeGreaterThanOrEqual(999);
      expect(subscription.stats().expired).toBe(1);
    },
  },
  {
    title: 'what is no transaction of this driver is refused, never ignored',
    async run(lab) {
      const error = await failure((await lab.bus()).publish('orders', 1, { transaction: {} }));
      expect(error.code).toBe(lab.capabilities.transactions ? 'INVALID_CONFIG' : 'UNSUPPORTED');
    },
  },
  {
    title: 'an ordered topic takes no delay by its bare name either, whichever bus knows its definition',
    needs: ['delay', 'order'],
    async run(lab) {
      const [member, other] = [await lab.bus(), await lab.bus()];
      const { received } = await lab.record(member, defineTopic('ledger', { ordered: true }), {
        group: GROUP,
      });
      for (const bus of [member, other]) {
        const [delayed, plain] = [
          bus.publish('ledger', 'late', { delayMs: 50 }),
          bus.publish('ledger', 'now'),
        ];
        expect((await failure(delayed)).code).toBe('UNSUPPORTED');
        await plain;
      }
      expect(await received(2)).toEqual(['now', 'now']);
    },
  },
];
