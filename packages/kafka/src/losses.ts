// The losses that a Kafka consumer can see, as `sink.dropped` explains them.

import type { PartitionId } from './partitions.js';

const RAISE_RETENTION = "If they are needed, raise the topic's retention.ms and retention.bytes.";

export const LOSS = {
  removed: (id: PartitionId) =>
    `Retention, or a request to delete records, removed them from the partition ${id} before they were read. ${RAISE_RETENTION}`,
  removedAfterDate: (id: PartitionId, from: Date) =>
    `The partition ${id} no longer reaches back to ${from.toISOString()}, so its removed records may include later ones. ${RAISE_RETENTION}`,
  removedAfterExpiry: (id: PartitionId) =>
    `The group's offset for the partition ${id} has expired, so its removed records may include unread ones. Raise the broker's offsets.retention.minutes.`,
  truncated: (id: PartitionId) =>
    `The partition ${id} ends before the position that was being read, so it was truncated or created anew. It is read again from its start.`,
  topicDeleted: (topic: string) =>
    `The topic "${topic}" was deleted, with any records that had not been read.`,
  topicOffsetsGone: (topic: string) =>
    `The group no longer has offsets for the topic "${topic}". If the topic was deleted meanwhile, its unread records went with it.`,
  groupGone: (groupId: string) =>
    `The broker no longer has the consumer group "${groupId}" or its topic for redrives, so their backlog may be gone too. The group starts again from the oldest record.`,
  clusterReplaced:
    'The brokers now belong to another cluster, which lacks the records that had not been read.',
};
