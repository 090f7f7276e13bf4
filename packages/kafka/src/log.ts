// Reading a partition outside a subscription: its offsets, and its records between two of them.

import { formatHost, readCheckpoint, type StartPosition } from '@busway/core/driver';
import { allEnded, groupBy } from '@busway/core/internal';
import { readFetched, type StoredRecord } from './client/fetched.js';
import { check, protocolError } from './client/kafkajs.js';
import { Code } from './client/requests.js';
import type { DriverContext } from './driver-context.js';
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

export async function startOffsets(
  context: DriverContext,
  ids: readonly PartitionId[],
  from: StartPosition,
): Promise<Offsets> {
  if (from === 'now') return listOffsets(context, ids, END);
  if (from === 'earliest') return listOffsets(context, ids, START);
  if (from instanceof Date) {
    // The ends first: what arrives between the two requests lies after them.
    const ends = await listOffsets(context, ids, END);
    const found = await listOffsets(context, ids, Math.max(0, from.getTime()));
    return new Map([...ends, ...[...found].filter(([, offset]) => offset >= 0)]);
  }
  const saved = readCheckpoint('kafka', from.checkpoint, /^\d{1,15}$/);
  const starts = await listOffsets(context, ids, START);
  return new Map(Array.from(starts, ([id, start]) => [id, Number(saved.get(id) ?? start)]));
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
      return [...fetched.batches];
    });
    if (batches.length === 0) return;
    for (const { records, nextOffset } of batches) {
      yield* records.filter(({ offset }) => offset >= position && offset < end);
      position = nextOffset;
    }
  }
}
