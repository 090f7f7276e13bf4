export function ignore(): void {}

export function isThenable<T>(value: T | PromiseLike<T>): value is PromiseLike<T> {
  return typeof (value as PromiseLike<T> | undefined)?.then === 'function';
}

/** Calls `next` with the value: at once, or if it is a promise, when that has resolved. */
export function whenReady<T, Result>(
  value: T | PromiseLike<T>,
  next: (value: T) => Result | PromiseLike<Result>,
): Result | PromiseLike<Result> {
  return isThenable(value) ? value.then(next) : next(value);
}

/** Calls the application's code, so that neither its throw nor its rejection gets further than `onFailure`. */
export function contain(call: () => unknown, onFailure: (error: unknown) => void): void {
  try {
    const result = call();
    if (isThenable(result)) result.then(undefined, onFailure);
  } catch (error) {
    onFailure(error);
  }
}

export interface Deferred<T = void> {
  readonly promise: Promise<T>;
  resolve(value: T): void;
  reject(error: unknown): void;
}

export function deferred<T = void>(): Deferred<T> {
  let resolve!: (value: T) => void;
  let reject!: (error: unknown) => void;
  const promise = new Promise<T>((onValue, onError) => {
    resolve = onValue;
    reject = onError;
  });
  return { promise, resolve, reject };
}

/** Resolves after `ms`, or as soon as `signal` aborts. Never rejects. */
export function sleep(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal?.aborted) return resolve();
    const timer = setTimeout(wake, ms);
    signal?.addEventListener('abort', wake);
    function wake() {
      clearTimeout(timer);
      signal?.removeEventListener('abort', wake);
      resolve();
    }
  });
}

/** Settles as `work` does, or with the result of `late` once `ms` have passed. */
export function within<T>(ms: number, work: Promise<T>, late: () => T): Promise<T> {
  let timer: NodeJS.Timeout;
  const expiry = new Promise((resolve) => {
    timer = setTimeout(resolve, ms);
  });
  return Promise.race([work, expiry.then(late)]).finally(() => clearTimeout(timer));
}

/** Lets callers wait until some state changes. `notify` costs nothing while nobody is waiting. */
export class Changes {
  #next: Deferred | undefined;

  get awaited(): boolean {
    return this.#next !== undefined;
  }

  next(): Promise<void> {
    this.#next ??= deferred();
    return this.#next.promise;
  }

  async until(condition: () => boolean): Promise<void> {
    while (!condition()) await this.next();
  }

  notify(): void {
    this.#next?.resolve();
    this.#next = undefined;
  }
}

/**
 * Like `Promise.all`, but rejects only once every promise has settled, so that no work is still running when
 * the caller cleans up.
 */
export async function allEnded<T>(work: readonly Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(work);
  return Promise.all(work);
}
