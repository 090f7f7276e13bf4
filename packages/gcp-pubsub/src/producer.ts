import type { Envelope, Producer, SendLimits, SendResult, SourceRef } from '@busway/core/driver';
import { groupBy } from '@busway/core/internal';
import type { Client } from './client.js';
import { Status, statusOf } from './diagnose.js';
import type { DriverContext } from './driver-context.js';
import { type Encoded, encode } from './message.js';

const MAX_REQUEST_MESSAGES = 1_000;
/** The service's 10 MB, less room for the topic's name. */
const MAX_REQUEST_BYTES = 9_999_000;
/** Calls that overlap may reach the service in any order. */
export const SEND_LIMITS: SendLimits = {
  maxMessages: MAX_REQUEST_MESSAGES,
  maxBytes: MAX_REQUEST_BYTES,
  maxBatchesInFlight: 1,
};
/** To Pub/Sub an empty ordering key is none. */
const EMPTY_KEY = 'busway~~empty';

/** A publisher may not be allowed to look at a topic, so a bare name is taken as ordered. */
export function openProducer(context: DriverContext, { name, ordered, reply }: SourceRef): Producer {
  const topic = reply ? context.names.replyTopic : context.names.topic(name);
  const address = reply ? name : undefined;
  const orderingKey = ({ key }: Envelope) => (ordered === false || key === undefined ? '' : key || EMPTY_KEY);
  return {
    async send(batch) {
      const errors = await publish(context.client, topic, batch, orderingKey, address);
      const isMissing = (error: unknown) => statusOf(error) === Status.NOT_FOUND;
      if (!errors?.some(isMissing)) return errors;
      // Core sends the failed messages again once the topic is there.
      return context.topology.createTopic(topic).then(
        () => errors,
        (refusal) => errors.map((error) => (isMissing(error) ? refusal : error)),
      );
    },
  };
}

/** A request carries one ordering key. The keys go side by side, and each key's requests one after another. */
export async function publish(
  client: Client,
  topic: string,
  batch: readonly Envelope[],
  orderingKey: (message: Envelope) => string = () => '',
  address?: string,
): Promise<SendResult> {
  type Entry = Encoded & { readonly index: number };
  const entries = batch.map((envelope, index): Entry => {
    const { message, bytes } = encode(envelope, orderingKey(envelope), address);
    return { message, bytes, index };
  });
  let errors: unknown[] | undefined;

  function fail(failed: readonly Entry[], error: unknown): void {
    errors ??= batch.map(() => undefined);
    for (const { index } of failed) errors[index] = error;
  }

  async function sendInTurn(ofOneKey: readonly Entry[]): Promise<void> {
    const requests = split(ofOneKey);
    for (let request = requests.shift(); request; request = requests.shift()) {
      try {
        await client.call('publish', { topic, messages: request.map(({ message }) => message) });
      } catch (error) {
        if (statusOf(error) !== Status.INVALID_ARGUMENT) return fail([request, ...requests].flat(), error);
        // One message that the topic's schema refuses fails its whole request: halve until it is alone.
        const half = request.length >> 1;
        if (half === 0) fail(request, error);
        else requests.unshift(request.slice(0, half), request.slice(half));
      }
    }
  }

  await Promise.all(Array.from(groupBy(entries, ({ message }) => message.orderingKey).values(), sendInTurn));
  return errors;
}

function split<Entry extends Encoded>(entries: readonly Entry[]): Entry[][] {
  const requests: Entry[][] = [];
  let request: Entry[] = [];
  let bytes = Infinity;
  for (const entry of entries) {
    bytes += entry.bytes;
    if (bytes > MAX_REQUEST_BYTES || request.length === MAX_REQUEST_MESSAGES) {
      request = [];
      requests.push(request);
      bytes = entry.bytes;
    }
    request.push(entry);
  }
  return requests;
}
