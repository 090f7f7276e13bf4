import { type Deadline, Deadlines } from '../../support/deadlines.js';
import { Fifo } from '../../support/fifo.js';
import { isPattern, matcher } from '../../topics/patterns.js';
import { readCheckpoint, writeCheckpoint } from '../../transport/checkpoint.js';
import type { StartPosition } from '../../transport/consumer.js';
import type { Incoming } from '../../transport/envelope.js';
import type { ListedGroup, TopicStats } from '../../transport/inspector.js';
import { Queue, type Stored } from './queue.js';

const MAX_CACHED_TOPICS = 10_000;

interface Delayed extends Deadline<Delayed> {
  readonly message: Incoming;
  readonly priority: number;
}

/** A broker in the process's own memory. */
export class MemoryBroker {
  /** Each group's dead letters, by `ref`. */
  readonly deadLetters = new Map<string, Map<string, Incoming>>();
  readonly #queues = new Set<Queue>();
  readonly #groupQueues = new Map<string, Queue>();
  readonly #queuesByTopic = new Map<string, readonly Queue[]>();
  readonly #retained = new Map<string, Fifo<Stored>>();
  readonly #delayed = new Deadlines<Delayed>(({ message, priority }) => {
    this.append(message, priority);
    this.dispatch(message.topic);
  });
  #retain = 0;
  #sequence = 0;
  #connections = 0;

  /**
   * Registers a connection, and returns the function that closes it. A delayed message keeps the process
   * alive only while some bus is connected.
   */
  attach(retain: number): () => void {
    this.#retain = Math.max(this.#retain, retain);
    this.#delayed.keepProcessAlive(++this.#connections > 0);
    return () => this.#delayed.keepProcessAlive(--this.#connections > 0);
  }

  append(message: Incoming, priority: number): void {
    const stored = this.#store(message, priority);
    for (const queue of this.#queuesFor(message.topic)) queue.add(stored);
    if (this.#retain === 0) return;
    const log = this.#retained.get(message.topic) ?? new Fifo();
    this.#retained.set(message.topic, log);
    log.push(stored);
    if (log.size > this.#retain) log.shift();
  }

  appendAfter(delayMs: number, message: Incoming, priority: number): void {
    const dueAt = performance.now() + delayMs;
    this.#delayed.add({ dueAt, message, priority, heapIndex: -1, previous: undefined, next: undefined });
  }

  dispatch(topic: string): void {
    for (const queue of this.#queuesFor(topic)) queue.dispatch();
  }

  redrive(group: string, source: string, message: Incoming): void {
    const queue = this.groupQueue(group, source, 'now');
    queue.add(this.#store(message, 0));
    queue.dispatch();
  }

  groupQueue(group: string, source: string, from: StartPosition): Queue {
    const queue = this.#groupQueues.get(`${group} ${source}`) ?? this.createQueue([source], from);
    this.#groupQueues.set(`${group} ${source}`, queue);
    return queue;
  }

  hasGroupQueue(group: string, source: string): boolean {
    return this.#groupQueues.has(`${group} ${source}`);
  }

  backlog(group: string, source: string): number | undefined {
    return this.#groupQueues.get(`${group} ${source}`)?.unfinished;
  }

  listGroups(): Required<ListedGroup>[] {
    return Array.from(this.#groupQueues.keys(), (key) => {
      const [group = '', source = ''] = key.split(' ');
      return { group, source };
    });
  }

  /** Lists the topics that have retained messages or a group. Other topics leave no trace here. */
  topics(): TopicStats[] {
    const named = this.listGroups().flatMap(({ source }) => (isPattern(source) ? [] : source));
    return Array.from(new Set([...this.#retained.keys(), ...named]), (name) => ({
      name,
      messages: this.#retain > 0 ? (this.#retained.get(name)?.size ?? 0) : undefined,
    }));
  }

  deleteGroupQueue(group: string, source: string): void {
    const queue = this.#groupQueues.get(`${group} ${source}`);
    queue?.clear();
    // A queue that has members is only emptied, because they would create it again.
    if (!queue || queue.inUse) return;
    this.#groupQueues.delete(`${group} ${source}`);
    this.deleteQueue(queue);
  }

  createQueue(sources: readonly string[], from: StartPosition): Queue {
    const matchers = sources.map(matcher);
    const queue = new Queue((topic) => matchers.some((matches) => matches(topic)));
    if (from !== 'now') {
      const wanted = startFilter(from);
      for (const [topic, log] of this.#retained) {
        if (queue.matches(topic)) for (const stored of log.toArray().filter(wanted)) queue.add(stored);
      }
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
    return { sequence: this.#sequence++, storedAt: this.#retain > 0 ? Date.now() : 0, priority, message };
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

function startFilter(from: Exclude<StartPosition, 'now'>): (stored: Stored) => boolean {
  if (from === 'earliest') return () => true;
  if (from instanceof Date) return ({ storedAt }) => storedAt >= from.getTime();
  const first = Number(readCheckpoint('memory', from.checkpoint, /^\d+$/).get('next') ?? 0);
  return ({ sequence }) => sequence >= first;
}
