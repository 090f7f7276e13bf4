/** Handlers that took this long together, without waiting for I/O, are not started together again. */
const MAX_BURST_MS = 50;

/**
 * Limits how many asynchronous handlers start in one go. A handler may use the CPU only after its first `await`, when
 * all the others have started too, and the event loop then gets no turn until the last has finished. So the limit
 * starts at one, doubles after each burst that was quick, and falls back to one after a slow one. It is not simply
 * kept at one, because handlers that start together share their round trips.
 */
export class BurstLimit {
  size = 1;
  readonly #onMeasured: () => void;
  #isMeasuring = false;

  constructor(onMeasured: () => void) {
    this.#onMeasured = onMeasured;
  }

  /** Call it when a burst has started. It times all that the handlers do before they wait for I/O. */
  measure(): void {
    if (this.#isMeasuring) return;
    this.#isMeasuring = true;
    const startedAt = performance.now();
    // A tick that is asked for from a microtask runs once all microtasks have.
    queueMicrotask(() =>
      process.nextTick(() => {
        this.#isMeasuring = false;
        this.size = performance.now() - startedAt > MAX_BURST_MS ? 1 : Math.min(this.size * 2, 2 ** 30);
        this.#onMeasured();
      }),
    );
  }
}
