import {
  CreateQueueCommand,
  DeleteQueueCommand,
  GetQueueUrlCommand,
  ListQueuesCommand,
} from '@aws-sdk/client-sqs';
import { notProvisioned, type SourceRef } from '@busway/core/driver';
import type { Account, Client } from './client.js';
import { unlessMissing } from './diagnose.js';
import { deadLetterQueue, groupQueue, groupTags } from './names.js';
import { Queue, type Tags } from './queue.js';
import { type Topic, Topics } from './topics.js';

/** The most that SQS allows. */
export const RETENTION_SECONDS = 14 * 86_400;
/** How often a subscription checks that its topic still feeds its queue. */
export const UPKEEP_MS = 5 * 60_000;

/** A queue, and the topic that feeds it. */
export interface SubscribedQueue {
  readonly topic: Topic;
  readonly queue: Queue;
}

/** Receives the description of a queue or subscription that does not exist, before it is created. */
export type OnMissing = (resource: string) => void;

/** How `sink.dropped` explains that a consumer's queue or subscription has gone. */
export function explainLoss(resource: string): string {
  return `${resource} was deleted. Its backlog, and what was published until it was created again, may be lost.`;
}

/** Finds, creates and deletes queues, and joins them to topics. What exists is never changed. */
export class Topology {
  readonly topics: Topics;
  readonly provision: boolean;
  readonly #client: Client;
  readonly #arnPrefix: string;

  constructor(client: Client, account: Account, provision: boolean) {
    this.topics = new Topics(client, account, provision);
    this.provision = provision;
    this.#client = client;
    this.#arnPrefix = `arn:${account.partition}:sqs:${account.region}:${account.id}:`;
  }

  async ensureGroupQueue(group: string, source: SourceRef, onMissing?: OnMissing): Promise<SubscribedQueue> {
    const topic = await this.topics.ensure(source);
    const queue = await this.#ensureQueue(
      groupQueue(group, topic.name, topic.fifo),
      groupTags({ group, source: topic.name }),
      topic,
      onMissing,
    );
    if (this.provision) await this.join({ topic, queue }, onMissing);
    return { topic, queue };
  }

  deadLetterQueue(group: string): Promise<Queue> {
    return this.#ensureQueue(deadLetterQueue(group), groupTags({ group }));
  }

  /** Resolves to the ARN of the queue's subscription, which it makes if there is none. */
  async join({ topic, queue }: SubscribedQueue, onMissing?: OnMissing): Promise<string> {
    const found = await this.findSubscription(topic.arn, queue);
    if (!found) onMissing?.(`The subscription of the queue "${queue.name}" to its topic`);
    return found ?? this.topics.subscribe(topic.arn, this.#arnPrefix + queue.name);
  }

  findSubscription(topicArn: string, queue: Queue): Promise<string | undefined> {
    return this.topics.findSubscription(topicArn, this.#arnPrefix + queue.name);
  }

  async findQueue(name: string): Promise<Queue | undefined> {
    const client = this.#client;
    const command = new GetQueueUrlCommand({ QueueName: name });
    const found = await client.call((options) => client.sqs.send(command, options)).catch(unlessMissing);
    return found && new Queue(client, name, found.QueueUrl as string);
  }

  async listQueues(QueueNamePrefix: string): Promise<Queue[]> {
    const client = this.#client;
    // Without `MaxResults`, SQS stops at 1,000 and gives no token.
    const pages = client.pages((NextToken, options) =>
      client.sqs.send(new ListQueuesCommand({ QueueNamePrefix, MaxResults: 1_000, NextToken }), options),
    );
    const urls: string[] = [];
    for await (const { QueueUrls = [] } of pages) urls.push(...QueueUrls);
    return urls.map((url) => new Queue(client, url.slice(url.lastIndexOf('/') + 1), url));
  }

  /** The policy is given at once, since a later change takes up to a minute to spread. */
  async createQueue(name: string, topic: Topic | undefined, tags: Tags): Promise<Queue> {
    const client = this.#client;
    const command = new CreateQueueCommand({
      QueueName: name,
      Attributes: {
        MessageRetentionPeriod: String(RETENTION_SECONDS),
        ...(topic && { Policy: policy(this.#arnPrefix + name, topic.arn) }),
        ...(topic?.fifo && { FifoQueue: 'true' }),
      },
      tags,
    });
    const { QueueUrl } = await client.call((options) => client.sqs.send(command, options));
    return new Queue(client, name, QueueUrl as string);
  }

  async deleteGroup(group: string, topic: string): Promise<void> {
    for (const fifo of [false, true]) {
      const queue = await this.findQueue(groupQueue(group, topic, fifo));
      if (queue) await this.remove(queue, this.topics.describe(topic, fifo).arn);
    }
  }

  /** The queue goes last: while it exists, a removal that was cut off can be finished. */
  async remove(queue: Queue, topicArn: string | undefined, subscriptionArn?: string): Promise<void> {
    const client = this.#client;
    if (topicArn)
      await this.topics.unsubscribe(subscriptionArn ?? (await this.findSubscription(topicArn, queue)));
    const command = new DeleteQueueCommand({ QueueUrl: queue.url });
    await client.persist((options) => client.sqs.send(command, options).catch(unlessMissing));
  }

  async #ensureQueue(name: string, tags: Tags, topic?: Topic, onMissing?: OnMissing): Promise<Queue> {
    const found = await this.findQueue(name);
    if (found) return found;
    onMissing?.(`The queue "${name}"`);
    if (!this.provision) throw notProvisioned('aws', `the queue "${name}"`);
    return this.createQueue(name, topic, tags);
  }
}

function policy(queueArn: string, topicArn: string): string {
  return JSON.stringify({
    Version: '2012-10-17',
    Statement: [
      {
        Effect: 'Allow',
        Principal: { Service: 'sns.amazonaws.com' },
        Action: 'sqs:SendMessage',
        Resource: queueArn,
        Condition: { ArnEquals: { 'aws:SourceArn': topicArn } },
      },
    ],
  });
}
