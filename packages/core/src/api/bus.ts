import type { Message } from '../topics/message.js';
import type { DataOf, RequestTopic, Source, Topic } from '../topics/topic.js';
import type { Finding } from '../transport/inspector.js';
import type { Capabilities } from '../transport/transport.js';
import type { DeadLetters } from './dead-letters.js';
import type { PublishOptions, Receipt, RequestOptions } from './publishing.js';
import type { BusStats, GroupStats, Health } from './stats.js';
import type { BatchOptions, RespondOptions, SubscribeOptions } from './subscribe-options.js';
import type { BatchMessage, CloseOptions, MessageStream, Subscription } from './subscription.js';

/** An application's connection to a broker. Get one from `connect`. It reconnects by itself until you close it. */
export interface Bus extends AsyncDisposable {
  /** The name of the driver in use, such as `memory`, `redis` or `kafka`. */
  readonly driver: string;
  /** What this broker can do. A call that needs a missing capability rejects with `UNSUPPORTED`. */
  readonly capabilities: Capabilities;

  /**
   * Publishes one message, and resolves once the broker has confirmed it. During an outage the call waits,
   * up to its timeout. After `TIMEOUT`, `ABORTED` or `CLOSED` the message may or may not have arrived.
   *
   * @example
   * ```ts
   * import { defineTopic } from '@busway/core';
   *
   * const orderPlaced = defineTopic<{ id: string; cents: number }>('orders.placed');
   * const { id } = await bus.publish(orderPlaced, { id: 'A-1', cents: 4_200 }, { key: 'A-1' });
   * ```
   */
  publish<Input>(
    topic: Topic<unknown, Input> | string,
    data: NoInfer<Input>,
    options?: PublishOptions,
  ): Promise<Receipt>;

  /**
   * Publishes each item as a message of its own, at a pace that stays within the bus's limits on
   * unconfirmed publishes. Resolves to one result for each item, in order. A bad item does not fail the others.
   *
   * @example
   * ```ts
   * const results = await bus.publishBatch('prices', [{ cents: 100 }, { cents: 250 }]);
   * const failed = results.filter(({ status }) => status === 'rejected');
   * ```
   */
  publishBatch<Input>(
    topic: Topic<unknown, Input> | string,
    items: readonly NoInfer<Input>[],
    options?: Omit<PublishOptions, 'id'>,
  ): Promise<PromiseSettledResult<Receipt>[]>;

  /**
   * Calls `handler` for each message of a topic, a pattern or a list of these. When the handler returns, the
   * message is acknowledged. When it throws, the `retry` policy applies, and after the last attempt a group
   * moves the message to its dead letters. Resolves once every later publish will reach the subscription.
   *
   * @example
   * ```ts
   * import { defineTopic } from '@busway/core';
   *
   * const orderPlaced = defineTopic<{ id: string; cents: number }>('orders.placed');
   * await bus.subscribe(orderPlaced, ({ data }) => console.log(`Billed ${data.id}`), {
   *   group: 'billing',
   *   concurrency: 8,
   * });
   * ```
   */
  subscribe<S extends Source>(
    source: S,
    handler: (message: Message<DataOf<S>>) => unknown,
    options?: SubscribeOptions<DataOf<S>>,
  ): Promise<Subscription>;

  /**
   * Like `subscribe`, but the handler gets several messages at once. When it returns, every message is
   * acknowledged except those on which it called `fail`. When it throws, all are retried, in smaller batches.
   *
   * @example
   * ```ts
   * await bus.subscribeBatch('clicks', (messages) => console.log(`${messages.length} clicks`), {
   *   group: 'analytics',
   *   maxSize: 500,
   * });
   * ```
   */
  subscribeBatch<S extends Source>(
    source: S,
    handler: (messages: BatchMessage<DataOf<S>>[]) => unknown,
    options?: BatchOptions<DataOf<S>>,
  ): Promise<Subscription>;

