import { diagnoseSocket } from '@busway/core/driver';
import { sleep } from '@busway/core/internal';
import { kindOf } from './client/kafkajs.js';
import type { DriverContext } from './driver-context.js';
import { MAX_PAUSE_MS, patiently } from './patiently.js';

/** A broker that has died keeps its roles until its session ends: by default, after 9 seconds. */
const FAILOVER_MS = 20_000;

/** Like `patiently`. In a cluster, it also retries while a broker is unreachable, until another takes over. */
export async function throughFailover<T>(
  { catalog, signal }: DriverContext,
  work: (again: boolean) => Promise<T>,
): Promise<T> {
  const deadline = performance.now() + FAILOVER_MS;
  for (let failed = false; ; failed = true) {
    try {
      return await patiently(signal, (again) => work(again || failed));
    } catch (error) {
      const unreachable = kindOf(error) === 'connection' || diagnoseSocket(error)?.transient;
      if (!unreachable || catalog.brokers.size < 2 || signal.aborted || performance.now() > deadline)
        throw error;
    }
    await sleep(MAX_PAUSE_MS, signal);
  }
}
