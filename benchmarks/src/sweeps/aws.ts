import { paginateListTopics, type SNS } from '@aws-sdk/client-sns';
import type { SQS } from '@aws-sdk/client-sqs';
import { mapName } from '@busway/core/driver';
import { allEnded } from '@busway/core/internal';
import { awsClients } from '../clients/aws.js';
import { buswayNames } from './names.js';
import type { Sweep } from './sweep.js';

export const sweep: Sweep = async (url, namespace) => {
  const { sns, sqs } = awsClients(url);
  const { topic, group } = buswayNames(namespace);
  // By their names in docs/wire/aws.md, since SQS may take a minute to list a new queue.
  const queues = [topic, '_dead'].map((source) =>
    mapName(`busway-${group}/${source}`, { maxLength: 75, forbidden: /[^\w-]/g }),
  );
  try {
    await allEnded([deleteTopics(sns, namespace), ...queues.map((name) => deleteQueue(sqs, name))]);
  } catch (error) {
    // The refusal of a signature quotes the request, with its session token.
    throw error instanceof Error && error.name.includes('Signature') ? new Error(error.name) : error;
  } finally {
    sns.destroy();
    sqs.destroy();
  }
};

async function deleteTopics(sns: SNS, namespace: string): Promise<void> {
  for await (const { Topics = [] } of paginateListTopics({ client: sns }, {})) {
    for (const { TopicArn } of Topics.filter((topic) => topic.TopicArn?.includes(namespace))) {
      // Subscriptions would stay listed for a time after their topic has gone.
      const { Subscriptions = [] } = await sns.listSubscriptionsByTopic({ TopicArn });
      for (const { SubscriptionArn } of Subscriptions) {
        if (SubscriptionArn?.startsWith('arn:')) await sns.unsubscribe({ SubscriptionArn });
      }
      await sns.deleteTopic({ TopicArn });
    }
  }
}

async function deleteQueue(sqs: SQS, QueueName: string): Promise<void> {
  try {
    const { QueueUrl } = await sqs.getQueueUrl({ QueueName });
    await sqs.deleteQueue({ QueueUrl });
  } catch (error) {
    if ((error as Error).name !== 'QueueDoesNotExist') throw error;
  }
}
