import { Fifo } from '../../support/fifo.js';
import type { Stored } from './queue.js';

/** A gap is counted exactly among this many of the latest removed messages. An older one is only reported. */
const MAX_TRACES = 65_536;

/** What a start position needs to know of a message. */
export type Position = Pick<Stored, 'sequence' | 'storedAt'>;

/** The messages that a replay asks for and retention has removed. */
export interface Gap {
  readonly count: number;
  /** Whether there were more than `count`. */
  readonly isIncomplete: boolean;
}

/** The latest messages of each topic, for replay, and traces of those that have made room for them. */
export class Retained {
  /** How many messages each topic keeps. */
  limit = 0;
  readonly logs = new Map<string, Fifo<Stored>>();
  readonly #traces = new Fifo<Position & { readonly topic: string }>();
  /** For each topic, the latest removed message that has no trace any more. */
  readonly #untraced = new Map<string, Position>();

  add(stored: Stored): void {
    const { topic } = stored.message;
    const log = this.logs.get(topic) ?? new Fifo();
    this.logs.set(topic, log);
    log.push(stored);
    if (log.size <= this.limit) return;
    const { sequence, storedAt } = log.shift() as Stored;
    this.#traces.push({ topic, sequence, storedAt });
    const oldest = this.#traces.size > MAX_TRACES && this.#traces.shift();
    if (oldest) this.#untraced.set(oldest.topic, oldest);
  }

  gap(matches: (topic: string) => boolean, wanted: (position: Position) => boolean): Gap {
    return {
      count: this.#traces.toArray().filter((trace) => wanted(trace) && matches(trace.topic)).length,
      isIncomplete: [...this.#untraced].some(([topic, latest]) => wanted(latest) && matches(topic)),
    };
  }
}
