import type { Inspector, ListedGroup, TopicStats } from '@busway/core/driver';
import { API, isForbidden, unless } from '../diagnose.js';
import { intersect } from '../subjects.js';
import { audit } from './audit.js';
import type { DriverContext } from './driver-context.js';
import { describedGroup, findDurable, redriveDurable, topicDurable } from './durables.js';
import { DEAD_LETTERS, deadLetterSubject, REDRIVES } from './names.js';
import type { StreamSettings } from './streams.js';

export function inspector(context: DriverContext, settings: StreamSettings): Inspector {
  /** Subscriptions that open together share one listing. After a refusal it stays, so the server logs no other. */
  let listing: Promise<ListedGroup[] | undefined> | undefined;
  async function listOnce(): Promise<ListedGroup[] | undefined> {
    try {
      const groups = await unless(describedGroups(context), API.streamNotFound);
      listing = undefined;
      return groups;
    } catch (error) {
      if (!isForbidden(error)) listing = undefined;
      return undefined;
    }
  }

  return {
    async sourcesOf(group) {
      listing ??= listOnce();
      return (await listing)?.flatMap((each) => (each.group === group ? (each.source ?? []) : [])) ?? [];
    },
    async topics(prefix) {
      const topics: TopicStats[] = [];
      const wanted = `${prefix}>`;
      for (const { config } of await context.streams.under(prefix)) {
        // A stream may also hold copies from others, which no bus reads there.
        const isOwn = (name: string) => config.subjects.some((subject) => intersect(subject, name));
        for (const [name, messages] of await countBySubject(context, config.name, wanted))
          if (isOwn(name)) topics.push({ name, messages });
      }
      return topics;
    },
    async groups(prefix) {
      const letters = await countBySubject(context, DEAD_LETTERS.stream, deadLetterSubject(`${prefix}>`));
      const withLetters = letters.map(([subject]) => ({ group: subject.slice(DEAD_LETTERS.prefix.length) }));
      return [...((await unless(describedGroups(context), API.streamNotFound)) ?? []), ...withLetters];
    },
    backlog: (group, { name }) => backlog(context, group, name),
    deadLetters: (group) => count(context, DEAD_LETTERS.stream, deadLetterSubject(group)),
    audit: (prefix) => audit(context, settings, prefix),
  };
}

/** A group has one consumer of redriven messages for each source, whatever streams that source reads. */
async function describedGroups({ api }: DriverContext): Promise<ListedGroup[]> {
  return (await api.listConsumers(REDRIVES.stream)).flatMap((consumer) => describedGroup(consumer) ?? []);
}

async function backlog(context: DriverContext, group: string, source: string): Promise<number | undefined> {
  const redrives = redriveDurable(group, source);
  const established = (await findDurable(context, redrives)) !== undefined;
  const redriven = await count(context, redrives.stream, redrives.filter);
  let total = established || redriven > 0 ? redriven : undefined;
  for (const { stream, filter } of (await context.streams.find(source)).slices) {
    const { name } = stream.config;
    const consumer = await findDurable(context, topicDurable(group, source, name, filter));
    if (consumer) total = (total ?? 0) + consumer.num_pending + consumer.num_ack_pending;
    // On a stream that no member has seen yet, the group starts at the beginning.
    else if (established) total = (total ?? 0) + (await count(context, name, filter));
  }
  return total;
}

async function count(context: DriverContext, stream: string, filter: string): Promise<number> {
  return (await countBySubject(context, stream, filter)).reduce((sum, [, messages]) => sum + messages, 0);
}

async function countBySubject({ api }: DriverContext, stream: string, filter: string) {
  const info = await unless(api.streamInfo(stream, { subjects_filter: filter }), API.streamNotFound);
  return Object.entries(info?.state.subjects ?? {});
}
