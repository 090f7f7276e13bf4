import type { Message } from '@aws-sdk/client-sqs';
import type { Consumer, DeliverySink, SourceRef } from '@busway/core/driver';
import { allEnded, REDRIVEN, Routine, TOPIC_HEADER } from '@busway/core/internal';
import { ignore } from './client.js';
import type { DriverContext } from './driver-context.js';
import { type Lease, Leases } from './leases.js';
import { decode } from './message.js';
import { Poller, shortLeaseSeconds } from './poller.js';
import { handleOf, type Queue } from './queue.js';
import { type Place, UPKEEP_MS } from './topology.js';

/** A member of a group: it reads the group's queue for each source. */
export class GroupConsumer implements Consumer<Lease> {
  readonly #sink: DeliverySink<Lease>;
  readonly #leaseSeconds: number;
  readonly #leases: Leases;
  readonly #pollers: Poller[];
  readonly #upkeep: Routine;
  #finished: Lease[] = [];
  #deletions: Promise<unknown> = Promise.resolve();

  static async open(
    { topology, leaseSeconds, warn }: DriverContext,
    group: string,
    sources: readonly SourceRef[],
    sink: DeliverySink<Lease>,
  ): Promise<GroupConsumer> {
    const findPlaces = () => allEnded(sources.map((source) => topology.groupPlace(group, source)));
    const places = await findPlaces();
    // Made now, so that a later bus with `provision: false` finds it.
    await topology.deadLetterQueue(group);
    // A deleted topic takes its subscriptions along, and the queue merely goes quiet.
    const upkeep = new Routine(findPlaces, warn);
    if (topology.provision) upkeep.start(UPKEEP_MS);
    return new GroupConsumer(places, leaseSeconds, sink, upkeep);
  }

  private constructor(
    places: readonly Place[],
    leaseSeconds: number,
    sink: DeliverySink<Lease>,
    upkeep: Routine,
  ) {
    this.#sink = sink;
    this.#upkeep = upkeep;
    this.#leaseSeconds = leaseSeconds;
    this.#leases = new Leases(
      leaseSeconds,
      (lost) => void sink.revoke((lease) => lost.has(lease)),
      (error) => sink.fail(error),
    );
    this.#pollers = places.map(
      (place) =>
        new Poller(place.queue, leaseSeconds, sink, (messages, leasedAt) =>
          this.#take(place, messages, leasedAt),
        ),
    );
  }

  get leasedUntil(): number {
    return this.#leases.until;
  }

  async stop(): Promise<void> {
    void this.#upkeep.stop();
    await Promise.all(this.#pollers.map((poller) => poller.stop()));
  }

  /** Handlers end one by one, and requests are billed: what ends during one deletion shares the next. */
  async ack(leases: readonly Lease[]): Promise<void> {
    if (this.#finished.length === 0)
      this.#deletions = this.#deletions
        .catch(ignore)
        .then(() => this.#leases.delete(this.#finished.splice(0)));
    for (const lease of leases) this.#finished.push(lease);
    await this.#deletions;
  }

  /** Those of a FIFO queue wait for `close`, as an earlier message of their key may still be running. */
  release(leases: readonly Lease[]): Promise<void> {
    return this.#leases.release(leases.filter(({ queue }) => !queue.fifo));
  }

  async close(): Promise<void> {
    void this.#upkeep.stop();
    await Promise.all(this.#pollers.map((poller) => poller.abort()));
    await this.#deletions.catch(ignore);
    await this.#leases.close();
  }

  async #take({ topic, queue }: Place, messages: Message[], leasedAt: number | undefined): Promise<void> {
    const since = leasedAt ?? performance.now();
    const lost =
      leasedAt === undefined ? await extend(queue, messages.map(handleOf), this.#leaseSeconds) : undefined;
    // Without the one that was lost, the others would run out of order. They come again with it.
    if (queue.fifo && lost?.size) return;
    for (const message of messages) {
      if (lost?.has(handleOf(message))) continue;
      const incoming = decode(topic.name, message, topic.arn);
      // A redriven message shares the queue. Its headers are believed only if they name this very topic.
      const redriven = incoming.headers?.[TOPIC_HEADER] === topic.name;
      this.#sink.deliver(
        redriven ? { ...incoming, topic: REDRIVEN } : incoming,
        this.#leases.hold(queue, handleOf(message), since),
      );
    }
  }
}

/** Turns short leases into full ones. Resolves to the handles whose messages may be another member's. */
async function extend(queue: Queue, handles: readonly string[], seconds: number): Promise<Set<string>> {
  const startedAt = performance.now();
  const refused = await queue.hide(handles, seconds);
  // A standard queue also extends a lease that has run out. Part of it went by before the messages came.
  const inTime = performance.now() - startedAt < (shortLeaseSeconds(seconds) - 1) * 1_000;
  return inTime || queue.fifo ? refused : new Set(handles);
}
