import type { Connection } from '@busway/core/driver';
import type { Client } from './client.js';
import { NOT_FOUND, replyCode } from './diagnose.js';
import { replyQueue, routingKey } from './names.js';
import { rehearser } from './rehearsal.js';
import { type Sender, senders } from './sender.js';
import type { Topology } from './topology.js';

/** @param queueSender For what goes straight to a queue. Topics share a channel of their own. */
export function producers(
  client: Client,
  topology: Topology,
  queueSender: () => Promise<Sender>,
  electionUntil: number,
  lost: (error: unknown) => void,
): Connection['producer'] {
  const { exchange } = topology;
  // The bindings went with the exchange. Connecting again restores this bus's before it publishes.
  const onRefusal = (error: Error) => replyCode(error) === NOT_FOUND && lost(error);
  const topicSender = senders(client, electionUntil, onRefusal);
  const rehearse = rehearser(client, exchange, onRefusal);
  let exchangeExists = false;

  return async ({ name, reply }) => {
    if (reply) {
      // A reply bypasses the exchange, where a pattern's queue would get a copy.
      const [sender, queue] = [await queueSender(), replyQueue(exchange, name)];
      return { send: (batch) => sender.send('', queue, batch) };
    }
    const key = routingKey(name);
    if (!exchangeExists) await topology.ensureExchange();
    exchangeExists = true;
    await rehearse(key);
    const sender = await topicSender();
    return { send: (batch) => sender.send(exchange, key, batch) };
  };
}
