import type { Message } from '../topics/message.js';
import type { Middleware } from './middleware.js';
import type { RetryOptions } from './retry-options.js';

/** The options of `subscribe` and `stream`. */
export interface SubscribeOptions<Data = unknown> {
  /**
   * Subscriptions with the same group compete for messages, and the broker keeps the group's messages while no
   * member is running. Without a group the subscription is a broadcast: it gets its own copy of each message
   * while it is open, and has no dead letters.
   */
  group?: string;
  /** Identifies the subscription in logs and metrics. Default: the group, or else a generated name. */
  name?: string;
  /** How many handlers may run at once. Default: 1. */
  concurrency?: number;
  /**
   * How many unacknowledged messages the subscription may hold, including those that are running or waiting to
   * retry. Default: twice `concurrency`, and at least 32.
   */
  prefetch?: number;
  /**
   * The subscription stops fetching while the payloads that it holds have this many bytes. One fetch may exceed it,
   * and so may a broker that pushes up to `prefetch` messages. Default: 64 MiB.
   */
  prefetchBytes?: number;
  /**
   * Keeps each key's order across all members of the group. Set it for a source given by name or pattern,
   * which has no definition to say so. Default: the topic's `ordered`.
   */
  ordered?: boolean;
  /** What happens when the handler throws. In a group, each setting defaults to the bus's `retry`. */
  retry?: RetryOptions;
  /** An attempt that takes longer fails with `TIMEOUT`, and its `message.signal` aborts. Default: no limit. */
  timeoutMs?: number;
  /** A message for which this returns `false` is acknowledged without reaching the handler. */
  filter?: (message: Message<Data>) => boolean;
  /** Closes the subscription once the first message to reach the handler has succeeded or failed for good. */
  once?: boolean;
  /**
   * Where a broadcast or a new group starts reading. An existing group keeps its position. Any value but `now`
   * needs `capabilities.replay`. Default: `now`.
   */
  from?: 'now' | 'earliest' | Date | { checkpoint: string };
  /** Middleware for this subscription. It runs inside the bus's middleware. */
  use?: readonly Middleware[];
  /** Aborting it closes the subscription. */
  signal?: AbortSignal;
}

/**
 * The options of `subscribeBatch`. Here `concurrency` and `timeoutMs` apply to whole batches, and `prefetch`
 * defaults to two full batches for each handler.
 */
export interface BatchOptions<Data = unknown> extends Omit<SubscribeOptions<Data>, 'once'> {
  /** The most messages in one batch. Default: 100. */
  maxSize?: number;
  /** How long a message waits for its batch to fill before a smaller batch runs. Default: 100. */
  maxWaitMs?: number;
}

/** The options of `respond`. Responders join the group `responders`, unless `group` names another. */
export type RespondOptions<Data = unknown> = Omit<SubscribeOptions<Data>, 'retry' | 'from'>;
