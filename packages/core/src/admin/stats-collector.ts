import type { BusStats, GroupStats, SourceStats } from '../api/stats.js';
import type { BrokerConnections } from '../connection/broker-connections.js';
import type { ReconnectingConnection } from '../connection/reconnecting-connection.js';
import { groupBy } from '../support/group-by.js';
import { isSourceName, isTopicName } from '../topics/names.js';
import type { Namespace } from '../topics/namespace.js';
import type { SourceRef } from '../transport/consumer.js';
import type { Inspector, TopicStats } from '../transport/inspector.js';
import type { Capabilities } from '../transport/transport.js';
import { askEach } from './ask-inspectors.js';

/** How many groups are counted in parallel, so that a broker with thousands of them is not swamped. */
const GROUPS_AT_ONCE = 8;

/** Each group's sources. All names include the namespace. */
type SourcesByGroup = ReadonlyMap<string, readonly SourceRef[]>;

/**
 * Combines the counts of a bus's brokers. Its methods take names with the namespace, and return them without
 * it.
 */
export class StatsCollector {
  readonly #capabilities: Capabilities;
  readonly #connections: readonly ReconnectingConnection[];
  readonly #namespace: Namespace;

  constructor({ all, transport }: BrokerConnections, namespace: Namespace) {
    this.#capabilities = transport.capabilities;
    this.#connections = all;
    this.#namespace = namespace;
  }

  /** @param known The bus's own groups, which are reported even if the broker cannot list groups. */
  async all(known: SourcesByGroup): Promise<BusStats> {
    const [topics, listed] = await Promise.all([this.#topics(), this.listGroups()]);
    const names = [...new Set([...known.keys(), ...listed.keys()])].sort();
    const groups: GroupStats[] = [];
    while (groups.length < names.length) {
      const next = names.slice(groups.length, groups.length + GROUPS_AT_ONCE);
      const sourcesOf = (name: string) => [...(known.get(name) ?? []), ...(listed.get(name) ?? [])];
      groups.push(...(await Promise.all(next.map((name) => this.group(name, sourcesOf(name))))));
    }
    return { topics, groups };
  }

  async listGroups(): Promise<SourcesByGroup> {
    if (!this.#capabilities.listing) return new Map();
    const { prefix } = this.#namespace;
    const found = await this.#ask('list the groups', (broker) => broker.groups?.(prefix));
    const ours = found.flat().filter(({ group }) => this.#isOurs(group));
    return new Map(
      Array.from(
        groupBy(ours, ({ group }) => group),
        ([group, listGroups]) => [
          group,
          listGroups.flatMap(({ source: name }) =>
            name?.startsWith(prefix) && isSourceName(name) ? { name, ordered: undefined } : [],
          ),
        ],
      ),
    );
  }

  /** Counts one group. A source that the group does not read is left out, if the broker can tell. */
  async group(group: string, wanted: readonly SourceRef[]): Promise<GroupStats> {
    const name = this.#namespace.strip(group);
    const action = `count the messages of "${name}"`;
    const countable = this.#capabilities.backlog;
    const sources: SourceStats[] = [];
    for (const [source, [ref]] of groupBy(wanted, ({ name }) => name)) {
      const counts = countable
        ? await this.#ask(action, (broker) => broker.backlog?.(group, ref as SourceRef))
        : [];
      if (countable && counts.length === 0) continue;
      sources.push({
        name: this.#namespace.stripSource(source),
        backlog: countable ? sum(counts) : undefined,
      });
    }
    const letters = await this.#ask(action, (broker) => broker.deadLetters?.(group));
    const deadLetters = letters.length === this.#connections.length ? sum(letters) : undefined;
    return { name, sources: sources.sort(byName), deadLetters };
  }

  async #topics(): Promise<TopicStats[]> {
    if (!this.#capabilities.listing) return [];
    const found = await this.#ask('list the topics', (broker) => broker.topics?.(this.#namespace.prefix));
    const ours = found.flat().filter(({ name }) => this.#isOurs(name));
    return Array.from(
      groupBy(ours, ({ name }) => name),
      ([name, copies]) => {
        const counts = copies.flatMap(({ messages }) => messages ?? []);
        const messages = counts.length === copies.length ? sum(counts) : undefined;
        return { name: this.#namespace.strip(name), messages };
      },
    ).sort(byName);
  }

  /** Whether a name is valid and in this namespace. Other clients create resources on the broker too. */
  #isOurs(name: string): boolean {
    return name.startsWith(this.#namespace.prefix) && isTopicName(this.#namespace.strip(name));
  }

  #ask<T>(
    action: string,
    question: (inspector: Inspector) => Promise<T | undefined> | undefined,
  ): Promise<T[]> {
    return askEach(this.#connections, action, question);
  }
}

function sum(counts: readonly number[]): number {
  return counts.reduce((total, count) => total + count, 0);
}

function byName(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : 1;
}
