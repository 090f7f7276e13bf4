import type { Client } from '../client.js';
import type { JetStreamApi } from './api.js';
import type { Streams } from './streams.js';
import type { Writer } from './writer.js';

/** What the producers, consumers and stores of one JetStream connection share. */
export interface DriverContext {
  readonly client: Client;
  readonly api: JetStreamApi;
  readonly streams: Streams;
  readonly writer: Writer;
  readonly provision: boolean;
  /** How long this member may keep a message, or an ordered source, without renewing it. */
  readonly leaseMs: number;
}
