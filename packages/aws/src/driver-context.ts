import type { Topology } from './topology.js';

/** What the consumers of one connection share. */
export interface DriverContext {
  readonly topology: Topology;
  /** The visibility timeout of the messages that this bus receives. */
  readonly leaseSeconds: number;
  /** Reports a failure of background work that no consumer depends on. */
  warn(error: unknown): void;
}
