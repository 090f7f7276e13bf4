import { setMaxListeners } from 'node:events';
import type { SubscriptionHooks } from '../api/middleware.js';
import type { SubscriptionConfig } from '../settings/subscription-config.js';
import { AttemptMessage } from './attempt/attempt-message.js';

type Controls = Pick<
  SubscriptionHooks,
  'stats' | 'checkpoint' | 'pause' | 'resume' | 'close' | 'hold' | 'isSuperseded'
>;

/**
 * The subscription object that the application and its middleware get. It has the public members and nothing
 * else.
 */
export function subscriptionFacade(
  config: SubscriptionConfig,
  closing: AbortSignal,
  controls: Controls,
): SubscriptionHooks {
  return Object.freeze<SubscriptionHooks>({
    name: config.name,
    group: config.group,
    topics: Object.freeze(config.sources.map(({ name }) => name)),
    ...config.bus,
    batched: config.batch !== undefined,
    closing,
    stats: () => controls.stats(),
    checkpoint: () => controls.checkpoint(),
    pause: () => controls.pause(),
    resume: () => controls.resume(),
    hold: () => controls.hold(),
    excuse: AttemptMessage.excuse,
    isSuperseded: (message) => controls.isSuperseded(message),
    close: (options) => controls.close(options),
    [Symbol.asyncDispose]: () => controls.close(),
  });
}

/** A controller whose signal takes any number of listeners, since every waiting attempt may add one. */
export function closingController(): AbortController {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  return controller;
}
