import type { Health } from '../api/stats.js';
import type { BuswayError } from '../errors.js';
import type { Changes } from '../support/promises.js';
import type { Transport } from '../transport/transport.js';
import type { LiveConnection } from './live-connection.js';
import type { ReconnectingConnection } from './reconnecting-connection.js';

/** A bus's connections: one `ReconnectingConnection`, or the two of a failover or migration. */
export interface BrokerConnections {
  readonly transport: Pick<Transport, 'name' | 'capabilities' | 'sharesAtMostOnce'>;
  /** One connection for each broker. */
  readonly all: readonly ReconnectingConnection[];
  /** Notified when a connection is made or lost, and when publishing may resume. */
  readonly changes: Changes;
  readonly forPublishing: LiveConnection | undefined;
  /**
   * The connection on which to store dead letters. If unset, each goes to the broker that delivered its
   * message.
   */
  readonly forDeadLetters?: LiveConnection | undefined;
  /** Why nothing can be published, while that is so. */
  readonly problem: BuswayError | undefined;
  /**
   * Reports that publishes keep failing on a connection that is still up. A failover then tries its other
   * broker.
   */
  avoid?(live: LiveConnection | undefined): void;
  health(): Promise<Health>;
  close(): Promise<void>;
}
