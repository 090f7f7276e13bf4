import type { Failure, Message, Middleware } from '@busway/core';
import { invalidConfig } from '@busway/core/driver';
import { aFunction, checkOptions } from '@busway/core/internal';
import { onBehalfOf } from './correlation.js';

/** The options of `fallback`. */
export interface FallbackOptions {
  /** Which failures go to the fallback. Default: all except `invalid` messages, which have no `data`. */
  when?: (failure: Failure) => boolean;
}

/**
 * Calls `handler` once when a message has failed for good. If it returns, the message counts as handled. If
 * it throws, the message fails as it would have without a fallback.
 */
export function fallback<Data = unknown>(
  handler: (message: Message<Data>, failure: Failure) => unknown,
  options: FallbackOptions = {},
): Middleware {
  if (!aFunction.accepts(handler))
    throw invalidConfig('fallback(): the first argument must be the handler function.');
  checkOptions('fallback()', options, { when: aFunction });
  const { when = ({ reason }) => reason !== 'invalid' } = options;
  return {
    async recover(message, failure) {
      if (!when(failure)) return false;
      await onBehalfOf(message, () => handler(message as Message<Data>, failure));
      return true;
    },
  };
}
