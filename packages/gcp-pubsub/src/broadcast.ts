import type { Consumer, ConsumerRequest, DeliverySink } from '@busway/core/driver';
import { allEnded, isReplyAddress, newId } from '@busway/core/internal';
import type { Received } from './client.js';
import { acknowledge } from './leases.js';
import { decode } from './message.js';
import { ADDRESS_ATTRIBUTE } from './names.js';
import { Pullers } from './pullers.js';
import type { Server } from './server.js';

/** What each broadcast's subscriptions are named by, so that its successor finds their backlog. */
const ids = new WeakMap<Consumer, string>();

/** A temporary subscription for each topic. Nobody else could take a message over, so it is acknowledged on arrival. */
export async function openBroadcast(
  server: Server,
  request: ConsumerRequest,
  sink: DeliverySink,
): Promise<Consumer> {
  const { client, names, topology } = server;
  const inherited = request.previous && ids.get(request.previous);
  const id = inherited ?? newId();
  const sources = request.sources.map(({ name, ordered }) => ({
    queue: names.broadcast(id, name),
    topic: name,
    ordered: isReplyAddress(name) ? false : ordered,
  }));
  const remove = () => allEnded(sources.map(({ queue }) => topology.deleteSubscription(queue)));
  try {
    await allEnded(sources.map(({ queue, ordered }) => topology.temporary(queue, ordered)));
  } catch (error) {
    if (!inherited) await remove().catch(() => {});
    throw error;
  }

  let broken = false;
  let leaving = false;
  function fail(error: unknown): void {
    if (leaving) return;
    broken = true;
    sink.fail(error);
  }
  const pullers = new Pullers(server, request, sources, sink, {
    fail,
    take({ queue: { subscription }, topic }, messages) {
      for (const received of messages)
        if (isFor(topic, received)) sink.deliver(decode(topic, received), undefined);
      const leases = messages.map(({ ackId }) => ({ subscription, ackId, ordered: false }));
      acknowledge(client, leases).catch(fail);
    },
  });

  const consumer: Consumer = {
    stop() {
      leaving = true;
      return pullers.stop();
    },
    async close() {
      await pullers.stop();
      if (!broken) await remove();
    },
  };
  ids.set(consumer, id);
  return consumer;
}

/** The emulator ignores the filter, and another bus's reply would then answer one of this bus's requests. */
function isFor(topic: string, { message }: Received): boolean {
  return !isReplyAddress(topic) || message.attributes[ADDRESS_ATTRIBUTE] === topic;
}
