import { type Message, type Middleware, PermanentError, type SubscriptionHooks } from '@busway/core';
import { checkRequired, wholeNumber } from '@busway/core/internal';
import { Entry } from './stores/entry.js';
import { aStore, type Store } from './stores/store.js';
import { Quarantine } from './support/quarantine.js';
import { putOff, waitFor, watching } from './support/waiting.js';

/** The options of `crashGuard`. */
export interface CrashGuardOptions {
  /** Records which messages are running. It must survive a crash of the process, so `memoryStore` will not do. */
  store: Store;
  /**
   * How many crashes a message may cause before it is dead-lettered. At least 2, because the first crash may
   * have been another message's fault. Default: 3.
   */
  crashes?: number;
  /** How long a crash is remembered. Default: a day. */
  ttlMs?: number;
}

/** One for the process, as that is what a crash takes down. */
const quarantine = new Quarantine();

/**
 * Dead-letters a message that keeps crashing the process. After a crash each message that was running is
 * retried alone, so that only the guilty one is blamed.
 */
export function crashGuard(options: CrashGuardOptions): Middleware {
  checkRequired(
    'crashGuard()',
    options,
    { store: aStore },
    { crashes: wholeNumber(2), ttlMs: wholeNumber(1) },
  );
  const { store, crashes = 3, ttlMs = 86_400_000 } = options;
  const entryOf = ({ topic, id }: Message, subscription: SubscriptionHooks) =>
    new Entry(store, 'crash-guard', subscription, topic, id);

  /** Runs the handler with its start on record. Resolves to `false`, having run nothing, if the record is not `before`. */
  async function counted(
    before: string | undefined,
    message: Message,
    next: () => Promise<void>,
    subscription: SubscriptionHooks,
    leave: () => void,
  ): Promise<boolean> {
    const entry = entryOf(message, subscription);
    const during = String(Number(before ?? 0) + 1);
    let ended: Promise<unknown> | undefined;
    const end = (after: string | undefined) => (ended ??= entry.trySwap(during, after, ttlMs).then(leave));

    const recording = entry.swap(before, during, ttlMs);
    const recorded = await waitFor(recording, message, subscription).catch(async (error) => {
      // Awaited, or a clean close could leave what looks like a crash.
      if (await recording.catch(() => false)) await end(before);
      throw error;
    });
    if (!recorded) return false;
    try {
      await watching(message, next, () => void end(before));
    } catch (error) {
      await end(before);
      throw error;
    }
    await end(undefined);
    return true;
  }

  return {
    async handle(message, next, subscription) {
      // A broadcast gets nothing again after a crash.
      if (subscription.group === undefined) return next();
      const part = await quarantine.together(message, subscription);
      if (await counted(undefined, message, next, subscription, part).finally(part)) return;

      const leave = await quarantine.alone(message, subscription);
      try {
        const entry = entryOf(message, subscription);
        const starts = await waitFor(entry.get(), message, subscription);
        if (Number(starts) >= crashes) {
          // Forgotten now, so that a redrive starts afresh.
          await entry.swap(starts, undefined, ttlMs);
          throw new PermanentError(`The process ended ${starts} times while it was handling this message.`);
        }
        if (!(await counted(starts, message, next, subscription, leave)))
          throw putOff('Another member has started this message.');
      } finally {
        leave();
      }
    },

    async recover(message, _failure, subscription) {
      if (subscription.group === undefined) return false;
      const entry = entryOf(message, subscription);
      const starts = await entry.get().catch(() => undefined);
      if (starts !== undefined) await entry.trySwap(starts, undefined, ttlMs);
      return false;
    },
  };
}
