import type { Bus } from '../api/bus.js';
import type { Middleware } from '../api/middleware.js';
import { anObject } from '../config/check-options.js';

/** Makes every later subscription of the bus run `middleware` inside its own, directly around the handler. */
export function addInnermost(bus: Bus, middleware: Middleware): void {
  function extended<Options extends { use?: readonly Middleware[] }>(options: Options | undefined) {
    if (options === undefined) return { use: [middleware] } as unknown as Options;
    // Options of the wrong type pass unchanged, so that the bus refuses them in its usual words.
    if (!anObject.accepts(options)) return options;
    const { use = [] } = options;
    return Array.isArray(use) ? { ...options, use: [...use, middleware] } : options;
  }

  const subscribe = bus.subscribe.bind(bus);
  const subscribeBatch = bus.subscribeBatch.bind(bus);
  const stream = bus.stream.bind(bus);
  const respond = bus.respond.bind(bus);
  bus.subscribe = (source, handler, options) => subscribe(source, handler, extended(options));
  bus.subscribeBatch = (source, handler, options) => subscribeBatch(source, handler, extended(options));
  bus.stream = (source, options) => stream(source, extended(options));
  bus.respond = (topic, handler, options) => respond(topic, handler, extended(options));
}
