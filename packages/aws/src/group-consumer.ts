import type { Message } from '@aws-sdk/client-sqs';
import type { Consumer, ConsumerRequest, DeliverySink } from '@busway/core/driver';
import { allEnded, Routine, TOPIC_HEADER } from '@busway/core/internal';
import { ignore } from './client.js';
import type { DriverContext } from './driver-context.js';
import { type Lease, Leases } from './leases.js';
import { decode } from './message.js';
import { Poller, shortLeaseSeconds } from './poller.js';
import { handleOf, type Queue } from './queue.js';
import { explainLoss, type SubscribedQueue, UPKEEP_MS } from './topology.js';

const SLOW_EXTENSIONS =
  'Messages arrive, but their short leases run out before SQS has extended them, so they are left to come again.';

/** The sources whose loss has been reported since the member last found all its queues in place. */
type Lost = Set<string>;

/** A member of a group: it reads the group's queue for each source. */
export class GroupConsumer implements Consumer<Lease, Lost> {
  readonly resumeState: Lost;
  readonly #sink: DeliverySink<Lease>;
  readonly #leaseSeconds: number;
  readonly #leases: Leases;
  readonly #pollers: Poller[];
  readonly #upkeep: Routine;
  #finished: Lease[] = [];
  /** Set when all of a poll's messages were left to come again. If they are not back by then, another member has them. */
  #blockedUntil = 0;
  #deletions: Promise<unknown> = Promise.resolve();

  static async open(
    { topology, leaseSeconds, warn }: DriverContext,
    group: string,
    { sources, previous }: ConsumerRequest<Lost>,
    sink: DeliverySink<Lease>,
  ): Promise<GroupConsumer> {
    const lost: Lost = previous?.resumeState ?? new Set();
    async function ensureQueues(existed: boolean): Promise<SubscribedQueue[]> {
      const reporterFor = (source: string) => (resource: string) => {
        if (existed && !lost.has(source)) sink.dropped(undefined, explainLoss(resource));
        lost.add(source);
      };
      const queues = await allEnded(
        sources.map((source) => topology.ensureGroupQueue(group, source, reporterFor(source.name))),
      );
      lost.clear();
      return queues;
    }
    const queues = await ensureQueues(previous !== undefined);
    // The dead letters' queue is created now, so that a later bus with `provision: false` finds it.
    await topology.deadLetterQueue(group);
    // Deleting a topic deletes its subscriptions without any error on the queue, so they are checked periodically.
    const upkeep = new Routine(() => ensureQueues(true), warn);
    if (topology.provision) upkeep.start(UPKEEP_MS);
    return new GroupConsumer(queues, leaseSeconds, sink, upkeep, lost);
  }

  private constructor(
    queues: readonly SubscribedQueue[],
    leaseSeconds: number,
    sink: DeliverySink<Lease>,
    upkeep: Routine,
    lost: Lost,
  ) {
    this.resumeState = lost;
    this.#sink = sink;
    this.#upkeep = upkeep;
    this.#leaseSeconds = leaseSeconds;
    this.#leases = new Leases(
      leaseSeconds,
      (lapsed) => void sink.revoke((lease) => lapsed.has(lease)),
      (error) => sink.fail(error),
    );
    this.#pollers = queues.map(
      (subscribed) =>
        new Poller(subscribed.queue, leaseSeconds, sink, (messages, leasedAt) =>
          this.#take(subscribed, messages, leasedAt),
        ),
    );
  }

  get leasedUntil(): number {
    return this.#leases.until;
  }

  get obstacle(): string | undefined {
    return performance.now() < this.#blockedUntil ? SLOW_EXTENSIONS : undefined;
  }

  async stop(): Promise<void> {
    void this.#upkeep.stop();
    await Promise.all(this.#pollers.map((poller) => poller.stop()));
  }

  /** Requests are billed, so all the messages that finish during one deletion share the next request. */
  async ack(leases: readonly Lease[]): Promise<void> {
    if (this.#finished.length === 0)
      this.#deletions = this.#deletions
        .catch(ignore)
        .then(() => this.#leases.delete(this.#finished.splice(0)));
    for (const lease of leases) this.#finished.push(lease);
    await this.#deletions;
  }

  /** Messages of a FIFO queue wait for `close`, as an earlier message of their key may still be running. */
  release(leases: readonly Lease[]): Promise<void> {
    return this.#leases.release(leases.filter(({ queue }) => !queue.fifo));
  }

  async close(): Promise<void> {
    void this.#upkeep.stop();
    await Promise.all(this.#pollers.map((poller) => poller.abort()));
    await this.#deletions.catch(ignore);
    await this.#leases.close();
  }

  async #take(
    { topic, queue }: SubscribedQueue,
    messages: Message[],
    leasedAt: number | undefined,
  ): Promise<void> {
    const since = leasedAt ?? performance.now();
    const lost =
      leasedAt === undefined ? await extend(queue, messages.map(handleOf), this.#leaseSeconds) : undefined;
    const allLost = lost?.size === messages.length;
    this.#blockedUntil = allLost ? performance.now() + 1.5 * this.#leaseSeconds * 1_000 : 0;
    // Without the lost message, the others would run out of order. SQS redelivers them all together.
    if (queue.fifo && lost?.size) return;
    for (const message of messages) {
      if (lost?.has(handleOf(message))) continue;
      const incoming = decode(topic.name, message, topic.arn);
      // Redriven messages share the queue with published ones, so the header is trusted only if it names this topic.
      const redriven = incoming.headers?.[TOPIC_HEADER] === topic.name;
      this.#sink.deliver(
        redriven ? { ...incoming, redriven } : incoming,
        this.#leases.hold(queue, handleOf(message), since),
      );
    }
  }
}

/** Turns short leases into full ones. Resolves to the handles whose messages may be another member's. */
async function extend(queue: Queue, handles: readonly string[], seconds: number): Promise<Set<string>> {
  const startedAt = performance.now();
  const refused = await queue.setVisibility(handles, seconds);
  // A standard queue extends even a lease that has run out. A second is allowed for the messages' way here.
  const inTime = performance.now() - startedAt < (shortLeaseSeconds(seconds) - 1) * 1_000;
  return inTime || queue.fifo ? refused : new Set(handles);
}
