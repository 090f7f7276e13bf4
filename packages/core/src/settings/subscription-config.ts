import type { BusHooks, Middleware, SubscriptionHooks } from '../api/middleware.js';
import type { SubscribeOptions } from '../api/subscribe-options.js';
import { checkOptions } from '../config/check-options.js';
import { BuswayError, invalidConfig } from '../errors.js';
import type { Message } from '../topics/message.js';
import { checkGroupName } from '../topics/names.js';
import type { StartPosition } from '../transport/consumer.js';
import { hasDurableGroups, unsupported } from '../transport/refusals.js';
import type { Transport } from '../transport/transport.js';
import type { BatchConfig } from './batch-config.js';
import type { Clock } from './clock.js';
import { HandlerContext } from './handler-context.js';
import { batchChain, type Chain, handleChain, type Recovery, recovery } from './middleware-chains.js';
import { checkRetryOptions, GROUP_ATTEMPTS, type RetryPolicy, retryPolicy } from './retry-policy.js';
import { busHooks, type Settings } from './settings.js';
import { checkListedSources, type ResolvedSource, resolveSources } from './sources.js';
import { ownStartPosition, SUBSCRIBE_RULES } from './subscribe-rules.js';

export type Handler<Data = unknown> = (message: Message<Data>) => unknown;

/** How one attempt ended. `invalid` means that the message could not be decoded or failed its schema. */
export type Outcome = 'handled' | 'filtered' | 'expired' | 'failed' | 'invalid';

/** The arguments of one `subscribe` call, checked against the transport and with their defaults filled in. */
export interface SubscriptionConfig {
  readonly name: string;
  readonly group: string | undefined;
  readonly bus: BusHooks;
  /** Whether the broker redelivers the messages that this subscription leaves unacknowledged. */
  readonly durable: boolean;
  /** Whether a message that fails for good is stored as a dead letter. */
  readonly deadLetters: boolean;
  readonly sources: readonly ResolvedSource[];
  readonly handler: Handler;
  readonly chain: Chain<Message, SubscriptionHooks> | undefined;
  readonly batchChain: Chain<readonly Message[], SubscriptionHooks> | undefined;
  readonly recover: Recovery | undefined;
  readonly watchers: readonly Middleware[];
  readonly filter: ((message: Message) => unknown) | undefined;
  readonly concurrency: number;
  readonly prefetch: number;
  readonly prefetchBytes: number;
  readonly context: HandlerContext;
  readonly retry: RetryPolicy;
  readonly clock: Clock;
  readonly timeoutMs: number | undefined;
  readonly once: boolean;
  readonly from: StartPosition;
  readonly signal: AbortSignal | undefined;
  /** Set by `subscribeBatch`. Its handler is called in place of `handler`. */
  readonly batch?: BatchConfig;
  /** Set by `respond`, to hear how each attempt ended. It must not throw. */
  readonly onOutcome?: (message: Message, outcome: Outcome, error: unknown) => void;
  /** True for `respond`. It is passed on to the driver. */
  readonly responds?: boolean;
}

let broadcasts = 0;

export function resolveSubscription(
  transport: Pick<Transport, 'name' | 'capabilities'>,
  settings: Settings,
  source: unknown,
  handler: Handler<never>,
  options: SubscribeOptions<never> = {},
): SubscriptionConfig {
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
  const sources = resolveSources(transport, settings.namespace, source, options.ordered);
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
  const middleware = [...settings.use, ...(options.use ?? [])];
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
    filter: options.filter as SubscriptionConfig['filter'],
    concurrency,
    prefetch,
    prefetchBytes: options.prefetchBytes ?? 64 * 1024 * 1024,
    context: new HandlerContext(),
    retry: policy,
    clock: settings.clock,
    timeoutMs: options.timeoutMs,
    once: options.once ?? false,
    from: ownStartPosition(from),
    signal,
  };
}
