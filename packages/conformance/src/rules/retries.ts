import { RetryError } from '@busway/core';
import { expect } from 'vitest';
import { fail, GROUP, nothing, QUICK_RETRY } from '../lab.js';
import type { Rule } from '../rule.js';

export const retryRules: Rule[] = [
  {
    title: 'a handler that throws or rejects, with any value, is retried in its subscription alone',
    async run(lab) {
      const bus = await lab.bus();
      const failures = [
        fail,
        () => Promise.reject('text'),
        () => Promise.reject(undefined),
        () => Promise.reject(Object.create(null)),
      ];
      const options = { ...lab.anyGroup, retry: { ...QUICK_RETRY, attempts: 5 } };
      const flaky = await lab.record(bus, 'jobs', options, ({ attempt }) => failures[attempt - 1]?.());
      const bystander = await lab.record(bus, 'jobs', { group: lab.anyGroup.group && 'audit' });
      await bus.publish('jobs', 1);
      await Promise.all([flaky.received(5), bystander.received(1)]);
      await bus.idle();
      expect(flaky.messages.map(({ attempt }) => attempt)).toEqual([1, 2, 3, 4, 5]);
      expect(flaky.subscription.stats()).toMatchObject({
        handled: 1,
        retried: 4,
        failed: 0,
        deadLettered: 0,
        pending: 0,
      });
      expect(bystander.data).toEqual([1]);
      expect(lab.errors.filter((error) => error instanceof Error)).toHaveLength(4);
    },
  },
  {
    title: 'a message waiting to retry holds no slot, and RetryError sets its delay',
    async run(lab) {
      const bus = await lab.bus();
      const options = { ...lab.anyGroup, retry: { attempts: 2, delayMs: 600_000 } };
      const { received, subscription } = await lab.record(bus, 'jobs', options, ({ data, attempt }) => {
        if (data === 'slow') fail();
        if (attempt === 1) throw new RetryError('soon', { afterMs: 5 });
      });
      await bus.publish('jobs', 'slow');
      await received(1);
      await bus.publish('jobs', 'quick');
      expect(await received(3)).toEqual(['slow', 'quick', 'quick']);
      expect(subscription.stats()).toMatchObject({ pending: 1, handled: 1 });
    },
  },
  {
    title: 'a subscription that closes between attempts leaves the message, and no dead letter',
    needs: ['durable groups'],
    async run(lab) {
      const bus = await lab.bus();
      const options = {
        group: GROUP,
        retry: { ...QUICK_RETRY, backoff: 'constant', attempts: 100 },
      } as const;
      const first = await lab.record(bus, 'jobs', options, ({ attempt }) => {
        if (attempt === 10) void first.subscription.close();
        fail();
      });
      await bus.publish('jobs', 1);
      await first.received(10);
      await first.subscription.close();
      const { received } = await lab.record(bus, 'jobs', { group: GROUP }, nothing);
      expect(await received(1)).toEqual([1]);
      expect(first.data).toHaveLength(10);
      expect(await bus.deadLetters(GROUP).list()).toEqual([]);
    },
  },
];
