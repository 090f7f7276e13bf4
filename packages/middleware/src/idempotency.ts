import type { Message, Middleware, SubscriptionHooks } from '@busway/core';
import { aFunction, checkRequired, newId, rule, sleep, wholeNumber } from '@busway/core/internal';
import { Entry } from './stores/entry.js';
import { aStore, type Store } from './stores/store.js';
import { checkNotClosing, waitFor, watching } from './support/waiting.js';

/** The options of `idempotency`. */
export interface IdempotencyOptions<Data = unknown> {
  /** Records the running and finished messages. All members of the group must share it. */
  store: Store;
  /**
   * Messages for which this returns the same text count as one. If it returns `undefined`, the message is
   * always handled. Default: the message's id.
   */
  key?: (message: Message<Data>) => string | undefined;
  /** How long a finished message is remembered. A repeat that comes later is handled again. Default: a day. */
  ttlMs?: number;
  /**
   * A running handler claims its message and keeps renewing the claim. After a crash, the redelivery waits up
   * to this long for the claim to expire. Default: 15,000.
   */
  claimMs?: number;
}

const DONE = 'done';
const FIRST_POLL_MS = 5;
const MAX_POLL_MS = 500;
const RULES = {
  key: aFunction,
  ttlMs: wholeNumber(1),
  claimMs: rule(
    'a whole number from 1 to 86400000',
    (value) => wholeNumber(1).accepts(value) && (value as number) <= 86_400_000,
  ),
};

/**
 * Skips a message that the subscription's group has already finished on the same topic.
 *
 * @example
 * ```ts
 * import { idempotency, memoryStore } from '@busway/middleware';
 *
 * await bus.subscribe('mail', ({ data }) => console.log(data), {
 *   group: 'mailer',
 *   use: [idempotency({ store: memoryStore() })],
 * });
 * ```
 */
export function idempotency<Data = unknown>(options: IdempotencyOptions<Data>): Middleware {
  checkRequired('idempotency()', options, { store: aStore }, RULES);
  const { store, key = ({ id }) => id, ttlMs = 86_400_000, claimMs = 15_000 } = options;
  return {
    async handle(message, next, subscription) {
      const id = key(message as Message<Data>);
      if (id === undefined || id === null) return next();
      const claim = new Claim(new Entry(store, 'idempotency', subscription, message.topic, id), claimMs);
      if (!(await claim.take(message, subscription))) return;
      try {
        // A handler that has timed out may never end, and must not block its retry.
        await watching(message, next, () => void claim.release());
      } catch (error) {
        await claim.release();
        throw error;
      }
      await claim.finish(ttlMs);
    },
  };
}

/** One attempt's right to run. Its token keeps it from touching the claim of another. */
class Claim {
  readonly #entry: Entry;
  readonly #claimMs: number;
  readonly #token = `claim:${newId()}`;
  #renewal: NodeJS.Timeout | undefined;

  constructor(entry: Entry, claimMs: number) {
    this.#entry = entry;
    this.#claimMs = claimMs;
  }

  /** Waits while another has it. Resolves to `false` if the message is finished. */
  async take(message: Message, subscription: SubscriptionHooks): Promise<boolean> {
    for (let pollMs = FIRST_POLL_MS; ; pollMs = Math.min(2 * pollMs, MAX_POLL_MS)) {
      const asked = this.#ask();
      const holder = await waitFor(asked, message, subscription).catch((error) => {
        // The store may yet grant what nobody is waiting for.
        const release = () => this.release();
        void asked.then(release, release);
        throw error;
      });
      if (holder === DONE) return false;
      if (holder === this.#token) break;
      checkNotClosing(subscription);
      await waitFor(sleep(pollMs, subscription.closing), message, subscription);
    }
    const renew = () => this.#entry.trySwap(this.#token, this.#token, this.#claimMs);
    this.#renewal = setInterval(renew, this.#claimMs / 3).unref();
    return true;
  }

  async release(): Promise<void> {
    clearInterval(this.#renewal);
    await this.#entry.trySwap(this.#token, undefined, this.#claimMs);
  }

  /** The work is done even if the claim has lapsed, so that is recorded unless another has taken over. */
  async finish(ttlMs: number): Promise<void> {
    clearInterval(this.#renewal);
    if ((await this.#entry.trySwap(this.#token, DONE, ttlMs)) === false)
      await this.#entry.trySwap(undefined, DONE, ttlMs);
  }

  async #ask(): Promise<string | undefined> {
    return (await this.#entry.swap(undefined, this.#token, this.#claimMs)) ? this.#token : this.#entry.get();
  }
}
