import type { Producer, SendLimits, SendResult } from '@busway/core/driver';
import { groupBy, isReplyAddress } from '@busway/core/internal';
import { protocolError } from './client/kafkajs.js';
import { Code, type NewRecord } from './client/requests.js';
import { sizeOf, toRecord } from './message.js';
import { type TopicSpec, topicFor } from './names.js';
import { partitionFor, partitionId } from './partitions.js';
import { throughFailover } from './patiently.js';
import type { Server } from './server.js';

/** One batch at a time: after a refusal, the broker would still write the batch behind it. */
export const SEND_LIMITS: SendLimits = {
  maxMessages: 2_000,
  maxBytes: 4 * 1024 * 1024,
  maxBatchesInFlight: 1,
};
/** For one partition. A topic's default limit is 1,048,588 bytes. */
const MAX_BATCH_BYTES = 1_000_000;
const REPLICATION_TIMEOUT_MS = 20_000;

/** A partition's share of one send. */
interface Share {
  readonly partition: number;
  /** Of the records that have no outcome yet, in order. */
  readonly indexes: number[];
  maxBytes: number;
}

export async function openProducer(server: Server, name: string): Promise<Producer> {
  const { catalog } = server;
  const spec = topicFor(name);
  const topic = spec.name;
  const address = isReplyAddress(name) ? name : undefined;
  await catalog.ensure([spec]);
  let turn = Math.floor(Math.random() * 1_000);
  return {
    async send(batch) {
      const leaders = catalog.leadersOf(topic);
      if (!leaders) throw protocolError(Code.UNKNOWN_TOPIC_OR_PARTITION);
      const led = leaders.flatMap((leader, partition) => (leader ? [partition] : []));
      const choose = ({ key }: NewRecord) =>
        key === undefined ? (led[turn++ % led.length] ?? 0) : partitionFor(key, leaders.length);
      return append(
        server,
        topic,
        batch.map((message) => toRecord(message, address)),
        choose,
      );
    },
  };
}

/** Writes to one of Busway's own topics, creating it if need be. It rejects unless all are confirmed. */
export function appendPrivate(
  server: Server,
  topic: TopicSpec,
  records: readonly NewRecord[],
): Promise<void> {
  let left = records;
  return throughFailover(server, async (again) => {
    if (again || !server.catalog.leadersOf(topic.name)) await server.catalog.ensure([topic]);
    const errors = await append(server, topic.name, left, () => 0);
    if (!errors) return;
    left = left.filter((_, index) => errors[index]);
    // Its leader may be gone, and the next try must not go there again.
    await server.catalog.refresh([topic.name]);
    throw errors.find(Boolean);
  });
}

async function append(
  { catalog, writers }: Server,
  topic: string,
  records: readonly NewRecord[],
  choose: (record: NewRecord) => number,
): Promise<SendResult> {
  let errors: unknown[] | undefined;
  function fail(indexes: readonly number[], error: unknown): void {
    errors ??= [];
    for (const index of indexes) errors[index] = error;
  }

  function nextBatch({ indexes, maxBytes }: Share): { messages: NewRecord[]; bytes: number } {
    const messages: NewRecord[] = [];
    let bytes = 0;
    for (const index of indexes) {
      const record = records[index] as NewRecord;
      const size = sizeOf(record);
      if (bytes + size > maxBytes && messages.length > 0) break;
      bytes += size;
      messages.push(record);
    }
    return { messages, bytes };
  }

  /** A request takes one batch for each partition. */
  async function sendRound(shares: readonly [Share, ...Share[]]): Promise<void> {
    const leader = catalog.requireLeader(partitionId(topic, shares[0].partition));
    const partitions = shares.map((share) => ({ share, partition: share.partition, ...nextBatch(share) }));
    const { topics } = await writers.send(leader, 'Produce', {
      timeout: REPLICATION_TIMEOUT_MS,
      topic,
      partitions,
    });
    const codes = new Map(topics[0]?.partitions.map(({ partition, errorCode }) => [partition, errorCode]));
    for (const { share, messages, bytes } of partitions) {
      const code = codes.get(share.partition) ?? Code.UNKNOWN_TOPIC_OR_PARTITION;
      if (code === 0) share.indexes.splice(0, messages.length);
      else if (code !== Code.MESSAGE_TOO_LARGE) fail(share.indexes.splice(0), protocolError(code));
      // The topic has a lower limit than the default. Only a message that exceeds it alone is to fail.
      else if (messages.length > 1) share.maxBytes = bytes / 2;
      else fail(share.indexes.splice(0, 1), protocolError(code));
    }
  }

  let shares: Share[] = Array.from(
    groupBy(records.keys(), (index) => choose(records[index] as NewRecord)),
    ([partition, indexes]) => ({ partition, indexes, maxBytes: MAX_BATCH_BYTES }),
  );
  while (shares.length > 0) {
    const leaders = catalog.leadersOf(topic);
    const byLeader = groupBy(shares, ({ partition }) => leaders?.[partition]);
    await Promise.all(
      Array.from(byLeader.values(), (own) =>
        sendRound(own).catch((error) =>
          fail(
            own.flatMap(({ indexes }) => indexes.splice(0)),
            error,
          ),
        ),
      ),
    );
    shares = shares.filter(({ indexes }) => indexes.length > 0);
  }
  return errors;
}
