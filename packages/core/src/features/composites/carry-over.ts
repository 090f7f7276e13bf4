import { ReconnectingConnection } from '../../connection/reconnecting-connection.js';
import type { DeliveryTarget } from '../../deliver/consume/live-consumer.js';
import { ReconnectingConsumer } from '../../deliver/consume/reconnecting-consumer.js';
import { Reporter } from '../../settings/reporter.js';
import type { Settings } from '../../settings/settings.js';
import type { ResolvedSource } from '../../settings/sources.js';
import type { SubscriptionConfig } from '../../settings/subscription-config.js';
import { ignore } from '../../support/promises.js';
import type { CompositeSide } from './composite-connections.js';

const TAKES_NOTHING: DeliveryTarget = {
  room: 0,
  roomBytes: 0,
  wantsMore: false,
  accept: ignore,
  offer: ignore,
  dropped: ignore,
  revoke: async () => {},
  settled: ignore,
};

/**
 * Decides where a group starts on a migration's new broker. If the group already reads a source on the old
 * broker, it starts at the earliest message, because publishers may have moved first. When in doubt it starts
 * early.
 */
export async function startOnNewBroker(
  config: SubscriptionConfig,
  from: CompositeSide,
  to: CompositeSide,
): Promise<'now' | 'earliest'> {
  const fresh = await newSources(config, from).catch(() => []);
  if (fresh.length === config.sources.length) return 'now';
  // A consumer has one start for all its sources, so the new sources get their positions from `now`
  // beforehand.
  if (fresh.length > 0) await visit({ ...config, sources: fresh }, to.connection, to.settings).catch(ignore);
  return 'earliest';
}

/**
 * Finds the sources that the group does not read on this side yet. It joins with `provision: false`, which
 * every driver refuses for a missing group. That needs a connection of its own.
 */
async function newSources(config: SubscriptionConfig, side: CompositeSide): Promise<ResolvedSource[]> {
  const { live, transport } = side.connection;
  if (!live) return [];
  const silent = new Reporter({ debug: ignore, info: ignore, warn: ignore, error: ignore }, undefined);
  const settings = { ...side.settings, provision: false, reporter: silent };
  const connection = new ReconnectingConnection(transport, settings);
  try {
    return await live.call('look for a group', async () => {
      await connection.openOrKeepTrying();
      const visits = await Promise.allSettled(
        config.sources.map((source) => visit({ ...config, sources: [source] }, connection, settings)),
      );
      const missing = visits.map(
        (each) => each.status === 'rejected' && each.reason.code === 'NOT_PROVISIONED',
      );
      return config.sources.filter((_, index) => missing[index]);
    });
  } finally {
    await connection.close();
  }
}

/** Joins the group and leaves again without taking a message. */
async function visit(
  config: SubscriptionConfig,
  connection: ReconnectingConnection,
  settings: Settings,
): Promise<void> {
  const consumer = new ReconnectingConsumer(config, connection, settings, TAKES_NOTHING);
  try {
    await consumer.openOrKeepTrying(config.from);
  } finally {
    consumer.stop();
    await consumer.close();
  }
}
