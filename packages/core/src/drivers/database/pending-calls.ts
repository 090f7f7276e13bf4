/** A call that takes longer than this is being held up, and is not merely slow. */
const HELD_UP_MS = 1_000;

/** Tells whether calls of one kind are waiting for the database and getting no answer. */
export class PendingCalls {
  #count = 0;
  #lastProgressAt = 0;

  get heldUp(): boolean {
    return this.#count > 0 && performance.now() - this.#lastProgressAt > HELD_UP_MS;
  }

  begin(): void {
    if (this.#count++ === 0) this.#lastProgressAt = performance.now();
  }

  end(): void {
    this.#count--;
    this.#lastProgressAt = performance.now();
  }
}
