import type { Bus } from '../api/bus.js';
import type { Draft, Middleware, PublishHooks, SubscriptionHooks } from '../api/middleware.js';
import { aFunction, rule } from '../config/check-options.js';
import { invalidConfig } from '../errors.js';
import { errorFields } from '../support/describe-error.js';
import { contain } from '../support/promises.js';
import type { Message } from '../topics/message.js';
import type { Failure } from '../transport/letter.js';

// Composes a list of middleware into one function for each kind of hook.

export type Recovery = (
  message: Message,
  failure: Failure,
  subscription: SubscriptionHooks,
) => Promise<boolean>;

export type Chain<Subject, Extra> = (
  subject: Subject,
  innermost: () => unknown,
  extra: Extra,
) => Promise<void>;
type Layer<Subject, Extra> = (subject: Subject, next: () => Promise<void>, extra: Extra) => unknown;

const METHODS = ['publish', 'handle', 'handleBatch', 'recover', 'watch'] as const;

export const middlewareList = rule(
  `a list of middleware: objects with one of the methods ${METHODS.join(', ')}`,
  (value) =>
    Array.isArray(value) &&
    value.every((item) => METHODS.some((method) => aFunction.accepts(item?.[method]))),
);

export function publishChain(list: readonly Middleware[]): Chain<Draft, PublishHooks> | undefined {
  return compose(list.flatMap((middleware) => middleware.publish?.bind(middleware) ?? []));
}

export function handleChain(list: readonly Middleware[]): Chain<Message, SubscriptionHooks> | undefined {
  return compose(list.flatMap((middleware) => middleware.handle?.bind(middleware) ?? []));
}

export function batchChain(
  list: readonly Middleware[],
): Chain<readonly Message[], SubscriptionHooks> | undefined {
  return compose(list.flatMap((middleware) => middleware.handleBatch?.bind(middleware) ?? []));
}

/** Calls each middleware's `watch`. Returns a function to call when the subscription has ended. */
export function startWatching(
  list: readonly Middleware[],
  subscription: SubscriptionHooks,
  bus: Bus,
): () => void {
  const stops: (() => void)[] = [];
  const log = (error: unknown) =>
    subscription.logger.error({ subscription: subscription.name, ...errorFields(error) }, 'watch threw');
  for (const middleware of list) {
    contain(() => {
      const stop = middleware.watch?.(subscription, bus);
      if (typeof stop === 'function') stops.push(stop);
      return stop;
    }, log);
  }
  return () => {
    for (const stop of stops) contain(stop, log);
  };
}

export function recovery(list: readonly Middleware[]): Recovery | undefined {
  const layers = list.flatMap((middleware) => middleware.recover?.bind(middleware) ?? []).reverse();
  if (layers.length === 0) return undefined;
  return async (...given) => {
    for (const layer of layers) if ((await layer(...given)) === true) return true;
    return false;
  };
}

/**
 * Returns `undefined` if there are no layers, so that a bus without middleware skips the chain and its
 * promises.
 */
function compose<Subject, Extra>(
  layers: readonly Layer<Subject, Extra>[],
): Chain<Subject, Extra> | undefined {
  if (layers.length === 0) return undefined;
  return (subject, innermost, extra) => {
    async function enter(depth: number): Promise<void> {
      const layer = layers[depth];
      if (!layer) {
        await innermost();
        return;
      }
      let inner: Promise<void> | undefined;
      let innerRunning = false;
      const innerEnded = () => {
        innerRunning = false;
      };
      const next = () => {
        if (inner) throw invalidConfig('A middleware called next() twice. Call it once.');
        innerRunning = true;
        inner = enter(depth + 1);
        inner.then(innerEnded, innerEnded);
        return inner;
      };
      await layer(subject, next, extra);
      // If a layer forgot to await `next`, wait here. Otherwise a publish would be confirmed, or a message
      // acknowledged, too early.
      if (innerRunning) await inner;
    }
    return enter(0);
  };
}
