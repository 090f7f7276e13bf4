import type { BrokerSubscription } from '../deliver/broker-subscription.js';
import type { ResolvedSource } from '../settings/sources.js';

const LOOKS_PER_STALL = 5;

/** Tracks a bus's subscriptions until each is torn down, and has them look for stalls meanwhile. */
export class Subscriptions {
  readonly #all = new Set<BrokerSubscription>();
  /** An index, so that a new member is checked only against the other members of its group. */
  readonly #byGroup = new Map<string | undefined, Set<BrokerSubscription>>();
  readonly #stallMs: number;
  #looking: NodeJS.Timeout | undefined;

  constructor(stallMs: number) {
    this.#stallMs = stallMs;
  }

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
    if (Number.isFinite(this.#stallMs))
      this.#looking ??= setInterval(() => this.#lookForStalls(), this.#stallMs / LOOKS_PER_STALL).unref();
    void subscription.tornDown.then(() => {
      this.#all.delete(subscription);
      members.delete(subscription);
      if (members.size === 0) this.#byGroup.delete(group);
      if (this.#all.size > 0) return;
      clearInterval(this.#looking);
      this.#looking = undefined;
    });
  }

  sourcesOf(group: string): ResolvedSource[] {
    return [...(this.#byGroup.get(group) ?? [])].flatMap(({ config, closing }) =>
      closing ? [] : config.sources,
    );
  }

  #lookForStalls(): void {
    const now = performance.now();
    for (const subscription of this.live) subscription.lookForStall(now);
  }
}
