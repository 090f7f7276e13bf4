// A delivery is one message from the broker, from its arrival until this member is done with it.
//
//   queued ──▶ running ──┬─ acknowledge ─────────────────────────▶ finished
//     │         ▲        ├─ dead-letter ──▶ storing its letter ──▶ finished
//     │         │        ├─ retry ──▶ backing off                │
//     │         └────────┼────────────────┤                      │
//     ▼                  ▼ release        ▼                      ▼
//     └──────────────────┴────────────────┴──────────────────────┴──▶ returned
//
// queued              Waits in the scheduler for a free handler and for its key.
// running             An attempt is under way. When it ends, `settle` picks one of the four moves.
// backing off         Waits for its next attempt. It keeps its key, but not its handler's slot.
// storing its letter  Keeps its key until the broker has the dead letter. A failed write is tried again.
// finished            Acknowledged, so the broker will not deliver it again.
// returned            Left unacknowledged, so the broker delivers it again if the group is durable.
//
// Two events send a delivery to `returned` in place of its next wait: the subscription starts to close
// (it is "draining"), or the broker takes the message back (it is "revoked"). Neither interrupts an attempt.
// Only a `close` that runs out of time does that.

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
