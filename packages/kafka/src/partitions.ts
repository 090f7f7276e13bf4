import { groupBy } from '@busway/core/internal';
import type { ByTopic } from './client/requests.js';

/** A partition, as `topic/number`. Checkpoints hold these, so the form is stored data. */
export type PartitionId = string;

export function partitionId(topic: string, partition: number): PartitionId {
  return `${topic}/${partition}`;
}

export function topicOf(id: PartitionId): string {
  return id.slice(0, id.lastIndexOf('/'));
}

export function numberOf(id: PartitionId): number {
  return Number(id.slice(id.lastIndexOf('/') + 1));
}

/** The shape in which requests list partitions. */
export function byTopic<Fields>(
  ids: Iterable<PartitionId>,
  fields: (id: PartitionId) => Fields,
): ByTopic<Fields>[] {
  return Array.from(groupBy(ids, topicOf), ([topic, own]) => ({
    topic,
    partitions: own.map((id) => ({ ...fields(id), partition: numberOf(id) })),
  }));
}

export function byPartition<Fields>(topics: readonly ByTopic<Fields>[]): [PartitionId, Fields][] {
  return topics.flatMap(({ topic, partitions }) =>
    partitions.map((fields): [PartitionId, Fields] => [partitionId(topic, fields.partition), fields]),
  );
}

const MURMUR_SEED = 0x9747b28c;
const MURMUR_FACTOR = 0x5bd1e995;

/** Where Kafka's Java producer puts this key: by MurmurHash2 of its UTF-8. */
export function partitionFor(key: string, partitionCount: number): number {
  const bytes = Buffer.from(key);
  const tail = bytes.length % 4;
  const whole = bytes.length - tail;
  let hash = MURMUR_SEED ^ bytes.length;
  for (let at = 0; at < whole; at += 4) {
    const word = Math.imul(bytes.readInt32LE(at), MURMUR_FACTOR);
    hash = Math.imul(hash, MURMUR_FACTOR) ^ Math.imul(word ^ (word >>> 24), MURMUR_FACTOR);
  }
  if (tail > 0) hash = Math.imul(hash ^ bytes.readUIntLE(whole, tail), MURMUR_FACTOR);
  hash = Math.imul(hash ^ (hash >>> 13), MURMUR_FACTOR);
  return ((hash ^ (hash >>> 15)) & 0x7fffffff) % partitionCount;
}
