import type { CloseOptions, MessageStream, StreamMessage } from '../api/subscription.js';
import { postponed } from '../settings/retry-policy.js';
import { type Deferred, deferred } from '../support/promises.js';
import type { Message } from '../topics/message.js';
import type { BrokerSubscription } from './broker-subscription.js';

type Step = IteratorResult<StreamMessage, undefined>;
const DONE: Step = { done: true, value: undefined };

/** Turns calls of a handler into an async iterator. An attempt starts only when the loop asks for a message. */
export class Stream {
  readonly #asking: Deferred<Step>[] = [];
  readonly #unsettled = new Set<StreamMessage>();
  #subscription: BrokerSubscription | undefined;

  readonly handler = (message: Message): Promise<void> => {
    const asker = this.#asking.shift();
    if (!asker) return Promise.reject(postponed());
    const outcome = deferred();
    const settle = (end: () => void) => {
      if (!this.#unsettled.delete(value)) return;
      this.#updateLimit();
      end();
    };
    const value: StreamMessage = Object.assign(message, {
      ack: () => settle(outcome.resolve),
      nack: (error: unknown = new Error('The message was refused with nack().')) =>
        settle(() => outcome.reject(error)),
    });
    if (this.#subscription?.config.timeoutMs !== undefined)
      message.signal.addEventListener('abort', value.nack);
    this.#unsettled.add(value);
    asker.resolve({ done: false, value });
    return outcome.promise;
  };

  /** Returns the stream that the application gets. Call it before the subscription has started a handler. */
  attach(subscription: BrokerSubscription): MessageStream {
    const { facade } = subscription;
    this.#subscription = subscription;
    this.#updateLimit();
    // A loop that is waiting for a message ends now. One that is busy with a message may finish it, as a
    // handler may.
    facade.closing.addEventListener('abort', () => this.#asking.length > 0 && this.#leave());

    const close = (options?: CloseOptions) => {
      const closed = facade.close(options);
      if (subscription.closing) this.#leave();
      return closed;
    };
    const iterator: AsyncIterator<StreamMessage, undefined> = {
      next: () => this.#next(),
      return: () => close().then(() => DONE),
    };
    return Object.freeze({
      ...facade,
      close,
      [Symbol.asyncDispose]: () => close(),
      [Symbol.asyncIterator]: () => iterator,
    });
  }

  #next(): Promise<Step> {
    const step = deferred<Step>();
    this.#asking.push(step);
    if (this.#subscription?.closing) this.#leave();
    else this.#updateLimit();
    return step.promise;
  }

  #leave(): void {
    for (const asker of this.#asking.splice(0)) asker.resolve(DONE);
    for (const message of this.#unsettled) message.nack(postponed());
  }

  #updateLimit(): void {
    this.#subscription?.limit(this.#unsettled.size + this.#asking.length);
  }
}
