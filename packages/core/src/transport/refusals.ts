import { BuswayError } from '../errors.js';
import type { Transport } from './transport.js';

const REFUSALS = {
  groups: [
    'has no groups',
    'Subscribe without a group, or use a URL with durable groups, such as redis:// or nats://',
  ],
  deadLetters: ['keeps no dead letters', 'Use a URL with durable groups, such as redis:// or nats://'],
  backlog: ['keeps no backlog for a group', 'Use a URL with durable groups, such as redis:// or nats://'],
  secondMember: [
    'gives a group one member',
    'Raise its concurrency instead, or use a URL with durable groups',
  ],
  wildcards: ['has no wildcards', 'Subscribe to a list of topics instead'],
  ordered: [
    'cannot hold key order across members',
    "Subscribe with ordered: false, or use a URL that can, such as redis:// or kafka:// (a failover or migration of two such takes ordered: 'per-broker')",
  ],
  replay: [
    'cannot replay stored messages',
    'Leave out `from` and checkpoints, or use a URL that can, such as redis:// or memory://?retain=1000',
  ],
  queue: ['has no queue to take batches or a stream from', 'Use subscribe, or memory://'],
  delay: [
    'cannot delay a message',
    'Leave out delayMs, or relay the topic from a bus on sqlite: or postgres://',
  ],
  priority: ['has no priorities', 'Leave out priority, or use a URL that has them, such as postgres://'],
  transactions: [
    'cannot publish inside a transaction',
    'Publish to a bus on sqlite: or postgres://, and relay the topic from there',
  ],
  deduplication: [
    'cannot drop a repeated publish',
    'Leave out deduplicateMs and use an inbox or the idempotency middleware, or use sqlite: or postgres://',
  ],
  reset: [
    "cannot reset a group's place",
    'Close its members, call deleteGroup, and subscribe with `from`, or use sqlite: or postgres://',
  ],
} as const;

export function unsupported(transport: Pick<Transport, 'name'>, feature: keyof typeof REFUSALS): BuswayError {
  const [lack, remedy] = REFUSALS[feature];
  return new BuswayError(`${transport.name}: this transport ${lack}. ${remedy}.`, { code: 'UNSUPPORTED' });
}

/** Refuses a delay or a priority, either of which would let a later message of a key overtake an earlier one. */
export function orderedTakesNoDelay(driver: string, topic: string): BuswayError {
  return new BuswayError(
    `${driver}: the topic "${topic}" is ordered, so it takes no delay or priority. ` +
      'Leave them out, or use a topic that is defined without order.',
    { code: 'UNSUPPORTED' },
  );
}

/** Whether the broker keeps a group's unfinished messages, and so can have dead letters. */
export function hasDurableGroups({ capabilities }: Pick<Transport, 'capabilities'>): boolean {
  return capabilities.groups === 'durable' || capabilities.groups === 'single-member';
}