  /**
   * Like `subscribe`, for a `for await` loop. Call `ack` or `nack` on each message. Leaving the loop closes
   * the subscription. Here `concurrency` is how many messages may be unacknowledged at once, and defaults
   * to `prefetch`.
   *
   * @example
   * ```ts
   * for await (const message of await bus.stream('orders.*', { group: 'audit' })) {
   *   console.log(message.topic, message.data);
   *   message.ack();
   * }
   * ```
   */
  stream<S extends Source>(
    source: S,
    options?: SubscribeOptions<DataOf<S>>,
  ): Promise<MessageStream<DataOf<S>>>;

  /**
   * Sends a request to one responder, and resolves to its reply. Rejects with `REMOTE_ERROR` if the
   * responder throws, and with `TIMEOUT` if no reply comes in time.
   *
   * @example
   * ```ts
   * import { defineRequest } from '@busway/core';
   *
   * const getPrice = defineRequest<{ sku: string }, { cents: number }>('prices.get');
   * const { cents } = await bus.request(getPrice, { sku: 'tea' }, { timeoutMs: 2_000 });
   * ```
   */
  request<Reply = unknown, Input = unknown>(
    topic: RequestTopic<unknown, Reply, Input, unknown> | string,
    data: NoInfer<Input>,
    options?: RequestOptions,
  ): Promise<Reply>;

  /**
   * Answers requests. What the handler returns or throws goes back to the requester. A request is never retried.
   *
   * @example
   * ```ts
   * import { defineRequest } from '@busway/core';
   *
   * const getPrice = defineRequest<{ sku: string }, { cents: number }>('prices.get');
   * await bus.respond(getPrice, ({ data }) => ({ cents: data.sku === 'tea' ? 350 : 500 }));
   * ```
   */
  respond<Data = unknown, ReplyInput = unknown>(
    topic: RequestTopic<Data, unknown, never, ReplyInput> | string,
    handler: (message: Message<Data>) => NoInfer<ReplyInput> | Promise<NoInfer<ReplyInput>>,
    options?: RespondOptions<Data>,
  ): Promise<Subscription>;

  /**
   * Gives access to the messages that a group failed to handle. This bus need not be a member of the group.
   *
   * @example
   * ```ts
   * const letters = bus.deadLetters('billing');
   * for (const { id, error } of await letters.list()) console.log(id, error);
   * await letters.redrive({ filter: ({ reason }) => reason === 'exhausted' });
   * ```
   */
  deadLetters(group: string): DeadLetters;

  /** Deletes a group's position and backlog for the given topics or patterns. Its dead letters are kept. */
  deleteGroup(group: string, source: Source): Promise<void>;

  /**
   * Moves a group to another position, as if it had first subscribed with this `from`. Close the group's
   * members first. Needs `capabilities.reset`.
   */
  resetGroup(group: string, source: Source, from: NonNullable<SubscribeOptions['from']>): Promise<void>;

  /** Lists the topics and groups of this bus's namespace with their counts, as far as the broker can tell. */
  stats(): Promise<BusStats>;

  /**
   * Counts one group's backlog and dead letters. Without `source`, it covers the sources that the broker
   * lists for the group and those that this bus reads for it. Passing `source` skips the listing, which is faster.
   */
  groupStats(group: string, source?: Source): Promise<GroupStats>;

  /** Looks for broker settings under which confirmed messages can be lost. The most serious come first. */
  audit(): Promise<Finding[]>;

  /**
   * Pings the broker and checks every subscription. It never rejects.
   *
   * @example
   * ```ts
   * const { status, reason } = await bus.health();
   * if (status !== 'healthy') console.warn(reason);
   * ```
   */
  health(): Promise<Health>;

  /** The subscriptions of this bus that are open now. */
  subscriptions(): readonly Subscription[];

  /** Resolves once this bus has no unconfirmed publish, no running handler and no message waiting to retry. */
  idle(): Promise<void>;

  /**
   * Shuts down: stops fetching, returns unstarted messages to their groups, and waits for running handlers
   * and unconfirmed publishes. Inside a handler write `void bus.close()`, because awaiting the call there
   * would wait for that same handler.
   *
   * @example
   * ```ts
   * process.once('SIGTERM', () => bus.close({ timeoutMs: 10_000 }));
   * ```
   */
  close(options?: CloseOptions): Promise<void>;
}
