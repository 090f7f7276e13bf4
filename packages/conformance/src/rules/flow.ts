import { setTimeout as sleep } from 'node:timers/promises';
import { defineTopic } from '@busway/core';
import { expect } from 'vitest';
import { fail, GROUP, publishAll, QUICK_RETRY, range, sorted } from '../lab.js';
import type { Rule } from '../rule.js';

/** The most that one fetch may bring beyond `prefetch`. */
const ONE_FETCH = 500;

export const flowRules: Rule[] = [
  {
    title: 'as many handlers run as concurrency says, and no more',
    async run(lab) {
      const bus = await lab.bus();
      const gate = lab.gate();
      let running = 0;
      let most = 0;
      const { received, subscription } = await lab.record(
        bus,
        'jobs',
        { ...lab.anyGroup, concurrency: 8 },
        async () => {
          most = Math.max(most, ++running);
          await gate.opened;
          running--;
        },
      );
      await publishAll(bus, 'jobs', range(40));
      await lab.until(
        () => running >= 8 && subscription.stats().pending > 0,
        '8 running handlers and one waiting',
      );
      expect(subscription.stats().running).toBe(8);
      gate.open();
      await received(40);
      expect(most).toBe(8);
    },
  },
  {
    title: 'a backlog stays on the broker',
    needs: ['durable groups'],
    async run(lab) {
      const bus = await lab.bus();
      const count = ONE_FETCH + lab.scaled(500);
      await lab.createGroup(bus, 'jobs');
      await bus.publishBatch(
        'jobs',
        range(count).map((number) => String(number).padEnd(2_000)),
      );
      const gate = lab.gate();
      let most = 0;
      const { received, subscription } = await lab.record(
        bus,
        'jobs',
        { group: GROUP, prefetch: 20 },
        async () => {
          await gate.opened;
          most = Math.max(most, subscription.stats().pending + 1);
        },
      );
      await received(1);
      // Each round trip is time in which a driver without a limit would fetch more.
      for (const _ of range(5)) await bus.health();
      gate.open();
      await received(count, lab.patienceMs * 3);
      expect(most).toBeLessThanOrEqual(20 + ONE_FETCH);
    },
  },
  {
    title: 'equal keys never overlap, retries included, and a failing key holds back only itself',
    async run(lab) {
      const bus = await lab.bus();
      const topic = lab.orderedTopic<string>('jobs', { key: (name) => name.charAt(0) });
      const otherKeyRan = lab.gate();
      const steps: string[] = [];
      const options = { ...lab.anyGroup, concurrency: 8, retry: { ...QUICK_RETRY, attempts: 2 } };
      await lab.record(bus, topic, options, async ({ data, attempt }) => {
        if (data === 'b1') return otherKeyRan.open();
        steps.push(`${data} starts`);
        await otherKeyRan.opened;
        await sleep(5);
        steps.push(`${data} ends`);
        if (data === 'a1' && attempt === 1) fail();
      });
      await publishAll(bus, topic, ['a1', 'a2', 'a3', 'b1']);
      await lab.until(
        () => steps.length >= 8,
        () => `four attempts, but saw ${steps}`,
      );
      expect(steps).toEqual(['a1', 'a1', 'a2', 'a3'].flatMap((name) => [`${name} starts`, `${name} ends`]));
    },
  },
  {
    title: 'an ordered topic keeps its order when the active member leaves',
    needs: ['order', 'durable groups', 'several members'],
    async run(lab) {
      const topic = defineTopic<number>('jobs', { ordered: true, key: () => 'one' });
      const steps: string[] = [];
      let left = false;
      for (const _ of range(2)) {
        const bus = await lab.bus();
        const handler = async ({ data }: { data: number }) => {
          steps.push(`${data} starts`);
          if (data === 3 && !left) {
            left = true;
            void bus.close();
            await sleep(300);
          }
          steps.push(`${data} ends`);
        };
        await bus.subscribe(topic, handler, { group: GROUP, concurrency: 4 });
      }
      await publishAll(await lab.bus(), topic, range(20));
      await lab.until(
        () => steps.length >= 40,
        () => `20 messages, but saw ${steps}`,
      );
      expect(steps).toEqual(range(20).flatMap((number) => [`${number} starts`, `${number} ends`]));
    },
  },
  {
    title: 'a bare name reaches an ordered topic that exists',
    needs: ['order'],
    async run(lab) {
      const bus = await lab.bus();
      const { received } = await lab.record(bus, defineTopic('jobs', { ordered: true }), lab.anyGroup);
      const other = await lab.bus();
      const byName = await lab.record(other, 'jobs');
      await Promise.all(range(10).map((number) => other.publish('jobs', number, { key: 'one' })));
      expect(await received(10)).toEqual(range(10));
      expect(await byName.received(10)).toEqual(range(10));
    },
  },
  {
    title: 'a failing, a stuck and a paused subscription stop no other, and resume loses nothing',
    async run(lab) {
      const bus = await lab.bus();
      const group = (name: string) => ({ group: lab.anyGroup.group && name, prefetch: 2 });
      const gate = lab.gate();
      await bus.subscribe('jobs', fail, {
        ...group('failing'),
        retry: { attempts: Infinity, delayMs: 60_000 },
      });
      await bus.subscribe('jobs', () => gate.opened, group('stuck'));
      const paused = await lab.record(bus, 'jobs', group('paused'));
      paused.subscription.pause();
      const healthy = await lab.record(bus, 'jobs', group('healthy'));
      await publishAll(bus, 'jobs', range(50));
      expect(sorted(await healthy.received(50))).toEqual(range(50));
      expect(paused.data).toEqual([]);
      paused.subscription.resume();
      expect(sorted(await paused.received(50))).toEqual(range(50));
    },
  },
  {
    title: 'what a filter refuses is acknowledged, and once leaves the rest to the group',
    needs: ['durable groups'],
    async run(lab) {
      const bus = await lab.bus();
      const topic = lab.orderedTopic<number>('jobs', { key: () => 'one' });
      const once = await lab.record(bus, topic, {
        group: GROUP,
        once: true,
        filter: ({ data }) => (data as number) >= 2,
      });
      await publishAll(bus, topic, range(5));
      await once.received(1);
      await lab.until(() => bus.subscriptions().length === 0, 'the subscription to close itself');
      await once.subscription.close();
      const { received } = await lab.record(bus, topic, { group: GROUP });
      expect(await received(2)).toEqual([3, 4]);
      expect(once.data).toEqual([2]);
    },
  },
  {
    title: 'messages that are each larger than prefetchBytes still flow',
    async run(lab) {
      const bus = await lab.bus();
      const { received } = await lab.record(bus, 'files', { ...lab.anyGroup, prefetchBytes: 1_000 });
      const files = range(5).map((number) => String(number).repeat(5_000));
      await publishAll(bus, 'files', files);
      expect(sorted(await received(5))).toEqual(files);
    },
  },
];
