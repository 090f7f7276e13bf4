/** How long a subscription's handlers may follow each other before the event loop gets a turn. */
export const SLICE_MS = 8;

/**
 * Handlers that never wait for I/O would work off the whole `prefetch` window in one go. Meanwhile no
 * acknowledgement, heartbeat or lease renewal could leave, and the broker would redeliver what they have finished.
 */
export class TimeSlice {
  /** True from the end of a slice until the event loop has had its turn. No handler may start meanwhile. */
  isOver = false;
  /** Changes whenever a slice starts or ends. Work during which it stays the same was shorter than a slice. */
  serial = 0;
  readonly #onTurn: () => void;
  #endsAt = Number.NEGATIVE_INFINITY;
  #unusedReading = 0;
  #awaitsTurn = false;

  /** @param onTurn Called when handlers may start again. */
  constructor(onTurn: () => void) {
    this.#onTurn = onTurn;
  }

  /**
   * Call it when a fetch has brought new work. It starts a slice, unless the last fetch came in the same turn. A
   * slice that ended in the middle of a quick fetch would split its acknowledgements over two round trips.
   */
  wake(): void {
    if (this.#awaitsTurn) return;
    this.#start();
    this.#awaitTurn();
  }

  /** Call it after the application's code has run. */
  check(): void {
    const now = performance.now();
    this.#unusedReading = now;
    if (this.isOver || now < this.#endsAt) return;
    this.isOver = true;
    this.serial++;
    this.#awaitTurn();
  }

  /** `performance.now()`, for a handler that is about to start. A reading is slow, so the last check's serves once. */
  now(): number {
    const reading = this.#unusedReading;
    this.rest();
    return reading > 0 ? reading : performance.now();
  }

  /** Call it when no further handler starts at once, so that the last check's reading is not used later. */
  rest(): void {
    this.#unusedReading = 0;
  }

  #start(): void {
    this.serial++;
    this.#endsAt = performance.now() + SLICE_MS;
  }

  #awaitTurn(): void {
    if (this.#awaitsTurn) return;
    this.#awaitsTurn = true;
    setImmediate(this.#turned);
  }

  readonly #turned = (): void => {
    this.#awaitsTurn = false;
    if (!this.isOver) return;
    this.isOver = false;
    this.#start();
    this.#onTurn();
  };
}
