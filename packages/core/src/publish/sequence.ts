import { ignore, isThenable } from '../support/promises.js';

/** What a sequence needs of a publication. */
interface Pending {
  readonly promise: Promise<unknown>;
  readonly settled: boolean;
  refused(error: unknown): void;
}

/** Keeps call order across a step that may be asynchronous, at no cost while none is. */
export class Sequence {
  #tail: Promise<unknown> | undefined;

  get busy(): boolean {
    return this.#tail !== undefined;
  }

  /** Runs `step` after all earlier ones, or at once if there are none. It must not reject. */
  add(step: () => Promise<unknown>): void {
    const tail: Promise<unknown> = (this.#tail ? this.#tail.then(step) : step()).then(() => {
      if (this.#tail === tail) this.#tail = undefined;
    });
    this.#tail = tail;
  }

  /**
   * Calls `proceed` with `result`, the outcome of the publication's step, once those before it have
   * proceeded. One that fails or times out holds nobody up.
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
