import type { Reader } from '../../deliver/attempt/routes.js';
import { definitionFor, type ResolvedSource } from '../../settings/sources.js';
import { checkTopicName } from '../../topics/names.js';
import type { SyncSubscription } from './sync-subscription.js';

const MAX_CACHED_TOPICS = 10_000;

interface Member extends Reader {
  readonly subscription: SyncSubscription;
}

/**
 * Subscriptions that compete for a message: a group's members, or a single broadcast. Exactly one receives
 * it.
 */
interface Audience {
  readonly members: Member[];
  turn: number;
}

/** The subscriptions of a `sync://` bus, and which of them a topic reaches. */
export class Audiences {
  readonly #subscriptions = new Set<SyncSubscription>();
  readonly #byGroup = new Map<string | undefined, Set<SyncSubscription>>();
  readonly #byTopic = new Map<string, readonly Audience[]>();

  get subscriptions(): SyncSubscription[] {
    return [...this.#subscriptions];
  }

  add(subscription: SyncSubscription): void {
    const { group } = subscription.config;
    this.#subscriptions.add(subscription);
    this.#byGroup.set(group, (this.#byGroup.get(group) ?? new Set<SyncSubscription>()).add(subscription));
    this.#byTopic.clear();
  }

  remove(subscription: SyncSubscription): void {
    const { group } = subscription.config;
    const members = this.#byGroup.get(group);
    this.#subscriptions.delete(subscription);
    if (members?.delete(subscription) && members.size === 0) this.#byGroup.delete(group);
    this.#byTopic.clear();
  }

  sourcesOf(group: string): ResolvedSource[] {
    return [...(this.#byGroup.get(group) ?? [])].flatMap(({ config }) => config.sources);
  }

  of(topic: string): readonly Audience[] {
    return this.#byTopic.get(topic) ?? this.#gather(checkTopicName(topic));
  }

  #gather(topic: string): readonly Audience[] {
    const audiences = new Map<unknown, Audience>();
    for (const subscription of this.#subscriptions) {
      const source = subscription.config.sources.find(({ matches }) => matches(topic));
      if (!source) continue;
      const owner = subscription.config.group ?? subscription;
      const audience = audiences.get(owner) ?? { members: [], turn: 0 };
      audience.members.push({
        subscription,
        topic,
        definition: definitionFor(source, topic),
        settings: subscription.settings,
      });
      audiences.set(owner, audience);
    }
    if (this.#byTopic.size >= MAX_CACHED_TOPICS) this.#byTopic.clear();
    const list = [...audiences.values()];
    this.#byTopic.set(topic, list);
    return list;
  }
}

/** Picks the next member in turn that is not paused. If all are paused, it picks one of those. */
export function nextMember(audience: Audience): Member {
  const { members } = audience;
  for (let tries = 1; ; tries++) {
    const member = members[audience.turn++ % members.length] as Member;
    if (!member.subscription.paused || tries === members.length) return member;
  }
}
