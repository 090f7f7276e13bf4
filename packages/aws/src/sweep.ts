import { BROADCAST_PREFIX } from './names.js';
import type { Queue, Tags } from './queue.js';
import type { Topic } from './topics.js';
import type { Topology } from './topology.js';

// A queue never expires, so a broadcast's queue says in its tags when its subscriber was last alive.

const HEARTBEAT_TAG = 'busway-heartbeat';
const TOPIC_TAG = 'busway-topic';
/** Far more than the time between heartbeats, and than the 15 minutes by which AWS lets a clock be wrong. */
export const ABANDONED_MS = 60 * 60_000;

/** The topic's name on SNS, as a tag is too short for the longest ARN. A reply queue has no topic. */
export function tagsFor(topic?: Topic): Tags {
  const name = topic?.arn.split(':').at(-1);
  return { [HEARTBEAT_TAG]: String(Date.now()), ...(name && { [TOPIC_TAG]: name }) };
}

export function renewHeartbeat(queue: Queue): Promise<void> {
  return queue.tag({ [HEARTBEAT_TAG]: String(Date.now()) });
}

/** Removes the queues and subscriptions of broadcasts that crashed. */
export async function sweep(topology: Topology): Promise<void> {
  for (const queue of await topology.listQueues(BROADCAST_PREFIX)) {
    const { [HEARTBEAT_TAG]: heartbeat, [TOPIC_TAG]: topic } = await queue.tags();
    if (Date.now() - Number(heartbeat) > ABANDONED_MS)
      await topology.remove(queue, topic && topology.topics.arnOf(topic));
  }
}
