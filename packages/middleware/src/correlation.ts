import { AsyncLocalStorage } from 'node:async_hooks';
import type { Message, Middleware } from '@busway/core';

// Other services read these headers, so they are stored data.
const CORRELATION_HEADER = 'correlation-id';
const CAUSATION_HEADER = 'causation-id';

/** Made on first use, as tracking a context slows every promise of the process. */
let handling: AsyncLocalStorage<{ readonly id: string; readonly correlationId: string }> | undefined;

/**
 * Adds two headers to each publish. `correlation-id` is the id of the message that started the chain, and
 * `causation-id` the id of the message whose handler is publishing.
 */
export function correlation(): Middleware {
  handling ??= new AsyncLocalStorage();
  return {
    publish({ id, headers }, next) {
      const cause = handling?.getStore();
      headers[CORRELATION_HEADER] ??= cause?.correlationId ?? id;
      // A relay publishes the very message that it handles.
      if (cause && cause.id !== id) headers[CAUSATION_HEADER] ??= cause.id;
      return next();
    },
    handle: (message, next) => onBehalfOf(message, next),
  };
}

/** Makes `message` the cause of what `work` publishes. */
export function onBehalfOf<T>({ id, headers }: Message, work: () => T): T {
  return handling ? handling.run({ id, correlationId: headers[CORRELATION_HEADER] || id }, work) : work();
}
