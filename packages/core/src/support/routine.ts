/** Background work, such as renewing leases, that runs at an interval and on demand. Rounds never overlap. */
export class Routine {
  readonly #work: () => Promise<unknown>;
  readonly #onError: (error: unknown) => void;
  #timer: NodeJS.Timeout | undefined;
  #rounds: Promise<unknown> = Promise.resolve();
  #queued = false;
  #requestedEarly = false;
  #stopped = false;

  constructor(work: () => Promise<unknown>, onError: (error: unknown) => void) {
    this.#work = work;
    this.#onError = onError;
  }

  /** Starts the rounds. The timer does not keep the process alive. */
  start(intervalMs: number): void {
    if (this.#stopped) return;
    this.#timer ??= setInterval(() => this.soon(), intervalMs).unref();
    if (this.#requestedEarly) this.soon();
  }

  /**
   * Asks for a round without waiting for the interval. Several calls during one round, or before `start`,
   * cause one more round.
   */
  soon(): void {
    this.#requestedEarly = this.#timer === undefined;
    if (this.#queued || this.#requestedEarly) return;
    this.#queued = true;
    this.#rounds = this.#rounds
      .then(() => {
        this.#queued = false;
        return this.#stopped || this.#work();
      })
      .catch((error) => this.#stopped || this.#onError(error));
  }

  /** Ends the rounds. Resolves once the current one, if any, has ended; its failure is no longer reported. */
  async stop(): Promise<void> {
    this.#stopped = true;
    clearInterval(this.#timer);
    await this.#rounds;
  }
}
