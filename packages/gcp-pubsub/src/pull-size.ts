import type { Received } from './rpc.js';

/** The most that the service takes in one message. */
const LARGEST_MESSAGE_BYTES = 10_000_000;

/** A pull can limit only how many messages it gets, so this judges their size by the last ones that came. */
export class PullSize {
  #largestBytes = LARGEST_MESSAGE_BYTES;

  /** How many messages to ask for, at least one, to get about this many bytes. */
  countFor(bytes: number): number {
    return Math.max(1, Math.floor(bytes / this.#largestBytes));
  }

  learn(messages: readonly Received[]): void {
    if (messages.length === 0) return;
    this.#largestBytes = 1;
    for (const { message } of messages)
      this.#largestBytes = Math.max(this.#largestBytes, message.data?.length ?? 0);
  }
}
