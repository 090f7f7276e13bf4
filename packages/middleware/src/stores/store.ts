import { aFunction, rule } from '@busway/core/internal';

/** A key-value store with expiry, for `idempotency` and `crashGuard`. An expired value counts as absent. */
export interface Store {
  /** Resolves to the key's value, or to `undefined` if it has none. */
  get(key: string): Promise<string | undefined>;
  /**
   * If the key's value is `expected`, sets it to `value` for `ttlMs` and resolves to `true`. This must be
   * atomic across everyone who shares the store. `undefined` means no value, in both arguments. Calls may
   * overlap.
   */
  compareAndSet(
    key: string,
    expected: string | undefined,
    value: string | undefined,
    ttlMs: number,
  ): Promise<boolean>;
}

export const aStore = rule('a store, such as memoryStore() or redisStore({ client })', (value) => {
  const store = value as Partial<Store> | null;
  return aFunction.accepts(store?.get) && aFunction.accepts(store?.compareAndSet);
});
