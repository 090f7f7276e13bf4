import type { Consumer, DeliverySink } from '@busway/core/driver';
import { type Client, closeChannel } from './client.js';
import { fromMessage } from './message.js';
import { replyQueue } from './names.js';
import { deliveriesFrom, openChannel } from './receive.js';

/**
 * It ends with its consumer or its connection. A broadcast's lasting queue would not do: while its
 * node is down the name stays taken, and a reply address cannot change.
 */
const TEMPORARY = { exclusive: true, autoDelete: true, durable: false };

export async function receiveReplies(
  client: Client,
  exchange: string,
  address: string,
  sink: DeliverySink,
): Promise<Consumer> {
  const queue = replyQueue(exchange, address);
  const channel = await openChannel(client, sink);
  const close = () => closeChannel(channel);
  const onDelivery = deliveriesFrom(queue, sink, (message) => sink.offer(fromMessage(address, message)));
  try {
    await channel.assertQueue(queue, TEMPORARY);
    await channel.consume(queue, onDelivery, { noAck: true });
  } catch (error) {
    await close();
    throw error;
  }
  return { stop: close, close };
}
