import { bytes, defineTopic } from '@busway/core';
import { expect } from 'vitest';
import { fail, GROUP, range, sorted } from '../lab.js';
import { meets } from '../needs.js';
import type { Rule } from '../rule.js';
import type { PlainClient } from '../target.js';

export const interopRules: Rule[] = [
  {
    title: 'a plain payload is delivered, with an id and a timestamp',
    uses: 'plainClient',
    async run(lab) {
      const plain = lab.target.plainClient as PlainClient;
      const { received, messages } = await lab.record(await lab.bus(), 'orders', lab.anyGroup);
      for (const _ of range(2)) await plain.publish(`${lab.namespace}.orders`, Buffer.from('{"amount":5}'));
      expect(await received(2)).toEqual([{ amount: 5 }, { amount: 5 }]);
      expect(messages[0]).toMatchObject({ topic: 'orders', id: expect.stringMatching(/./), attempt: 1 });
      expect(messages[0]?.id).not.toBe(messages[1]?.id);
      expect(Math.abs(Date.now() - (messages[0]?.timestamp ?? 0))).toBeLessThan(600_000);
    },
  },
  {
    title: "Busway's payload is read untouched, with its headers beside it",
    uses: 'plainClient',
    async run(lab) {
      const { receive } = lab.target.plainClient as PlainClient;
      const bus = await lab.bus();
      const topic = defineTopic<Uint8Array>('orders', { codec: bytes });
      const body = Buffer.from('{"n":9007199254740993,"bus":"🚌"}');
      const own = await lab.record(bus, topic);
      const publish = () => bus.publish(topic, body, { headers: { 'Trace-Id': 'abc 123' } });
      if (receive) {
        const message = await receive(`${lab.namespace}.orders`, publish);
        expect(Buffer.from(message.body)).toEqual(body);
        expect(message.headers).toMatchObject({
          'Trace-Id': 'abc 123',
          'busway-meta': expect.stringMatching(/^1;/),
        });
      } else await publish();
      expect(await own.received(1)).toEqual([new Uint8Array(body)]);
    },
  },
  {
    title:
      'a pattern gets topics whose names Busway would not choose, and their dead letters can be redriven',
    needs: ['wildcards'],
    uses: 'oddNames',
    async run(lab) {
      const plain = lab.target.plainClient as PlainClient;
      const topics = ['x.aa:bb:cc', 'x.ann@shop', 'x.münchen', 'x.a|b', 'x.{a}', 'x.$5', 'x.plain'];
      const bus = await lab.bus();
      const isDurable = meets(lab.capabilities, 'durable groups');
      let refusing = isDurable;
      const broadcast = await lab.record(bus, 'x.#');
      const member = await lab.record(
        bus,
        'x.*',
        { ...lab.anyGroup, retry: { attempts: 1 } },
        () => refusing && fail(),
      );
      for (const topic of topics) await plain.publish(`${lab.namespace}.${topic}`, Buffer.from('1'));
      for (const { received, messages } of [broadcast, member]) {
        await received(topics.length);
        expect(sorted(messages.map(({ topic }) => topic))).toEqual(sorted(topics));
      }
      if (!isDurable) return;

      expect(sorted((await lab.letters(bus, topics.length)).map(({ topic }) => topic))).toEqual(
        sorted(topics),
      );
      refusing = false;
      expect(await bus.deadLetters(GROUP).redrive()).toBe(topics.length);
      await member.received(2 * topics.length);
      expect(sorted(member.messages.slice(topics.length).map(({ topic }) => topic))).toEqual(sorted(topics));
    },
  },
];
