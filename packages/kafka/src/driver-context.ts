import type { Catalog } from './catalog.js';
import type { Socket } from './client/kafkajs.js';
import type { Sockets } from './sockets.js';

/** What the producers, consumers and inspector of one connection share. */
export interface DriverContext {
  readonly provision: boolean;
  /** How long a group's coordinator waits for a silent member before it hands on its partitions. */
  readonly sessionTimeoutMs: number;
  readonly signal: AbortSignal;
  readonly catalog: Catalog;
  /** A socket to the broker that answered first. When it closes, the connection counts as lost. */
  readonly control: Socket;
  /** Sockets for produce requests. */
  readonly writers: Sockets;
  /** Sockets for requests that the broker answers at once: offsets, commits and heartbeats. */
  readonly shortRequests: Sockets;
  /** Makes sockets for requests that the broker may hold open: fetches and joins. The caller closes them. */
  newSockets(): Sockets;
}
