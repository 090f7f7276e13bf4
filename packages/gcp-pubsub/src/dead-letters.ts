import type { DeadLetterCursor, DeadLetterStore, Envelope, StoredLetter } from '@busway/core/driver';
import { allEnded, groupBy } from '@busway/core/internal';
import { Status, statusOf } from './diagnose.js';
import type { DriverContext } from './driver-context.js';
import { DEFAULT_LEASE_SECONDS, type Lease, Leases } from './leases.js';
import { decode, publishedAt } from './message.js';
import type { Queue } from './names.js';
import { publish } from './producer.js';
import { PullSize } from './pull-size.js';
import type { Received } from './rpc.js';

const PAGE = 100;
const PAGE_BYTES = 64 * 1024 * 1024;
/** Pub/Sub cannot say that a subscription is empty, so a pass ends when nothing has come for this long. */
const QUIET_MS = 2_000;
/** For the difference between this machine's clock and the service's. */
const CLOCK_SLACK_MS = 5_000;

/** A group's dead letters are a topic with one subscription. A pass leases them, and releases those it leaves. */
export function deadLetters(context: DriverContext, group: string): DeadLetterStore<Lease> {
  const queue = context.names.deadLetters(group);
  return {
    add: (letter) => put(context, queue, [letter]),
    async open() {
      const found = await context.topology.find(queue);
      if (found) return openCursor(context, group, found.ackDeadlineSeconds || DEFAULT_LEASE_SECONDS);
      return { next: async () => [], remove: async () => 0, redrive: async () => 0 };
    },
  };
}

async function put(context: DriverContext, queue: Queue, messages: readonly Envelope[]): Promise<void> {
  async function attempt(): Promise<unknown> {
    await context.topology.expectReader(queue);
    return (await publish(context.client, queue.topic, messages))?.find(Boolean);
  }
  let error = await attempt();
  if (statusOf(error) === Status.NOT_FOUND) {
    // Someone has deleted the topic since it was last checked.
    context.topology.distrust(queue);
    error = await attempt();
  }
  if (error) throw error;
}

function openCursor(
  context: DriverContext,
  group: string,
  ackDeadlineSeconds: number,
): DeadLetterCursor<Lease> {
  const { client, names } = context;
  const { subscription } = names.deadLetters(group);
  const cutoff = Date.now() + CLOCK_SLACK_MS;
  const seen = new Set<string>();
  const size = new PullSize();
  let failure: unknown;
  let ended = false;
  const leases = new Leases(
    client,
    { seconds: DEFAULT_LEASE_SECONDS, initialSeconds: ackDeadlineSeconds },
    (error) => {
      failure = error;
    },
  );

  async function pullUntilQuiet(): Promise<Received[]> {
    const quiet = AbortSignal.timeout(QUIET_MS);
    while (!quiet.aborted) {
      const page = await client.pull(subscription, Math.min(PAGE, size.countFor(PAGE_BYTES)), quiet);
      size.learn(page);
      if (page.length > 0) return page;
    }
    return [];
  }

  return {
    async next() {
      const letters: StoredLetter<Lease>[] = [];
      while (!ended && letters.length === 0) {
        if (failure) throw failure;
        const page = await pullUntilQuiet();
        ended = page.every(({ message }) => publishedAt(message) > cutoff);
        for (const received of page) {
          const handle = leases.hold({ subscription, ackId: received.ackId, ordered: false });
          if (!seen.has(received.message.messageId))
            letters.push({ handle, letter: decode(subscription, received) });
          seen.add(received.message.messageId);
        }
      }
      return letters;
    },

    async remove(handles) {
      await leases.ack(handles);
      return handles.length;
    },

    async redrive(letters) {
      await allEnded(
        Array.from(
          groupBy(letters, ({ source }) => source.name),
          async ([topic, moves]) => {
            await put(
              context,
              names.redriven(group, topic),
              moves.map(({ message }) => message),
            );
            await leases.ack(moves.map(({ handle }) => handle));
          },
        ),
      );
      return letters.length;
    },

    close: () => leases.close(),
  };
}
