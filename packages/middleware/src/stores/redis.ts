import { aFunction, aString, checkRequired, rule } from '@busway/core/internal';
import type { Store } from './store.js';

/** The options of `redisStore`. */
export interface RedisStoreOptions {
  /** The application's ioredis client. The store never closes it. */
  client: {
    get(key: string): Promise<string | null>;
    eval(script: string, keyCount: number, ...keysAndArguments: string[]): Promise<unknown>;
  };
  /** Put before each key in Redis. Default: `_busway.store:`. */
  prefix?: string;
}

/** A value comes with `=` before it, which tells an empty one from none. */
const COMPARE_AND_SET = `
local held = redis.call('GET', KEYS[1])
if (held and '=' .. held or '') ~= ARGV[1] then return 0 end
if ARGV[2] == '' then redis.call('DEL', KEYS[1])
else redis.call('SET', KEYS[1], string.sub(ARGV[2], 2), 'PX', ARGV[3]) end
return 1`;

// Other Redis clients have an `eval` too, with other arguments.
const aClient = rule('an ioredis client', (value) =>
  aFunction.accepts((value as { defineCommand?: unknown } | null)?.defineCommand),
);

/** A `Store` in Redis, shared by all processes that use the same server and prefix. */
export function redisStore(options: RedisStoreOptions): Store {
  checkRequired('redisStore()', options, { client: aClient }, { prefix: aString });
  const { client, prefix = '_busway.store:' } = options;
  const marked = (value: string | undefined) => (value === undefined ? '' : `=${value}`);
  return {
    get: async (key) => (await client.get(prefix + key)) ?? undefined,
    async compareAndSet(key, expected, value, ttlMs) {
      const values = [marked(expected), marked(value), String(ttlMs)];
      return Number(await client.eval(COMPARE_AND_SET, 1, prefix + key, ...values)) === 1;
    },
  };
}
