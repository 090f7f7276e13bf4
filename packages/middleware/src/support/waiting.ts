import { type Message, RetryError, type SubscriptionHooks } from '@busway/core';
import { onAbort } from '@busway/core/internal';

/** Ends an attempt at no cost to the message. */
export function putOff(why: string, afterMs = 0, cause?: unknown): RetryError {
  return new RetryError(why, { afterMs, spendsAttempt: false, cause });
}

/** Settles as `work` does, unless the attempt times out or the subscription starts to close: then it is put off. */
export function waitFor<T>(work: Promise<T>, message: Message, subscription: SubscriptionHooks): Promise<T> {
  const forget: (() => void)[] = [];
  return new Promise<T>((resolve, reject) => {
    function giveUp(): void {
      subscription.excuse(message, 0);
      reject(putOff('The attempt ended while the message was waiting for its turn.'));
    }
    if (message.signal.aborted) giveUp();
    forget.push(onAbort(message.signal, giveUp), onAbort(subscription.closing, giveUp));
    work.then(resolve, reject);
  }).finally(() => {
    for (const each of forget) each();
  });
}

/** For before a wait that could be long. A message that need not wait may still run. */
export function checkNotClosing({ closing }: SubscriptionHooks): void {
  if (closing.aborted) throw putOff('The subscription is closing.');
}

/** Waits for the promise of `next`, and calls `aborted` if the attempt is given up meanwhile, which `next` does not show. */
export async function watching({ signal }: Message, next: () => Promise<void>, aborted: () => void) {
  if (signal.aborted) throw putOff('The attempt ended before its handler started.');
  const forget = onAbort(signal, aborted);
  try {
    await next();
  } finally {
    forget();
  }
}
