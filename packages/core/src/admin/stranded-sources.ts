import type { BrokerConnections } from '../connection/broker-connections.js';
import type { Settings } from '../settings/settings.js';
import type { SubscriptionConfig } from '../settings/subscription-config.js';
import { ignore, within } from '../support/promises.js';
import { isSourceName } from '../topics/names.js';
import { isPattern, overlaps } from '../topics/patterns.js';

/** A slow answer is still logged when it comes, but `subscribe` does not wait for it. */
const MAX_WAIT_MS = 1_000;

/**
 * A group keeps a backlog for each source. One that moves from `orders.placed` to `orders.*` so leaves its old backlog
 * behind, where it goes on growing. This warns of each source that the broker keeps for the group and that overlaps
 * one of the subscription's. It never rejects.
 */
export function warnOfStrandedSources(
  { all }: BrokerConnections,
  { namespace, reporter }: Settings,
  { name: subscription, sources }: SubscriptionConfig,
  group: string,
): Promise<void> {
  const refs = sources.map(({ ref }) => ref);
  const read = new Set(refs.map(({ name }) => name));
  const patterns = [...read].filter(isPattern);

  function warnIfStranded(kept: string): void {
    if (read.has(kept)) return;
    const successor = (isPattern(kept) ? [...read] : patterns).find((name) => overlaps(name, kept));
    if (successor === undefined || !kept.startsWith(namespace.prefix) || !isSourceName(kept)) return;
    const [old, now] = [kept, successor].map((name) => namespace.stripSource(name));
    const remedy =
      `The group still collects messages for "${old}", and reading "${now}" does not take them over. ` +
      `Drain them with a member on "${old}", and then call deleteGroup("${group}", "${old}").`;
    reporter.warnOnce({ subscription, group, source: old, remedy }, 'group has left a source behind');
  }

  const asked = all.map(({ live }) =>
    live
      ?.call("list a group's sources", async ({ inspector }) =>
        inspector?.sourcesOf?.(namespace.add(group), refs),
      )
      .then((kept) => kept?.forEach(warnIfStranded))
      .catch(ignore),
  );
  return within(MAX_WAIT_MS, Promise.all(asked).then(ignore), ignore);
}
