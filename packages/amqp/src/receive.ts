import { type DeliverySink, transientError } from '@busway/core/driver';
import type { Channel, Message } from 'amqplib';
import { type Client, ignore } from './client.js';

/** A channel whose failure is the subscription's. */
export async function openChannel(client: Client, sink: Pick<DeliverySink, 'fail'>): Promise<Channel> {
  return (await client.channel()).on('error', (error) => sink.fail(error));
}

/** A consumer's callback, to which amqplib passes `null` when the server cancels it. */
export function deliveriesFrom(
  queue: string,
  sink: Pick<DeliverySink, 'fail'>,
  onMessage: (message: Message) => void,
) {
  return (message: Message | null): void => {
    if (message) onMessage(message);
    else sink.fail(transientError(`amqp: the queue "${queue}" was deleted, or its node went down.`));
  };
}

/** amqplib asks for the whole message, and reads only this. Keeping tags alone frees the rest. */
export function byTag(deliveryTag: number): Message {
  return { fields: { deliveryTag } } as Message;
}

/**
 * Resolves once the queue has what was acknowledged on the channel. The server holds acknowledgements
 * back while a quorum queue is busy, and forgets them if the channel closes; a new consumer has to
 * wait for that queue. The one message that it may get goes back with the channel.
 */
export async function flushAcks(channel: Channel, queue: string): Promise<void> {
  await channel.prefetch(1);
  await channel.cancel((await channel.consume(queue, ignore)).consumerTag);
}
