import type { Client, SessionOptions } from './client.js';

/** What the producers and consumers of one connection share. */
export interface DriverContext {
  /** The main connection, which publishes. */
  readonly client: Client;
  readonly provision: boolean;
  readonly maxMessageBytes: number;
  /** Opens another connection to the same node. A message listener that is added in the same tick misses nothing. */
  open(session?: SessionOptions): Client;
  /** The expiry in seconds that the broker granted to each group's session opened so far, by session id. */
  readonly sessionExpiries: Map<string, number>;
  readonly signal: AbortSignal;
}
