import { AsyncResource } from 'node:async_hooks';

const RESOURCE_TYPE = 'BuswayHandler';

const newScope = () => new AsyncResource(RESOURCE_TYPE);

/**
 * The async context of a `subscribe` call, in which each of its handlers starts. Without it a handler would inherit
 * the `AsyncLocalStorage` values of whichever message, socket or publisher happened to run before it.
 */
export class HandlerContext {
  readonly #atSubscribe = newScope();

  /**
   * Returns a copy of the context for one attempt. Before Node 24, `enterWith` writes to the current scope, so a
   * shared one would pass a handler's values on to the next.
   */
  fork(): AsyncResource {
    return this.#atSubscribe.runInAsyncScope(newScope);
  }
}
