import type { Lab } from './lab.js';
import type { Rule } from './rule.js';
import type { BrokerControl } from './target.js';

/** Time for a reconnect, a rejoin and a lease to run out. */
export const RECOVERY_MS = 60_000;

/** A rule that disturbs the broker. */
export function outage(
  title: string,
  needs: Rule['needs'],
  run: (lab: Lab, broker: BrokerControl) => Promise<void>,
): Rule {
  return { title, needs, uses: 'broker', run: (lab) => run(lab, lab.target.broker as BrokerControl) };
}

export function untilHealthy(
  lab: Lab,
  bus: { health(): Promise<{ status: string; reason?: string }> },
): Promise<void> {
  let reason: string | undefined;
  const healthy = async () => {
    const health = await bus.health();
    reason = health.reason;
    return health.status === 'healthy';
  };
  return lab.until(healthy, () => `the bus to be healthy, but: ${reason}`, RECOVERY_MS);
}
