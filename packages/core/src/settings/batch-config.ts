import type { BatchOptions, SubscribeOptions } from '../api/subscribe-options.js';
import type { BatchMessage } from '../api/subscription.js';
import { aDelay, checkOptions, wholeNumber } from '../config/check-options.js';
import { invalidConfig } from '../errors.js';
import { SUBSCRIBE_RULES } from './subscribe-rules.js';

export type BatchHandler<Data = unknown> = (messages: BatchMessage<Data>[]) => unknown;

/** The options of `subscribeBatch` that apply to whole batches, with their defaults. */
export interface BatchConfig {
  readonly handler: BatchHandler;
  readonly concurrency: number;
  readonly maxSize: number;
  readonly maxWaitMs: number;
  readonly timeoutMs: number | undefined;
}

/** Splits the options into those for whole batches and those for each message's own attempt. */
export function resolveBatchOptions(
  handler: BatchHandler<never>,
  options: BatchOptions<never> = {},
): { batch: BatchConfig; each: SubscribeOptions<never> } {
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
