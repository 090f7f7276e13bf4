import type { SubscriptionHooks } from '../../api/middleware.js';
import { isPermanent, RetryError } from '../../errors.js';
import type { BatchConfig } from '../../settings/batch-config.js';
import { withTimeout } from '../../settings/clock.js';
import { retryWaitMs } from '../../settings/retry-policy.js';
import type { SubscriptionConfig } from '../../settings/subscription-config.js';
import { messageOf } from '../../support/thrown.js';
import type { Message } from '../../topics/message.js';
import { AttemptMessage } from './attempt-message.js';
import { handlerTimeout } from './attempts.js';

export interface Outcomes {
  readonly failures: ReadonlyMap<Message, { readonly error: unknown }>;
  /** Whether the handler threw, which fails the whole batch. */
  readonly threw: boolean;
}

/**
 * Calls the batch's handler once, in the context of its `subscribeBatch` call and not in that of whichever message
 * completed the batch. Resolves to each message's outcome, and never rejects.
 */
export function runBatch(
  config: SubscriptionConfig,
  batch: BatchConfig,
  messages: readonly Message[],
  subscription: SubscriptionHooks,
): Promise<Outcomes> {
  return config.context.fork().runInAsyncScope(() => callHandler(config, batch, messages, subscription));
}

async function callHandler(
  config: SubscriptionConfig,
  batch: BatchConfig,
  messages: readonly Message[],
  subscription: SubscriptionHooks,
): Promise<Outcomes> {
  const failures = new Map<Message, { error: unknown }>();
  const failable = messages.map((message) =>
    Object.assign(message, { fail: (error: unknown) => void failures.set(message, { error }) }),
  );
  const call = async () => batch.handler(failable);
  try {
    await withinTimeout(
      config,
      batch.timeoutMs,
      messages,
      config.batchChain?.(messages, call, subscription) ?? call(),
    );
    return { failures: new Map(failures), threw: false };
  } catch (error) {
    const blamed = messages.length === 1 ? () => error : sharedFailure(config, messages, error);
    const all = messages.map(
      (message) => [message, failures.get(message) ?? { error: blamed(message) }] as const,
    );
    return { failures: new Map(all), threw: true };
  }
}

function withinTimeout(
  config: SubscriptionConfig,
  timeoutMs: number | undefined,
  messages: readonly Message[],
  work: Promise<unknown>,
) {
  if (timeoutMs === undefined) return work;
  // When `close` gives up on the handler it aborts the signal. Ending the wait then also clears the timer.
  const givenUp = new Promise((_, reject) => messages[0]?.signal.addEventListener('abort', reject));
  return withTimeout(config.clock, timeoutMs, Promise.race([work, givenUp]), () => {
    const error = handlerTimeout(config, timeoutMs);
    for (const message of messages) AttemptMessage.abort(message, error);
    return error;
  });
}

/**
 * Makes each message's error after a whole batch threw. Any one of the messages may be to blame, so this
 * failure is never a message's last attempt.
 */
function sharedFailure(config: SubscriptionConfig, messages: readonly Message[], cause: unknown) {
  const text = `Its batch of ${messages.length} failed: ${messageOf(cause)}`;
  const permanent = isPermanent(cause);
  // All get the same delay, so that they can be batched together again.
  const afterMs = permanent ? 0 : retryWaitMs(config, messages[0]?.attempt ?? 1, cause);
  const spends = !permanent && !(cause instanceof RetryError && !cause.spendsAttempt);
  return ({ attempt }: Message) =>
    new RetryError(text, { afterMs, cause, spendsAttempt: spends && attempt < config.retry.attempts });
}
