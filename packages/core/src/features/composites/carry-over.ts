import { Link } from '../../connection/reconnecting-connection.js';
import type { FeedTarget } from '../../deliver/consume/live-consumer.js';
import { Intake } from '../../deliver/consume/reconnecting-consumer.js';
import { Reporter } from '../../settings/reporter.js';
import type { Settings } from '../../settings/settings.js';
import type { PlannedSource } from '../../settings/sources.js';
import type { Plan } from '../../settings/subscription-config.js';
import { ignore } from '../../support/promises.js';
import type { LinkedSide } from './composite-connections.js';

const TAKES_NOTHING: FeedTarget = {
  room: 0,
  wantsMore: false,
  accept: ignore,
  offer: ignore,
  dropped: ignore,
  revoke: async () => {},
  settled: ignore,
};

/**
 * Where a group starts on a migration's new broker. For a source that it already reads on the old one it is
 * owed everything, since publishers may have moved first. When in doubt, it starts early.
 */
export async function startOnNewBroker(
  plan: Plan,
  from: LinkedSide,
  to: LinkedSide,
): Promise<'now' | 'earliest'> {
  const fresh = await sourcesWithoutPlace(plan, from).catch(() => []);
  if (fresh.length === plan.sources.length) return 'now';
  // A consumer has one start for all its sources, so the fresh ones get their places beforehand.
  if (fresh.length > 0) await visit({ ...plan, sources: fresh }, to.link, to.settings).catch(ignore);
  return 'earliest';
}

/** Asks by joining with `provision: false`, which every driver answers. That takes a connection of its own. */
async function sourcesWithoutPlace(plan: Plan, side: LinkedSide): Promise<PlannedSource[]> {
  const { session, transport } = side.link;
  if (!session) return [];
  const silent = new Reporter({ debug: ignore, info: ignore, warn: ignore, error: ignore }, undefined);
  const settings = { ...side.settings, provision: false, reporter: silent };
  const link = new Link(transport, settings);
  try {
    return await session.call('look for a group', async () => {
      await link.openOrKeepTrying();
      const visits = await Promise.allSettled(
        plan.sources.map((source) => visit({ ...plan, sources: [source] }, link, settings)),
      );
      const missing = visits.map(
        (each) => each.status === 'rejected' && each.reason.code === 'NOT_PROVISIONED',
      );
      return plan.sources.filter((_, index) => missing[index]);
    });
  } finally {
    await link.close();
  }
}

/** Joins the group and leaves again, taking no message. */
async function visit(plan: Plan, link: Link, settings: Settings): Promise<void> {
  const intake = new Intake(plan, link, settings, TAKES_NOTHING);
  try {
    await intake.openOrKeepTrying(plan.from);
  } finally {
    intake.stop();
    await intake.close();
  }
}
