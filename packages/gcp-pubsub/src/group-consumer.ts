import type { Consumer, ConsumerRequest, DeliverySink, SourceRef } from '@busway/core/driver';
import { allEnded } from '@busway/core/internal';
import type { DriverContext } from './driver-context.js';
import { DEFAULT_LEASE_SECONDS, type Lease, Leases } from './leases.js';
import { decode } from './message.js';
import type { Queue } from './names.js';
import { Pullers } from './pullers.js';
import { explainLoss } from './topology.js';

/** The subscriptions whose loss has been reported. A replacement may need several tries to open. */
type Lost = Set<string>;

/** Starts a member. For each topic it reads the group's subscription, and a second one for redriven messages. */
export async function joinGroup(
  context: DriverContext,
  group: string,
  request: ConsumerRequest<Lost>,
  sink: DeliverySink,
): Promise<Consumer<Lease, Lost>> {
  const { client, names, topology, leaseSeconds } = context;
  const own = request.sources.map(({ name, ordered }) => ({
    queue: names.group(group, name),
    topic: name,
    ordered,
  }));
  const redrives = own.map(({ topic }) => ({
    queue: names.redriven(group, topic),
    topic,
    redriven: true,
    ordered: false,
  }));
  const sources = [...own, ...redrives];
  const lost = request.previous?.resumeState;
  function reportMissing(queue: Queue): void {
    if (!lost || lost.has(queue.subscription)) return;
    lost.add(queue.subscription);
    sink.dropped(undefined, explainLoss(queue));
  }
  const found = await allEnded(
    [...sources, { queue: names.deadLetters(group), ordered: false }].map(({ queue, ordered }) =>
      topology.ensureDurable(queue, ordered, () => reportMissing(queue)),
    ),
  );
  const shortest = Math.min(
    ...found.map(({ ackDeadlineSeconds }) => ackDeadlineSeconds || DEFAULT_LEASE_SECONDS),
  );

  const fail = (error: unknown) => sink.fail(error);
  const leases = new Leases(client, { seconds: leaseSeconds, initialSeconds: shortest }, fail);
  const pullers = new Pullers(context, request, sources, sink, {
    fail,
    async take({ queue: { subscription }, topic, redriven }, messages) {
      const held = messages.map(({ ackId, message }) =>
        leases.hold({ subscription, ackId, ordered: message.orderingKey !== '' }),
      );
      // A pull leases for the subscription's deadline, which all members share and which cannot be below 10 seconds.
      // Shortening it before any handler starts means that a handler's crash costs only this member's lease.
      if (leaseSeconds < DEFAULT_LEASE_SECONDS) await leases.setDeadlines(held);
      for (const [index, received] of messages.entries()) {
        const message = decode(topic, received);
        sink.deliver(redriven ? { ...message, redriven } : message, held[index]);
      }
    },
  });
  let stopped = false;

  return {
    resumeState: new Set(),
    unorderedSources: request.sources
      .filter(({ prefersOrder }, index) => prefersOrder && !found[index]?.enableMessageOrdering)
      .map(({ name }) => name),
    get leasedUntil() {
      return leases.until;
    },
    stop() {
      stopped = true;
      return pullers.stop();
    },
    ack: (finished) => leases.ack(finished),
    // Ordered messages wait for `close`, or another member could start on a key that is still running here.
    release: (unfinished) => leases.release(unfinished.filter(({ ordered }) => !ordered)),
    async close() {
      await pullers.stop();
      // After a failure handlers may still run, so their keys stay taken for what is left of the lease.
      await leases.close(({ ordered }) => stopped || !ordered);
    },
  };
}

export async function deleteGroup(
  { names, topology }: DriverContext,
  group: string,
  sources: readonly SourceRef[],
): Promise<void> {
  await allEnded(
    sources.flatMap(({ name: topic }) => [
      topology.deleteSubscription(names.group(group, topic)),
      topology.deleteWithTopic(names.redriven(group, topic)),
    ]),
  );
}
