// These names and settings are stored data, and stated in docs/wire/kafka.md.

import { BuswayError } from '@busway/core';
import { type ListedGroup, mapName, type SourceRef } from '@busway/core/driver';

const MAX_TOPIC_LENGTH = 249;
const REDRIVE_NAME = { maxLength: 200, forbidden: /[^\w.-]/g };
export const REDRIVE_PREFIX = '_busway.redrive.';
export const DEAD_LETTER_PREFIX = '_busway.dead.';
/** The key of the record in a redrive topic which shows that its group exists. That record has no value. */
export const CREATION_KEY = 'busway-created';
/** Room for another client's large message, and for what a dead letter adds. */
export const PRIVATE_MESSAGE_BYTES = 8 * 1024 * 1024;
const PRIVATE_CONFIG = { 'max.message.bytes': String(PRIVATE_MESSAGE_BYTES) };
const REPLY_RETENTION_MS = String(10 * 60_000);

/** A topic, and how to create it if it is missing. */
export interface TopicSpec {
  readonly name: string;
  /** Default: the transport's. */
  readonly partitions?: number;
  readonly config: Readonly<Record<string, string>>;
}

/** All buses share it, as a topic never expires. Only a closed segment is deleted while replies keep coming. */
export const REPLY_TOPIC: TopicSpec = {
  name: '_busway.replies',
  config: {
    ...PRIVATE_CONFIG,
    'message.timestamp.type': 'LogAppendTime',
    'cleanup.policy': 'delete',
    'retention.ms': REPLY_RETENTION_MS,
    'segment.ms': REPLY_RETENTION_MS,
  },
};

/** The Kafka topic that holds the messages of an application's topic, or of a reply address. */
export function topicFor({ name, reply }: SourceRef): TopicSpec {
  return reply ? REPLY_TOPIC : publicTopic(name);
}

export function publicTopic(name: string): TopicSpec {
  // A mapped name would hide the topic from patterns.
  if (name.length > MAX_TOPIC_LENGTH) {
    throw new BuswayError(
      `kafka: with its namespace, the topic "${name}" has more than ${MAX_TOPIC_LENGTH} characters. Shorten either.`,
      { code: 'INVALID_TOPIC' },
    );
  }
  // So that `from` a date goes by the broker's clock.
  return { name, config: { 'message.timestamp.type': 'LogAppendTime' } };
}

export function consumerGroup(group: string, source: string): string {
  return `${group}|${source}`;
}

/** `undefined` for another application's consumer group. */
export function readConsumerGroup(groupId: string): Required<ListedGroup> | undefined {
  const [group, source, more] = groupId.split('|');
  return group && source && more === undefined ? { group, source } : undefined;
}

export function redriveTopic(group: string, source: string): TopicSpec {
  return {
    name: REDRIVE_PREFIX + mapName(consumerGroup(group, source), REDRIVE_NAME),
    partitions: 1,
    config: { ...PRIVATE_CONFIG, 'cleanup.policy': 'delete', 'retention.ms': '-1', 'retention.bytes': '-1' },
  };
}

export function deadLetterTopic(group: string): TopicSpec {
  return {
    name: DEAD_LETTER_PREFIX + group,
    partitions: 1,
    config: { ...PRIVATE_CONFIG, 'cleanup.policy': 'compact' },
  };
}

export function isPrivate(topicOrPartition: string): boolean {
  return topicOrPartition.startsWith('_busway.');
}
