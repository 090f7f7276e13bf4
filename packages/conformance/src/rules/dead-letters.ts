import { randomBytes } from 'node:crypto';
import { type Bus, bytes, type DeadLetter, defineTopic, PermanentError, text } from '@busway/core';
import { expect } from 'vitest';
import { fail, GROUP, type Lab, nothing, publishAll, QUICK_RETRY, range, sorted } from '../lab.js';
import type { Rule } from '../rule.js';
import { orderSchema } from '../schema.js';
import { AWKWARD_HEADERS, largestHeaders } from './publishing.js';

const ONE_TRY = { group: GROUP, retry: { attempts: 1 } };

function dataOf({ body }: DeadLetter): number {
  return JSON.parse(Buffer.from(body).toString());
}

/** Leaves the group with that many dead letters, the numbers from 0, and no member. */
async function deadLetterMany(lab: Lab, bus: Bus, count: number): Promise<void> {
  const subscription = await bus.subscribe('jobs', fail, { ...ONE_TRY, concurrency: 8 });
  await publishAll(bus, 'jobs', range(count));
  await lab.until(() => subscription.stats().deadLettered === count, `${count} dead letters`);
  await subscription.close();
}

const rules: Rule[] = [
  {
    title: 'after the last attempt a message is dead-lettered whole, and then acknowledged',
    async run(lab) {
      const bus = await lab.bus({ retry: { ...QUICK_RETRY, attempts: 3 } });
      const topic = defineTopic('orders', { version: 2 });
      const { messages } = await lab.record(bus, topic, { group: GROUP }, () =>
        Promise.reject(new Error(`\n${'é'.repeat(600)}`)),
      );
      await bus.publish(
        topic,
        { amount: 5 },
        { id: 'order-1', key: 'eu', headers: AWKWARD_HEADERS, ttlMs: 600_000 },
      );
      const [letter] = await lab.letters(await lab.bus(), 1);
      expect({ ...letter, headers: new Map(Object.entries(letter?.headers ?? {})) }).toEqual({
        ref: expect.any(String),
        stack: expect.stringMatching(/^Error: .*\n {4}at /),
        id: 'order-1',
        topic: 'orders',
        key: 'eu',
        headers: new Map(Object.entries(AWKWARD_HEADERS)),
        body: new TextEncoder().encode('{"amount":5}'),
        contentType: 'application/json',
        version: 2,
        timestamp: messages[0]?.timestamp,
        reason: 'exhausted',
        error: `\n${'é'.repeat(499)}`,
        attempts: 3,
        failedAt: expect.any(Number),
      });
      await bus.close();
      await lab.expectDrained(topic);
    },
  },
  {
    title: 'a permanent error, a failed schema and an undecodable body are dead-lettered at once',
    async run(lab) {
      const bus = await lab.bus();
      const topic = defineTopic('orders', { schema: orderSchema() });
      const { data } = await lab.record(bus, topic, { group: GROUP }, (message) => {
        const { amount } = message.data as { amount: number };
        throw amount === 1
          ? new PermanentError('refused')
          : Object.assign(new Error('refused'), { retryable: false });
      });
      await bus.publish(topic, { amount: 1 }, { id: 'same' });
      await bus.publish(topic, { amount: 2 }, { id: 'same' });
      await bus.publish('orders', { amount: 'three' }, { id: 'same' });
      await bus.publish(defineTopic('orders', { codec: { ...text, contentType: 'application/json' } }), '', {
        id: 'same',
      });
      const letters = await lab.letters(bus, 4);
      expect(letters.map(({ reason, attempts }) => `${reason} ${attempts}`).sort()).toEqual([
        'invalid 1',
        'invalid 1',
        'permanent 1',
        'permanent 1',
      ]);
      expect(new Set(letters.map(({ ref }) => ref)).size).toBe(4);
      expect(data).toHaveLength(2);
    },
  },
  {
    title: 'every byte value, an empty body and a number beyond a double stay as they are',
    async run(lab) {
      const bus = await lab.bus();
      const topic = defineTopic<Uint8Array>('blobs', { codec: bytes });
      const bodies = [Buffer.from(range(256)), Buffer.alloc(0), Buffer.from('{"n":9007199254740993}')];
      const hex = (body: unknown) => Buffer.from(body as Uint8Array).toString('hex');
      const { data } = await lab.record(bus, topic, ONE_TRY, fail);
      await publishAll(bus, topic, bodies);
      const letters = await lab.letters(bus, 3);
      for (const found of [data, letters.map(({ body }) => body)])
        expect(found.map(hex).sort()).toEqual(bodies.map(hex).sort());
    },
  },
  {
    title: 'list removes nothing, and list, redrive and purge keep to their limit and filter',
    async run(lab) {
      const bus = await lab.bus();
      const letters = bus.deadLetters(GROUP);
      expect([await letters.list(), await letters.redrive(), await letters.purge()]).toEqual([[], 0, 0]);
      await deadLetterMany(lab, bus, 110);
      expect(await letters.list()).toHaveLength(100);
      expect(await letters.list({ limit: 3 })).toHaveLength(3);
      expect((await letters.list({ filter: (letter) => dataOf(letter) === 109 })).map(dataOf)).toEqual([109]);
      expect(await letters.purge({ filter: (letter) => dataOf(letter) >= 10 })).toBe(100);
      expect(await letters.redrive({ limit: 2, filter: (letter) => dataOf(letter) < 5 })).toBe(2);

      const { received } = await lab.record(bus, 'jobs', { group: GROUP });
      const redriven = (await received(2)) as number[];
      expect(Math.max(...redriven)).toBeLessThan(5);
      expect(sorted([...redriven, ...(await letters.list()).map(dataOf)])).toEqual(range(10));
      expect(await letters.purge()).toBe(8);
      expect(await letters.list()).toEqual([]);
    },
  },
  {
    title: 'redrive reaches that group alone, from attempt 1 and without the expiry',
    async run(lab) {
      const bus = await lab.bus();
      const topic = lab.orderedTopic<number>('orders.new');
      const source = lab.capabilities.wildcards ? 'orders.*' : topic;
      let broken = true;
      const options = { group: GROUP, retry: { ...QUICK_RETRY, attempts: 2 } };
      const member = await lab.record(bus, source, options, () => broken && fail());
      const others = [await lab.record(bus, topic, { group: 'audit' }), await lab.record(bus, topic)];
      const ttlMs = lab.patienceMs / 4;
      await bus.publish(topic, 1, { id: 'order-1', key: 'eu', headers: { trace: 'abc' }, ttlMs });
      const [letter] = await lab.letters(bus, 1);
      await lab.until(() => Date.now() > (letter?.timestamp ?? 0) + ttlMs, 'the expiry to pass');

      broken = false;
      expect(await (await lab.bus()).deadLetters(GROUP).redrive()).toBe(1);
      await member.received(3);
      const { timestamp } = member.messages[0] ?? {};
      expect({ ...member.messages[2] }).toEqual({
        id: 'order-1',
        topic: 'orders.new',
        version: 1,
        data: 1,
        key: 'eu',
        headers: { trace: 'abc' },
        timestamp,
        attempt: 1,
      });
      await bus.publish(topic, 2, { key: 'eu' });
      for (const { received } of others) expect(await received(2)).toEqual([1, 2]);
      expect(await bus.deadLetters(GROUP).list()).toEqual([]);
    },
  },
  {
    title: 'redrive ends even when they all fail again',
    async run(lab) {
      const bus = await lab.bus();
      const count = lab.scaled(150);
      await deadLetterMany(lab, bus, count);
      const subscription = await bus.subscribe('jobs', fail, { ...ONE_TRY, concurrency: 8 });
      expect(await bus.deadLetters(GROUP).redrive()).toBe(count);
      await lab.until(() => subscription.stats().deadLettered >= count, 'them to fail again');
      expect(sorted((await lab.letters(bus, count)).map(dataOf))).toEqual(range(count));
    },
  },
  {
    title: 'a redrive that is cut off loses none',
    async run(lab) {
      const [bus, doomed] = [await lab.bus(), await lab.bus()];
      await deadLetterMany(lab, bus, 80);
      let seen = 0;
      const closeMidway = () => {
        if (++seen === 50) void doomed.close({ timeoutMs: 0 });
        return true;
      };
      await doomed.deadLetters(GROUP).redrive({ filter: closeMidway }).catch(nothing);
      const { data } = await lab.record(bus, 'jobs', { group: GROUP, concurrency: 8 });
      const allBack = async () => (await bus.deadLetters(GROUP).redrive()) === 0 && new Set(data).size === 80;
      await lab.until(allBack, () => `80 messages, but got ${new Set(data).size}`, 30_000 + lab.patienceMs);
      expect(sorted(new Set(data))).toEqual(range(80));
    },
  },
  {
    title: "a group's letters are one whole, and outlive deleteGroup",
    async run(lab) {
      const bus = await lab.bus();
      const subscription = await bus.subscribe(['a', 'b'], fail, ONE_TRY);
      await Promise.all([bus.publish('a', 1), bus.publish('b', 2)]);
      await lab.letters(bus, 2);
      await subscription.close();
      await bus.deleteGroup(GROUP, ['a', 'b']);
      expect(sorted((await lab.letters(bus, 2)).map(({ topic }) => topic))).toEqual(['a', 'b']);
      expect(await bus.deadLetters(GROUP).redrive()).toBe(2);
      const { received } = await lab.record(bus, ['a', 'b'], { group: GROUP });
      expect(sorted(await received(2))).toEqual([1, 2]);
    },
  },
  {
    title: "a letter keeps its error's causes and stack",
    async run(lab) {
      const bus = await lab.bus();
      function chargeCard(): never {
        throw new TypeError('fetch failed', { cause: new Error('connect ECONNREFUSED 127.0.0.1:9') });
      }
      await bus.subscribe('jobs', () => chargeCard(), ONE_TRY);
      await bus.publish('jobs', 1);
      const [letter] = await lab.letters(bus, 1);
      expect(letter?.error).toBe('fetch failed: connect ECONNREFUSED 127.0.0.1:9');
      expect(letter?.stack).toMatch(
        /^TypeError: fetch failed\n {4}at chargeCard .*\nCaused by: Error: connect/s,
      );
    },
  },
];

