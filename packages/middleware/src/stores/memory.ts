import { checkOptions, wholeNumber } from '@busway/core/internal';
import { LRUCache } from 'lru-cache';
import type { Store } from './store.js';

/** The options of `memoryStore`. */
export interface MemoryStoreOptions {
  /** How many keys are kept. Beyond that, the least recently used one is forgotten. Default: 100,000. */
  maxKeys?: number;
}

/** A `Store` in this process's memory. Other processes cannot see it, and it is lost on exit. */
export function memoryStore(options: MemoryStoreOptions = {}): Store {
  checkOptions('memoryStore()', options, { maxKeys: wholeNumber(1) });
  const values = new LRUCache<string, string>({ max: options.maxKeys ?? 100_000, ttlResolution: 0 });
  return {
    get: async (key) => values.get(key),
    async compareAndSet(key, expected, value, ttlMs) {
      if (values.get(key) !== expected) return false;
      if (value === undefined) values.delete(key);
      else values.set(key, value, { ttl: ttlMs });
      return true;
    },
  };
}
