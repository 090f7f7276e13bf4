import type { SubscriptionHooks } from '../../api/middleware.js';
import { aDelay, checkOptions, wholeNumber } from '../../config/check-options.js';
import { invalidConfig, RetryError } from '../../errors.js';
import { retryDelayMs } from '../../settings/retry-policy.js';
import { type Plan, SUBSCRIBE_RULES, type SubscribeOptions } from '../../settings/subscription-config.js';
import { within } from '../../support/promises.js';
import { messageOf, retryableOf } from '../../support/thrown.js';
import { AttemptMessage, type Message } from './attempt-message.js';
import { handlerTimeout } from './attempts.js';

export interface BatchMessage<Data = unknown> extends Message<Data> {
  /** Fails this message alone, as a handler's throw would. It counts until the batch's handler returns. */
  fail(error: unknown): void;
}

export type BatchHandler<Data = unknown> = (messages: BatchMessage<Data>[]) => unknown;

/** `concurrency` and `timeoutMs` are for whole batches. By default `prefetch` holds two batches for each handler. */
export interface BatchOptions<Data = unknown> extends Omit<SubscribeOptions<Data>, 'once'> {
  /** Default: 100. */
  maxSize?: number;
  /** How long a message waits for its batch to fill. Default: 100. */
  maxWaitMs?: number;
}

export interface BatchPlan {
  readonly handler: BatchHandler;
  readonly concurrency: number;
  readonly maxSize: number;
  readonly maxWaitMs: number;
  readonly timeoutMs: number | undefined;
}

export interface Outcomes {
  readonly failures: ReadonlyMap<Message, { readonly error: unknown }>;
  /** Whether the handler failed as a whole. */
  readonly threw: boolean;
}

/** Parts the options into those for batches and those for each message's own attempt. */
export function planBatches(
  handler: BatchHandler<never>,
  options: BatchOptions<never> = {},
): { batch: BatchPlan; each: SubscribeOptions<never> } {
  const { once: _once, ...rules } = SUBSCRIBE_RULES;
  checkOptions('subscribeBatch()', options, { ...rules, maxSize: wholeNumber(1), maxWaitMs: aDelay });
  const { maxSize = 100, maxWaitMs = 100, concurrency = 1, timeoutMs, ...each } = options;
  const { prefetch = 2 * concurrency * maxSize } = each;
  if (prefetch < maxSize)
    throw invalidConfig(
      `subscribeBatch(): prefetch (${prefetch}) must hold a batch of maxSize (${maxSize}).`,
    );
  return {
    batch: { handler: handler as BatchHandler, concurrency, maxSize, maxWaitMs, timeoutMs },
    each: { ...each, prefetch, concurrency: Math.min(prefetch, concurrency * maxSize) },
  };
}

/** Calls the handler once. Never rejects. */
export async function runBatch(
  plan: Plan,
  batch: BatchPlan,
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
      plan,
      batch.timeoutMs,
      messages,
      plan.batchChain?.(messages, call, subscription) ?? call(),
    );
    return { failures: new Map(failures), threw: false };
  } catch (error) {
    const blamed = messages.length === 1 ? () => error : sharedFailure(plan, messages, error);
    const all = messages.map(
      (message) => [message, failures.get(message) ?? { error: blamed(message) }] as const,
    );
    return { failures: new Map(all), threw: true };
  }
}

function withinTimeout(
  plan: Plan,
  timeoutMs: number | undefined,
  messages: readonly Message[],
  work: Promise<unknown>,
) {
  if (timeoutMs === undefined) return work;
  // A close that gives up on the handler aborts the signal, and must not leave the timer running.
  const givenUp = new Promise((_, reject) => messages[0]?.signal.addEventListener('abort', reject));
  return within(timeoutMs, Promise.race([work, givenUp]), () => {
    const error = handlerTimeout(plan, timeoutMs);
    for (const message of messages) AttemptMessage.abort(message as AttemptMessage, error);
    throw error;
  });
}

/** Any of the messages may be to blame, so this is never the last attempt of one. */
function sharedFailure({ retry }: Plan, messages: readonly Message[], cause: unknown) {
  const text = `Its batch of ${messages.length} failed: ${messageOf(cause)}`;
  const permanent = retryableOf(cause) === false;
  // One delay for all, so that they come back together.
  const afterMs = permanent ? 0 : retryDelayMs(retry, messages[0]?.attempt ?? 1, cause);
  const spends = !permanent && !(cause instanceof RetryError && !cause.spendsAttempt);
  return ({ attempt }: Message) =>
    new RetryError(text, { afterMs, cause, spendsAttempt: spends && attempt < retry.attempts });
}
