import { BuswayError } from '../../errors.js';
import { abortedError } from '../../publish/options.js';
import { onAbort } from '../../support/on-abort.js';
import { deferred, ignore } from '../../support/promises.js';

/** Ends a caller's wait for the handlers of a publish on `sync://`. The handlers themselves run on. */
export async function withinLimits<T>(
  publish: () => Promise<T>,
  timeoutMs: number | undefined,
  signal: AbortSignal | undefined,
): Promise<T> {
  const outcome = deferred<T>();
  const timeOut = () => {
    const message = `sync: the handlers of a publish did not finish within ${timeoutMs} ms, and are still running.`;
    outcome.reject(new BuswayError(message, { code: 'TIMEOUT' }));
  };
  const timer = timeoutMs === undefined ? undefined : setTimeout(timeOut, timeoutMs);
  const forgetSignal = signal ? onAbort(signal, () => outcome.reject(abortedError(signal))) : ignore;
  publish().then(outcome.resolve, outcome.reject);
  try {
    return await outcome.promise;
  } finally {
    clearTimeout(timer);
    forgetSignal();
  }
}
