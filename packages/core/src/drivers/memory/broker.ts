import { type Deadline, Deadlines } from '../../support/deadlines.js';
import { isPattern, matcher } from '../../topics/patterns.js';
import { readCheckpoint, writeCheckpoint } from '../../transport/checkpoint.js';
import type { DeliverySink, StartPosition } from '../../transport/consumer.js';
import type { Incoming } from '../../transport/envelope.js';
import type { ListedGroup, TopicStats } from '../../transport/inspector.js';
import { Queue, type Stored } from './queue.js';
import { type Position, Retained } from './retained.js';

const MAX_CACHED_TOPICS = 10_000;
const PASSED_BY_RETENTION = 'Its start lies before the oldest message that is kept. Raise ?retain=.';

/** Where a new queue starts, and who hears of the messages that it is too late for. */
interface Start {
  readonly from: StartPosition;
  readonly sink?: Pick<DeliverySink, 'dropped'>;
}

interface Delayed extends Deadline<Delayed> {
  readonly message: Incoming;
  readonly priority: number;
}

/** A broker in the process's own memory. */
export class MemoryBroker {
  /** Each group's dead letters, by `ref`. */
  readonly deadLetters = new Map<string, Map<string, Incoming>>();
  /** The topics that some bus has published or subscribed to as ordered ones. */
  readonly orderedTopics = new Set<string>();
  readonly #queues = new Set<Queue>();
  /** By group, and then by source. */
  readonly #groupQueues = new Map<string, Map<string, Queue>>();
  readonly #queuesByTopic = new Map<string, readonly Queue[]>();
  readonly #retained = new Retained();
  readonly #delayed = new Deadlines<Delayed>(({ message, priority }) => {
    this.append(message, priority);
    this.dispatch(message.topic);
  });
  #sequence = 0;
  #connections = 0;

  /**
   * Registers a connection, and returns the function that closes it. A delayed message keeps the process
   * alive only while some bus is connected.
   */
  attach(retain: number): () => void {
    this.#retained.limit = Math.max(this.#retained.limit, retain);
    this.#delayed.keepProcessAlive(++this.#connections > 0);
    return () => this.#delayed.keepProcessAlive(--this.#connections > 0);
  }

  append(message: Incoming, priority: number): void {
    const stored = this.#store(message, priority);
    for (const queue of this.#queuesFor(message.topic)) queue.add(stored);
    if (this.#retained.limit > 0) this.#retained.add(stored);
  }

  appendAfter(delayMs: number, message: Incoming, priority: number): void {
    const dueAt = performance.now() + delayMs;
    this.#delayed.add({ dueAt, message, priority, heapIndex: -1, previous: undefined, next: undefined });
  }

  dispatch(topic: string): void {
    for (const queue of this.#queuesFor(topic)) queue.dispatch();
  }

  redrive(group: string, source: string, message: Incoming): void {
    const queue = this.groupQueue(group, source, { from: 'now' });
    queue.add(this.#store(message, 0));
    queue.dispatch();
  }

  groupQueue(group: string, source: string, start: Start): Queue {
    const queues = this.#groupQueues.get(group) ?? new Map<string, Queue>();
    const queue = queues.get(source) ?? this.createQueue([source], start);
    this.#groupQueues.set(group, queues.set(source, queue));
    return queue;
  }

  hasGroupQueue(group: string, source: string): boolean {
    return this.#groupQueues.get(group)?.has(source) === true;
  }

  backlog(group: string, source: string): number | undefined {
    return this.#groupQueues.get(group)?.get(source)?.unfinished;
  }

  sourcesOf(group: string): string[] {
    return [...(this.#groupQueues.get(group)?.keys() ?? [])];
  }

  listGroups(): Required<ListedGroup>[] {
    return [...this.#groupQueues.keys()].flatMap((group) =>
      this.sourcesOf(group).map((source) => ({ group, source })),
    );
  }

  /** Lists the topics that have retained messages or a group. Other topics leave no trace here. */
  topics(): TopicStats[] {
    const named = this.listGroups().flatMap(({ source }) => (isPattern(source) ? [] : source));
    const { logs, limit } = this.#retained;
    return Array.from(new Set([...logs.keys(), ...named]), (name) => ({
      name,
      messages: limit > 0 ? (logs.get(name)?.size ?? 0) : undefined,
    }));
  }

  deleteGroupQueue(group: string, source: string): void {
    const queues = this.#groupQueues.get(group);
    const queue = queues?.get(source);
    queue?.clear();
    // A queue that has members is only emptied, because they would create it again.
    if (!queue || queue.inUse) return;
    if (queues?.delete(source) && queues.size === 0) this.#groupQueues.delete(group);
    this.deleteQueue(queue);
  }

  createQueue(sources: readonly string[], { from, sink }: Start): Queue {
    const matchers = sources.map(matcher);
    const queue = new Queue((topic) => matchers.some((matches) => matches(topic)));
    if (from !== 'now') {
      const wanted = startFilter(from);
      for (const [topic, log] of this.#retained.logs) {
        if (queue.matches(topic)) for (const stored of log.toArray().filter(wanted)) queue.add(stored);
      }
      const gap = from === 'earliest' ? undefined : this.#retained.gap(queue.matches, wanted);
      if (gap?.count) sink?.dropped(gap.count, PASSED_BY_RETENTION);
      if (gap?.isIncomplete)
        sink?.dropped(undefined, 'Still older messages are gone too, and cannot be counted.');
    }
    this.#queues.add(queue);
    this.#queuesByTopic.clear();
    return queue;
  }

  deleteQueue(queue: Queue): void {
    this.#queues.delete(queue);
    this.#queuesByTopic.clear();
  }

  /** The sequence number that the next message will get. */
  get next(): number {
    return this.#sequence;
  }

  #store(message: Incoming, priority: number): Stored {
    const storedAt = this.#retained.limit > 0 ? Date.now() : 0;
    return { sequence: this.#sequence++, storedAt, priority, message };
  }

  #queuesFor(topic: string): readonly Queue[] {
    let queues = this.#queuesByTopic.get(topic);
    if (!queues) {
      if (this.#queuesByTopic.size >= MAX_CACHED_TOPICS) this.#queuesByTopic.clear();
      queues = [...this.#queues].filter((queue) => queue.matches(topic));
      this.#queuesByTopic.set(topic, queues);
    }
    return queues;
  }
}

export function checkpointAt(sequence: number): string {
  return writeCheckpoint('memory', [['next', String(sequence)]]);
}

function startFilter(from: Exclude<StartPosition, 'now'>): (stored: Position) => boolean {
  if (from === 'earliest') return () => true;
  if (from instanceof Date) return ({ storedAt }) => storedAt >= from.getTime();
  const first = Number(readCheckpoint('memory', from.checkpoint, /^\d+$/).get('next') ?? 0);
  return ({ sequence }) => sequence >= first;
}
