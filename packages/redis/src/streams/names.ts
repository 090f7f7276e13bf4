import { DEFAULT_LEASE_MS, isPattern, type ListedGroup } from '@busway/core/driver';
import { newId } from '@busway/core/internal';

/**
 * These names are stored data, and stated in docs/wire/redis.md. In a cluster each starts with the same
 * hash tag, which puts them in one slot, as only a key's first braces count.
 */
export class Keys {
  readonly events: string;
  readonly patterns: string;
  readonly #prefix: string;

  constructor(prefix: string) {
    this.#prefix = prefix;
    this.events = this.of('_busway.events');
    this.patterns = this.of('_busway.patterns');
  }

  /** The key of a topic or a reply address, or the glob for the keys of several. */
  of(name: string): string {
    return this.#prefix + name;
  }

  topicOf(stream: string): string {
    return stream.slice(this.#prefix.length);
  }

  owned(stream: string): string {
    return this.of(`_busway.owned.{${this.topicOf(stream)}}`);
  }

  deadLetters(group: string): string {
    return this.of(`_busway.dead.{${group}}`);
  }

  redrive(group: string, source: string): string {
    return this.of(`_busway.redrive.{${group}}.${source}`);
  }

  /** The reverse of `deadLetters` and `redrive`. `undefined` for any other stream. */
  ownerOf(stream: string): ListedGroup | undefined {
    const [, group, source] =
      /^_busway\.(?:dead|redrive)\.\{([^}]+)\}(?:\.(.+))?$/.exec(this.topicOf(stream)) ?? [];
    return group === undefined ? undefined : { group, source };
  }

  lease(group: string, source: string): string {
    return this.of(`_busway.lease.{${group}}.${source}`);
  }

  wake(reader: string): string {
    return this.of(`_busway.wake.${reader}`);
  }
}

/** A group keeps a separate position for each source, so a pattern gets a consumer group of its own on each stream. */
export function consumerGroup(group: string, source: string): string {
  return isPattern(source) ? `${group}|${source}` : group;
}

/**
 * A new consumer name. It states a shortened lease, so that the other members know how long to wait before they
 * claim this one's entries. The scripts of every release expect `|ordered` at the very end.
 */
export function newConsumerName(leaseMs: number, ordered: boolean): string {
  const lease = leaseMs < DEFAULT_LEASE_MS ? `|lease=${Math.ceil(leaseMs)}` : '';
  return `${newId()}${lease}${ordered ? '|ordered' : ''}`;
}

/** The reverse of `consumerGroup`. Only the consumer group of a pattern has the source in its name. */
export function parseConsumerGroup(consumerGroupName: string): ListedGroup {
  const [group = '', source] = consumerGroupName.split('|');
  return { group, source };
}
