import type { Message } from '../topics/message.js';
import type { Failure } from '../transport/letter.js';
import type { Bus } from './bus.js';
import type { Logger } from './logging.js';
import type { Subscription } from './subscription.js';

/** An outgoing message, as `publish` middleware sees it. Changes made before calling `next` are sent. */
export interface Draft {
  id: string;
  topic: string;
  data: unknown;
  key?: string;
  headers: Record<string, string>;
}

/**
 * Code that runs around publishes and handlers. Implement one or more of the methods, and pass the object in
 * the `use` option of a bus or a subscription.
 *
 * @example
 * ```ts
 * import { connect, type Middleware } from '@busway/core';
 *
 * const timing: Middleware = {
 *   async handle(message, next, { logger }) {
 *     const startedAt = performance.now();
 *     await next();
 *     logger.info({ topic: message.topic, ms: performance.now() - startedAt }, 'handled');
 *   },
 * };
 * await connect('memory://', { use: [timing] });
 * ```
 */
export interface Middleware {
  /**
   * Wraps each publish and each request, but not replies. `next` resolves once the broker has confirmed the
   * message. When a relay publishes, `message.data` is the encoded `Uint8Array`.
   */
  publish?(message: Draft, next: () => Promise<void>, hooks: PublishHooks): Promise<void>;
  /** Wraps each attempt to handle a message. `next` runs the handler, and rejects if the handler throws. */
  handle?(message: Message, next: () => Promise<void>, subscription: SubscriptionHooks): Promise<void>;
  /**
   * Wraps each call of a `subscribeBatch` handler. It runs once every message has entered its `handle`
   * middleware, and inherits no message's async context.
   */
  handleBatch?(
    messages: readonly Message[],
    next: () => Promise<void>,
    subscription: SubscriptionHooks,
  ): Promise<void>;
  /**
   * Called when a message has failed for good, starting with the innermost middleware. Return `true` to count
   * the message as handled. Otherwise the next middleware is asked, and finally the message is dead-lettered.
   * When `failure.reason` is `invalid`, the message has no `data`.
   */
  recover?(message: Message, failure: Failure, subscription: SubscriptionHooks): boolean | Promise<boolean>;
  /**
   * Called when a subscription has opened, including a relay's. It may return a function, which is called once
   * the subscription has closed and its `stats` are final. An error from either call is only logged.
   */
  watch?(subscription: SubscriptionHooks, bus: Bus): (() => void) | undefined;
}

/** What every middleware method is told about its bus. */
export interface BusHooks {
  /** The bus's logger. Its methods never throw. */
  readonly logger: Logger;
  /** The same as `bus.driver`. */
  readonly driver: string;
  /** The broker's address, usually `host:port` and never with a login. `undefined` for a failover or migration. */
  readonly address: string | undefined;
  /** The bus's `namespace` option. */
  readonly namespace: string | undefined;
}

/** What `publish` middleware is told about one publish. */
export interface PublishHooks extends BusHooks {
  /** Whether the message comes from a relay rather than from the application. */
  readonly relayed: boolean;
  /** Aborts once the publish has failed, as on `TIMEOUT`. Middleware that is still waiting should then give up. */
  readonly signal: AbortSignal;
}

/** A subscription, with the further controls that its middleware gets. */
export interface SubscriptionHooks extends Subscription, BusHooks {
  /** Whether it was opened by `subscribeBatch`. If so, `next` in `handle` waits for the message's whole batch. */
  readonly batched: boolean;
  /**
   * Aborts when the subscription starts to close. Middleware that is waiting should then throw a `RetryError`
   * with `spendsAttempt: false`, which returns the message to its group.
   */
  readonly closing: AbortSignal;
  /** Pauses the subscription until you call the returned function. Neither `resume` nor another hold ends it. */
  hold(): () => void;
  /**
   * Declares that the message's current attempt is not to count if it fails, and that the next one starts after
   * `afterMs`. Unlike throwing a `RetryError`, this also covers a timeout, even when you call it from an abort
   * listener on `message.signal`. It has no effect on permanent errors or on requests.
   */
  excuse(message: Message, afterMs: number): void;
  /** Whether the subscription holds a newer message with the same topic and key. */
  isSuperseded(message: Message): boolean;
}
