import { PublishBatchCommand } from '@aws-sdk/client-sns';
import type { Outgoing, Producer, SendLimits } from '@busway/core/driver';
import { groupBy, sleep } from '@busway/core/internal';
import { entryErrors, inRequests, MAX_ENTRIES } from './batch.js';
import type { Client } from './client.js';
import { mayPass, unlessMissing } from './diagnose.js';
import { type Encoded, encode } from './message.js';
import { replyQueue } from './names.js';
import type { Queue } from './queue.js';
import type { Topic } from './topics.js';
import type { Topology } from './topology.js';

interface Entry extends Encoded {
  /** In core's batch. */
  readonly index: number;
  readonly key: string | undefined;
}

/** Makes one request, and resolves to each entry's error or `undefined`. */
type Request = (entries: readonly Encoded[]) => Promise<unknown[]>;

/** Requests may overtake each other, so one batch is under way, which the producer spreads over many. */
export const SEND_LIMITS: SendLimits = { maxMessages: 200, maxBytes: 4 * 1024 * 1024, maxBatchesInFlight: 1 };
/** How long SQS may take to show a new queue. */
const NEW_QUEUE_MS = 1_000;

export function topicProducer(client: Client, { arn, fifo }: Topic): Producer {
  return producer(fifo, async (entries) => {
    const command = new PublishBatchCommand({
      TopicArn: arn,
      PublishBatchRequestEntries: entries.map(({ text, fields }, index) => ({
        Id: String(index),
        Message: text,
        ...fields,
      })),
    });
    return entryErrors(entries.length, await client.call((options) => client.sns.send(command, options)));
  });
}

/** Sends straight to the caller's queue. If that has gone, so has the caller, and its replies are dropped. */
export function replyProducer(topology: Topology, address: string, signal: AbortSignal): Producer {
  const surelyVisibleAt = performance.now() + NEW_QUEUE_MS;
  let queue: Queue | undefined;
  return producer(false, async function send(entries): Promise<unknown[]> {
    const doubtMs = surelyVisibleAt - performance.now();
    queue ??= await topology.findQueue(replyQueue(address));
    const answer = await queue?.sendOnce(entries).catch(unlessMissing);
    if (answer) return entryErrors(entries.length, answer);
    if (doubtMs <= 0 || signal.aborted) return [];
    await sleep(doubtMs, signal);
    return send(entries);
  });
}

/** Sends a batch as several requests at once. Those that share a key go one after the other. */
function producer(fifo: boolean, request: Request): Producer {
  const publish: Request = (entries) => request(entries).catch((error) => entries.map(() => error));

  async function sendChain(chain: readonly Entry[], errors: unknown[]): Promise<void> {
    let obstacle: unknown;
    for (const entries of inRequests(chain, ({ size }) => size)) {
      // What follows a message that core will send again must not overtake it.
      const outcomes = obstacle ? entries.map(() => obstacle) : await publish(entries);
      obstacle = outcomes.find(mayPass);
      for (const [position, { index }] of entries.entries()) errors[index] = outcomes[position];
    }
  }

  return {
    async send(batch: readonly Outgoing[]) {
      const entries = batch.map((message, index) => ({ ...encode(message, fifo), index, key: message.key }));
      const errors: unknown[] = batch.map(() => undefined);
      await Promise.all(inChains(entries).map((chain) => sendChain(chain, errors)));
      return errors.some(Boolean) ? errors : undefined;
    },
  };
}

/** A key stays in one chain, and a chain is longer than one request only for the sake of that. */
function inChains(entries: readonly Entry[]): Entry[][] {
  const chains: Entry[][] = [];
  for (const [, sameKey] of groupBy(entries, ({ key, index }) => key ?? index)) {
    const last = chains.at(-1);
    if (last && last.length + sameKey.length <= MAX_ENTRIES) last.push(...sameKey);
    else chains.push([...sameKey]);
  }
  return chains;
}
