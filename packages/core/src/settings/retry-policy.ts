import type { RetryOptions } from '../api/retry-options.js';
import {
  aDelay,
  aFunction,
  checkOptions,
  numberBetween,
  oneOf,
  orInfinity,
  rule,
  wholeNumber,
} from '../config/check-options.js';
import { isPermanent, RetryError } from '../errors.js';
import { MAX_TIMER_MS } from '../support/deadlines.js';
import { retryableOf } from '../support/thrown.js';
import type { Failure } from '../transport/letter.js';
import type { Clock } from './clock.js';

/** `RetryOptions` with every default filled in. */
export interface RetryPolicy extends Readonly<Required<RetryOptions>> {
  /** Whether `maxDelayMs` is the default, which the application may not know of. */
  readonly hasDefaultCap: boolean;
}

/** Common values for the `retry` option. */
export const retryPresets = Object.freeze({
  /** No retries: the first failure is the last. */
  none: Object.freeze({ attempts: 1 }),
  /** For a write conflict or a brief glitch: three attempts within a fifth of a second. */
  quick: Object.freeze({ attempts: 3, backoff: 'exponential', delayMs: 50, factor: 2 }),
  /** For a dependency that is restarting: ten attempts over four minutes. */
  patient: Object.freeze({
    attempts: 10,
    backoff: 'exponential',
    delayMs: 1_000,
    factor: 2,
    maxDelayMs: 60_000,
  }),
  /** Never gives up. The delay grows until the message is tried once a minute. */
  endless: Object.freeze({
    attempts: Infinity,
    backoff: 'exponential',
    delayMs: 1_000,
    factor: 2,
    maxDelayMs: 60_000,
  }),
} satisfies Record<string, RetryOptions>);

export const GROUP_ATTEMPTS = 5;

const namedBackoff = oneOf('exponential', 'linear', 'constant');

const RETRY_RULES = {
  attempts: orInfinity(wholeNumber(1)),
  backoff: rule(
    `${namedBackoff.expected}, or a function`,
    (value) => namedBackoff.accepts(value) || aFunction.accepts(value),
  ),
  delayMs: aDelay,
  maxDelayMs: aDelay,
  factor: numberBetween(1, 1000),
  jitter: numberBetween(0, 1),
};

export function checkRetryOptions(where: string, options: RetryOptions): void {
  checkOptions(`${where}, retry`, options, RETRY_RULES);
}

/** Each setting comes from the subscription, else from the bus, else from the default. */
export function retryPolicy(
  own: RetryOptions,
  inherited: RetryOptions,
  defaultAttempts: number,
): RetryPolicy {
  const delayMs = own.delayMs ?? inherited.delayMs ?? 200;
  return {
    attempts: own.attempts ?? inherited.attempts ?? defaultAttempts,
    backoff: own.backoff ?? inherited.backoff ?? 'exponential',
    delayMs,
    maxDelayMs: own.maxDelayMs ?? inherited.maxDelayMs ?? Math.max(30_000, delayMs),
    hasDefaultCap: (own.maxDelayMs ?? inherited.maxDelayMs) === undefined,
    factor: own.factor ?? inherited.factor ?? 2,
    jitter: own.jitter ?? inherited.jitter ?? 0.2,
  };
}

/**
 * How long to wait after `attempt` failed with `error`. If a custom delay is negative or not a number, the
 * backoff applies.
 */
export function retryDelayMs(policy: RetryPolicy, attempt: number, error: unknown): number {
  const custom = error instanceof RetryError ? error.afterMs : customDelayMs(policy, attempt);
  if (typeof custom === 'number' && custom >= 0) return Math.min(custom, MAX_TIMER_MS);

  const { backoff, delayMs, factor, maxDelayMs, jitter } = policy;
  const growth = backoff === 'constant' ? 1 : backoff === 'linear' ? attempt : factor ** (attempt - 1);
  const capped = delayMs === 0 ? 0 : Math.min(delayMs * growth, maxDelayMs);
  return Math.min(capped * (1 + jitter * Math.random()), MAX_TIMER_MS);
}

/**
 * `retryDelayMs`, as the bus's clock counts it. A postponement is never shortened: it waits for something
 * outside the message, such as an open circuit breaker, and would otherwise spin.
 */
export function retryWaitMs(
  { retry, clock }: { readonly retry: RetryPolicy; readonly clock: Clock },
  attempt: number,
  error: unknown,
): number {
  const delayMs = retryDelayMs(retry, attempt, error);
  return isPostponed(error) ? delayMs : clock.retryWaitMs(delayMs);
}

/**
 * Lists the delay in milliseconds before each retry that a group would make with these options, without
 * jitter. It returns at most `limit` delays.
 *
 * @example
 * ```ts
 * import { retryDelays } from '@busway/core';
 *
 * retryDelays({ attempts: 4, delayMs: 1_000 }); // [1000, 2000, 4000]
 * ```
 */
export function retryDelays(options: RetryOptions = {}, limit = 100): number[] {
  checkRetryOptions('retryDelays()', options);
  checkOptions('retryDelays()', { limit }, { limit: wholeNumber(0) });
  const policy = { ...retryPolicy(options, {}, GROUP_ATTEMPTS), jitter: 0 };
  const length = Math.min(policy.attempts - 1, limit);
  return Array.from({ length }, (_, index) => retryDelayMs(policy, index + 1, undefined));
}

/**
 * Returns a sentence if the default `maxDelayMs` keeps the policy's first retries from growing. A cap that only a
 * long run of retries reaches is what the default is for.
 */
export function flattenedByDefaultCap(policy: RetryPolicy): string | undefined {
  if (!policy.hasDefaultCap || typeof policy.backoff === 'function') return undefined;
  const firstDelays = (maxDelayMs: number) =>
    Array.from({ length: Math.min(policy.attempts - 1, 3) }, (_, index) =>
      retryDelayMs({ ...policy, maxDelayMs, jitter: 0 }, index + 1, undefined),
    ).join(', ');
  const [capped, uncapped] = [firstDelays(policy.maxDelayMs), firstDelays(Infinity)];
  if (capped === uncapped) return undefined;
  return (
    `The first retries wait ${capped} ms, and not ${uncapped} ms, because maxDelayMs defaults to ` +
    `${policy.maxDelayMs}. Set maxDelayMs, or backoff: 'constant'.`
  );
}

/** Why a failed attempt is the message's last, or `undefined` if it may be tried again. */
export function finalReason(
  policy: RetryPolicy,
  attempt: number,
  outcome: 'failed' | 'invalid',
  thrown: unknown,
): Failure['reason'] | undefined {
  if (outcome === 'invalid') return 'invalid';
  if (isPostponed(thrown)) return undefined;
  if (isPermanent(thrown)) return 'permanent';
  return attempt >= policy.attempts ? 'exhausted' : undefined;
}

/**
 * The error that ends an attempt before its handler has run. The attempt is not counted, and is repeated at
 * once.
 */
export function postponed(): RetryError {
  return new RetryError('The attempt was put off.', { afterMs: 0, spendsAttempt: false });
}

export function isPostponed(thrown: unknown): boolean {
  return retryableOf(thrown) === true && thrown instanceof RetryError && !thrown.spendsAttempt;
}

function customDelayMs({ backoff }: RetryPolicy, attempt: number): unknown {
  try {
    return typeof backoff === 'function' ? backoff(attempt) : undefined;
  } catch {
    return undefined;
  }
}
