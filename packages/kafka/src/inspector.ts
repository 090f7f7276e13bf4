import { type Inspector, isPattern, type ListedGroup, type TopicStats } from '@busway/core/driver';
import { allEnded } from '@busway/core/internal';
import { audit } from './audit.js';
import { check } from './client/kafkajs.js';
import { countDeadLetters } from './dead-letters.js';
import { findPlace, type Place, readBirthRecord } from './group/place.js';
import { END, listOffsets, readLog, START } from './log.js';
import { DEAD_LETTER_PREFIX, REDRIVE_PREFIX, readConsumerGroup, redriveTopic } from './names.js';
import { type PartitionId, partitionId, topicOf } from './partitions.js';
import { throughFailover } from './patiently.js';
import { type Commit, countUnfinished, Progress } from './progress.js';
import type { Server } from './server.js';

const NOTHING_FINISHED: Commit = { offset: 0, metadata: '' };

type Span = readonly [start: number, end: number];

export function inspector(server: Server): Inspector {
  return {
    topics: (prefix) => listTopics(server, prefix),
    groups: (prefix) => listGroups(server, prefix),
    async backlog(group, { name }) {
      const place = await findPlace(server, group, name);
      return place && (await countPublished(server, place)) + (await countRedriven(server, place));
    },
    deadLetters: (group) => countDeadLetters(server, group),
    audit: (prefix) => audit(server, prefix),
  };
}

async function listTopics(server: Server, prefix: string): Promise<TopicStats[]> {
  const { catalog } = server;
  const all = [...(await catalog.survey()).keys()];
  const names = all.filter((name) => name.startsWith(prefix) && !name.startsWith('_'));
  await catalog.refresh(names);
  const topics = names.map((name) => ({ name, ids: catalog.partitionsOf(name) }));
  const led = topics.flatMap(({ ids }) => ids.filter((id) => catalog.leaderOf(id)));
  const spans = await spansOf(server, led);
  return topics.map(({ name, ids }) => {
    const own = ids.map((id) => spans.get(id)).filter((span) => span !== undefined);
    const messages = own.reduce((sum, [start, end]) => sum + end - start, 0);
    return { name, messages: own.length === ids.length ? messages : undefined };
  });
}

async function listGroups(server: Server, prefix: string): Promise<ListedGroup[]> {
  const topics = [...(await server.catalog.survey()).keys()];
  const places = (await listConsumerGroups(server)).flatMap((id) => readConsumerGroup(id) ?? []);

  // A place whose offsets have expired has no consumer group.
  const listed = new Set(places.map(({ group, source }) => redriveTopic(group, source).name));
  const unlisted = topics.filter((name) => name.startsWith(REDRIVE_PREFIX + prefix) && !listed.has(name));
  for (const topic of unlisted) {
    const birth =
      (await server.catalog.exists(topic)) && (await readBirthRecord(server, partitionId(topic, 0)));
    const place = birth && readConsumerGroup(birth.groupId);
    if (place) places.push(place);
  }

  const placed = new Set(places.map(({ group }) => group));
  const withLetters: ListedGroup[] = [];
  for (const topic of topics.filter((name) => name.startsWith(DEAD_LETTER_PREFIX + prefix))) {
    const group = topic.slice(DEAD_LETTER_PREFIX.length);
    if (!placed.has(group) && (await countDeadLetters(server, group)) > 0) withLetters.push({ group });
  }
  return [...places, ...withLetters];
}

/** Each broker knows only those that it coordinates. */
function listConsumerGroups(server: Server): Promise<string[]> {
  const { catalog, errands } = server;
  return throughFailover(server, async (again) => {
    if (again) await catalog.survey();
    const answers = await allEnded(
      Array.from(catalog.brokers.values(), (broker) => errands.send(broker, 'ListGroups', {})),
    );
    for (const { errorCode } of answers) check(errorCode);
    return answers.flatMap(({ groups }) => groups.map(({ groupId }) => groupId));
  });
}

async function countPublished(server: Server, { source, commits }: Place): Promise<number> {
  await server.catalog.refresh(isPattern(source) ? undefined : [source]);
  let count = 0;
  for (const [id, span] of await spansOf(server, server.catalog.partitionsOf(source)))
    count += countUnfinished(commits.get(id) ?? NOTHING_FINISHED, ...span);
  return count;
}

/** By reading them, as birth records lie among them. */
async function countRedriven(server: Server, { redrivePartition: id, commits }: Place): Promise<number> {
  if (!server.catalog.leadersOf(topicOf(id))) return 0;
  const [start, end] = (await spansOf(server, [id])).get(id) as Span;
  const progress = new Progress(id, commits.get(id) ?? NOTHING_FINISHED);
  let count = 0;
  for await (const { offset, value } of readLog(server, id, Math.max(start, progress.position), end))
    if (progress.needs(offset) && value) count++;
  return count;
}

async function spansOf(server: Server, ids: readonly PartitionId[]): Promise<Map<PartitionId, Span>> {
  // In this order, no start lies beyond its end.
  const starts = await listOffsets(server, ids, START);
  const ends = await listOffsets(server, ids, END);
  return new Map(Array.from(ends, ([id, end]) => [id, [starts.get(id) ?? end, end]]));
}
