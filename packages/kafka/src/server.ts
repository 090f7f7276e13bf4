import type { Catalog } from './catalog.js';
import type { Socket } from './client/kafkajs.js';
import type { Sockets } from './sockets.js';

/** What the parts of one connection share. */
export interface Server {
  readonly provision: boolean;
  /** How long a group's coordinator waits for a silent member before it hands on its partitions. */
  readonly sessionTimeoutMs: number;
  readonly signal: AbortSignal;
  readonly catalog: Catalog;
  /** To whichever broker answered first. The connection lasts as long as it does. */
  readonly control: Socket;
  /** For records that are written. */
  readonly writers: Sockets;
  /** For short requests: offsets, commits and heartbeats. */
  readonly errands: Sockets;
  /** For requests that the broker holds back: fetches and joins. The caller closes them. */
  newSockets(): Sockets;
}
