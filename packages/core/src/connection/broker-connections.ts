import type { Health } from '../api/stats.js';
import type { BuswayError } from '../errors.js';
import type { Changes } from '../support/promises.js';
import type { Transport } from '../transport/transport.js';
import type { LiveConnection } from './live-connection.js';
import type { ReconnectingConnection } from './reconnecting-connection.js';

/** A bus's way to its brokers: one `Link`, or the two of a composite. */
export interface BrokerConnections {
  readonly transport: Pick<Transport, 'name' | 'capabilities' | 'sharesAtMostOnce'>;
  /** One for each broker. */
  readonly all: readonly ReconnectingConnection[];
  /** Notified when a session starts or ends, and when publishing may resume. */
  readonly changes: Changes;
  readonly forPublishing: LiveConnection | undefined;
  /** Where a dead letter goes, if not to the broker that delivered its message. */
  readonly forDeadLetters?: LiveConnection | undefined;
  /** Why nothing can be published. */
  readonly problem: BuswayError | undefined;
  /** Publishing on this session keeps failing, though it is connected. */
  avoid?(live: LiveConnection | undefined): void;
  health(): Promise<Health>;
  close(): Promise<void>;
}
