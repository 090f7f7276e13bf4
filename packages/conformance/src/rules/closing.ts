import { expect } from 'vitest';
import { elapsedMs, fail, failure, GROUP, nothing, publishAll, range, sorted } from '../lab.js';
import { startProgram } from '../processes.js';
import type { Rule } from '../rule.js';

/** Sooner than any lease would run out, so what arrives within it was handed back. */
const AT_ONCE_MS = 8_000;

export const closingRules: Rule[] = [
  {
    title: 'close lets a running handler finish and publish, and starts no other',
    async run(lab) {
      const bus = await lab.bus();
      const results = await lab.record(await lab.bus(), 'results');
      const gate = lab.gate();
      const { received, data, subscription } = await lab.record(bus, 'jobs', lab.anyGroup, async () => {
        await gate.opened;
        await bus.publish('results', 'done');
      });
      await publishAll(bus, 'jobs', range(5));
      await received(1);
      const closing = bus.close();
      gate.open();
      await closing;
      expect(data).toHaveLength(1);
      expect(subscription.stats()).toMatchObject({ handled: 1, running: 0, pending: 0 });
      expect(await results.received(1)).toEqual(['done']);
    },
  },
  {
    title: 'close hands unstarted and waiting messages back at once',
    needs: ['durable groups'],
    async run(lab) {
      const [bus, other] = [await lab.bus(), await lab.bus()];
      const gate = lab.gate();
      const first = await lab.record(bus, 'jobs', { group: GROUP, retry: { delayMs: 600_000 } }, () =>
        first.data.length === 1 ? fail() : gate.opened,
      );
      await publishAll(bus, 'jobs', range(10));
      const [, finished] = await first.received(2);
      const closing = bus.close();
      gate.open();
      await closing;
      const { received } = await lab.record(other, 'jobs', { group: GROUP });
      expect(sorted(await received(9, AT_ONCE_MS))).toEqual(
        range(10).filter((number) => number !== finished),
      );
    },
  },
  {
    title: 'when close runs out of time it aborts the handler and leaves its message',
    needs: ['durable groups'],
    async run(lab) {
      const bus = await lab.bus();
      const gate = lab.gate();
      const { received, messages } = await lab.record(bus, 'jobs', { group: GROUP }, () => gate.opened);
      await bus.publish('jobs', 'unfinished');
      await received(1);
      expect(await elapsedMs(() => bus.close({ timeoutMs: 1_000 }))).toBeLessThan(3_000);
      expect(messages[0]?.signal.aborted).toBe(true);
      gate.open();
      const next = await lab.record(await lab.bus(), 'jobs', { group: GROUP });
      expect(await next.received(1, lab.patienceMs + (lab.target.leaseMs ?? 30_000))).toEqual(['unfinished']);
    },
  },
  {
    title: 'close settles publishes that nobody awaited, before the process exits',
    uses: 'processes',
    async run(lab) {
      const count = lab.scaled(1_000);
      const { received } = await lab.record(await lab.bus(), 'jobs', { ...lab.anyGroup, concurrency: 32 });
      const { exited, lines } = startProgram(lab, 'publish-and-exit', { count });
      expect(await exited, lines.join('\n')).toBe(0);
      expect(sorted(await received(count))).toEqual(range(count));
    },
  },
  {
    title: 'close may be called twice and from a handler, and later calls reject with CLOSED',
    async run(lab) {
      const bus = await lab.bus();
      const { received } = await lab.record(bus, 'jobs', lab.anyGroup, () => void bus.close());
      await bus.publish('jobs', 1);
      await received(1);
      await Promise.all([bus.close(), bus.close(), bus[Symbol.asyncDispose]()]);
      const calls = [
        () => bus.publish('jobs', 1),
        () => bus.publishBatch('jobs', [1]),
        () => bus.subscribe('jobs', nothing),
        () => bus.deadLetters(GROUP).list(),
        () => bus.deleteGroup(GROUP, 'jobs'),
        () => bus.idle(),
      ];
      for (const call of calls) expect((await failure(call())).code).toBe('CLOSED');
      expect((await bus.health()).status).toBe('unhealthy');
      expect(bus.subscriptions()).toEqual([]);
      expect(lab.errors).toEqual([]);
    },
  },
  {
    title: 'a signal closes its subscription, and a close during subscribe leaves none',
    async run(lab) {
      const bus = await lab.bus();
      const controller = new AbortController();
      const subscription = await bus.subscribe('jobs', nothing, { signal: controller.signal });
      expect(bus.subscriptions()).toEqual([subscription]);
      controller.abort();
      expect(bus.subscriptions()).toEqual([]);
      const subscribing = failure(bus.subscribe('jobs', nothing, lab.anyGroup));
      await bus.close();
      expect((await subscribing).code).toBe('CLOSED');
    },
  },
  {
    title: 'after close the process exits by itself within a second',
    async run(lab) {
      const { exited, lines } = startProgram(lab, 'close');
      expect(await exited, lines.join('\n')).toBe(0);
    },
  },
  {
    title: 'a closed bus leaves nothing in memory, and no descriptor open',
    uses: 'processes',
    async run(lab) {
      const program = startProgram(lab, 'open-and-close', { count: 5 });
      await program.exited;
      expect(program.lines).toContain('kept 0 buses and 0 descriptors');
    },
  },
];
