import { expect } from 'vitest';
import { range, sorted } from '../lab.js';
import { meets } from '../needs.js';
import { outage, RECOVERY_MS, untilHealthy } from '../outage.js';
import type { Rule } from '../rule.js';

/** The second cut of a round must come while the bus is still resubscribing. */
const PROMPT_POLL_MS = 10;

export const cutRule: Rule = {
  ...outage(
    'a subscription outlives ten cuts, half of them just as the bus has reconnected',
    [],
    async (lab, { network }) => {
      const bus = await lab.bus({ ...lab.shortLease, publishTimeoutMs: RECOVERY_MS });
      const { data } = await lab.record(bus, 'jobs', lab.anyGroup);
      const durable = meets(lab.capabilities, 'durable groups');
      const handled = (count: number) =>
        lab.until(
          () => new Set(data).size === count,
          () => `${count} messages, but got ${data}`,
          RECOVERY_MS,
        );

      for (const round of range(5)) {
        const [first, second] = [2 * round, 2 * round + 1];
        const linesBefore = lab.logs.length;
        let sent = false;
        network?.cut();
        // Without a durable group, what is published before the subscription is back reaches nobody.
        const sending = (durable ? bus.publish('jobs', first) : bus.publish('other', first)).finally(() => {
          sent = true;
        });
        // A client that speaks HTTP may reconnect without the bus noticing.
        const back = () =>
          sent || lab.logs.slice(linesBefore).some(({ text }) => text === 'connection restored');
        await lab.until(back, 'a new connection', RECOVERY_MS, PROMPT_POLL_MS);
        network?.cut();
        await Promise.all([sending, durable && bus.publish('jobs', second)]);
        await untilHealthy(lab, bus);
        if (durable) continue;
        await Promise.all([bus.publish('jobs', first), bus.publish('jobs', second)]);
        await handled(second + 1);
      }
      await handled(10);
      expect(sorted(new Set(data))).toEqual(range(10));
      await untilHealthy(lab, bus);
    },
  ),
  uses: 'network',
};
