import { setTimeout as sleep } from 'node:timers/promises';
import { BuswayError, bytes, defineTopic, type Message, type Middleware, relay } from '@busway/core';
import { expect } from 'vitest';
import { fail, GROUP, publishAll, QUICK_RETRY, range, sorted } from '../lab.js';
import type { Rule } from '../rule.js';
import { tombstoneDriver } from '../tombstone-driver.js';

const metadata = ({ id, key, headers, timestamp, data }: Message) => ({ id, key, headers, timestamp, data });

export const relayRules: Rule[] = [
  {
    title: 'bytes and metadata pass through the broker intact, in order',
    needs: ['groups'],
    async run(lab) {
      const [first, broker, last] = [
        await lab.bus({}, 'memory://'),
        await lab.bus(),
        await lab.bus({}, 'memory://'),
      ];
      const topic = lab.orderedTopic<Uint8Array>('files', {
        codec: bytes,
        version: 2,
        upcast: { 1: () => 'upcast' },
      });
      const [sent, arrived] = [await lab.record(first, topic), await lab.record(last, topic)];
      await relay({ from: broker, to: last, topics: topic, group: 'out' });
      await relay({ from: first, to: broker, topics: topic, group: 'in' });
      const bodies = [Uint8Array.from(range(256)), new Uint8Array(), Buffer.from('{"n":9007199254740993}')];
      for (const body of bodies) await first.publish(topic, body, { key: 'é', headers: { Note: ' a\nb ' } });
      await Promise.all([sent.received(3), arrived.received(3)]);
      expect(arrived.messages.map(metadata)).toEqual(sent.messages.map(metadata));
    },
  },
  {
    title: 'a blocked target dead-letters nothing, but a message that it can never take is dead-lettered',
    needs: ['durable groups'],
    async run(lab) {
      let refusals = 0;
      const guard: Middleware = {
        async publish({ key }, next) {
          if (key === 'huge') throw new BuswayError('too large', { code: 'MESSAGE_TOO_LARGE' });
          if (++refusals <= 50) throw new BuswayError('no permission', { code: 'AUTH_FAILED' });
          await next();
        },
      };
      const from = await lab.bus({ retry: { ...QUICK_RETRY, backoff: 'constant', attempts: 2 } });
      const to = await lab.bus({ use: [guard] }, 'memory://');
      const { received } = await lab.record(to, 'jobs');
      const subscription = await relay({ from, to, topics: 'jobs', group: GROUP });
      await from.publish('jobs', -1, { key: 'huge' });
      await publishAll(from, 'jobs', range(5));
      expect(sorted(await received(5))).toEqual(range(5));
      expect(await lab.letters(from, 1)).toMatchObject([{ key: 'huge', reason: 'permanent' }]);
      await subscription.close();
      expect(subscription.stats()).toMatchObject({ handled: 5, deadLettered: 1 });
    },
  },
  {
    title: 'a message that the target has not confirmed stays with the group',
    needs: ['durable groups'],
    async run(lab) {
      const gate = lab.gate();
      const from = await lab.bus();
      const to = await lab.bus({ use: [{ publish: () => gate.opened }] }, 'memory://');
      const subscription = await relay({ from, to, topics: 'jobs', group: GROUP });
      await from.publish('jobs', 1);
      await lab.until(() => subscription.stats().running === 1, 'the relay to publish');
      await subscription.close({ timeoutMs: 2_000 });
      const { received } = await lab.record(await lab.bus(), 'jobs', { group: GROUP });
      expect(await received(1, 2 * lab.patienceMs)).toEqual([1]);
    },
  },
  {
    title:
      'two relays that point at each other, filtering and renaming, deliver each message once on each side',
    needs: ['groups'],
    async run(lab) {
      const [near, far] = [await lab.bus(), await lab.bus({}, 'memory://')];
      const [here, there] = [await lab.record(near, 'jobs'), await lab.record(far, defineTopic('tasks'))];
      const filter = ({ key }: Message) => key !== 'private';
      const relays = [
        await relay({ from: near, to: far, topics: 'jobs', group: 'out', rename: () => 'tasks', filter }),
        await relay({ from: far, to: near, topics: 'tasks', group: 'back', rename: () => 'jobs' }),
      ];
      await near.publish('jobs', 'kept', { key: 'private' });
      await near.publish('jobs', 'from near');
      await far.publish('tasks', 'from far');
      await lab.until(
        () => relays.every((each) => each.stats().handled >= 2),
        'each relay to see both messages',
      );
      await here.received(3);
      await Promise.all([near.idle(), far.idle()]);
      expect(relays.map((each) => each.stats().handled)).toEqual([2, 2]);
      expect(sorted(here.data)).toEqual(['from far', 'from near', 'kept']);
      expect(sorted(there.data)).toEqual(['from far', 'from near']);
    },
  },
  {
    title: 'two replicas of a relay keep the order of a topic that they know only by name or pattern',
    needs: ['durable groups', 'several members', 'order'],
    async run(lab) {
      const topic = defineTopic<number>('orders.placed', { ordered: true, key: () => 'one' });
      const topics = lab.capabilities.wildcards ? 'orders.#' : topic.name;
      const publisher = await lab.bus();
      await lab.createGroup(publisher, topic, 'makes-the-topic');
      const target = `memory://${lab.namespace}`;
      const { received } = await lab.record(await lab.bus({}, target), topic);
      // If both replicas forwarded, the quick one would overtake the one that starts slowly.
      let calls = 0;
      const slowly: Middleware = {
        publish: (_message, next) => (calls++ === 0 ? sleep(300).then(next) : next()),
      };
      for (const use of [[slowly], []])
        await relay({
          from: await lab.bus(),
          to: await lab.bus({ use }, target),
          topics,
          group: GROUP,
          concurrency: 4,
        });
      const count = 50;
      await publishAll(publisher, topic, range(count));
      expect([...new Set(await received(count))]).toEqual(range(count));
      expect(lab.warnings('group adopted without order')).toEqual([]);
    },
  },
  {
    title: 'a relay adopts a group that was made without order',
    needs: ['durable groups'],
    async run(lab) {
      const [from, to] = [await lab.bus(), await lab.bus({}, 'memory://')];
      await lab.createGroup(from, defineTopic('jobs'));
      await from.publish('jobs', 'waiting');
      const { received } = await lab.record(to, 'jobs');
      await relay({ from, to, topics: 'jobs', group: GROUP });
      expect(await received(1)).toEqual(['waiting']);
    },
  },
  {
    title: 'a tombstone stays one through a relay, a dead letter and a redrive',
    needs: ['durable groups'],
    async run(lab) {
      const [from, bus] = [await lab.bus({ drivers: [tombstoneDriver] }, 'tombstones://'), await lab.bus()];
      let refusing = true;
      const options = { group: GROUP, retry: { attempts: 1 } };
      const { received, messages } = await lab.record(bus, 'users', options, () => refusing && fail());
      await relay({ from, to: bus, topics: 'users', group: GROUP });
      await from.publish('users', 'any', { key: 'ann' });
      expect(await lab.letters(bus, 1)).toMatchObject([{ key: 'ann', reason: 'exhausted' }]);
      refusing = false;
      await bus.deadLetters(GROUP).redrive();
      expect(await received(2)).toEqual([null, null]);
      expect(messages[1]).toMatchObject({ key: 'ann', headers: {} });
    },
  },
];
