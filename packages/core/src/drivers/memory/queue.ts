import { LinkedSet } from '../../support/linked-set.js';
import { PriorityQueue, type Queued } from '../../support/priority-queue.js';
import type { DeliverySink } from '../../transport/consumer.js';
import type { Incoming } from '../../transport/envelope.js';

export interface Stored {
  /** Its position among all of the broker's messages. */
  readonly sequence: number;
  readonly storedAt: number;
  readonly priority: number;
  readonly message: Incoming;
}

/** One queue's copy of a message, and the receipt for its delivery. */
export interface Entry extends Queued<Entry> {
  readonly stored: Stored;
  readonly queue: Queue;
}

interface Member {
  readonly sink: DeliverySink<Entry>;
  readonly ordered: boolean;
  readonly held: LinkedSet<Entry>;
  /** Called when a message waits and the member has no room for it. */
  onFull(): void;
}

/** The backlog of one group for one source, or of one broadcast. */
export class Queue {
  readonly matches: (topic: string) => boolean;
  readonly #waiting = new PriorityQueue<Entry>(
    ({ stored: a }, { stored: b }) =>
      a.priority > b.priority || (a.priority === b.priority && a.sequence < b.sequence),
  );
  readonly #members = new Map<DeliverySink<Entry>, Member>();
  /** The members that get messages. */
  #served: readonly Member[] = [];
  #turn = 0;

  constructor(matches: (topic: string) => boolean) {
    this.matches = matches;
  }

  get inUse(): boolean {
    return this.#members.size > 0;
  }

  get unfinished(): number {
    return [...this.#members.values()].reduce((count, { held }) => count + held.size, this.#waiting.size);
  }

  /**
   * The sequence number of the oldest unfinished message. For the asking member's own messages, `unfinished`
   * decides.
   */
  oldest(asking: DeliverySink<Entry>, unfinished: ReadonlySet<Entry>): number {
    const held = [...this.#members.values()].flatMap((member) => [
      ...(member.sink === asking ? unfinished : member.held.toArray()),
    ]);
    return [...this.#waiting.toArray(), ...held].reduce(
      (least, { stored }) => Math.min(least, stored.sequence),
      Infinity,
    );
  }

  add(stored: Stored): void {
    this.#waiting.push({ stored, queue: this, heapIndex: -1, previous: undefined, next: undefined });
  }

  clear(): void {
    while (this.#waiting.pop());
  }

  join(sink: DeliverySink<Entry>, ordered: boolean, onFull: () => void): void {
    this.#members.set(sink, { sink, ordered, held: new LinkedSet(), onFull });
    this.#updateServed();
  }

  leave(sink: DeliverySink<Entry>): void {
    for (const entry of this.#members.get(sink)?.held.toArray() ?? []) this.release(sink, entry);
    this.#members.delete(sink);
    this.#updateServed();
    this.dispatch();
  }

  ack(sink: DeliverySink<Entry>, entry: Entry): void {
    this.#members.get(sink)?.held.delete(entry);
  }

  release(sink: DeliverySink<Entry>, entry: Entry): void {
    if (this.#members.get(sink)?.held.delete(entry)) this.#waiting.push(entry);
  }

  /** Deals waiting messages to the members in turn, while they have room. */
  dispatch(): void {
    if (this.#waiting.size === 0) return;
    const members = this.#served;
    for (let full = 0; full < members.length && this.#waiting.size > 0; ) {
      const member = members[this.#turn++ % members.length] as Member;
      if (member.sink.room === 0) {
        member.onFull();
        full++;
        continue;
      }
      full = 0;
      const entry = this.#waiting.pop() as Entry;
      member.held.add(entry);
      member.sink.deliver(entry.stored.message, entry);
    }
  }

  /** An ordered queue serves only its longest-standing member, which keeps each key in order. */
  #updateServed(): void {
    const all = [...this.#members.values()];
    this.#served = all.some(({ ordered }) => ordered) ? all.slice(0, 1) : all;
  }
}
