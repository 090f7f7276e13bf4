import { diagnoseSocket } from '@busway/core/driver';
import { sleep } from '@busway/core/internal';
import { codeOf, kindOf } from './client/kafkajs.js';
import { Code } from './client/requests.js';
import type { Server } from './server.js';

const PATIENCE_MS = 8_000;
/** A broker that has died keeps its roles until its session ends: by default, after 9 seconds. */
const FAILOVER_MS = 20_000;
const MAX_PAUSE_MS = 250;

const MOVING: ReadonlySet<number | undefined> = new Set([
  Code.UNKNOWN_TOPIC_OR_PARTITION,
  Code.LEADER_NOT_AVAILABLE,
  Code.NOT_LEADER,
  Code.OFFSET_NOT_AVAILABLE,
  Code.COORDINATOR_LOADING,
  Code.COORDINATOR_NOT_AVAILABLE,
  Code.NOT_COORDINATOR,
]);

/** Whether the code only says that a partition or a group is not, or not yet, where it was sought. */
export function isMoving(code: number | undefined): boolean {
  return MOVING.has(code);
}

/** A new topic or leader reaches the brokers one by one, which is no failure. This waits it out. */
export async function patiently<T>(signal: AbortSignal, work: (again: boolean) => Promise<T>): Promise<T> {
  const deadline = performance.now() + PATIENCE_MS;
  for (let tries = 0; ; tries++) {
    try {
      return await work(tries > 0);
    } catch (error) {
      if (!isMoving(codeOf(error)) || signal.aborted || performance.now() > deadline) throw error;
    }
    await sleep(Math.min(10 * 2 ** tries, MAX_PAUSE_MS), signal);
  }
}

/** Like `patiently`, and also waits for a successor to a broker that cannot be reached, if there can be one. */
export async function throughFailover<T>(
  { catalog, signal }: Server,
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
