import { BuswayError } from '../../errors.js';
import { ignore } from '../../support/promises.js';
import type { ConsumerRequest, DeliverySink, StartPosition } from '../../transport/consumer.js';
import type { Capabilities, Connection, ConnectionContext } from '../../transport/transport.js';
import { DatabaseConsumer } from './consumer.js';
import type { Database, DatabaseEvents } from './database.js';
import { LEASE_MS } from './database.js';
import { deadLetters } from './dead-letters.js';
import type { DriverContext } from './driver-context.js';
import { findGap } from './gaps.js';
import { inspector } from './inspector.js';
import { visit } from './membership.js';
import { OrderedTopics } from './ordered-topics.js';
import { openProducer } from './producer.js';
import { startOf } from './start.js';
import { startSweeper } from './sweeper.js';
import { Watcher } from './watcher.js';

/** The capabilities of a driver built on `connectDatabase`. */
export const DATABASE_CAPABILITIES: Capabilities = {
  groups: 'durable',
  wildcards: true,
  ordered: true,
  replay: true,
  delay: true,
  priority: true,
  transactions: true,
  deduplication: true,
  reset: true,
  listing: true,
  backlog: true,
  maxMessageBytes: 16 * 1024 * 1024,
};

/**
 * Builds a driver's whole `Connection` from the SQL statements of a `Database`: queues, leases, polling and
 * retention.
 * @param open Opens the database. Its members' leases must last `context.leaseMs`, or else `LEASE_MS`.
 */
export async function connectDatabase(
  { driver, pollMs }: { readonly driver: string; readonly pollMs: number },
  { provision, signal, lost, warn, leaseMs = LEASE_MS }: ConnectionContext,
  open: (events: DatabaseEvents) => Promise<Database>,
): Promise<Connection> {
  const watcher = new Watcher(leaseMs);
  const database = await open(watcher);
  const orderedTopics = new OrderedTopics(database.marks);
  const context: DriverContext = { driver, database, watcher, orderedTopics, provision, warn };
  try {
    await watcher.start(database, pollMs);
  } catch (error) {
    await database.close().catch(ignore);
    throw error;
  }
  startSweeper(context, signal);
  return {
    // One batch at a time, because a pool could reorder them. Batches are small, so that one is being stored
    // while the previous one is handled.
    sendLimits: { maxMessages: 128, maxBytes: 4 * 1024 * 1024, maxBatchesInFlight: 1 },
    inspector: inspector(database.inspector),
    producer: (topic) => openProducer(context, topic),
    consume: (request: ConsumerRequest<never>, sink: DeliverySink<never>) =>
      DatabaseConsumer.open(context, request, sink),
    deadLetters: (group) => deadLetters(context, group),
    async deleteGroup(group, sources) {
      for (const { name } of sources) await database.deleteQueue(group, name);
    },
    async resetGroup(group, sources, from) {
      for (const { name } of sources) await reset(context, group, name, from);
    },
    async ping() {
      const change = await database.ping();
      if (!change) return;
      lost(change);
      throw change;
    },
    close() {
      watcher.stop();
      return database.close();
    },
  };
}

function reset(context: DriverContext, group: string, source: string, from: StartPosition): Promise<void> {
  const start = startOf(context, from, source);
  return visit(context, group, source, async (membership) => {
    if (await context.database.rewind(membership, start)) {
      const gap = from === 'earliest' ? undefined : await findGap(context.database, source, start);
      if (gap) {
        const lack = gap.count === undefined ? 'may lack messages' : `lacks ${gap.count} of its messages`;
        const message = `${context.driver}: the group "${group}" was reset, but ${lack}. ${gap.explanation}`;
        context.warn(new BuswayError(message, { code: 'BROKER_ERROR' }));
      }
      return membership.fill();
    }
    throw new BuswayError(
      `${context.driver}: the group "${group}" has members on "${source}", so its place there was not reset. ` +
        'Close them first. One that crashed counts until its lease ends, within 15 seconds.',
      { code: 'BROKER_ERROR' },
    );
  });
}
