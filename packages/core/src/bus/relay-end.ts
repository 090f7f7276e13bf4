import type { Logger } from '../api/logging.js';
import type { SubscribeOptions } from '../api/subscribe-options.js';
import type { Subscription } from '../api/subscription.js';
import type { Publisher } from '../publish/publisher.js';
import type { Handler, SubscriptionConfig } from '../settings/subscription-config.js';
import { bytes } from '../topics/codecs.js';
import type { Message } from '../topics/message.js';
import { defineTopic, type Source } from '../topics/topic.js';
import type { SourceRef } from '../transport/consumer.js';
import type { Incoming } from '../transport/envelope.js';

/** The method that gives a bus's `RelayEnd`. The symbol is registered, as the bus may be of another copy of core. */
export const RELAY_END = Symbol.for('busway.relayEnd');

/** What a relay needs of a bus, beyond what applications get. */
export interface RelayEnd {
  /** Identifies this `Bus` object in a relayed message's trail. */
  readonly id: string;
  readonly logger: Logger;
  readonly publish: Publisher['publish'];
  /** Subscribes without decoding or middleware: the handler gets each payload as bytes. */
  subscribeEncoded(source: Source, handler: Handler, options: SubscribeOptions<never>): Promise<Subscription>;
  /** What the broker delivered for a message of that subscription, and how the application has described its topic. */
  originOf(message: Message): { readonly incoming: Incoming; readonly ordered: SourceRef['ordered'] };
}

export function relayEndOf(bus: unknown): RelayEnd | undefined {
  return (bus as { [RELAY_END]?: () => RelayEnd } | null | undefined)?.[RELAY_END]?.();
}

/**
 * Turns a subscription into a relay's. It passes on every version undecoded, and asks for order wherever the
 * application has not said, because replicas of a relay would otherwise reorder an ordered topic.
 */
export function forRelay(config: SubscriptionConfig): SubscriptionConfig {
  const definition = defineTopic('encoded', { codec: bytes, newerVersions: 'accept' });
  const sources = config.sources.map((source) => ({
    ...source,
    definition,
    ref: { ...source.ref, prefersOrder: source.ref.ordered === undefined },
  }));
  return { ...config, sources, chain: undefined, recover: undefined };
}
