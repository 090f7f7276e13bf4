export type { Bus } from './api/bus.js';
export type { BusOptions } from './api/bus-options.js';
export type { DeadLetters } from './api/dead-letters.js';
export type { Logger } from './api/logging.js';
export type { BusHooks, Draft, Middleware, PublishHooks, SubscriptionHooks } from './api/middleware.js';
export type { PublishOptions, Receipt, RequestOptions } from './api/publishing.js';
export type { RetryOptions } from './api/retry-options.js';
export type { BusStats, GroupStats, Health, SourceStats } from './api/stats.js';
export type { BatchOptions, RespondOptions, SubscribeOptions } from './api/subscribe-options.js';
export type {
  BatchMessage,
  MessageStream,
  StreamMessage,
  Subscription,
  SubscriptionStats,
} from './api/subscription.js';
export { type RelayOptions, relay } from './bus/relay.js';
export { connect } from './connect.js';
export { BuswayError, PermanentError, RetryError } from './errors.js';
export {
  type Composite,
  type FailoverOptions,
  failover,
  type MigrationOptions,
  migration,
} from './features/composites/composite.js';
export { retryDelays, retryPresets } from './settings/retry-policy.js';
export { bytes, type Codec, type CodecContext, json, type MessageIdentity, text } from './topics/codecs.js';
export type { Message } from './topics/message.js';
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
export type { Feature } from './transport/requirements.js';
export type { Capabilities, Driver, Transport } from './transport/transport.js';
