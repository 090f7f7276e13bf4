import type { Health } from '../api/bus.js';
import type { BuswayError } from '../errors.js';
import type { Changes } from '../support/promises.js';
import type { Transport } from '../transport/transport.js';
import type { Session } from './live-connection.js';
import type { Link } from './reconnecting-connection.js';

/** A bus's way to its brokers: one `Link`, or the two of a composite. */
export interface Uplink {
  readonly transport: Pick<Transport, 'name' | 'capabilities' | 'sharesAtMostOnce'>;
  /** One for each broker. */
  readonly links: readonly Link[];
  /** Notified when a session starts or ends, and when publishing may resume. */
  readonly changes: Changes;
  readonly sessionForPublishing: Session | undefined;
  /** Where a dead letter goes, if not to the broker that delivered its message. */
  readonly sessionForLetters?: Session | undefined;
  /** Why nothing can be published. */
  readonly problem: BuswayError | undefined;
  /** Publishing on this session keeps failing, though it is connected. */
  avoid?(session: Session | undefined): void;
  health(): Promise<Health>;
  close(): Promise<void>;
}
