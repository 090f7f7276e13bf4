/** How long a subscription's handlers may follow each other before the event loop gets a turn. */
export const SLICE_MS = 5;

/**
 * Handlers that never wait for I/O would work off the whole `prefetch` window in one go. Meanwhile no
 * acknowledgement, heartbeat or lease renewal could leave, and the broker would redeliver what they have finished.
 */
export class TimeSlice {
  /** True from the end of a slice until the event loop has had its turn. No handler may start meanwhile. */
  isOver = false;
  /** When the clock was last read, by `performance.now()`. */
  readAt = Number.NEGATIVE_INFINITY;
  readonly #onTurn: () => void;
  #endsAt = Number.NEGATIVE_INFINITY;

  /** @param onTurn Called when handlers may start again. */
  constructor(onTurn: () => void) {
    this.#onTurn = onTurn;
  }

  /** Call it when new work arrives. After an idle time it starts a slice, so that the work need not wait a turn. */
  wake(): void {
    const now = performance.now();
    if (now - this.readAt > SLICE_MS) this.#endsAt = now + SLICE_MS;
    this.readAt = now;
  }

  /** Call it after the application's code has run. */
  check(): void {
    this.readAt = performance.now();
    if (this.readAt < this.#endsAt || this.isOver) return;
    this.isOver = true;
    setImmediate(() => {
      this.isOver = false;
      this.readAt = performance.now();
      this.#endsAt = this.readAt + SLICE_MS;
      this.#onTurn();
    });
  }
}
