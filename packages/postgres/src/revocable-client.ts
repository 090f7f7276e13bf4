import { AsyncResource } from 'node:async_hooks';
import { BuswayError } from '@busway/core';
import type { PoolClient } from 'pg';

type Callback = (error: Error) => void;

/**
 * Returns a stand-in for the client that refuses statements after `revoke`. A handler may leave work running
 * when it throws, whose statements would otherwise commit by themselves, or inside the next message's transaction.
 */
export function revocable(client: PoolClient): { client: PoolClient; revoke(): void } {
  let revoked = false;

  function query(...given: unknown[]): unknown {
    // pg calls back in the async context in which the socket was opened, which may be another message's.
    const values = given.map((value) => (isCallback(value) ? AsyncResource.bind(value) : value));
    return revoked ? refuse(values) : Reflect.apply(client.query, client, values);
  }

  return {
    client: new Proxy(client, {
      get: (target, name) => (name === 'query' ? query : Reflect.get(target, name)),
    }),
    revoke() {
      revoked = true;
    },
  };
}

/** Fails in the way that each form of `query` expects: with a callback, a cursor or stream, or a promise. */
function refuse(values: readonly unknown[]): unknown {
  const error = new BuswayError(
    "postgresInbox(): this handler's transaction has ended, so its client is not queryable. Await each statement.",
    { code: 'CLOSED' },
  );
  const config = values[0] as { callback?: unknown; handleError?: Callback } | undefined;
  if (config?.handleError) {
    process.nextTick(() => config.handleError?.(error));
    return config;
  }
  const callback = [...values, config?.callback].find(isCallback);
  return callback ? process.nextTick(callback, error) : Promise.reject(error);
}

function isCallback(value: unknown): value is Callback {
  return typeof value === 'function';
}
