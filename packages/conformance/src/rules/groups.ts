import { expect } from 'vitest';
import { failure, GROUP, nothing, publishAll, range, sorted } from '../lab.js';
import type { Rule } from '../rule.js';

export const groupRules: Rule[] = [
  {
    title: 'every publish after subscribe has resolved reaches it, and none from before',
    async run(lab) {
      const [bus, publisher] = [await lab.bus(), await lab.bus()];
      for (const round of range(4)) {
        const group = round % 2 === 0 ? undefined : lab.anyGroup.group && `group-${round}`;
        const { received } = await lab.record(bus, 'orders', { group });
        await publisher.publish('orders', round);
        expect(await received(1)).toEqual([round]);
      }
    },
  },
  {
    title: 'with no group, each subscription gets its own copy while it is open',
    async run(lab) {
      const bus = await lab.bus();
      const recorders = [
        await lab.record(bus, 'orders'),
        await lab.record(bus, 'orders'),
        await lab.record(await lab.bus(), 'orders'),
      ];
      await publishAll(bus, 'orders', range(20));
      for (const { received } of recorders) expect(sorted(await received(20))).toEqual(range(20));
      await recorders[0]?.subscription.close();
      await bus.publish('orders', 20);
      await recorders[1]?.received(21);
      expect(recorders[0]?.data).toHaveLength(20);
    },
  },
  {
    title: 'each message goes to one member, all members work, and each group gets its own copy',
    needs: ['several members'],
    async run(lab) {
      const bus = await lab.bus();
      const members = [
        await lab.record(bus, 'orders', { group: GROUP }),
        await lab.record(await lab.bus(), 'orders', { group: GROUP }),
      ];
      const audit = await lab.record(bus, 'orders', { group: 'audit' });
      let count = 0;
      const bothWork = async () => {
        // The nearest member may take all that it has room for, so the rounds grow past that.
        const size = 20 + Math.min(count, lab.scaled(2_000));
        await publishAll(bus, 'orders', range(size, count));
        count += size;
        await lab.until(() => members.flatMap(({ data }) => data).length >= count, 'the group to handle all');
        return members.every(({ data }) => data.length > 0);
      };
      await lab.until(bothWork, 'both members to get messages');
      expect(sorted(await audit.received(count))).toEqual(range(count));
      expect(sorted(members.flatMap(({ data }) => data))).toEqual(range(count));
    },
  },
  {
    title: 'messages wait for a group while no member is up',
    needs: ['durable groups'],
    async run(lab) {
      const first = await lab.bus();
      await lab.createGroup(first, 'orders');
      await publishAll(first, 'orders', range(100));
      await first.close();
      const { received } = await lab.record(await lab.bus(), 'orders', { group: GROUP });
      expect(sorted(await received(100))).toEqual(range(100));
    },
  },
  {
    title: 'what a member has handled is not delivered again',
    needs: ['durable groups'],
    async run(lab) {
      const bus = await lab.bus();
      const { received } = await lab.record(bus, 'orders', { group: GROUP });
      await publishAll(bus, 'orders', range(20));
      await received(20);
      await bus.close();
      await lab.expectDrained('orders');
    },
  },
  {
    title: 'a group keeps its place for each source, so members may ask for different topics',
    needs: ['durable groups'],
    async run(lab) {
      const bus = await lab.bus();
      await lab.createGroup(bus, ['a', 'b']);
      await Promise.all([bus.publish('a', 'a1'), bus.publish('b', 'b1')]);
      const withoutB = await lab.record(bus, ['a', 'c'], { group: GROUP });
      await Promise.all([bus.publish('b', 'b2'), bus.publish('c', 'c1')]);
      expect(sorted(await withoutB.received(2))).toEqual(['a1', 'c1']);
      const onlyB = await lab.record(await lab.bus(), 'b', { group: GROUP });
      expect(sorted(await onlyB.received(2))).toEqual(['b1', 'b2']);
      expect(withoutB.data).toHaveLength(2);
    },
  },
  {
    title: "deleteGroup forgets one source's backlog and leaves the others",
    needs: ['durable groups'],
    async run(lab) {
      const bus = await lab.bus();
      const deleted = lab.capabilities.wildcards ? ['a', 'c.*'] : ['a', 'c.x'];
      await lab.createGroup(bus, [...deleted, 'b']);
      await Promise.all([
        bus.publish('a', 'forgotten'),
        bus.publish('c.x', 'forgotten'),
        bus.publish('b', 'kept'),
      ]);
      await bus.deleteGroup(GROUP, deleted);
      await bus.deleteGroup('never-existed', 'nowhere');
      const { received } = await lab.record(bus, [...deleted, 'b'], { group: GROUP });
      await Promise.all([bus.publish('a', 'new a'), bus.publish('c.x', 'new c')]);
      expect(sorted(await received(3))).toEqual(['kept', 'new a', 'new c']);
    },
  },
  {
    title: 'sources that overlap are refused, in one list and in one group',
    needs: ['wildcards', 'groups'],
    async run(lab) {
      const bus = await lab.bus();
      expect((await failure(bus.subscribe(['a.*', 'a.b'], nothing))).code).toBe('INVALID_CONFIG');
      await bus.subscribe('a.*', nothing, { group: GROUP });
      expect((await failure(bus.subscribe('a.b', nothing, { group: GROUP }))).code).toBe('INVALID_CONFIG');
    },
  },
  {
    title: 'members that join and leave add no duplicates and lose nothing',
    needs: ['durable groups', 'several members'],
    async run(lab) {
      const bus = await lab.bus();
      const handled: unknown[] = [];
      const join = () => bus.subscribe('orders', ({ data }) => handled.push(data), { group: GROUP });
      const size = lab.scaled(200);
      let member = await join();
      for (const round of range(4)) {
        const publishing = publishAll(bus, 'orders', range(size, round * size));
        const next = await join();
        await Promise.all([member.close(), publishing]);
        member = next;
      }
      await lab.until(
        () => new Set(handled).size === 4 * size,
        () => `${4 * size} messages, but got ${handled.length}`,
      );
      await member.close();
      expect(sorted(handled)).toEqual(range(4 * size));
      await lab.expectDrained('orders');
    },
  },
  {
    title: 'a group that moves between a topic and a pattern is warned of the backlog that it leaves behind',
    needs: ['durable groups', 'wildcards'],
    async run(lab) {
      const bus = await lab.bus();
      await lab.createGroup(bus, ['orders.placed', 'users.seen']);
      await bus.publish('orders.placed', 1);
      await lab.createGroup(bus, 'orders.*', 'another');
      const warnings = () => lab.warnings('group has left a source behind');
      expect(warnings()).toEqual([]);
      await lab.createGroup(bus, 'orders.*');
      // A broker that cannot list its groups cannot find the old source either.
      if (!lab.capabilities.listing) return;
      await lab.until(() => warnings().length > 0, 'a warning');
      await lab.createGroup(bus, 'orders.paid');
      await lab.until(() => warnings().length > 1, 'a second warning');
      expect(warnings()).toMatchObject([
        { group: GROUP, source: 'orders.placed', remedy: expect.stringContaining('deleteGroup') },
        { group: GROUP, source: 'orders.*' },
      ]);
    },
  },
];
