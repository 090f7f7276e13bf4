import { deferred } from './promises.js';

const MAX_RESERVE_MS = 500;

/** The time that a `close` has. Each caller sets a limit, and the earliest one counts. */
export class Countdown {
  readonly #waitOver = deferred();
  readonly #over = deferred();
  readonly #timers: NodeJS.Timeout[] = [];
  #cancelled = false;

  /** When to stop waiting for work. It is a little early, to leave time to hand messages back. */
  readonly waitOver = this.#waitOver.promise;
  /** When `close` must resolve. */
  readonly over = this.#over.promise;

  limit(timeoutMs: number): void {
    if (this.#cancelled) return;
    const reserveMs = Math.min(timeoutMs / 10, MAX_RESERVE_MS);
    const overAt = performance.now() + timeoutMs;
    const endWait = () => {
      this.#waitOver.resolve();
      // Set only now. After a blocked event loop, Node may run two overdue timers in either order, and `close`
      // would then resolve before it has aborted the handlers.
      this.#timers.push(setTimeout(this.#over.resolve, Math.max(1, overAt - performance.now())));
    };
    this.#timers.push(setTimeout(endWait, timeoutMs - reserveMs));
  }

  cancel(): void {
    this.#cancelled = true;
    for (const timer of this.#timers) clearTimeout(timer);
  }
}
