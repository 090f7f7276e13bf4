import type { DeadLetters } from '../admin/dead-letters.js';
import type { BusStats, GroupStats } from '../admin/stats-collector.js';
import type { Message } from '../deliver/attempt/attempt-message.js';
import type { BatchMessage, BatchOptions } from '../deliver/attempt/run-batch.js';
import type { MessageStream } from '../deliver/stream.js';
import type { RequestOptions, RespondOptions } from '../features/requests/options.js';
import type { PublishOptions } from '../publish/options.js';
import type { SubscribeOptions } from '../settings/subscription-config.js';
import type { DataOf, RequestTopic, Source, Topic } from '../topics/topic.js';
import type { Finding } from '../transport/inspector.js';
import type { Capabilities } from '../transport/transport.js';

export interface Bus extends AsyncDisposable {
  /** The transport's name: `memory`, `redis`, `kafka`. */
  readonly driver: string;
  readonly capabilities: Capabilities;

  /** Resolves when the broker has the message. */
  publish<Input>(
    topic: Topic<unknown, Input> | string,
    data: NoInfer<Input>,
    options?: PublishOptions,
  ): Promise<Receipt>;
  /** One result for each item, in order: a bad item does not fail the others. */
  publishBatch<Input>(
    topic: Topic<unknown, Input> | string,
    items: readonly NoInfer<Input>[],
    options?: Omit<PublishOptions, 'id'>,
  ): Promise<PromiseSettledResult<Receipt>[]>;

  /** Returning acknowledges the message; throwing retries it. */
  subscribe<S extends Source>(
    source: S,
    handler: (message: Message<DataOf<S>>) => unknown,
    options?: SubscribeOptions<DataOf<S>>,
  ): Promise<Subscription>;
  /** Returning acknowledges the messages that were not failed; throwing retries them all, in smaller batches. */
  subscribeBatch<S extends Source>(
    source: S,
    handler: (messages: BatchMessage<DataOf<S>>[]) => unknown,
    options?: BatchOptions<DataOf<S>>,
  ): Promise<Subscription>;
  /**
   * For `for await`. The caller settles each message, and leaving the loop closes it. `concurrency` is
   * how many may be unsettled at once. Default: `prefetch`.
   */
  stream<S extends Source>(
    source: S,
    options?: SubscribeOptions<DataOf<S>>,
  ): Promise<MessageStream<DataOf<S>>>;

  /** Resolves to the reply. */
  request<Reply = unknown, Input = unknown>(
    topic: RequestTopic<unknown, Reply, Input, unknown> | string,
    data: NoInfer<Input>,
    options?: RequestOptions,
  ): Promise<Reply>;
  /** What the handler returns or throws goes back to the caller. */
  respond<Data = unknown, ReplyInput = unknown>(
    topic: RequestTopic<Data, unknown, never, ReplyInput> | string,
    handler: (message: Message<Data>) => NoInfer<ReplyInput> | Promise<NoInfer<ReplyInput>>,
    options?: RespondOptions<Data>,
  ): Promise<Subscription>;

  deadLetters(group: string): DeadLetters;
  /** Forgets a group's place and backlog for these sources. Its dead letters stay. */
  deleteGroup(group: string, source: Source): Promise<void>;
  /**
   * Moves a group that has no members to a new place, as if it had first subscribed with this `from`.
   * Needs `capabilities.reset`.
   */
  resetGroup(group: string, source: Source, from: NonNullable<SubscribeOptions['from']>): Promise<void>;
  /** The namespace's topics and groups, as far as the broker can tell. */
  stats(): Promise<BusStats>;
  /** One group. Default sources: those that the broker lists and those that this bus reads. Naming them is faster. */
  groupStats(group: string, source?: Source): Promise<GroupStats>;
  /** The broker's settings that can cost confirmed messages, the worst first. */
  audit(): Promise<Finding[]>;
  /** Never rejects. */
  health(): Promise<Health>;
  subscriptions(): readonly Subscription[];
  /** Resolves when this bus has no publish, handler or retry under way. */
  idle(): Promise<void>;
  /** Default timeout: 30,000. It waits for handlers, so a handler calls `void bus.close()`. */
  close(options?: CloseOptions): Promise<void>;
}

export interface Receipt {
  readonly id: string;
}

export interface Health {
  status: 'healthy' | 'degraded' | 'unhealthy';
  latencyMs?: number;
  reason?: string;
}

export interface CloseOptions {
  timeoutMs?: number;
}

export interface Subscription extends AsyncDisposable {
  readonly name: string;
  readonly group: string | undefined;
  readonly topics: readonly string[];
  stats(): SubscriptionStats;
  /** An opaque place before which everything is finished. Needs `capabilities.replay`. */
  checkpoint(): string;
  /** Running handlers finish; no other starts, and nothing more is fetched. */
  pause(): void;
  resume(): void;
  close(options?: CloseOptions): Promise<void>;
}

export interface SubscriptionStats {
  /** Held now and not running: fetched, or waiting to retry. */
  pending: number;
  running: number;
  handled: number;
  /** Failed attempts that were given another. */
  retried: number;
  /** Given up where there are no dead letters. */
  failed: number;
  deadLettered: number;
  expired: number;
  /** Never handled, because a buffer or the broker's retention ran out. */
  dropped: number;
}
