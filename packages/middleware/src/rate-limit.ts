import type { Message, Middleware } from '@busway/core';
import { aFunction, aTimeout, checkRequired, onAbort, wholeNumber } from '@busway/core/internal';
import { LRUCache } from 'lru-cache';
import { aSide, onSides, type Sided } from './support/options.js';
import { checkNotClosing, waitFor } from './support/waiting.js';

/** The options of `rateLimit`. */
export interface RateLimitOptions<Data = unknown> extends Sided {
  /** The most messages that may start within any period of `perMs`. */
  limit: number;
  /** The length of that period. Default: 1,000. */
  perMs?: number;
  /** Gives each key a limit of its own. Messages for which it returns `undefined` share one limit. */
  key?: (message: Pick<Message<Data>, 'id' | 'topic' | 'data' | 'key' | 'headers'>) => string | undefined;
  /**
   * How many keys are tracked. Beyond that, the least recently used key's count is forgotten. Default:
   * 10,000.
   */
  maxKeys?: number;
}

interface Ticket {
  readonly turn: Promise<void>;
  readonly waits: boolean;
  /** Gives up its place, if it still has one. */
  leave(): void;
}

const RULES = { perMs: aTimeout, key: aFunction, maxKeys: wholeNumber(1), only: aSide };

/**
 * Delays messages to keep them under a rate. All handlers that use this middleware object share one limit,
 * and all publishes share another.
 *
 * @example
 * ```ts
 * import { rateLimit } from '@busway/middleware';
 *
 * await bus.subscribe('mail', ({ data }) => console.log(data), {
 *   group: 'mailer',
 *   use: [rateLimit({ limit: 10, perMs: 1_000 })],
 * });
 * ```
 */
export function rateLimit<Data = unknown>(options: RateLimitOptions<Data>): Middleware {
  checkRequired('rateLimit()', options, { limit: wholeNumber(1) }, RULES);
  const { limit, perMs = 1_000, key, maxKeys = 10_000 } = options;

  function limiter(): (message: unknown) => Ticket {
    const recent = new LRUCache<string, Window>({ max: key ? maxKeys : 1 });
    // A window with a queue is never forgotten, or newcomers would overtake it.
    const queued = new Map<string, Window>();
    return (message) => {
      const name = String(key?.(message as Message<Data>) ?? '');
      const window =
        queued.get(name) ?? recent.get(name) ?? new Window(limit, perMs, () => queued.delete(name));
      recent.set(name, window);
      const ticket = window.enter();
      if (ticket.waits) queued.set(name, window);
      return ticket;
    };
  }
  const [toPublish, toHandle] = [limiter(), limiter()];

  return onSides(options, {
    async publish(draft, next, hooks) {
      const { turn, waits, leave } = toPublish(draft);
      const forget = waits ? onAbort(hooks.signal, leave) : undefined;
      if (waits && hooks.signal.aborted) leave();
      // Awaited even when there is room, to stay behind those that were just let through.
      await turn;
      forget?.();
      if (waits) hooks.signal.throwIfAborted();
      await next();
    },

    async handle(message, next, subscription) {
      const { turn, waits, leave } = toHandle(message);
      try {
        if (waits) checkNotClosing(subscription);
        await waitFor(turn, message, subscription);
      } finally {
        leave();
      }
      await next();
    },
  });
}

/** A sliding window, and the queue before it. */
class Window {
  readonly #limit: number;
  readonly #perMs: number;
  readonly #onEmpty: () => void;
  /** A ring of the last `limit` starts. */
  readonly #starts: number[] = [];
  readonly #queue = new Set<() => void>();
  #oldest = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(limit: number, perMs: number, onEmpty: () => void) {
    this.#limit = limit;
    this.#perMs = perMs;
    this.#onEmpty = onEmpty;
  }

  enter(): Ticket {
    let start!: () => void;
    const turn = new Promise<void>((resolve) => {
      start = resolve;
    });
    this.#queue.add(start);
    if (this.#queue.size === 1) this.#advance();
    const leave = () => {
      if (this.#queue.delete(start) && this.#queue.size === 0) this.#advance();
      start();
    };
    return { turn, waits: this.#queue.has(start), leave };
  }

  #advance(): void {
    clearTimeout(this.#timer);
    for (const start of this.#queue) {
      const now = performance.now();
      const waitMs = (this.#starts[this.#oldest] ?? -Infinity) + this.#perMs - now;
      if (waitMs > 0) {
        this.#timer = setTimeout(() => this.#advance(), Math.ceil(waitMs));
        return;
      }
      this.#starts[this.#oldest] = now;
      this.#oldest = (this.#oldest + 1) % this.#limit;
      this.#queue.delete(start);
      start();
    }
    this.#onEmpty();
  }
}
