import { connect, type Driver } from '@busway/core';
import { describe, type TestContext, test } from 'vitest';
import { CONCURRENT, EXCLUSIVE, type Sections, SHARED_OUTAGES, TIMED } from './catalogue.js';
import { Lab } from './lab.js';
import { meets } from './needs.js';
import type { Rule } from './rule.js';
import { refusalRules } from './rules/refusals.js';
import { SharedOutage } from './shared-outage.js';
import type { Target } from './target.js';

/** Each wait inside a rule has its own, shorter limit, and says what it was waiting for. */
const RULE_TIMEOUT_MS = 300_000;

/**
 * Registers Busway's guarantees as Vitest tests of one driver. Call it at the top level of a test file.
 *
 * The driver's capabilities decide which rules apply. For each capability that the driver lacks, one test checks
 * that asking for it is refused with `UNSUPPORTED`. The tests do not remove what they create, so use a broker
 * that you can throw away.
 *
 * @example
 * ```ts
 * import { conformance } from '@busway/conformance';
 *
 * conformance({
 *   url: 'mybroker://127.0.0.1:4000',
 *   driverModule: new URL('../dist/index.js', import.meta.url),
 *   leaseMs: 15_000,
 *   shortened: { leaseMs: 4_000, heartbeatMs: 1_000 },
 * });
 * ```
 */
export function conformance(target: Target): void {
  describe(target.name ?? `${target.url.split(':', 1)[0]}://`, async () => {
    const drivers: Driver[] = target.driverModule ? [(await import(String(target.driverModule))).driver] : [];
    const probe = await connect(target.url, { drivers });
    const { capabilities } = probe;
    await probe.close();

    async function run(rule: Rule, broker = target.broker): Promise<void> {
      const lab = new Lab({ ...target, broker }, capabilities, (url, options) =>
        connect(url, { drivers, ...options }),
      );
      try {
        await rule.run(lab);
      } finally {
        await lab.close();
      }
    }

    function register(sections: Sections, concurrent: boolean): void {
      const outage = target.broker && new SharedOutage(target.broker);
      for (const [section, rules] of Object.entries(sections)) {
        for (const rule of rules) {
          if (rule.needs?.some((need) => !meets(capabilities, need))) continue;
          test(`${section}: ${rule.title}`, {
            concurrent,
            timeout: RULE_TIMEOUT_MS,
          }, (context: TestContext) => {
            const obstacle = obstacleTo(rule, target);
            if (obstacle) context.skip(obstacle);
            const disturbsBroker = rule.uses === 'broker' || rule.uses === 'network';
            return outage && disturbsBroker ? outage.join((broker) => run(rule, broker)) : run(rule);
          });
        }
      }
    }

    // The other rules run while the timed ones wait, unless the broker is too slow to serve both.
    if ((target.loadScale ?? 1) < 1) describe('by themselves', () => register(TIMED, true));
    else register(TIMED, true);
    register({ ...CONCURRENT, refusals: refusalRules(capabilities) }, true);
    for (const [title, outages] of Object.entries(SHARED_OUTAGES)) {
      describe(title, () => register({ outages }, true));
    }
    register(EXCLUSIVE, false);
  });
}

function obstacleTo({ uses }: Rule, target: Target): string | undefined {
  if (uses && target.inProcess) return 'the broker lives in this process';
  if (uses === 'broker' && !target.broker) return 'no way to kill the broker was given';
  if (uses === 'network' && !target.broker?.network) return 'no way to cut connections was given';
  if ((uses === 'plainClient' || uses === 'oddNames') && !target.plainClient)
    return 'no plain client was given';
  if (uses === 'oddNames' && target.plainClient?.limits?.plainNamesOnly)
    return 'the broker allows no such names';
  return undefined;
}
