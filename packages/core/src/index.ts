export type { DeadLetters } from './admin/dead-letters.js';
export type { BusStats, GroupStats, SourceStats } from './admin/stats-collector.js';
export type { Bus, Health, Receipt, Subscription, SubscriptionStats } from './api/bus.js';
export type { BusHooks, Draft, Middleware, PublishHooks, SubscriptionHooks } from './api/middleware.js';
export { type RelayOptions, relay } from './bus/relay.js';
export { connect } from './connect.js';
export type { Message } from './deliver/attempt/attempt-message.js';
export type { BatchMessage, BatchOptions } from './deliver/attempt/run-batch.js';
export type { MessageStream, StreamMessage } from './deliver/stream.js';
export { BuswayError, PermanentError, RetryError } from './errors.js';
export {
  type Composite,
  type FailoverOptions,
  failover,
  type MigrationOptions,
  migration,
} from './features/composites/composite.js';
export type { RequestOptions, RespondOptions } from './features/requests/options.js';
export type { PublishOptions } from './publish/options.js';
export type { Logger } from './settings/reporter.js';
export { type RetryOptions, retryDelays, retryPresets } from './settings/retry-policy.js';
export type { BusOptions } from './settings/settings.js';
export type { SubscribeOptions } from './settings/subscription-config.js';
export { bytes, type Codec, type CodecContext, json, type MessageIdentity, text } from './topics/codecs.js';
export {
  type DataOf,
  defineRequest,
  defineTopic,
  type RequestTopic,
  type Source,
  type Topic,
  type TopicOptions,
} from './topics/topic.js';
export type { Finding, TopicStats } from './transport/inspector.js';
export type { DeadLetter, Failure } from './transport/letter.js';
export type { Capabilities, Driver, Transport } from './transport/transport.js';
