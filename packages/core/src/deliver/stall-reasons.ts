import type { SubscriptionConfig } from '../settings/subscription-config.js';
import { describeError } from '../support/describe-error.js';
import type { Hide } from '../support/secrets.js';
import { printable } from '../support/text.js';

/** A dispatcher's state at one moment. */
export interface Progress {
  /** How many deliveries it has acknowledged so far. */
  readonly finished: number;
  readonly held: number;
  readonly running: number;
  /** Whether messages are ready for a batch that is not full yet. */
  readonly waitsToFill: boolean;
  /** The last failure of the oldest held delivery that has had one. */
  readonly lastFailure: { readonly error: unknown } | undefined;
  readonly letterProblem: Error | undefined;
}

/** What else can keep a subscription from its messages. */
export interface Circumstances {
  /** Middleware has paused it with `hold`. */
  readonly isHeld: boolean;
  readonly awaitsBroker: boolean;
}

/**
 * Says why a subscription that finishes nothing is stuck. Returns `undefined` if it has no work, or only waits as
 * long as its options allow.
 */
export function stallReason(
  { held, running, waitsToFill, lastFailure, letterProblem }: Progress,
  { isHeld, awaitsBroker }: Circumstances,
  { batch, timeoutMs }: SubscriptionConfig,
  hide: Hide,
): string | undefined {
  if (letterProblem) return cannotStoreLetter(letterProblem);
  if (held === 0) return awaitsBroker ? 'The broker has not answered its acknowledgements.' : undefined;
  const lastError = lastFailure
    ? ` The last error: ${printable(describeError(lastFailure.error, hide))}`
    : '';
  if (isHeld) return `Middleware has paused it, as an open circuit breaker does.${lastError}`;
  if (lastFailure)
    return `It holds ${count(held)}, and its attempts keep failing or being put off.${lastError}`;
  if (running > 0) {
    if ((batch ? batch.timeoutMs : timeoutMs) !== undefined) return undefined;
    return `Its handler or middleware has not returned for ${count(running)}. If that is expected, set timeoutMs.`;
  }
  if (waitsToFill) return undefined;
  if (batch) return `Its middleware, codec or schema has not passed ${count(held)} on to a batch.`;
  // Only a stream leaves messages unstarted while no handler runs.
  return `It holds ${count(held)}, and nothing asks for the next.`;
}

export function cannotStoreLetter({ message }: Error): string {
  return `A failed message keeps its place, because its dead letter cannot be stored. ${message}`;
}

function count(messages: number): string {
  return messages === 1 ? '1 message' : `${messages} messages`;
}
