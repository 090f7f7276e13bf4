import type { Outgoing } from '../../transport/envelope.js';
import { FOR_EVER_MS, type MarkStore, markKey } from './marks.js';

/** Past this many topics a connection forgets them all, which costs each another write. */
const MAX_REMEMBERED = 10_000;

/** The mark that says that a topic is ordered. It is stored data. */
export function orderedMark(topic: string): { key: string; value: string; ttlMs: number } {
  return { key: markKey('ordered', topic), value: 'true', ttlMs: FOR_EVER_MS };
}

/**
 * Whether the message must be refused if its topic turns out to be ordered.
 * @param ordered What the publisher's definition says, or `undefined` if it gave only a name.
 */
export function mayReorder({ delayMs, priority }: Outgoing, ordered: boolean | undefined): boolean {
  return ordered === undefined && Boolean(delayMs || priority);
}

/**
 * One connection's way to the marks of ordered topics. They let a process that knows only a topic's name refuse
 * to delay its messages.
 */
export class OrderedTopics {
  readonly #marks: MarkStore | undefined;
  readonly #recorded = new Set<string>();

  constructor(marks: MarkStore | undefined) {
    this.#marks = marks;
  }

  /** Asks the database each time, since another process may record the topic at any moment. */
  async has(topic: string): Promise<boolean> {
    return (await this.#marks?.get(orderedMark(topic).key)) !== undefined;
  }

  /** Whether this connection has written the topic's mark. */
  hasRecorded(topic: string): boolean {
    return this.#recorded.has(topic);
  }

  async record(topic: string): Promise<void> {
    if (this.hasRecorded(topic)) return;
    const { key, value, ttlMs } = orderedMark(topic);
    await this.#marks?.compareAndSet(key, undefined, value, ttlMs);
    if (this.#recorded.size >= MAX_REMEMBERED) this.#recorded.clear();
    this.#recorded.add(topic);
  }
}
