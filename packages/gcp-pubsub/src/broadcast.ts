import type { Consumer, ConsumerRequest, DeliverySink } from '@busway/core/driver';
import { allEnded, newId } from '@busway/core/internal';
import type { DriverContext } from './driver-context.js';
import { acknowledge, handBack } from './leases.js';
import { decode } from './message.js';
import { ADDRESS_ATTRIBUTE } from './names.js';
import { Pullers } from './pullers.js';
import type { Received } from './rpc.js';
import { explainLoss } from './topology.js';

/**
 * Starts a subscription without a group, with a temporary Pub/Sub subscription for each topic. No other member could
 * take a message over, so each is acknowledged on arrival.
 */
export async function openBroadcast(
  context: DriverContext,
  request: ConsumerRequest<string>,
  sink: DeliverySink,
): Promise<Consumer<unknown, string>> {
  const { client, names, topology } = context;
  const inherited = request.previous?.resumeState;
  const id = inherited ?? newId();
  const sources = request.sources.map((source) => ({
    queue: names.broadcast(id, source),
    topic: source.name,
    reply: source.reply,
    ordered: source.reply ? false : source.ordered,
  }));
  const remove = () => allEnded(sources.map(({ queue }) => topology.deleteSubscription(queue)));
  try {
    await allEnded(
      sources.map(async ({ queue, ordered, reply }) => {
        // A caller learns of a lost reply from its request's timeout.
        const lost = inherited && !reply && !(await topology.isIntact(queue));
        await topology.ensureTemporary(queue, ordered);
        if (lost) sink.dropped(undefined, explainLoss(queue));
      }),
    );
  } catch (error) {
    if (!inherited) await remove().catch(() => {});
    throw error;
  }

  let broken = false;
  let leaving = false;
  let closed = false;
  function fail(error: unknown): void {
    if (leaving) return;
    broken = true;
    sink.fail(error);
  }
  const pullers = new Pullers(context, request, sources, sink, {
    fail,
    take({ queue: { subscription }, topic, reply }, messages) {
      const leases = messages.map(({ ackId }) => ({ subscription, ackId, ordered: false }));
      // A pull can be answered after a failure, when core takes nothing. Its messages are for the next consumer.
      if (broken || closed) return void handBack(client, leases).catch(() => {});
      for (const received of messages)
        if (!reply || isAddressedTo(topic, received)) sink.deliver(decode(topic, received), undefined);
      acknowledge(client, leases).catch(fail);
    },
  });

  return {
    // The subscriptions' names hold this id, so a replacement that has it finds their backlog.
    resumeState: id,
    stop() {
      leaving = true;
      return pullers.stop();
    },
    async close() {
      closed = true;
      await pullers.stop();
      if (!broken) await remove();
    },
  };
}

/** The emulator ignores the filter, and another bus's reply would then answer one of this bus's requests. */
function isAddressedTo(address: string, { message }: Received): boolean {
  return message.attributes[ADDRESS_ATTRIBUTE] === address;
}
