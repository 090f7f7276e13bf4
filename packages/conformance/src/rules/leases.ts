import { setTimeout as sleep } from 'node:timers/promises';
import { defineTopic } from '@busway/core';
import { expect } from 'vitest';
import { GROUP, publishAll, range, sorted } from '../lab.js';
import { meets } from '../needs.js';
import { startProgram } from '../processes.js';
import type { Rule } from '../rule.js';

const TAKE_OVER_MS = 30_000;

export const leaseRules: Rule[] = [
  {
    title: 'a handler may outlast any lease: neither its message nor those behind it come again',
    needs: ['durable groups'],
    async run(lab) {
      const handled: unknown[] = [];
      const outlastMs = lab.outlastsLeaseMs;
      const handler = ({ data }: { data: unknown }) => handled.push(data) === 1 && sleep(outlastMs);
      const buses = meets(lab.capabilities, 'several members')
        ? [await lab.bus(lab.shortLease), await lab.bus(lab.shortLease)]
        : [await lab.bus(lab.shortLease)];
      for (const bus of buses) await bus.subscribe('jobs', handler, { group: GROUP, prefetch: 10 });
      await publishAll(await lab.bus(), 'jobs', range(30));
      await lab.until(() => new Set(handled).size === 30, '30 messages', outlastMs + lab.patienceMs);
      await Promise.all(buses.map((bus) => bus.idle()));
      await Promise.all(buses.map((bus) => bus.close()));
      expect(sorted(handled)).toEqual(range(30));
      await lab.expectDrained('jobs', lab.shortLease);
    },
  },
  {
    // The guarantee is about the default lease, so this rule never shortens it.
    title: 'what a killed member held reaches another within 30 seconds',
    needs: ['durable groups'],
    uses: 'processes',
    async run(lab) {
      const bus = await lab.bus();
      const member = startProgram(lab, 'hold');
      await member.printed('subscribed');
      await publishAll(bus, 'jobs', range(10));
      await member.printed('holding');
      member.child.kill('SIGKILL');
      const deadline = performance.now() + TAKE_OVER_MS;
      await member.exited;
      const { received } = await lab.record(bus, 'jobs', { group: GROUP });
      expect(sorted(await received(10, deadline - performance.now()))).toEqual(range(10));
    },
  },
  {
    title: "on an ordered topic, a killed member's messages come before later ones",
    needs: ['durable groups', 'order'],
    uses: 'processes',
    async run(lab) {
      const bus = await lab.bus(lab.shortLease);
      const topic = defineTopic<number>('jobs', { ordered: true, key: () => 'one' });
      const member = startProgram(lab, 'hold-ordered', lab.shortLease);
      await member.printed('subscribed');
      await publishAll(bus, topic, range(5));
      await member.printed('holding');
      member.child.kill('SIGKILL');
      const deadline = performance.now() + TAKE_OVER_MS;
      await member.exited;
      const { received } = await lab.record(bus, topic, { group: GROUP });
      await publishAll(bus, topic, range(5, 5));
      expect(await received(10, deadline - performance.now())).toEqual(range(10));
    },
  },
];
