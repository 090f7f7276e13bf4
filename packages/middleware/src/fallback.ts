import type { Failure, Message, Middleware } from '@busway/core';
import { invalidConfig } from '@busway/core/driver';
import { aFunction, checkOptions } from '@busway/core/internal';
import { onBehalfOf } from './correlation.js';

export interface FallbackOptions {
  /** Default: all but `invalid` messages, which have no `data`. */
  when?: (failure: Failure) => boolean;
}

/** Runs once when the handler has given up. If it returns, the message is handled; if it throws, the failure stands. */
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
