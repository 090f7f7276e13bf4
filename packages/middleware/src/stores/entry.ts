import { createHash } from 'node:crypto';
import type { SubscriptionHooks } from '@busway/core';
import { describeError, messageOf, newId } from '@busway/core/internal';
import { putOff } from '../support/waiting.js';
import type { Store } from './store.js';

const CALL_TIMEOUT_MS = 5_000;
const OUTAGE_RETRY_MS = 1_000;

const failing = new WeakSet<Store>();
const broadcastIds = new WeakMap<SubscriptionHooks, string>();

/** One message's key in a store. A call that fails or hangs rejects with an error that spends no attempt. */
export class Entry {
  readonly #store: Store;
  readonly #subscription: SubscriptionHooks;
  readonly #key: string;

  constructor(store: Store, kind: string, subscription: SubscriptionHooks, topic: string, id: string) {
    const prefix = subscription.namespace === undefined ? '' : `${subscription.namespace}.`;
    // The key is stored data, and stated in docs/middleware.md.
    const hash = createHash('sha256').update(JSON.stringify(id)).digest('base64url');
    this.#key = `${kind}:${prefix}${subscription.group ?? broadcastId(subscription)}:${prefix}${topic}:${hash}`;
    this.#store = store;
    this.#subscription = subscription;
  }

  get(): Promise<string | undefined> {
    return this.#call(() => this.#store.get(this.#key));
  }

  swap(expected: string | undefined, value: string | undefined, ttlMs: number): Promise<boolean> {
    return this.#call(() => this.#store.compareAndSet(this.#key, expected, value, ttlMs));
  }

  /** Never rejects, for where the handler's outcome must stand. The outage is logged. */
  trySwap(
    expected: string | undefined,
    value: string | undefined,
    ttlMs: number,
  ): Promise<boolean | undefined> {
    return this.swap(expected, value, ttlMs).catch(() => undefined);
  }

  async #call<T>(call: () => Promise<T>): Promise<T> {
    const { logger, name } = this.#subscription;
    let timer: NodeJS.Timeout | undefined;
    try {
      const result = await new Promise<T>((resolve, reject) => {
        const late = () => reject(new Error(`no answer within ${CALL_TIMEOUT_MS} ms`));
        timer = setTimeout(late, CALL_TIMEOUT_MS).unref();
        call().then(resolve, reject);
      });
      if (failing.delete(this.#store)) logger.info({ subscription: name }, 'store is back');
      return result;
    } catch (error) {
      if (!failing.has(this.#store))
        logger.warn({ subscription: name, error: describeError(error) }, 'store failed');
      failing.add(this.#store);
      throw putOff(`The store failed: ${messageOf(error)}`, OUTAGE_RETRY_MS, error);
    } finally {
      clearTimeout(timer);
    }
  }
}

/** Each broadcast is owed its own copy, so it shares its records with no other. */
function broadcastId(subscription: SubscriptionHooks): string {
  const id = broadcastIds.get(subscription) ?? `~${newId()}`;
  broadcastIds.set(subscription, id);
  return id;
}
