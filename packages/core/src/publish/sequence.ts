import { ignore, isThenable } from '../support/promises.js';

/** What a sequence needs of a publication. */
interface Pending {
  readonly promise: Promise<unknown>;
  readonly settled: boolean;
  refused(error: unknown): void;
}

/**
 * Keeps publishes in call order across a step that may be asynchronous. It costs nothing while every step is
 * synchronous.
 */
export class Sequence {
  #tail: Promise<unknown> | undefined;

  get busy(): boolean {
    return this.#tail !== undefined;
  }

  /** Runs `step` after all earlier steps, or at once if there are none. `step` must not reject. */
  add(step: () => Promise<unknown>): void {
    const tail: Promise<unknown> = (this.#tail ? this.#tail.then(step) : step()).then(() => {
      if (this.#tail === tail) this.#tail = undefined;
    });
    this.#tail = tail;
  }

  /**
   * Calls `proceed` with the value of `result`, once all earlier publications have proceeded. A publication
   * that fails or times out does not hold up the later ones.
   */
  inTurn<T>(publication: Pending, result: T | PromiseLike<T>, proceed: (value: T) => void): void {
    const refuse = (error: unknown) => publication.refused(error);
    const ready = Promise.race([result, publication.promise as Promise<never>]);
    if (isThenable(result)) ready.catch(refuse);
    else ready.catch(ignore);
    this.add(() => ready.then((value) => publication.settled || proceed(value as T)).catch(refuse));
  }

  drained(): Promise<unknown> | undefined {
    return this.#tail;
  }
}
