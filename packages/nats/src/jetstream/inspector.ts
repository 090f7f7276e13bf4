import type { Inspector, ListedGroup, TopicStats } from '@busway/core/driver';
import { API, unless } from '../diagnose.js';
import { intersect } from '../subjects.js';
import { audit } from './audit.js';
import { findDurable, placeOf, redriveDurable, topicDurable } from './durables.js';
import { DEAD_LETTERS, deadLetterSubject, REDRIVES } from './names.js';
import type { Server } from './server.js';
import type { StreamSettings } from './streams.js';

export function inspector(server: Server, settings: StreamSettings): Inspector {
  return {
    async topics(prefix) {
      const topics: TopicStats[] = [];
      const wanted = `${prefix}>`;
      for (const { config } of await server.streams.under(prefix)) {
        // A stream may also hold copies from others, which no bus reads there.
        const isOwn = (name: string) => config.subjects.some((subject) => intersect(subject, name));
        for (const [name, messages] of await countBySubject(server, config.name, wanted))
          if (isOwn(name)) topics.push({ name, messages });
      }
      return topics;
    },
    async groups(prefix) {
      const letters = await countBySubject(server, DEAD_LETTERS.stream, deadLetterSubject(`${prefix}>`));
      const withLetters = letters.map(([subject]) => ({ group: subject.slice(DEAD_LETTERS.prefix.length) }));
      return [...((await unless(places(server), API.streamNotFound)) ?? []), ...withLetters];
    },
    backlog: (group, { name }) => backlog(server, group, name),
    deadLetters: (group) => count(server, DEAD_LETTERS.stream, deadLetterSubject(group)),
    audit: (prefix) => audit(server, settings, prefix),
  };
}

/** Each has one consumer of redriven messages, whatever streams it reads. */
async function places({ manager }: Server): Promise<ListedGroup[]> {
  const found: ListedGroup[] = [];
  for await (const consumer of manager.consumers.list(REDRIVES.stream)) {
    const place = placeOf(consumer);
    if (place) found.push(place);
  }
  return found;
}

async function backlog(server: Server, group: string, source: string): Promise<number | undefined> {
  const redrives = redriveDurable(group, source);
  const established = (await findDurable(server, redrives)) !== undefined;
  const redriven = await count(server, redrives.stream, redrives.filter);
  let total = established || redriven > 0 ? redriven : undefined;
  for (const { stream, filter } of (await server.streams.find(source)).slices) {
    const { name } = stream.config;
    const consumer = await findDurable(server, topicDurable(group, source, name, filter));
    if (consumer) total = (total ?? 0) + consumer.num_pending + consumer.num_ack_pending;
    // On a stream that no member has seen yet, the group starts at the beginning.
    else if (established) total = (total ?? 0) + (await count(server, name, filter));
  }
  return total;
}

async function count(server: Server, stream: string, filter: string): Promise<number> {
  return (await countBySubject(server, stream, filter)).reduce((sum, [, messages]) => sum + messages, 0);
}

async function countBySubject({ manager }: Server, stream: string, filter: string) {
  const info = await unless(manager.streams.info(stream, { subjects_filter: filter }), API.streamNotFound);
  return Object.entries(info?.state.subjects ?? {});
}
