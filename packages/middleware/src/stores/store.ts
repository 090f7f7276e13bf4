import { aFunction, rule } from '@busway/core/internal';

/** Short texts that expire, for `idempotency` and `crashGuard`. A value that has expired is absent. */
export interface Store {
  get(key: string): Promise<string | undefined>;
  /**
   * If the key holds `expected`, gives it `value` for the next `ttlMs` and resolves to `true`, as one atomic
   * step among all who share the store. `undefined` means absent, in both places. Calls may overlap.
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
