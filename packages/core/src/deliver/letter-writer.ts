import type { Settings } from '../settings/settings.js';
import { describeError, stackOf } from '../support/describe-error.js';
import { newId } from '../support/ids.js';
import { type Failure, toLetter } from '../transport/letter.js';
import { fitsWhole, type Part, partsOf } from '../transport/letter-parts.js';
import { unsupported } from '../transport/refusals.js';
import type { Connection, Transport } from '../transport/transport.js';
import type { Delivery } from './attempt/delivery.js';

/**
 * Returns a function that stores the delivery's dead letter. If a letter in several parts fails halfway,
 * calling the function again stores the remaining parts.
 */
export function letterWriter(
  transport: Pick<Transport, 'name' | 'capabilities'>,
  { namespace, reporter, clock }: Settings,
  group: string,
  { incoming, route }: Delivery,
  failure: Failure,
): (connection: Connection) => Promise<void> {
  const ref = newId();
  const origin = { topic: route.brokerTopic, source: route.source.ref };
  const record = { ...failure, error: describeError(failure.error, reporter.hide), failedAt: clock.now() };
  const withStack = toLetter(
    incoming,
    origin,
    { ...record, stack: stackOf(failure.error, reporter.hide) },
    ref,
  );
  const { maxMessageBytes } = transport.capabilities;
  let unstored: Part[] | undefined;
  return async (connection) => {
    if (!connection.deadLetters) throw unsupported(transport, 'deadLetters');
    const store = connection.deadLetters(namespace.add(group));
    // A letter in parts cannot be redriven, so the stack is left out before the letter is split.
    unstored ??= fitsWhole(withStack, store, maxMessageBytes)
      ? [{ letter: withStack, ref }]
      : partsOf(toLetter(incoming, origin, record, ref), ref, store, maxMessageBytes);
    for (const part of unstored) {
      await store.add(part.letter, part.ref);
      unstored = unstored.slice(1);
    }
  };
}
