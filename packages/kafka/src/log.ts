// Reading a partition outside a subscription: its offsets, and its records between two of them.

import { type DeliverySink, formatHost, readCheckpoint, type StartPosition } from '@busway/core/driver';
import { allEnded, groupBy, isDate } from '@busway/core/internal';
import { readFetched, type StoredRecord } from './client/fetched.js';
import { check, protocolError } from './client/kafkajs.js';
import { Code } from './client/requests.js';
import type { DriverContext } from './driver-context.js';
import { LOSS } from './losses.js';
import { byPartition, byTopic, type PartitionId, topicOf } from './partitions.js';
import { throughFailover } from './through-failover.js';

export const END = -1;
export const START = -2;
export const FETCH_BYTES = 1024 * 1024;

export type Offsets = Map<PartitionId, number>;

/** @param time `START`, `END`, or a time, for which a partition with nothing as late gives -1. */
export function listOffsets(
  context: DriverContext,
  ids: readonly PartitionId[],
  time: number,
): Promise<Offsets> {
  const { catalog, shortRequests } = context;
  return throughFailover(context, async (again) => {
    if (again) await catalog.refresh(ids.map(topicOf));
    const byLeader = groupBy(ids, (id) => formatHost(catalog.requireLeader(id)));
    const answers = await allEnded(
      Array.from(byLeader.values(), (own) =>
        shortRequests.send(catalog.requireLeader(own[0]), 'ListOffsets', {
          topics: byTopic(own, () => ({ timestamp: time })),
        }),
      ),
    );
    const offsets: Offsets = new Map();
    for (const [id, { errorCode, offset }] of answers.flatMap(({ responses }) => byPartition(responses))) {
      check(errorCode);
      offsets.set(id, Number(offset));
    }
    return offsets;
  });
}

export async function offsetOf(context: DriverContext, id: PartitionId, time: number): Promise<number> {
  return (await listOffsets(context, [id], time)).get(id) as number;
}

/** Where to start reading. An offset that retention has passed is reported by the fetch that meets it. */
export async function startOffsets(
  context: DriverContext,
  ids: readonly PartitionId[],
  from: StartPosition,
  sink: Pick<DeliverySink, 'dropped'>,
): Promise<Offsets> {
  if (from === 'now') return listOffsets(context, ids, END);
  if (from === 'earliest') return listOffsets(context, ids, START);
  if (isDate(from)) {
    // The ends first: what arrives between the two requests lies after them.
    const ends = await listOffsets(context, ids, END);
    const found = await listOffsets(context, ids, Math.max(0, from.getTime()));
    const shortened = from.getTime() < Date.now() && (await findShortened(context, found));
    if (shortened) sink.dropped(undefined, LOSS.removedAfterDate(shortened, from));
    return new Map([...ends, ...[...found].filter(([, offset]) => offset >= 0)]);
  }
  const saved = readCheckpoint('kafka', from.checkpoint, /^\d{1,15}$/);
  return new Map(ids.map((id) => [id, Number(saved.get(id) ?? 0)]));
}

/**
 * Finds a partition that has had records removed, and keeps none from before the date. Kafka does not remember
 * the times of removed records, so only an older record that remains can show that they were older too.
 * @param found Each partition's first offset at or after the date.
 */
async function findShortened(context: DriverContext, found: Offsets): Promise<PartitionId | undefined> {
  const starts = await listOffsets(context, [...found.keys()], START);
  const trimmed = [...starts.keys()].filter((id) => starts.get(id) !== 0);
  // Compaction can leave the oldest record some way after the start.
  const oldest = await listOffsets(context, trimmed, 0);
  return trimmed.find((id) => oldest.get(id) === found.get(id));
}

/** The records from `from` up to `end`, one fetch at a time. */
export async function* readLog(
  context: DriverContext,
  id: PartitionId,
  from: number,
  end: number,
): AsyncGenerator<StoredRecord> {
  const { catalog, shortRequests } = context;
  for (let position = from; position < end; ) {
    const batches = await throughFailover(context, async (again) => {
      if (again) await catalog.refresh([topicOf(id)]);
      const { bytes } = await shortRequests.send(catalog.requireLeader(id), 'Fetch', {
        replicaId: -1,
        maxWaitTime: 0,
        minBytes: 0,
        maxBytes: FETCH_BYTES,
        topics: byTopic([id], () => ({ fetchOffset: position, maxBytes: FETCH_BYTES })),
      });
      const [fetched] = readFetched(bytes);
      // A broker that enforces a quota answers with no partition.
      if (!fetched) throw protocolError(Code.OFFSET_NOT_AVAILABLE, 'the broker throttles this client');
      check(fetched.errorCode);
      return fetched.batches;
    });
    const before = position;
    for (const { records, nextOffset } of batches) {
      yield* records.filter(({ offset }) => offset >= position && offset < end);
      position = nextOffset;
    }
    if (position === before) return;
  }
}
