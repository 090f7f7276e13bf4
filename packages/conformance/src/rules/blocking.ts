import { expect } from 'vitest';
import { GROUP, type Lab, publishAll, range, sorted } from '../lab.js';
import { type Program, startProgram } from '../processes.js';
import type { Rule } from '../rule.js';

const SHORT_BLOCK_MS = 700;

/** Lets the member close once the group has nothing left, and resolves to what it has handled. */
async function finish(lab: Lab, member: Program): Promise<string[]> {
  const bus = await lab.bus(lab.shortLease);
  await bus.publish('jobs', 'last');
  await member.printed('handled last');
  const isEmpty = async () => !(await bus.groupStats(GROUP, 'jobs')).sources[0]?.backlog;
  await lab.until(isEmpty, 'the group to have no backlog', lab.outlastsLeaseMs + lab.patienceMs);
  member.child.kill('SIGUSR2');
  expect(await member.exited).toBe(0);
  await lab.expectDrained('jobs', lab.shortLease);
  return member.lines.flatMap((line) => /^handled (\d+)$/.exec(line)?.[1] ?? []);
}

export const blockingRules: Rule[] = [
  {
    title:
      'handlers that each block the thread briefly, and together for longer than a lease, cause no duplicate',
    needs: ['durable groups'],
    uses: 'processes',
    async run(lab) {
      const count = Math.ceil(lab.outlastsLeaseMs / SHORT_BLOCK_MS);
      const member = startProgram(lab, 'block', { ...lab.shortLease, blockMs: SHORT_BLOCK_MS });
      await member.printed('subscribed');
      await publishAll(await lab.bus(), 'jobs', range(count));
      await lab.until(() => member.lines.length > count, `${count} messages`, lab.outlastsLeaseMs + 60_000);
      expect(sorted(await finish(lab, member))).toEqual(range(count).map(String));
    },
  },
  {
    title: 'a handler that blocks the thread past its lease and succeeds does not get its message again',
    needs: ['durable groups'],
    uses: 'processes',
    async run(lab) {
      const member = startProgram(lab, 'block', { ...lab.shortLease, blockMs: lab.outlastsLeaseMs });
      await member.printed('subscribed');
      await (await lab.bus()).publish('jobs', 0);
      await member.printed('handled 0');
      expect(await finish(lab, member)).toEqual(['0']);
    },
  },
];