export const deadLetterRules: Rule[] = rules.map((rule) => ({ ...rule, needs: ['durable groups'] }));

/**
 * It needs the broker to itself. On Pub/Sub a pass over the letters ends after two silent seconds, and a letter of
 * ten megabytes can take longer than that to arrive while other rules keep the emulator busy.
 */
export const largestLetterRule: Rule = {
  title: 'the largest message keeps its bytes as a dead letter and when redriven',
  needs: ['durable groups'],
  async run(lab) {
    const bus = await lab.bus();
    const topic = defineTopic<Uint8Array>('blobs', { codec: bytes });
    const body = randomBytes(lab.capabilities.maxMessageBytes);
    const { received, messages, subscription } = await lab.record(bus, topic, ONE_TRY, ({ data }) => {
      if (messages.length > 1) return;
      (data as Uint8Array).fill(0);
      throw new Error('\n'.repeat(2_000));
    });
    await bus.publish(topic, body, {
      headers: largestHeaders(),
      id: '\n'.repeat(256),
      key: '\n'.repeat(256),
    });
    await lab.until(() => subscription.stats().deadLettered === 1, 'the dead letter');
    expect(body.equals((await lab.letters(bus, 1))[0]?.body as Uint8Array)).toBe(true);
    expect(await bus.deadLetters(GROUP).redrive()).toBe(1);
    expect(body.equals((await received(2))[1] as Uint8Array)).toBe(true);
    expect(messages[1]?.headers).toEqual(largestHeaders());
  },
};
