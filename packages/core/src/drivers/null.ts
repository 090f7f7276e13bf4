import { parseUrl } from '../config/url.js';
import type { Connection, Driver } from '../transport/transport.js';

const nothing = async () => undefined;
const none = async () => 0;

const connection: Connection = {
  sendLimits: { maxMessages: Infinity, maxBytes: Infinity, maxBatchesInFlight: Infinity },
  producer: async () => ({ send: () => new Promise((resolve) => setImmediate(resolve, undefined)) }),
  consume: async () => ({ stop: nothing, close: nothing, checkpoint: () => 'null:' }),
  deadLetters: () => ({
    add: nothing,
    open: async () => ({ next: async () => [], remove: none, redrive: none }),
  }),
  inspector: {
    audit: async () => [{ level: 'danger', setting: 'url', message: 'null:// discards every message.' }],
  },
  ping: nothing,
  close: nothing,
};

/**
 * The `null://` driver, which discards every valid message. It claims every feature, so that any application
 * runs on it.
 */
export const nullDriver: Driver = {
  schemes: ['null'],
  create(url) {
    parseUrl(url, {});
    return {
      name: 'null',
      address: 'null://',
      capabilities: {
        groups: 'durable',
        wildcards: true,
        ordered: true,
        replay: true,
        delay: true,
        priority: true,
        transactions: true,
        deduplication: true,
        reset: true,
        maxMessageBytes: Number.MAX_SAFE_INTEGER,
      },
      connect: async () => connection,
      publishIn: nothing,
    };
  },
};
