import type { Subscriptions } from '../bus/subscriptions.js';
import type { Uplink } from '../connection/broker-connections.js';
import type { Link } from '../connection/reconnecting-connection.js';
import { invalidConfig } from '../errors.js';
import { planSources } from '../settings/sources.js';
import { SUBSCRIBE_RULES } from '../settings/subscription-config.js';
import { allEnded } from '../support/promises.js';
import { checkGroupName } from '../topics/names.js';
import type { Namespace } from '../topics/namespace.js';
import type { Source } from '../topics/topic.js';
import type { SourceRef, StartPosition } from '../transport/consumer.js';
import { hasDurableGroups, unsupported } from '../transport/refusals.js';
import { type BusStats, Census, type GroupStats } from './stats-collector.js';

/** Looks after the groups on a bus's brokers, whether or not the bus is a member. */
export class Groups {
  readonly #link: Uplink;
  readonly #namespace: Namespace;
  readonly #subscriptions: Subscriptions;

  constructor(link: Uplink, namespace: Namespace, subscriptions: Subscriptions) {
    this.#link = link;
    this.#namespace = namespace;
    this.#subscriptions = subscriptions;
  }

  async delete(group: string, source: Source): Promise<void> {
    const { transport } = this.#link;
    checkGroupName(group);
    if (transport.capabilities.groups === 'none') throw unsupported(transport, 'groups');
    const sources = this.#refs(source);
    const deleteOn = (link: Link) =>
      link.persist((session) =>
        session.call(`delete the group "${group}"`, async (connection) => {
          await connection.deleteGroup?.(this.#namespace.add(group), sources);
        }),
      );
    await allEnded(this.#link.links.map(deleteOn));
  }

  async reset(group: string, source: Source, from: StartPosition): Promise<void> {
    const { transport, links } = this.#link;
    checkGroupName(group);
    if (!transport.capabilities.reset) throw unsupported(transport, 'reset');
    const { accepts, expected } = SUBSCRIBE_RULES.from;
    if (!accepts(from)) throw invalidConfig(`resetGroup(): from must be ${expected}.`);
    const sources = this.#refs(source);
    await (links[0] as Link).persist((session) =>
      session.call(`reset the group "${group}"`, async (connection) => {
        await connection.resetGroup?.(this.#namespace.add(group), sources, from);
      }),
    );
  }

  async stats(): Promise<BusStats> {
    const known = this.#subscriptions.groups.map(
      (group) => [this.#namespace.add(group), this.#reads(group)] as const,
    );
    return new Census(this.#link, this.#namespace).all(new Map(known));
  }

  async statsOf(group: string, source?: Source): Promise<GroupStats> {
    const name = this.#namespace.add(checkGroupName(group));
    if (!hasDurableGroups(this.#link.transport)) throw unsupported(this.#link.transport, 'backlog');
    const census = new Census(this.#link, this.#namespace);
    if (source !== undefined) return census.group(name, this.#refs(source));
    return census.group(name, [...this.#reads(group), ...((await census.places()).get(name) ?? [])]);
  }

  #refs(source: Source): SourceRef[] {
    return planSources(this.#link.transport, this.#namespace, source, undefined).map(({ ref }) => ref);
  }

  #reads(group: string): SourceRef[] {
    return this.#subscriptions.sourcesOf(group).map(({ ref }) => ref);
  }
}
