// A delivery is one message from the broker, from its arrival until this member is done with it.
//
// State               Meaning                                          Moves on to
// queued              waits for a free handler, and for its key        running
// running             an attempt is under way                          whichever `settle` picks:
//                                                                        acknowledge → finished
//                                                                        retry       → backing off
//                                                                        dead-letter → storing its letter
//                                                                        release     → returned
// backing off         waits to retry; keeps its key, but not its slot  running
// storing its letter  keeps its key until the broker has the letter    finished
// finished            acknowledged, so it is not delivered again
// returned            unacknowledged, so a durable group gets it again
//
// A waiting delivery goes straight to `returned` when its subscription starts to close ("draining"), or when the
// broker takes the message back ("revoked"). So does one whose dead letter cannot be stored at such a time.
// Neither event interrupts a running attempt. Only a `close` that runs out of time does that.
// What became of a revoked delivery is kept in `LateResults`, and its redelivery carries on from there.

import { finalReason, isPostponed } from '../settings/retry-policy.js';
import type { Outcome, SubscriptionConfig } from '../settings/subscription-config.js';
import type { Failure } from '../transport/letter.js';

/** What to do with a delivery whose attempt has ended. `reason` is set when the message has failed for good. */
export type Settlement =
  | { readonly action: 'acknowledge'; readonly reason?: Failure['reason'] }
  | { readonly action: 'dead-letter'; readonly reason: Failure['reason'] }
  | { readonly action: 'retry' | 'release'; readonly reason?: undefined };

// Shared, so that settling a handled message allocates nothing.
const ACKNOWLEDGE: Settlement = { action: 'acknowledge' };
const RETRY: Settlement = { action: 'retry' };
const RELEASE: Settlement = { action: 'release' };

/**
 * Decides what follows an attempt. It only decides: the dispatcher, or `sync://`, carries the decision out.
 * @param error What the attempt threw, if it failed.
 */
export function settle(
  outcome: Outcome,
  error: unknown,
  delivery: { readonly attempts: number; readonly revoked: boolean },
  subscription: Pick<SubscriptionConfig, 'retry' | 'durable' | 'deadLetters'>,
  draining: boolean,
): Settlement {
  if (outcome !== 'failed' && outcome !== 'invalid') return ACKNOWLEDGE;

  const reason = finalReason(subscription.retry, delivery.attempts, outcome, error);
  if (reason) {
    if (!subscription.deadLetters) return { action: 'acknowledge', reason };
    // A revoked message is being redelivered, so a dead letter written here would be a duplicate.
    return delivery.revoked ? RELEASE : { action: 'dead-letter', reason };
  }

  // The next attempt would be after the close, and the broker will not redeliver, so this failure is the last.
  const lostByClosing = draining && !subscription.durable && !isPostponed(error);
  if (lostByClosing) return ACKNOWLEDGE;
  return delivery.revoked || draining ? RELEASE : RETRY;
}
