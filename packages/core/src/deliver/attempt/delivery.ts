import type { Clock } from '../../settings/clock.js';
import type { Linked } from '../../support/linked-set.js';
import type { Message } from '../../topics/message.js';
import type { Incoming } from '../../transport/envelope.js';
import type { LiveConsumer } from '../consume/live-consumer.js';
import type { Route } from './routes.js';

/** One delivery, from its arrival until it is acknowledged, handed back or given up. */
export class Delivery implements Linked<Delivery> {
  readonly incoming: Incoming;
  readonly receipt: unknown;
  readonly consumer: LiveConsumer;
  readonly route: Route;
  /** Jobs with equal keys run one at a time. */
  readonly key: string | undefined;
  attempts = 0;
  /** The attempt under way, if any. A late result of an earlier one finds another message here. */
  message: Message | undefined;
  /** The timeout of the attempt under way. */
  timeout: unknown;
  passedFilter = false;
  /** The broker will deliver it again, so it gets no further attempt here. */
  revoked = false;
  /** It has left, or is about to, without an acknowledgement. */
  unfinished = false;
  previous: Delivery | undefined;
  next: Delivery | undefined;

  constructor(
    incoming: Incoming,
    receipt: unknown,
    consumer: LiveConsumer,
    route: Route,
    key: string | undefined,
  ) {
    this.incoming = incoming;
    this.receipt = receipt;
    this.consumer = consumer;
    this.route = route;
    this.key = key;
  }

  isExpired(clock: Clock): boolean {
    const { expiresAt } = this.incoming;
    return expiresAt !== undefined && expiresAt <= clock.now();
  }
}
