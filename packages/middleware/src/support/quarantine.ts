import type { Message, SubscriptionHooks } from '@busway/core';
import { Changes } from '@busway/core/internal';
import { checkNotClosing, putOff, waitFor } from './waiting.js';

/** Handlers may depend on each other, or run for hours, so no wait here is longer. */
const PATIENCE_MS = 10_000;

/** Lets handlers run together, or one alone. Both methods resolve to the function with which to leave. */
export class Quarantine {
  readonly #changes = new Changes();
  readonly #company = new Set<Message>();
  #isolated: Message | undefined;

  async together(message: Message, subscription: SubscriptionHooks): Promise<() => void> {
    await this.#until(() => !this.#isolated, message, subscription);
    this.#company.add(message);
    return () => this.#leave(message);
  }

  async alone(message: Message, subscription: SubscriptionHooks): Promise<() => void> {
    const enter = () => {
      this.#isolated = message;
    };
    await this.#until(() => !this.#isolated, message, subscription, enter);
    if (this.#isolated !== message) throw putOff('Another message is running alone.');
    try {
      await this.#until(() => this.#company.size === 0, message, subscription);
    } catch (error) {
      this.#leave(message);
      throw error;
    }
    return () => this.#leave(message);
  }

  #leave(message: Message): void {
    this.#company.delete(message);
    if (this.#isolated === message) this.#isolated = undefined;
    this.#changes.notify();
  }

  /** Calls `then` in the very step in which the condition holds, if it does in time. */
  async #until(holds: () => boolean, message: Message, subscription: SubscriptionHooks, then?: () => void) {
    let patient = true;
    let timer: NodeJS.Timeout | undefined;
    try {
      while (patient && !holds()) {
        checkNotClosing(subscription);
        timer ??= setTimeout(() => {
          patient = false;
          this.#changes.notify();
        }, PATIENCE_MS);
        await waitFor(this.#changes.next(), message, subscription);
      }
      if (holds()) then?.();
    } finally {
      clearTimeout(timer);
    }
  }
}
