import type { BrokerConnections } from '../connection/broker-connections.js';
import type { Settings } from '../settings/settings.js';
import type { SubscriptionConfig } from '../settings/subscription-config.js';
import { backoffMs } from '../support/backoff.js';
import { describeError, stackOf } from '../support/describe-error.js';
import { newId } from '../support/ids.js';
import type { Message } from '../topics/message.js';
import { type Failure, toLetter } from '../transport/letter.js';
import { fitsWhole, type Part, partsOf } from '../transport/letter-parts.js';
import { unsupported } from '../transport/refusals.js';
import type { Connection, Transport } from '../transport/transport.js';
import type { Delivery } from './attempt/delivery.js';

/** What storing a letter needs of the dispatcher. */
interface Owner {
  holds(delivery: Delivery): boolean;
  /** Whether the subscription is closing, so that a letter which cannot be stored is not tried again. */
  isDraining(): boolean;
  stored(delivery: Delivery): void;
  gaveUp(delivery: Delivery, failure: Failure): void;
}

/** Stores a subscription's dead letters. Until its letter is stored a delivery keeps its key, and the broker its message. */
export class DeadLettering {
  /** How many letters are being stored. */
  pending = 0;
  /** Why a letter cannot be stored, while that is so. */
  problem: Error | undefined;
  readonly #config: SubscriptionConfig;
  readonly #connections: BrokerConnections;
  readonly #settings: Settings;
  readonly #owner: Owner;

  constructor(config: SubscriptionConfig, connections: BrokerConnections, settings: Settings, owner: Owner) {
    this.#config = config;
    this.#connections = connections;
    this.#settings = settings;
    this.#owner = owner;
  }

  /** Keeps trying while the subscription holds the delivery. It never rejects. */
  async store(delivery: Delivery, message: Message, failure: Failure): Promise<void> {
    const { name: subscription, group } = this.#config;
    const owner = this.#owner;
    const write = letterWriter(
      this.#connections.transport,
      this.#settings,
      group as string,
      delivery,
      failure,
    );
    this.pending++;
    for (let failures = 1; owner.holds(delivery); failures++) {
      try {
        const connection = this.#connections.forDeadLetters ?? delivery.consumer.connection;
        await connection.call('store a dead letter', write);
        owner.stored(delivery);
      } catch (thrown) {
        this.problem = thrown as Error;
        if (failures === 1 && !delivery.revoked) {
          const context = { subscription, message };
          this.#settings.reporter.error(
            'error',
            'dead letter not stored; the message stays',
            this.problem,
            context,
          );
        }
        if (delivery.revoked || owner.isDraining()) owner.gaveUp(delivery, failure);
        else await new Promise((resolve) => setTimeout(resolve, backoffMs(failures)).unref());
      }
    }
    if (--this.pending === 0) this.problem = undefined;
  }
}

/**
 * Returns a function that stores the delivery's dead letter. If a letter in several parts fails halfway,
 * calling the function again stores the remaining parts.
 */
function letterWriter(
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
