import type { Clock } from '../../settings/clock.js';
import type { Linked } from '../../support/linked-set.js';
import type { Message } from '../../topics/message.js';
import type { Incoming } from '../../transport/envelope.js';
import type { LiveConsumer } from '../consume/live-consumer.js';
import type { Route } from './routes.js';

/**
 * One message from the broker, from its arrival until it is acknowledged or returned. `settle.ts` lists its
 * states.
 */
export class Delivery implements Linked<Delivery> {
  readonly incoming: Incoming;
  readonly receipt: unknown;
  readonly consumer: LiveConsumer;
  readonly route: Route;
  /** Deliveries with the same key run one at a time. */
  readonly key: string | undefined;
  attempts = 0;
  /**
   * The message of the running attempt. An attempt that no longer finds its own message here has been
   * superseded.
   */
  message: Message | undefined;
  /** The clock's timer for the running attempt's `timeoutMs`. */
  timeout: unknown;
  /** The `TimeSlice.serial` at the start of its last attempt. */
  slice = 0;
  passedFilter = false;
  /** What its last attempt threw, if it has been retried or is waiting to be. */
  lastFailure: { readonly error: unknown } | undefined;
  /** This member has finished the message before, too late to acknowledge it. */
  isRepeat = false;
  /** The broker has taken the message back and will redeliver it, so it gets no further attempt here. */
  revoked = false;
  /** It is being returned to the broker without an acknowledgement, so a checkpoint must stay before it. */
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
