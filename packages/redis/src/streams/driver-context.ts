import type { Client } from '../client.js';
import type { Catalog } from './catalog.js';
import type { Events } from './events.js';
import type { Keys } from './names.js';
import type { Trimmer } from './trimmer.js';
import type { Writer } from './writer.js';

/** What the producers and consumers of one connection share. */
export interface DriverContext {
  /** The socket for every command that does not block. */
  readonly client: Client;
  readonly writer: Writer;
  readonly keys: Keys;
  readonly provision: boolean;
  /** How long this bus's members keep their entries and ordered sources without renewing them. */
  readonly leaseMs: number;
  readonly catalog: Catalog;
  readonly events: Events;
  readonly trimmer: Trimmer;
  /** Opens another socket, since a blocking read occupies the one that it runs on. */
  openReader(onLost: (error: Error) => void): Promise<Client>;
}
