import type { TopicStats } from '../transport/inspector.js';

/** What `bus.health` resolves to. */
export interface Health {
  /**
   * - `healthy`: the broker answers, and every subscription is running.
   * - `degraded`: a broker answers, but a subscription is down or makes no progress, or one side of a failover
   *   or migration is down.
   * - `unhealthy`: no broker answers, or the bus is closed.
   */
  status: 'healthy' | 'degraded' | 'unhealthy';
  /** How long the broker took to answer the ping. */
  latencyMs?: number;
  /** What is wrong, when the status is not `healthy`. */
  reason?: string;
}

/** What `bus.stats` resolves to. */
export interface BusStats {
  /** The namespace's topics. The list is empty without `capabilities.listing`. */
  readonly topics: readonly TopicStats[];
  /** The namespace's groups. Without `capabilities.listing`, only the groups in which this bus has a member. */
  readonly groups: readonly GroupStats[];
}

/** One group's counts. */
export interface GroupStats {
  readonly name: string;
  /** One entry for each topic or pattern that the group reads. */
  readonly sources: readonly SourceStats[];
  /** How many dead letters the group has, or `undefined` if the broker cannot count them. */
  readonly deadLetters: number | undefined;
}

/** One group's counts for one topic or pattern. */
export interface SourceStats {
  /** The topic or pattern. */
  readonly name: string;
  /**
   * How many messages the group has not finished, or `undefined` if the broker cannot count them. It includes
   * the messages that members hold, except on RabbitMQ.
   */
  readonly backlog: number | undefined;
}
