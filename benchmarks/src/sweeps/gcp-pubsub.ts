import { allEnded } from '@busway/core/internal';
import { pubSubClient } from '../clients/gcp-pubsub.js';
import { buswayNames } from './names.js';
import type { Sweep } from './sweep.js';

const NOT_FOUND = 5;
/** In place of the client's minutes of retries. */
const CALL = { timeout: 20_000, retry: null };

/** By the names in docs/wire/gcp-pubsub.md, which takes no right to list the project. */
export const sweep: Sweep = async (url, namespace) => {
  const client = pubSubClient(url);
  const { topic, group } = buswayNames(namespace);
  const topicsWithSubscription = [`busway.redrive~~${group}~${topic}`, `busway.dead~~${group}`];
  const subscriptions = [`${group}~${topic}`, ...topicsWithSubscription];
  const topics = [topic, ...topicsWithSubscription];
  try {
    await allEnded(subscriptions.map((name) => client.subscription(name).delete(CALL).catch(unlessMissing)));
    await allEnded(topics.map((name) => client.topic(name).delete(CALL).catch(unlessMissing)));
  } finally {
    await client.close();
  }
};

function unlessMissing(error: { code?: number }): void {
  if (error.code !== NOT_FOUND) throw error;
}
