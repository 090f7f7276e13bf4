import type { Client } from './client.js';
import type { Names } from './names.js';
import type { Topology } from './topology.js';

/** What the parts of one connection share. */
export interface DriverContext {
  readonly client: Client;
  readonly names: Names;
  readonly topology: Topology;
  /** The ack deadline that this bus's members set on the messages that they hold. */
  readonly leaseSeconds: number;
}
