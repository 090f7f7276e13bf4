import type { BrokerSubscription } from '../deliver/broker-subscription.js';
import type { ResolvedSource } from '../settings/sources.js';

/** Tracks a bus's subscriptions until each is torn down. */
export class Subscriptions {
  readonly #all = new Set<BrokerSubscription>();
  /** An index, so that a new member is checked only against the other members of its group. */
  readonly #byGroup = new Map<string | undefined, Set<BrokerSubscription>>();

  get all(): BrokerSubscription[] {
    return [...this.#all];
  }

  get live(): BrokerSubscription[] {
    return this.all.filter(({ closing }) => !closing);
  }

  get groups(): string[] {
    return [...new Set(this.live.flatMap(({ config }) => (config.durable && config.group) || []))];
  }

  add(subscription: BrokerSubscription): void {
    const { group } = subscription.config;
    const members = this.#byGroup.get(group) ?? new Set();
    this.#byGroup.set(group, members.add(subscription));
    this.#all.add(subscription);
    void subscription.tornDown.then(() => {
      this.#all.delete(subscription);
      members.delete(subscription);
      if (members.size === 0) this.#byGroup.delete(group);
    });
  }

  sourcesOf(group: string): ResolvedSource[] {
    return [...(this.#byGroup.get(group) ?? [])].flatMap(({ config, closing }) =>
      closing ? [] : config.sources,
    );
  }
}
