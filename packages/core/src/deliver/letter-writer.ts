import { newId } from '../support/ids.js';
import { type Failure, toLetter } from '../transport/letter.js';
import { type Part, partsOf } from '../transport/letter-parts.js';
import { unsupported } from '../transport/refusals.js';
import type { Connection, Transport } from '../transport/transport.js';
import type { Delivery } from './attempt/delivery.js';

/**
 * Returns a function that stores the delivery's dead letter. If a letter in several parts fails halfway,
 * calling the function again stores the remaining parts.
 */
export function letterWriter(
  transport: Pick<Transport, 'name' | 'capabilities'>,
  group: string,
  { incoming, route }: Delivery,
  failure: Failure,
  failedAt: number,
): (connection: Connection) => Promise<void> {
  const ref = newId();
  const letter = toLetter(
    incoming,
    { topic: route.brokerTopic, source: route.source.ref },
    failure,
    ref,
    failedAt,
  );
  let unstored: Part[] | undefined;
  return async (connection) => {
    if (!connection.deadLetters) throw unsupported(transport, 'deadLetters');
    const store = connection.deadLetters(group);
    unstored ??= partsOf(letter, ref, store, transport.capabilities.maxMessageBytes);
    for (const part of unstored) {
      await store.add(part.letter, part.ref);
      unstored = unstored.slice(1);
    }
  };
}
