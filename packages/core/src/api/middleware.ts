import { aFunction, rule } from '../config/check-options.js';
import type { Message } from '../deliver/attempt/attempt-message.js';
import type { Logger } from '../settings/reporter.js';
import type { Failure } from '../transport/letter.js';
import type { Bus, Subscription } from './bus.js';

/** What `publish` middleware sees. Changes made before `next` are sent. */
export interface Draft {
  id: string;
  topic: string;
  data: unknown;
  key?: string;
  headers: Record<string, string>;
}

export interface Middleware {
  /** Around each publish and request, but not replies. In a relay, `data` is the encoded `Uint8Array`. */
  publish?(message: Draft, next: () => Promise<void>, hooks: PublishHooks): Promise<void>;
  /** Around each attempt of a handler. */
  handle?(message: Message, next: () => Promise<void>, subscription: SubscriptionHooks): Promise<void>;
  /** Around each call of a batch's handler. It runs inside the `handle` of all its messages, in the context of none. */
  handleBatch?(
    messages: readonly Message[],
    next: () => Promise<void>,
    subscription: SubscriptionHooks,
  ): Promise<void>;
  /**
   * When a message has failed for good, innermost first. `true` counts it as handled, and anything else
   * leaves it to the next, and at last to the dead letters. If it is `invalid`, it has no `data`.
   */
  recover?(message: Message, failure: Failure, subscription: SubscriptionHooks): boolean | Promise<boolean>;
  /**
   * When a subscription has opened, a relay's too. A function that it returns is called when the
   * subscription has ended and its `stats` are final. An error of either is only logged.
   */
  watch?(subscription: SubscriptionHooks, bus: Bus): (() => void) | undefined;
}

/** What all middleware is told of its bus. */
export interface BusHooks {
  /** The bus's. It never throws. */
  readonly logger: Logger;
  readonly driver: string;
  /** Where the broker is, as errors name it: mostly `host:port`, never a login. A composite has none. */
  readonly address: string | undefined;
  readonly namespace: string | undefined;
}

export interface PublishHooks extends BusHooks {
  /** Whether a relay is passing the message on. */
  readonly relayed: boolean;
  /** Aborts when the caller has been given an error, such as `TIMEOUT`. Middleware that is waiting should then give up. */
  readonly signal: AbortSignal;
}

/** A subscription, as its middleware gets it. */
export interface SubscriptionHooks extends Subscription, BusHooks {
  /** Whether it came from `subscribeBatch`. Then `next` in `handle` waits for the message's batch. */
  readonly batched: boolean;
  /** Aborts when it starts to close. Middleware that is waiting should then throw a `RetryError` that spends no attempt. */
  readonly closing: AbortSignal;
  /** Pauses it until the returned function is called, whatever `pause`, `resume` and other holds do. */
  hold(): () => void;
  /**
   * If this attempt fails, it is not counted, and the next comes after `afterMs`. Unlike a `RetryError` it
   * covers a timeout, also when called as `message.signal` aborts. Permanent errors and requests stay final.
   */
  excuse(message: Message, afterMs: number): void;
  /** Whether it holds a newer message with this topic and key. */
  isSuperseded(message: Message): boolean;
}

const METHODS = ['publish', 'handle', 'handleBatch', 'recover', 'watch'] as const;

export const middlewareList = rule(
  `a list of middleware: objects with one of the methods ${METHODS.join(', ')}`,
  (value) =>
    Array.isArray(value) &&
    value.every((item) => METHODS.some((method) => aFunction.accepts(item?.[method]))),
);
