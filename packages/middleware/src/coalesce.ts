import type { Middleware } from '@busway/core';

/**
 * Skips a message, and acknowledges it, if the subscription already holds a newer one with the same topic and
 * key.
 */
export function coalesce(): Middleware {
  return {
    async handle(message, next, subscription) {
      if (!subscription.isSuperseded(message)) await next();
    },
  };
}
