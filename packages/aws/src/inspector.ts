import type { Inspector, ListedGroup } from '@busway/core/driver';
import { audit } from './audit.js';
import { deadLetterQueue, groupQueue, groupQueuePrefix, readGroupTags } from './names.js';
import type { Queue } from './queue.js';
import type { Topology } from './topology.js';

/** SNS stores nothing, and the counts of SQS are approximate. */
export function inspector(topology: Topology): Inspector {
  const countIn = async (name: string) => count(await topology.findQueue(name));
  return {
    topics: async () => (await topology.topics.list()).map((name) => ({ name, messages: undefined })),
    async groups(prefix) {
      const groups: ListedGroup[] = [];
      // In turn, as the quota for reading tags is low.
      for (const queue of await topology.listQueues(groupQueuePrefix(prefix))) {
        const listed = readGroupTags(await queue.tags());
        if (listed && (listed.source !== undefined || (await count(queue)))) groups.push(listed);
      }
      return groups;
    },
    backlog: async (group, { name }) =>
      (await countIn(groupQueue(group, name, false))) ?? countIn(groupQueue(group, name, true)),
    deadLetters: async (group) => (await countIn(deadLetterQueue(group))) ?? 0,
    audit: (prefix) => audit(topology, prefix),
  };
}

async function count(queue: Queue | undefined): Promise<number | undefined> {
  const names = [
    'ApproximateNumberOfMessages',
    'ApproximateNumberOfMessagesNotVisible',
    'ApproximateNumberOfMessagesDelayed',
  ] as const;
  const counts = await queue?.attributes(...names);
  return counts && names.reduce((sum, name) => sum + Number(counts[name] ?? 0), 0);
}
