import { isPattern, matcher } from '../../topics/patterns.js';
import type { Inspector } from '../../transport/inspector.js';
import type { DatabaseInspector, TopicCount } from './database.js';

/** A delayed message is counted for its topic at once, and in a group's backlog once it is due. */
export function inspector(tables: DatabaseInspector): Inspector {
  /** Reads the log in steps. It has no index by topic, because every publish would pay for one. */
  async function* countLog(first: number | null, since: number): AsyncIterable<TopicCount> {
    for (let from = first; from !== null; ) {
      const { topics, next } = await tables.countLog(from, since);
      yield* topics;
      from = next;
    }
  }

  return {
    async topics() {
      const named = (await tables.groups()).flatMap(({ source }) =>
        !source || isPattern(source) ? [] : source,
      );
      const counts = new Map(named.map((topic) => [topic, 0]));
      const add = ([topic, count]: TopicCount) => counts.set(topic, (counts.get(topic) ?? 0) + count);
      for await (const step of countLog(0, 0)) add(step);
      // These are counted after the log, so that a message which moves to the log meanwhile is not counted
      // twice.
      (await tables.countUnrouted()).forEach(add);
      return Array.from(counts, ([name, messages]) => ({ name, messages }));
    },
    groups: () => tables.groups(),
    async sourcesOf(group, near) {
      const names = near.map(({ name }) => name);
      return (await tables.sourcesOf?.(group, names.some(isPattern) ? undefined : names)) ?? [];
    },
    async backlog(group, { name }) {
      const queue = await tables.countQueue(group, name);
      if (!queue) return undefined;
      const matches = matcher(name);
      let total = queue.listed;
      const add = ([topic, count]: TopicCount) => {
        if (matches(topic)) total += count;
      };
      queue.due.forEach(add);
      for await (const step of countLog(queue.fill.first, queue.fill.since)) add(step);
      return total;
    },
    deadLetters: (group) => tables.countLetters(group),
    audit: () => tables.audit(),
  };
}
