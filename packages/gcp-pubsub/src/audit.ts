import type { Finding } from '@busway/core/driver';
import { groupBy } from '@busway/core/internal';
import { allow, Status } from './diagnose.js';
import { readerOf } from './names.js';
import type { Subscription } from './rpc.js';
import { DAY_SECONDS } from './topology.js';

const DEFAULT_RETENTION = { seconds: 7 * DAY_SECONDS };
const MAX_RETENTION_SECONDS = 31 * DAY_SECONDS;
const DEFAULT_EXPIRY = { ttl: { seconds: 31 * DAY_SECONDS } };
/** What a subscription has for a topic once that is gone. */
const DELETED_TOPIC = '_deleted-topic_';

const UNREADABLE: Finding = {
  level: 'unknown',
  setting: 'subscriptions',
  message: 'These credentials may not read their settings. Grant pubsub.subscriptions.list on the project.',
};

interface Check extends Omit<Finding, 'message'> {
  /** The value, where it is a risk. */
  risk(subscription: Subscription): string | false | null | undefined;
  /** What that can lose, and what to set instead. */
  readonly advice: string;
}

const CHECKS: readonly Check[] = [
  {
    level: 'danger',
    setting: 'topic',
    risk: ({ topic, detached }) => (topic === DELETED_TOPIC ? 'deleted' : detached && 'detached'),
    advice:
      'What is published no longer arrives. Save what it holds and delete it, so that it is created again.',
  },
  {
    level: 'danger',
    setting: 'filter',
    risk: ({ filter }) => filter && 'set',
    advice: 'A message that does not match is acknowledged unseen. Create it again with no filter.',
  },
  {
    level: 'danger',
    setting: 'deadLetterPolicy',
    risk: ({ deadLetterPolicy }) => deadLetterPolicy?.deadLetterTopic && 'set',
    advice:
      'A message that was delivered too often goes where Busway does not look, even if no handler failed. ' +
      'Remove the policy, and use dead letters.',
  },
  {
    level: 'caution',
    setting: 'expirationPolicy',
    risk({ expirationPolicy }) {
      const { ttl } = expirationPolicy ?? DEFAULT_EXPIRY;
      return ttl && `${ttl.seconds} seconds`;
    },
    advice: 'A subscription that is idle for that long is deleted with its messages. Set it to never expire.',
  },
  {
    level: 'caution',
    setting: 'messageRetentionDuration',
    risk({ messageRetentionDuration, topicMessageRetentionDuration }) {
      // The longer of the two holds.
      const seconds = Math.max(
        Number((messageRetentionDuration ?? DEFAULT_RETENTION).seconds),
        Number(topicMessageRetentionDuration?.seconds ?? 0),
      );
      return seconds < MAX_RETENTION_SECONDS && `${seconds} seconds`;
    },
    advice: 'Older messages and dead letters are removed, read or not. It may be raised to 31 days.',
  },
];

export async function audit(listing: Promise<readonly Subscription[]>, prefix: string): Promise<Finding[]> {
  const all = await listing.catch(allow(Status.PERMISSION_DENIED));
  if (!all) return [UNREADABLE];
  const ours = all.filter(({ name }) => readerOf(name ?? '')?.group.startsWith(prefix));
  return CHECKS.flatMap(({ level, setting, risk, advice }) =>
    [...groupBy(ours, risk)].flatMap(([value, [first, ...rest]]) => {
      const where = `"${first.name?.split('/').at(-1)}"${rest.length > 0 ? ` and ${rest.length} more` : ''}`;
      return value ? { level, setting, message: `It is ${value} on ${where}. ${advice}` } : [];
    }),
  );
}
