import { PriorityQueue, type Queued } from './priority-queue.js';

/** Node runs a longer timer at once. */
export const MAX_TIMER_MS = 2 ** 31 - 1;

export interface Deadline<T> extends Queued<T> {
  /** On the clock of `performance.now()`. */
  readonly dueAt: number;
}

/** Any number of deadlines under one timer, which keeps the process alive only while one is set. */
export class Deadlines<T extends Deadline<T>> {
  readonly #queue = new PriorityQueue<T>((a, b) => a.dueAt < b.dueAt);
  readonly #onDue: (item: T) => void;
  #timer: NodeJS.Timeout | undefined;
  #timerDueAt = Number.POSITIVE_INFINITY;
  #keepsAlive = true;

  constructor(onDue: (item: T) => void) {
    this.#onDue = onDue;
  }

  toArray(): T[] {
    return this.#queue.toArray();
  }

  add(item: T): void {
    this.#queue.push(item);
    if (item.dueAt < this.#timerDueAt) this.#arm(item.dueAt);
    else if (this.#queue.size === 1) this.#updateRef();
  }

  /** Leaves the timer running: to fire once for nothing is cheaper than to set it again each time. */
  remove(item: T): void {
    this.#queue.remove(item);
    if (this.#queue.size === 0) this.#updateRef();
  }

  /** Forgets every deadline and stops the timer, which would otherwise keep its owner in memory until it fires. */
  clear(): void {
    while (this.#queue.pop());
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#timerDueAt = Number.POSITIVE_INFINITY;
  }

  keepProcessAlive(keepsAlive: boolean): void {
    this.#keepsAlive = keepsAlive;
    this.#updateRef();
  }

  #arm(dueAt: number): void {
    clearTimeout(this.#timer);
    this.#timerDueAt = dueAt;
    const waitMs = Math.min(MAX_TIMER_MS, Math.max(1, Math.ceil(dueAt - performance.now())));
    this.#timer = setTimeout(() => this.#fire(), waitMs);
    this.#updateRef();
  }

  #fire(): void {
    this.#timerDueAt = Number.POSITIVE_INFINITY;
    const now = performance.now();
    for (let next = this.#queue.peek(); next; next = this.#queue.peek()) {
      if (next.dueAt > now) {
        this.#arm(next.dueAt);
        return;
      }
      this.#queue.pop();
      this.#onDue(next);
    }
  }

  #updateRef(): void {
    if (this.#keepsAlive && this.#queue.size > 0) this.#timer?.ref();
    else this.#timer?.unref();
  }
}
