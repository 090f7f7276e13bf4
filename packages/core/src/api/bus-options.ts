import type { Codec } from '../topics/codecs.js';
import type { Feature } from '../transport/requirements.js';
import type { Driver } from '../transport/transport.js';
import type { ErrorListener, Logger } from './logging.js';
import type { Middleware } from './middleware.js';
import type { RetryOptions } from './retry-options.js';

/** The options of `connect`. An unknown name is `INVALID_CONFIG`. */
export interface BusOptions {
  /**
   * A prefix for every topic and group on the broker, as in `prod.orders`. Buses in different namespaces share
   * no messages. Letters, digits, `_` and `-` only. Default: no prefix.
   */
  namespace?: string;
  /** Drivers to try before `connect` imports one by the URL's scheme. A bundled application needs this. */
  drivers?: readonly Driver[];
  /** Encodes and decodes the topics that name no codec of their own. Default: `json`. */
  codec?: Codec;
  /**
   * Further codecs for reading, chosen by a message's content type. List a topic's former codec here while
   * its old messages remain. `json`, `text` and `bytes` need not be listed.
   */
  decoders?: readonly Codec[];
  /** Middleware for every publish and subscription. The first in the list is the outermost. */
  use?: readonly Middleware[];
  /** The default retry policy of subscriptions that have a group. */
  retry?: RetryOptions;
  /**
   * The features that the application needs. If the URL's broker lacks one, `connect` fails with `UNSUPPORTED`,
   * and not the first call that uses it. A URL can add to the list, as in `?requires=delay,replay`.
   */
  requires?: readonly Feature[];
  /**
   * Whether Busway may create topics, queues and tables on the broker. With `false`, a missing one is
   * `NOT_PROVISIONED`. Default: `true`.
   */
  provision?: boolean;
  /** How long `connect` keeps trying, and how long `subscribe` waits during an outage. Default: 10,000. */
  connectTimeoutMs?: number;
  /** How long a publish waits for the broker's confirmation, also during an outage. Default: 30,000. */
  publishTimeoutMs?: number;
  /**
   * How often the bus pings the broker. After three unanswered pings in a row it reconnects.
   * Default: 5,000.
   */
  heartbeatMs?: number;
  /**
   * How long a subscription may hold messages without finishing one before it logs why, and `health` says
   * `degraded`. A handler that is within its `timeoutMs` does not count. `Infinity` turns this off. Default: 20,000.
   */
  stallMs?: number;
  /**
   * Shortens how long the messages of a crashed member stay with it: from 1,000 to 15,000. A member whose
   * event loop is blocked for this long also loses them, and they may be handled twice. Give all members of a
   * group the same value. Default: the driver's own lease, which its page states along with any minimum.
   */
  leaseMs?: number;
  /** How many publishes may be unconfirmed before `publish` rejects with `OVERLOADED`. Default: 100,000. */
  maxPendingPublishes?: number;
  /** The same limit for the total size of their payloads. Default: 64 MiB. */
  maxPendingBytes?: number;
  /** Where the bus logs. A pino logger fits. Default: warnings and errors go to the console. */
  logger?: Logger;
  /** Receives the errors that no caller awaits: failed attempts, lost connections and dropped messages. */
  onError?: ErrorListener;
}
