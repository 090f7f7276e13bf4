import type { Inspector, ListedGroup } from '@busway/core/driver';
import { audit } from './audit.js';
import type { DriverContext } from './driver-context.js';
import { nameAt, readerOf } from './names.js';
import type { Subscription } from './rpc.js';

/** Pub/Sub lists what exists. Only Cloud Monitoring counts messages. */
export function inspector(context: DriverContext): Inspector {
  const { client } = context;
  const subscriptions = async () =>
    (await client.list('listSubscriptions')).flatMap((page) => page.subscriptions);
  return {
    async topics() {
      const topics = (await client.list('listTopics')).flatMap((page) => page.topics);
      return topics.map(({ name }) => ({ name: nameAt(name), messages: undefined }));
    },
    groups: async () => (await subscriptions()).flatMap((each) => groupOf(context, each) ?? []),
    audit: (prefix) => audit(subscriptions(), prefix),
  };
}

function groupOf({ names }: DriverContext, { name, topic }: Subscription): ListedGroup | undefined {
  const listed = readerOf(name ?? '');
  if (listed?.source === undefined) return listed;
  // Where the subscription's name was cut short, its topic has the whole.
  const source = nameAt(topic ?? '');
  return nameAt(names.group(listed.group, source).subscription) === nameAt(name ?? '')
    ? { ...listed, source }
    : listed;
}
