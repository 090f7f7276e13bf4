import type { BuswayError } from '../../errors.js';
import type { SubscriptionConfig } from '../../settings/subscription-config.js';
import type { DeliveryTarget, LiveConsumer } from './live-consumer.js';

/** The deliveries that a subscription has not finished, in the order in which they arrived. */
export type Unfinished = readonly { readonly consumer: LiveConsumer; readonly receipt: unknown }[];

/** Where a subscription's messages come from: one `ReconnectingConsumer`, or a composite's two. */
export interface MessageSource {
  /** Whether the broker has yet to answer some acknowledgement. */
  readonly busy: boolean;
  /** Why no messages can arrive, while that is so. */
  readonly problem: BuswayError | undefined;
  /** What the driver says keeps a working consumer from its messages. */
  readonly obstacle: string | undefined;
  /** Resolves once every later publish will reach the subscription. */
  open(): Promise<void>;
  /** Tells the driver that the subscription may have room for more messages. */
  poke(): void;
  /** `undefined` if the driver has no checkpoints. */
  checkpoint(unfinished: Unfinished): string | undefined;
  /** Stops fetching. Acknowledgements still go out until `close`. */
  stop(): void;
  close(): Promise<void>;
}

/** `connect` chooses one for the bus, so that subscriptions need not know whether it has one broker or two. */
export type MessageSourceFactory = (config: SubscriptionConfig, target: DeliveryTarget) => MessageSource;
