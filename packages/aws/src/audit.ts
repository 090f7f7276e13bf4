import type { Finding, ListedGroup } from '@busway/core/driver';
import { isDenied } from './diagnose.js';
import { groupQueuePrefix, readGroupTags } from './names.js';
import type { Attributes, Queue } from './queue.js';
import { RETENTION_SECONDS, type Topology } from './topology.js';

/** SNS may not use this key, and its policy cannot be changed. */
const KEY_OF_SQS = 'alias/aws/sqs';

interface Facts extends Attributes {
  readonly listed: ListedGroup | undefined;
  /** The topic that should feed the queue. SNS confirms a message whether or not it can pass it on. */
  readonly topicArn: string | undefined;
  readonly subscriptionArn: string | undefined;
}

interface Check extends Omit<Finding, 'message'> {
  /** What the queue can lose, and what to set instead, where there is a risk. */
  risk(facts: Facts): string | false | undefined;
}

const CHECKS: readonly Check[] = [
  {
    level: 'danger',
    setting: 'subscription',
    risk: ({ topicArn, subscriptionArn }) =>
      topicArn &&
      !subscriptionArn &&
      `is not subscribed to ${topicArn}, and misses its messages. Subscribe it.`,
  },
  {
    level: 'danger',
    setting: 'Policy',
    risk: ({ topicArn, Policy }) =>
      topicArn && !Policy && 'has no policy, so SNS cannot send to it. Allow its topic to.',
  },
  {
    level: 'danger',
    setting: 'KmsMasterKeyId',
    risk: ({ topicArn, KmsMasterKeyId }) =>
      topicArn &&
      KmsMasterKeyId?.endsWith(KEY_OF_SQS) &&
      `is encrypted with ${KEY_OF_SQS}, so SNS cannot send to it. Use SSE-SQS, or a key that SNS may use.`,
  },
  {
    level: 'danger',
    setting: 'RedrivePolicy',
    risk: ({ RedrivePolicy }) =>
      RedrivePolicy &&
      'moves a message that was received too often to where Busway does not look, even if no handler failed. ' +
        'Remove the policy, and use dead letters.',
  },
  {
    level: 'caution',
    setting: 'MessageRetentionPeriod',
    risk: ({ MessageRetentionPeriod: seconds }) =>
      Number(seconds) < RETENTION_SECONDS &&
      `drops a message after ${seconds} seconds, read or not. Set it to ${RETENTION_SECONDS}.`,
  },
  {
    level: 'unknown',
    setting: 'tags',
    risk: ({ listed }) =>
      !listed &&
      'lacks the tag busway-group, so it is not listed, and its way from SNS is not checked. Tag it.',
  },
];

export async function audit(topology: Topology, prefix: string): Promise<Finding[]> {
  const findings: Finding[] = [];
  const noteDenial = (what: string) => (error: unknown) => {
    if (!isDenied(error)) throw error;
    const message = `These credentials may not read ${what}. The README of @busway/aws lists the permissions.`;
    findings.push({ level: 'unknown', setting: 'queue attributes', message });
    return undefined;
  };
  const queues = await topology.listQueues(groupQueuePrefix(prefix)).catch(noteDenial('the list of queues'));
  // In turn, as the quota for reading tags is low.
  for (const queue of queues ?? []) {
    const facts = await factsOf(topology, queue, prefix).catch(noteDenial(`the settings of "${queue.name}"`));
    for (const { level, setting, risk } of CHECKS) {
      const problem = facts && risk(facts);
      if (problem) findings.push({ level, setting, message: `The queue "${queue.name}" ${problem}` });
    }
  }
  return findings;
}

/** `undefined` for a queue that has gone, or is another namespace's. */
async function factsOf(topology: Topology, queue: Queue, prefix: string): Promise<Facts | undefined> {
  const listed = readGroupTags(await queue.tags());
  if (listed && !listed.group.startsWith(prefix)) return undefined;
  const found = await queue.attributes('MessageRetentionPeriod', 'RedrivePolicy', 'Policy', 'KmsMasterKeyId');
  const topicArn = listed?.source && topology.topics.describe(listed.source, queue.fifo).arn;
  const subscriptionArn = topicArn && (await topology.findSubscription(topicArn, queue));
  return found && { ...found, listed, topicArn, subscriptionArn };
}
