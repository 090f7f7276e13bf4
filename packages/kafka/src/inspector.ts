import { type Inspector, isPattern, type ListedGroup, type TopicStats } from '@busway/core/driver';
import { allEnded } from '@busway/core/internal';
import { audit } from './audit.js';
import { check } from './client/kafkajs.js';
import { countDeadLetters } from './dead-letters.js';
import type { DriverContext } from './driver-context.js';
import { findGroupOffsets, type GroupOffsets, readCreationRecord } from './group/group-offsets.js';
import { END, listOffsets, readLog, START } from './log.js';
import { DEAD_LETTER_PREFIX, REDRIVE_PREFIX, readConsumerGroup, redriveTopic } from './names.js';
import { type PartitionId, partitionId, topicOf } from './partitions.js';
import { type Commit, countUnfinished, Progress } from './progress.js';
import { throughFailover } from './through-failover.js';

const NOTHING_FINISHED: Commit = { offset: 0, metadata: '' };

type Span = readonly [start: number, end: number];

export function inspector(context: DriverContext): Inspector {
  let listing: Promise<string[]> | undefined;
  return {
    topics: (prefix) => listTopics(context, prefix),
    groups: (prefix) => listGroups(context, prefix),
    async sourcesOf(group) {
      // Subscriptions that open together share one listing.
      listing ??= listConsumerGroups(context).finally(() => {
        listing = undefined;
      });
      const listed = (await listing).flatMap((id) => readConsumerGroup(id) ?? []);
      return listed.filter((each) => each.group === group).map(({ source }) => source);
    },
    async backlog(group, { name }) {
      const offsets = await findGroupOffsets(context, group, name);
      return offsets && (await countPublished(context, offsets)) + (await countRedriven(context, offsets));
    },
    deadLetters: (group) => countDeadLetters(context, group),
    audit: (prefix) => audit(context, prefix),
  };
}

async function listTopics(context: DriverContext, prefix: string): Promise<TopicStats[]> {
  const { catalog } = context;
  const all = [...(await catalog.survey()).keys()];
  const names = all.filter((name) => name.startsWith(prefix) && !name.startsWith('_'));
  await catalog.refresh(names);
  const topics = names.map((name) => ({ name, ids: catalog.partitionsOf(name) }));
  const led = topics.flatMap(({ ids }) => ids.filter((id) => catalog.leaderOf(id)));
  const spans = await spansOf(context, led);
  return topics.map(({ name, ids }) => {
    const own = ids.map((id) => spans.get(id)).filter((span) => span !== undefined);
    const messages = own.reduce((sum, [start, end]) => sum + end - start, 0);
    return { name, messages: own.length === ids.length ? messages : undefined };
  });
}

async function listGroups(context: DriverContext, prefix: string): Promise<ListedGroup[]> {
  const topics = [...(await context.catalog.survey()).keys()];
  const groups = (await listConsumerGroups(context)).flatMap((id) => readConsumerGroup(id) ?? []);

  // Kafka no longer lists a consumer group whose offsets have expired, but its redrive topic remains.
  const listed = new Set(groups.map(({ group, source }) => redriveTopic(group, source).name));
  const unlisted = topics.filter((name) => name.startsWith(REDRIVE_PREFIX + prefix) && !listed.has(name));
  for (const topic of unlisted) {
    const created =
      (await context.catalog.exists(topic)) && (await readCreationRecord(context, partitionId(topic, 0)));
    const group = created && readConsumerGroup(created.groupId);
    if (group) groups.push(group);
  }

  const withOffsets = new Set(groups.map(({ group }) => group));
  const withLetters: ListedGroup[] = [];
  for (const topic of topics.filter((name) => name.startsWith(DEAD_LETTER_PREFIX + prefix))) {
    const group = topic.slice(DEAD_LETTER_PREFIX.length);
    if (!withOffsets.has(group) && (await countDeadLetters(context, group)) > 0) withLetters.push({ group });
  }
  return [...groups, ...withLetters];
}

/** Asks every broker, because each lists only the groups that it coordinates. */
function listConsumerGroups(context: DriverContext): Promise<string[]> {
  const { catalog, shortRequests } = context;
  return throughFailover(context, async (again) => {
    if (again) await catalog.survey();
    const answers = await allEnded(
      Array.from(catalog.brokers.values(), (broker) => shortRequests.send(broker, 'ListGroups', {})),
    );
    for (const { errorCode } of answers) check(errorCode);
    return answers.flatMap(({ groups }) => groups.map(({ groupId }) => groupId));
  });
}

async function countPublished(context: DriverContext, { source, commits }: GroupOffsets): Promise<number> {
  await context.catalog.refresh(isPattern(source) ? undefined : [source]);
  let count = 0;
  for (const [id, span] of await spansOf(context, context.catalog.partitionsOf(source)))
    count += countUnfinished(commits.get(id) ?? NOTHING_FINISHED, ...span);
  return count;
}

/** Reads the records, because creation records lie among them and must not count. */
async function countRedriven(
  context: DriverContext,
  { redrivePartition: id, commits }: GroupOffsets,
): Promise<number> {
  if (!context.catalog.leadersOf(topicOf(id))) return 0;
  const [start, end] = (await spansOf(context, [id])).get(id) as Span;
  const progress = new Progress(id, commits.get(id) ?? NOTHING_FINISHED);
  let count = 0;
  for await (const { offset, value } of readLog(context, id, Math.max(start, progress.position), end))
    if (progress.needs(offset) && value) count++;
  return count;
}

async function spansOf(context: DriverContext, ids: readonly PartitionId[]): Promise<Map<PartitionId, Span>> {
  // In this order, no start lies beyond its end.
  const starts = await listOffsets(context, ids, START);
  const ends = await listOffsets(context, ids, END);
  return new Map(Array.from(ends, ([id, end]) => [id, [starts.get(id) ?? end, end]]));
}
