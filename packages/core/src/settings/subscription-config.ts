import { type BusHooks, type Middleware, middlewareList, type SubscriptionHooks } from '../api/middleware.js';
import {
  aFunction,
  aLine,
  anObject,
  anything,
  aSignal,
  aTimeout,
  checkOptions,
  flag,
  rule,
  wholeNumber,
} from '../config/check-options.js';
import type { Message } from '../deliver/attempt/attempt-message.js';
import type { Outcome } from '../deliver/attempt/attempts.js';
import type { BatchPlan } from '../deliver/attempt/run-batch.js';
import { BuswayError, invalidConfig } from '../errors.js';
import { checkGroupName } from '../topics/names.js';
import type { StartPosition } from '../transport/consumer.js';
import { hasDurableGroups, unsupported } from '../transport/refusals.js';
import type { Transport } from '../transport/transport.js';
import { batchChain, type Chain, handleChain, type Recovery, recovery } from './middleware-chains.js';
import {
  checkRetryOptions,
  GROUP_ATTEMPTS,
  type RetryOptions,
  type RetryPolicy,
  retryPolicy,
} from './retry-policy.js';
import { busHooks, type Settings } from './settings.js';
import { checkListedSources, type PlannedSource, planSources } from './sources.js';

export type Handler<Data = unknown> = (message: Message<Data>) => unknown;

export interface SubscribeOptions<Data = unknown> {
  /** Members of a group share its messages, durably. Without a group: broadcast. */
  group?: string;
  /** For logs and metrics. Default: the group, else generated. */
  name?: string;
  /** Handlers running at once. Default: 1. */
  concurrency?: number;
  /** Messages held unsettled, those running and those waiting to retry included. Default: twice `concurrency`, at least 32. */
  prefetch?: number;
  /** As on a topic, for a source given by name or pattern. Default: the topic's. */
  ordered?: boolean;
  retry?: RetryOptions;
  /** For one attempt. Default: none. */
  timeoutMs?: number;
  /** What it refuses is acknowledged unhandled. */
  filter?: (message: Message<Data>) => boolean;
  /** Closes the subscription after the first message that reaches the handler, its retries included. */
  once?: boolean;
  /** Where a new group or a broadcast starts. All but `now` need `capabilities.replay`. */
  from?: 'now' | 'earliest' | Date | { checkpoint: string };
  use?: readonly Middleware[];
  /** Closes the subscription. */
  signal?: AbortSignal;
}

/** A call of `subscribe`, checked against the transport and with its defaults. */
export interface Plan {
  readonly name: string;
  readonly group: string | undefined;
  readonly bus: BusHooks;
  /** Whether the broker keeps what this subscription leaves unfinished. */
  readonly durable: boolean;
  /** Whether what fails for good is stored. */
  readonly deadLetters: boolean;
  readonly sources: readonly PlannedSource[];
  readonly handler: Handler;
  readonly chain: Chain<Message, SubscriptionHooks> | undefined;
  readonly batchChain: Chain<readonly Message[], SubscriptionHooks> | undefined;
  readonly recover: Recovery | undefined;
  readonly watchers: readonly Middleware[];
  readonly filter: ((message: Message) => unknown) | undefined;
  readonly concurrency: number;
  readonly prefetch: number;
  readonly retry: RetryPolicy;
  readonly timeoutMs: number | undefined;
  readonly once: boolean;
  readonly from: StartPosition;
  readonly signal: AbortSignal | undefined;
  /** Takes the place of `handler`. */
  readonly batch?: BatchPlan;
  /** Hears how each message has ended. It must not throw. */
  readonly onOutcome?: (message: Message, outcome: Outcome, error: unknown) => void;
  /** As in a `ConsumerRequest`. */
  readonly responds?: boolean;
}

export const SUBSCRIBE_RULES = {
  group: anything,
  name: aLine,
  concurrency: wholeNumber(1),
  prefetch: wholeNumber(1),
  ordered: flag,
  retry: anObject,
  timeoutMs: aTimeout,
  filter: aFunction,
  once: flag,
  from: rule('"now", "earliest", a valid Date or { checkpoint }', isStartPosition),
  use: middlewareList,
  signal: aSignal,
};

let broadcasts = 0;

export function planSubscription(
  transport: Pick<Transport, 'name' | 'capabilities'>,
  settings: Settings,
  source: unknown,
  handler: Handler<never>,
  options: SubscribeOptions<never> = {},
): Plan {
  if (typeof handler !== 'function')
    throw invalidConfig('subscribe(): the second argument must be the handler function.');
  checkOptions('subscribe()', options, SUBSCRIBE_RULES);
  const {
    concurrency = 1,
    prefetch = Math.max(32, concurrency * 2),
    from = 'now',
    retry = {},
    signal,
  } = options;
  checkRetryOptions('subscribe()', retry);
  if (prefetch < concurrency) {
    throw invalidConfig(
      `subscribe(): prefetch (${prefetch}) includes running messages, so it must be at least concurrency (${concurrency}).`,
    );
  }
  const group = options.group === undefined ? undefined : checkGroupName(options.group);
  const sources = planSources(transport, settings.namespace, source, options.ordered);
  checkListedSources(sources);

  const { capabilities } = transport;
  if (group !== undefined && capabilities.groups === 'none') throw unsupported(transport, 'groups');
  if (sources.some(({ ref }) => ref.ordered) && !capabilities.ordered)
    throw unsupported(transport, 'ordered');
  if (from !== 'now' && !capabilities.replay) throw unsupported(transport, 'replay');
  if (signal?.aborted) {
    throw new BuswayError('subscribe(): the signal has already aborted.', {
      code: 'ABORTED',
      cause: signal.reason,
    });
  }

  const durable = group !== undefined && hasDurableGroups(transport);
  const middleware = [...settings.use, ...(options.use ?? []), ...settings.innermost];
  const policy =
    group === undefined ? retryPolicy(retry, {}, 1) : retryPolicy(retry, settings.retry, GROUP_ATTEMPTS);
  return {
    name: options.name ?? group ?? `${sources[0]?.name}:${++broadcasts}`,
    group,
    bus: busHooks(settings),
    durable,
    deadLetters: durable,
    sources,
    handler: handler as Handler,
    chain: handleChain(middleware),
    batchChain: batchChain(middleware),
    recover: recovery(middleware),
    watchers: middleware.filter(({ watch }) => watch),
    filter: options.filter as Plan['filter'],
    concurrency,
    prefetch,
    retry: { ...policy, instant: settings.instantRetries },
    timeoutMs: options.timeoutMs,
    once: options.once ?? false,
    from,
    signal,
  };
}

function isStartPosition(value: unknown): boolean {
  if (value instanceof Date) return !Number.isNaN(value.getTime());
  return (
    value === 'now' ||
    value === 'earliest' ||
    typeof (value as { checkpoint?: unknown })?.checkpoint === 'string'
  );
}
