import type { DeadLetter } from '../transport/letter.js';

/** One group's dead letters: the messages that it failed to handle. Get it from `bus.deadLetters`. */
export interface DeadLetters {
  /** Returns the letters that pass `filter`, without removing them. Default `limit`: 100. */
  list(options?: { limit?: number; filter?: (letter: DeadLetter) => boolean }): Promise<DeadLetter[]>;
  /**
   * Delivers the letters that pass `filter` again, to this group only and from attempt 1. Resolves to how many
   * it moved. By default there is no limit.
   */
  redrive(options?: { limit?: number; filter?: (letter: DeadLetter) => boolean }): Promise<number>;
  /** Deletes the letters that pass `filter`, or all of them. Resolves to how many it deleted. */
  purge(options?: { filter?: (letter: DeadLetter) => boolean }): Promise<number>;
}
