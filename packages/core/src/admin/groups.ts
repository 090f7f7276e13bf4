import type { BusStats, GroupStats } from '../api/stats.js';
import type { BrokerConnections } from '../connection/broker-connections.js';
import type { ReconnectingConnection } from '../connection/reconnecting-connection.js';
import { invalidConfig } from '../errors.js';
import type { ResolvedSource } from '../settings/sources.js';
import { resolveSources } from '../settings/sources.js';
import { ownStartPosition, SUBSCRIBE_RULES } from '../settings/subscribe-rules.js';
import { allEnded } from '../support/promises.js';
import { checkGroupName } from '../topics/names.js';
import type { Namespace } from '../topics/namespace.js';
import type { Source } from '../topics/topic.js';
import type { SourceRef, StartPosition } from '../transport/consumer.js';
import { hasDurableGroups, unsupported } from '../transport/refusals.js';
import { StatsCollector } from './stats-collector.js';

/** What the bus's own open subscriptions read. */
export interface LocalMembers {
  /** The durable groups in which the bus has a member. */
  readonly groups: readonly string[];
  sourcesOf(group: string): readonly ResolvedSource[];
}

/** Deletes, resets and counts groups on the bus's brokers. The bus need not be a member of them. */
export class Groups {
  readonly #connections: BrokerConnections;
  readonly #namespace: Namespace;
  readonly #members: LocalMembers;

  constructor(connections: BrokerConnections, namespace: Namespace, members: LocalMembers) {
    this.#connections = connections;
    this.#namespace = namespace;
    this.#members = members;
  }

  async delete(group: string, source: Source): Promise<void> {
    const { transport } = this.#connections;
    checkGroupName(group);
    if (transport.capabilities.groups === 'none') throw unsupported(transport, 'groups');
    const sources = this.#refs(source);
    const deleteOn = (broker: ReconnectingConnection) =>
      broker.persist((live) =>
        live.call(`delete the group "${group}"`, async (connection) => {
          await connection.deleteGroup?.(this.#namespace.add(group), sources);
        }),
      );
    await allEnded(this.#connections.all.map(deleteOn));
  }

  async reset(group: string, source: Source, from: StartPosition): Promise<void> {
    const { transport, all } = this.#connections;
    checkGroupName(group);
    if (!transport.capabilities.reset) throw unsupported(transport, 'reset');
    const { accepts, expected } = SUBSCRIBE_RULES.from;
    if (!accepts(from)) throw invalidConfig(`resetGroup(): from must be ${expected}.`);
    const sources = this.#refs(source);
    await (all[0] as ReconnectingConnection).persist((live) =>
      live.call(`reset the group "${group}"`, async (connection) => {
        await connection.resetGroup?.(this.#namespace.add(group), sources, ownStartPosition(from));
      }),
    );
  }

  async stats(): Promise<BusStats> {
    const known = this.#members.groups.map(
      (group) => [this.#namespace.add(group), this.#reads(group)] as const,
    );
    return new StatsCollector(this.#connections, this.#namespace).all(new Map(known));
  }

  async statsOf(group: string, source?: Source): Promise<GroupStats> {
    const name = this.#namespace.add(checkGroupName(group));
    if (!hasDurableGroups(this.#connections.transport))
      throw unsupported(this.#connections.transport, 'backlog');
    const collector = new StatsCollector(this.#connections, this.#namespace);
    if (source !== undefined) return collector.group(name, this.#refs(source));
    return collector.group(name, [
      ...this.#reads(group),
      ...((await collector.listGroups()).get(name) ?? []),
    ]);
  }

  #refs(source: Source): SourceRef[] {
    return resolveSources(this.#connections.transport, this.#namespace, source, undefined).map(
      ({ ref }) => ref,
    );
  }

  #reads(group: string): SourceRef[] {
    return this.#members.sourcesOf(group).map(({ ref }) => ref);
  }
}
