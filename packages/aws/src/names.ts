import { randomBytes } from 'node:crypto';
import { type ListedGroup, mapName } from '@busway/core/driver';

// These names are stored data, and stated in docs/wire/aws.md.

const FIFO = '.fifo';
const forbidden = /[^\w-]/g;
const TOPIC_RULES = { maxLength: 256 - FIFO.length, forbidden };
const QUEUE_RULES = { maxLength: 80 - FIFO.length, forbidden };

/** What a hash and its dash leave of a queue's name. */
const SHOWN_LENGTH = QUEUE_RULES.maxLength - 17;
/** Each doubles the spellings that `topicNamed` has to try. */
const MAX_SEPARATORS = 12;
const MAX_TAG_LENGTH = 256;

export const BROADCAST_PREFIX = 'busway_broadcast-';
export const PING_QUEUE = 'busway_ping';

export function topicName(topic: string, fifo: boolean): string {
  return mapName(topic, TOPIC_RULES) + suffix(fifo);
}

/** Undoes `topicName`. Each `_` was a dot or itself, and the hash tells which. Any other name stands for itself. */
export function topicNamed(nameOnSns: string): string {
  const mapped = nameOnSns.endsWith(FIFO) ? nameOnSns.slice(0, -FIFO.length) : nameOnSns;
  const [first, ...rest] = /^(.+)-[\da-f]{16}$/.exec(mapped)?.[1]?.split('_') ?? [];
  if (first === undefined || rest.length > MAX_SEPARATORS) return mapped;
  const spellings = rest.reduce(
    (starts, token) => starts.flatMap((start) => [`${start}.${token}`, `${start}_${token}`]),
    [first],
  );
  return spellings.find((name) => topicName(name, false) === mapped) ?? mapped;
}

/** No group or topic has a slash, so the hash tells where one ends. */
export function groupQueue(group: string, topic: string, fifo: boolean): string {
  return mapName(`busway-${group}/${topic}`, QUEUE_RULES) + suffix(fifo);
}

/** How the queues of all groups that start with `prefix` start. Other groups' may too. */
export function groupQueuePrefix(prefix: string): string {
  return `busway-${prefix.replace(forbidden, '_')}`.slice(0, SHOWN_LENGTH);
}

/** A queue's name may be cut short, so its tags say whose it is. */
export function groupTags({ group, source = '' }: ListedGroup): Record<string, string> {
  const tags = {
    'busway-group': group,
    'busway-source': source.slice(0, MAX_TAG_LENGTH),
    'busway-source-2': source.slice(MAX_TAG_LENGTH),
  };
  return Object.fromEntries(Object.entries(tags).filter(([, value]) => value !== ''));
}

export function readGroupTags(tags: Partial<Record<string, string>>): ListedGroup | undefined {
  const { 'busway-group': group, 'busway-source': start, 'busway-source-2': end = '' } = tags;
  return group === undefined ? undefined : { group, source: start && start + end };
}

/** No topic starts with `_`. */
export function deadLetterQueue(group: string): string {
  return groupQueue(group, '_dead', false);
}

export function newBroadcastQueue(fifo: boolean): string {
  return BROADCAST_PREFIX + randomBytes(12).toString('hex') + suffix(fifo);
}

/** Named like a broadcast's, so that the same sweep finds it. */
export function replyQueue(address: string): string {
  return `${BROADCAST_PREFIX}reply-${address.slice(address.lastIndexOf('.') + 1)}`;
}

function suffix(fifo: boolean): string {
  return fifo ? FIFO : '';
}
