import { AsyncResource } from 'node:async_hooks';
import { ignore } from '../support/promises.js';

const newScope = () => new AsyncResource('BuswayHandler');

/**
 * The async context of a `subscribe` call, in which each of its handlers starts. Without it a handler would inherit
 * the `AsyncLocalStorage` values of whichever message, socket or publisher happened to run before it.
 */
export class HandlerContext {
  readonly #atSubscribe = newScope();
  readonly #canInherit = canInherit(this.#atSubscribe);

  /**
   * Returns a copy of the context for one attempt. Before Node 24, `enterWith` writes to the current scope, so a
   * shared one would pass a handler's values on to the next. An object that inherits from the scope keeps such writes
   * to itself, at half the cost of a new scope.
   */
  fork(): AsyncResource {
    return this.#canInherit ? Object.create(this.#atSubscribe) : this.#atSubscribe.runInAsyncScope(newScope);
  }
}

/** False on a runtime whose `AsyncResource` has private fields, which cannot be inherited. */
function canInherit(scope: AsyncResource): boolean {
  try {
    Object.create(scope).runInAsyncScope(ignore);
    return true;
  } catch {
    return false;
  }
}
