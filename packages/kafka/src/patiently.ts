import { sleep } from '@busway/core/internal';
import { codeOf } from './client/kafkajs.js';
import { Code } from './client/requests.js';

const PATIENCE_MS = 8_000;
export const MAX_PAUSE_MS = 250;

const MOVING: ReadonlySet<number | undefined> = new Set([
  Code.UNKNOWN_TOPIC_OR_PARTITION,
  Code.LEADER_NOT_AVAILABLE,
  Code.NOT_LEADER,
  Code.OFFSET_NOT_AVAILABLE,
  Code.COORDINATOR_LOADING,
  Code.COORDINATOR_NOT_AVAILABLE,
  Code.NOT_COORDINATOR,
]);

/** Whether the code only means that a partition's leader or a group's coordinator has moved, or is not ready yet. */
export function isMoving(code: number | undefined): boolean {
  return MOVING.has(code);
}

/**
 * Retries `work` while it fails with a code that `isMoving`, because brokers learn of a new topic or leader one
 * by one. `again` is true on a retry, when `work` should refresh its metadata.
 */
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
