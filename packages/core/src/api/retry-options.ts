/** How often a failed message is tried, and how long it waits between tries. See also `retryPresets`. */
export interface RetryOptions {
  /** The number of tries, including the first. It may be `Infinity`. Default: 5 in a group, 1 without one. */
  attempts?: number;
  /**
   * How the delay grows from one retry to the next. A function gets the number of the attempt that failed and
   * returns the delay in milliseconds, to which neither `maxDelayMs` nor `jitter` applies. Default: `exponential`.
   */
  backoff?: 'exponential' | 'linear' | 'constant' | ((attempt: number) => number);
  /** The delay before the first retry. Default: 200. */
  delayMs?: number;
  /** The delay stops growing here. Default: 30,000, or `delayMs` if that is more, so set it for long delays. */
  maxDelayMs?: number;
  /** With `exponential`, each delay is this many times the one before. Default: 2. */
  factor?: number;
  /** Each delay is lengthened at random by up to this fraction, which spreads retries out. Default: 0.2. */
  jitter?: number;
}
