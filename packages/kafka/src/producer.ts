import type { Producer, SendLimits, SendResult, SourceRef } from '@busway/core/driver';
import { groupBy } from '@busway/core/internal';
import { protocolError } from './client/kafkajs.js';
import { Code, type NewRecord } from './client/requests.js';
import type { DriverContext } from './driver-context.js';
import { sizeOf, toPublicRecord, toRecord } from './message.js';
import { type TopicSpec, topicFor } from './names.js';
import { partitionFor, partitionId } from './partitions.js';
import { throughFailover } from './through-failover.js';

/** One batch at a time: after a refusal, the broker would still write the batch behind it. */
export const SEND_LIMITS: SendLimits = {
  maxMessages: 2_000,
  maxBytes: 4 * 1024 * 1024,
  maxBatchesInFlight: 1,
};
/** The most that one request carries for one partition. A topic's default limit is 1,048,588 bytes. */
const MAX_BATCH_BYTES = 1_000_000;
const REPLICATION_TIMEOUT_MS = 20_000;

/** The records of one `send` that go to one partition. */
interface PartitionSend {
  readonly partition: number;
  /** The positions in the batch of the records that have no outcome yet, in order. */
  readonly indexes: number[];
  maxBytes: number;
}

export async function openProducer(context: DriverContext, source: SourceRef): Promise<Producer> {
  const { catalog } = context;
  const spec = topicFor(source);
  const topic = spec.name;
  const replyAddress = source.reply ? source.name : undefined;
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
        context,
        topic,
        batch.map((message) => (replyAddress ? toRecord(message, replyAddress) : toPublicRecord(message))),
        choose,
      );
    },
  };
}

/** Writes to one of Busway's own topics, creating it if need be. It rejects unless all are confirmed. */
export function appendPrivate(
  context: DriverContext,
  topic: TopicSpec,
  records: readonly NewRecord[],
): Promise<void> {
  let left = records;
  return throughFailover(context, async (again) => {
    if (again || !context.catalog.leadersOf(topic.name)) await context.catalog.ensure([topic]);
    const errors = await append(context, topic.name, left, () => 0);
    if (!errors) return;
    left = left.filter((_, index) => errors[index]);
    // Its leader may be gone, and the next try must not go there again.
    await context.catalog.refresh([topic.name]);
    throw errors.find(Boolean);
  });
}

async function append(
  { catalog, writers }: DriverContext,
  topic: string,
  records: readonly NewRecord[],
  choose: (record: NewRecord) => number,
): Promise<SendResult> {
  let errors: unknown[] | undefined;
  function fail(indexes: readonly number[], error: unknown): void {
    errors ??= [];
    for (const index of indexes) errors[index] = error;
  }

  function nextBatch({ indexes, maxBytes }: PartitionSend): { messages: NewRecord[]; bytes: number } {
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
  async function sendRound(sends: readonly [PartitionSend, ...PartitionSend[]]): Promise<void> {
    const leader = catalog.requireLeader(partitionId(topic, sends[0].partition));
    const partitions = sends.map((send) => ({ send, partition: send.partition, ...nextBatch(send) }));
    const { topics } = await writers.send(leader, 'Produce', {
      timeout: REPLICATION_TIMEOUT_MS,
      topic,
      partitions,
    });
    const codes = new Map(topics[0]?.partitions.map(({ partition, errorCode }) => [partition, errorCode]));
    for (const { send, messages, bytes } of partitions) {
      const code = codes.get(send.partition) ?? Code.UNKNOWN_TOPIC_OR_PARTITION;
      if (code === 0) send.indexes.splice(0, messages.length);
      else if (code !== Code.MESSAGE_TOO_LARGE) fail(send.indexes.splice(0), protocolError(code));
      // The topic has a lower limit than the default. Only a message that exceeds it alone is to fail.
      else if (messages.length > 1) send.maxBytes = bytes / 2;
      else fail(send.indexes.splice(0, 1), protocolError(code));
    }
  }

  let sends: PartitionSend[] = Array.from(
    groupBy(records.keys(), (index) => choose(records[index] as NewRecord)),
    ([partition, indexes]) => ({ partition, indexes, maxBytes: MAX_BATCH_BYTES }),
  );
  while (sends.length > 0) {
    const leaders = catalog.leadersOf(topic);
    const byLeader = groupBy(sends, ({ partition }) => leaders?.[partition]);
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
    sends = sends.filter(({ indexes }) => indexes.length > 0);
  }
  return errors;
}
