import type { Inspector, ListedGroup } from '@busway/core/driver';
import { audit } from './audit.js';
import type { Subscription } from './client.js';
import { nameAt, readerOf } from './names.js';
import type { Server } from './server.js';

/** Pub/Sub lists what exists. Only Cloud Monitoring counts messages. */
export function inspector(server: Server): Inspector {
  const { client } = server;
  const subscriptions = async () =>
    (await client.list('listSubscriptions')).flatMap((page) => page.subscriptions);
  return {
    async topics() {
      const topics = (await client.list('listTopics')).flatMap((page) => page.topics);
      return topics.map(({ name }) => ({ name: nameAt(name), messages: undefined }));
    },
    groups: async () => (await subscriptions()).flatMap((each) => placeOf(server, each) ?? []),
    audit: (prefix) => audit(subscriptions(), prefix),
  };
}

function placeOf({ names }: Server, { name, topic }: Subscription): ListedGroup | undefined {
  const place = readerOf(name ?? '');
  if (place?.source === undefined) return place;
  // Where the subscription's name was cut short, its topic has the whole.
  const source = nameAt(topic ?? '');
  return nameAt(names.group(place.group, source).subscription) === nameAt(name ?? '')
    ? { ...place, source }
    : place;
}
