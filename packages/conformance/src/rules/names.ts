import { expect } from 'vitest';
import { fail, GROUP, sorted } from '../lab.js';
import type { Rule } from '../rule.js';

export const nameRules: Rule[] = [
  {
    title: 'the longest names work, and stay apart when they differ only at the end',
    async run(lab) {
      const bus = await lab.bus();
      const topics = ['a', 'b'].map((last) => `${'long-1.'.repeat(28)}end${last}`);
      const group = lab.anyGroup.group && 'group.'.repeat(10).padEnd(64, 'g');
      const recorders = await Promise.all(topics.map((topic) => lab.record(bus, topic, { group })));
      for (const topic of topics) await bus.publish(topic, topic);
      for (const [index, { received, messages }] of recorders.entries()) {
        expect(await received(1)).toEqual([topics[index]]);
        expect(messages[0]?.topic).toBe(topics[index]);
      }
    },
  },
  {
    title: 'names that look alike never share messages, or the later one is refused',
    async run(lab) {
      const bus = await lab.bus();
      const accepted = [];
      for (const topic of ['a.b', 'a_b', 'a-b', 'A.b']) {
        const recorder = await lab.record(bus, topic, lab.anyGroup).catch((error) => {
          expect(error).toMatchObject({ code: 'INVALID_TOPIC', message: expect.stringContaining('a.b') });
          expect(topic).not.toBe('a.b');
        });
        if (recorder) accepted.push({ topic, recorder });
      }
      for (const round of [1, 2]) {
        for (const { topic } of accepted) await bus.publish(topic, topic);
        for (const { recorder } of accepted) await recorder.received(round);
      }
      for (const { topic, recorder } of accepted) expect(recorder.data).toEqual([topic, topic]);
    },
  },
  {
    title: 'groups whose names look alike each get their own copy',
    needs: ['groups'],
    async run(lab) {
      const bus = await lab.bus();
      const recorders = await Promise.all(
        ['g.a', 'g_a', 'g-a', 'G.a'].map((group) => lab.record(bus, 'jobs', { group })),
      );
      await bus.publish('jobs', 1);
      for (const { received } of recorders) expect(await received(1)).toEqual([1]);
    },
  },
  {
    title: '* is one token and # is zero or more, also for topics first used later',
    needs: ['wildcards'],
    async run(lab) {
      const [bus, publisher] = [await lab.bus(), await lab.bus()];
      const topics = ['orders', 'orders.new', 'orders.new.eu', 'ordersx.new', 'users.new', 'users._private'];
      const expected = {
        'orders.*': ['orders.new'],
        'orders.#': ['orders', 'orders.new', 'orders.new.eu'],
        '*.new': ['orders.new', 'ordersx.new', 'users.new'],
        'orders.*.#': ['orders.new', 'orders.new.eu'],
        '#': topics,
      };
      const recorders = await Promise.all(Object.keys(expected).map((pattern) => lab.record(bus, pattern)));
      for (const topic of topics) await publisher.publish(topic, topic);
      const wanted = Object.values(expected);
      await Promise.all(recorders.map(({ received }, index) => received(wanted[index]?.length ?? 0)));
      expect(recorders.map(({ data }) => sorted(data))).toEqual(wanted.map(sorted));
      for (const { messages } of recorders) for (const { topic, data } of messages) expect(topic).toBe(data);
    },
  },
  {
    title: "a group's pattern collects topics that are first used while no member is up",
    needs: ['durable groups', 'wildcards'],
    async run(lab) {
      const bus = await lab.bus();
      await bus.publish('orders.old', 'before the group');
      await lab.createGroup(bus, 'orders.*');
      await bus.publish('orders.old', 'old topic');
      await bus.publish('orders.new', 'new topic');
      const { received } = await lab.record(bus, 'orders.*', { group: GROUP });
      await bus.publish('orders.newer', 'newer topic');
      expect(sorted(await received(3))).toEqual(['new topic', 'newer topic', 'old topic']);
    },
  },
  {
    title: 'namespaces keep messages apart, and a bus with none sees the prefixed names',
    async run(lab) {
      const [mine, other, none] = [
        await lab.bus(),
        await lab.bus({ namespace: `${lab.namespace}x` }),
        await lab.bus({ namespace: undefined }),
      ];
      const here = await lab.record(mine, 'orders', lab.anyGroup);
      const there = await lab.record(other, 'orders', lab.anyGroup);
      const outside = await lab.record(none, `${lab.namespace}.orders`);
      await mine.publish('orders', 'mine');
      await other.publish('orders', 'other');
      await none.publish(`${lab.namespace}.orders`, 'none');
      expect(sorted(await here.received(2))).toEqual(['mine', 'none']);
      expect(sorted(await outside.received(2))).toEqual(['mine', 'none']);
      expect(await there.received(1)).toEqual(['other']);
      expect([here.messages[0]?.topic, outside.messages[0]?.topic]).toEqual([
        'orders',
        `${lab.namespace}.orders`,
      ]);
    },
  },
  {
    title: 'namespaces keep dead letters apart, and no pattern matches them',
    needs: ['durable groups'],
    async run(lab) {
      const [mine, other] = [await lab.bus(), await lab.bus({ namespace: `${lab.namespace}x` })];
      const everything = await lab.record(mine, lab.capabilities.wildcards ? '#' : 'orders');
      await lab.createGroup(other, 'orders');
      await mine.subscribe('orders', fail, { group: GROUP, retry: { attempts: 1 } });
      await mine.publish('orders', 1);
      expect(await lab.letters(mine, 1)).toMatchObject([{ topic: 'orders' }]);
      expect(await other.deadLetters(GROUP).list()).toEqual([]);
      await mine.publish('orders', 2);
      expect(sorted(await everything.received(2))).toEqual([1, 2]);
    },
  },
];
