import { checkOptions, wholeNumber } from '@busway/core/internal';
import { LRUCache } from 'lru-cache';
import type { Store } from './store.js';

export interface MemoryStoreOptions {
  /** Beyond this many, the key that was used longest ago is forgotten. Default: 100,000. */
  maxKeys?: number;
}

/** For one process, and gone with it. */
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
