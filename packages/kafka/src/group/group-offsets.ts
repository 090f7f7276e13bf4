// What Kafka stores for one source of a group: a consumer group's offsets, and a topic for redriven messages.

import { isDeepStrictEqual } from 'node:util';
import { BuswayError } from '@busway/core';
import { type ConsumerRequest, type DeliverySink, isPattern, notProvisioned } from '@busway/core/driver';
import { check } from '../client/kafkajs.js';
import { Code, type NewRecord } from '../client/requests.js';
import type { DriverContext } from '../driver-context.js';
import { END, offsetOf, readLog, START, startOffsets } from '../log.js';
import { LOSS } from '../losses.js';
import { CREATION_KEY, consumerGroup, deadLetterTopic, publicTopic, redriveTopic } from '../names.js';
import { type PartitionId, partitionId } from '../partitions.js';
import { patiently } from '../patiently.js';
import { appendPrivate } from '../producer.js';
import { type Commits, Coordinator } from './coordinator.js';

/** The identity with which a client that has not joined may commit, as long as the group has no members. */
const OUTSIDER = { memberId: '', groupGenerationId: -1 };
const GROUP_HEADER = 'busway-group';

export interface GroupOffsets {
  readonly coordinator: Coordinator;
  readonly source: string;
  readonly redrivePartition: PartitionId;
  /** The commits at the time of the lookup. A partition without one is read from its start. */
  readonly commits: Commits;
}

/** Once this resolves, the group gets every later message, whether or not it has a member. */
export async function ensureGroupOffsets(
  context: DriverContext,
  group: string,
  source: string,
  { from, previous }: Pick<ConsumerRequest, 'from' | 'previous'>,
  sink: Pick<DeliverySink, 'dropped'>,
): Promise<GroupOffsets> {
  const { catalog, provision } = context;
  const redrive = redriveTopic(group, source);
  const redrivePartition = partitionId(redrive.name, 0);
  await catalog.ensure([
    ...(isPattern(source) ? [] : [publicTopic(source)]),
    redrive,
    deadLetterTopic(group),
  ]);
  if (isPattern(source)) await catalog.refresh();
  const [coordinator, commits] = await Coordinator.find(context, consumerGroup(group, source));
  const offsets = { coordinator, source, redrivePartition, commits };
  // Every consumer group that Busway made has an offset for its redrive topic, until its offsets expire.
  if (commits.has(redrivePartition)) {
    // Deleting a topic deletes every group's offsets for it.
    if (!isPattern(source) && !catalog.partitionsOf(source).some((id) => commits.has(id)))
      sink.dropped(undefined, LOSS.topicOffsetsGone(source));
    return offsets;
  }
  if (await readCreationRecord(context, redrivePartition)) return offsets;

  if (commits.size === 0) {
    if (!provision) throw notProvisioned('kafka', `the consumer group "${coordinator.groupId}"`);
    if (previous) sink.dropped(undefined, LOSS.groupGone(coordinator.groupId));
    const starts = await startOffsets(
      context,
      catalog.partitionsOf(source),
      previous ? 'earliest' : from,
      sink,
    );
    starts.set(redrivePartition, 0);
    await commitStart(
      context,
      coordinator,
      new Map(Array.from(starts, ([id, offset]) => [id, { offset, metadata: '' }])),
    );
    offsets.commits = await coordinator.committed();
  }
  if (provision) await appendPrivate(context, redrive, [creationRecord(coordinator.groupId)]);
  return offsets;
}

/** Creates nothing. Resolves to `undefined` if the group has never read this source. */
export async function findGroupOffsets(
  context: DriverContext,
  group: string,
  source: string,
): Promise<GroupOffsets | undefined> {
  const redrive = redriveTopic(group, source).name;
  const redrivePartition = partitionId(redrive, 0);
  const hasTopic = await context.catalog.exists(redrive);
  const [coordinator, commits] = await Coordinator.find(context, consumerGroup(group, source));
  const exists = commits.size > 0 || (hasTopic && (await readCreationRecord(context, redrivePartition)));
  return exists ? { coordinator, source, redrivePartition, commits } : undefined;
}

/** Commits a new group's starting offsets. If several members start together, the first commit counts. */
function commitStart(context: DriverContext, coordinator: Coordinator, commits: Commits): Promise<void> {
  return patiently(context.signal, async () => {
    if ((await coordinator.committed()).size > 0) return;
    const code = await coordinator.commit(OUTSIDER, commits);
    const hasMembers = code === Code.UNKNOWN_MEMBER_ID || code === Code.REBALANCE_IN_PROGRESS;
    if (!hasMembers) check(code);
  });
}

/**
 * Commits for a member that the coordinator has expelled, as after a handler blocked the event loop. Kafka takes
 * this only while the group has no members. A partition that another member has committed since is left alone.
 * @param known The last commits that the expelled member saw.
 */
export async function commitLate(coordinator: Coordinator, commits: Commits, known: Commits): Promise<void> {
  const stored = await coordinator.committed();
  const untouched = [...commits].filter(
    ([id]) => stored.has(id) && isDeepStrictEqual(stored.get(id), known.get(id)),
  );
  if (untouched.length > 0) await coordinator.commit(OUTSIDER, new Map(untouched));
}

/**
 * Kafka forgets an idle group's offsets. This record in the redrive topic outlives them, so the group is
 * not then taken for a new one that skips its backlog.
 */
function creationRecord(groupId: string): NewRecord {
  return { key: CREATION_KEY, value: null, headers: [GROUP_HEADER, groupId] };
}

export async function readCreationRecord(
  context: DriverContext,
  id: PartitionId,
): Promise<{ groupId: string } | undefined> {
  const end = await offsetOf(context, id, END);
  if (end === 0) return undefined;
  for await (const { value, headers } of readLog(context, id, await offsetOf(context, id, START), end))
    if (!value) return { groupId: headers[headers.indexOf(GROUP_HEADER) + 1] ?? '' };
  return undefined;
}

export async function deleteGroupOffsets(
  context: DriverContext,
  group: string,
  source: string,
): Promise<void> {
  const [{ address, groupId }] = await Coordinator.find(context, consumerGroup(group, source));
  for (const { errorCode } of (await context.shortRequests.send(address, 'DeleteGroups', [groupId]))
    .results) {
    if (errorCode === Code.NON_EMPTY_GROUP) {
      throw new BuswayError(
        `kafka: the group "${group}" still has members that read "${source}". Close them first.`,
        { code: 'BROKER_ERROR', retryable: true },
      );
    }
    if (errorCode !== Code.GROUP_ID_NOT_FOUND) check(errorCode);
  }
  await context.catalog.delete(redriveTopic(group, source).name);
}
