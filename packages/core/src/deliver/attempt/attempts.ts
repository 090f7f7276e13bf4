import type { SubscriptionHooks } from '../../api/middleware.js';
import { BuswayError, RetryError } from '../../errors.js';
import { finalReason } from '../../settings/retry-policy.js';
import type { Plan } from '../../settings/subscription-config.js';
import { isThenable } from '../../support/promises.js';
import { messageOf, retryableOf, toError } from '../../support/thrown.js';
import type { Failure } from '../../transport/letter.js';
import { AttemptMessage, type Message } from './attempt-message.js';
import { type Decoding, readData } from './decode.js';
import type { Job } from './delivery.js';

export type Outcome = 'handled' | 'filtered' | 'expired' | 'failed' | 'invalid';
type OutcomeListener = (job: Job, outcome: Outcome, message: Message, error?: unknown) => void;

/**
 * Runs attempts: expire → decode → upcast → validate → filter → middleware → handler. Each attempt
 * decodes afresh, so a handler that changes its data and then fails does not spoil the next try.
 * Nothing here waits unless the application's code does.
 */
export class Attempts {
  readonly #plan: Plan;
  readonly #codecs: Decoding;
  readonly #subscription: SubscriptionHooks;
  readonly #onOutcome: OutcomeListener;

  constructor(plan: Plan, codecs: Decoding, subscription: SubscriptionHooks, onOutcome: OutcomeListener) {
    this.#plan = plan;
    this.#codecs = codecs;
    this.#subscription = subscription;
    this.#onOutcome = onOutcome;
  }

  /** Never throws. Reports exactly one outcome, at once or later, unless `abandon` comes first. */
  start(job: Job): void {
    const { incoming, route } = job;
    const { timeoutMs } = this.#plan;
    const message = new AttemptMessage(incoming, route.topic, ++job.attempts, job);
    job.message = message;
    if (job.expired) {
      this.#end(job, message, 'expired');
      return;
    }
    if (timeoutMs !== undefined)
      job.timeout = setTimeout(() => this.#timeOut(job, message, timeoutMs), timeoutMs);

    try {
      const data = readData(incoming, message, route.source.definition, this.#codecs);
      if (!isThenable(data)) this.#filter(job, message, data);
      else {
        data.then(
          (decoded) => this.#filter(job, message, decoded),
          (error) => this.#unreadable(job, message, error),
        );
      }
    } catch (error) {
      this.#unreadable(job, message, error);
    }
  }

  /** Aborts the job's attempt, and ignores whatever comes of it. */
  abandon(job: Job, reason: Error): void {
    const { message } = job;
    job.message = undefined;
    clearTimeout(job.timeout);
    if (message) AttemptMessage.abort(message, reason);
  }

  #filter(job: Job, message: AttemptMessage, data: unknown): void {
    message.data = data;
    try {
      const wanted = job.passedFilter || !this.#plan.filter || this.#plan.filter(message);
      if (!isThenable(wanted)) this.#handle(job, message, wanted);
      else {
        wanted.then(
          (verdict) => this.#handle(job, message, verdict),
          (error) => this.#end(job, message, 'failed', error),
        );
      }
    } catch (error) {
      this.#end(job, message, 'failed', error);
    }
  }

  #handle(job: Job, message: AttemptMessage, wanted: unknown): void {
    if (job.message !== message) return;
    if (!wanted) {
      this.#end(job, message, 'filtered');
      return;
    }
    job.passedFilter = true;
    try {
      const result = callHandler(this.#plan, message, this.#subscription);
      if (!isThenable(result)) this.#end(job, message, 'handled');
      else {
        result.then(
          () => this.#end(job, message, 'handled'),
          (error) => this.#end(job, message, 'failed', error),
        );
      }
    } catch (error) {
      this.#end(job, message, 'failed', error);
    }
  }

  #unreadable(job: Job, message: AttemptMessage, error: unknown): void {
    this.#end(job, message, retryableOf(error) === true ? 'failed' : 'invalid', error);
  }

  #timeOut(job: Job, message: AttemptMessage, timeoutMs: number): void {
    const error = handlerTimeout(this.#plan, timeoutMs);
    AttemptMessage.abort(message, error);
    this.#end(job, message, 'failed', error);
  }

  #end(job: Job, message: AttemptMessage, outcome: Outcome, thrown?: unknown): void {
    if (job.message !== message) return;
    const error = outcome === 'failed' ? this.#excused(message, thrown) : thrown;
    const mayRecover = this.#plan.recover && !job.revoked && (outcome === 'failed' || outcome === 'invalid');
    const reason = mayRecover && finalReason(this.#plan.retry, job.attempts, outcome, error);
    if (reason)
      this.#recover(job, message, outcome, { reason, error: toError(error), attempts: job.attempts });
    else this.#report(job, message, outcome, error);
  }

  #excused(message: AttemptMessage, cause: unknown): unknown {
    const afterMs = AttemptMessage.excusedForMs(message);
    // A responder's caller is waiting for this outcome, and a request is never run twice.
    if (afterMs === undefined || retryableOf(cause) === false || this.#plan.onOutcome) return cause;
    return new RetryError(messageOf(cause), { afterMs, spendsAttempt: false, cause });
  }

  /** It keeps the attempt's slot and key, and gets a signal and a timeout of its own. */
  #recover(job: Job, failed: AttemptMessage, outcome: Outcome, failure: Failure): void {
    const { recover, timeoutMs } = this.#plan;
    const message = new AttemptMessage(job.incoming, failed.topic, failed.attempt, job);
    const giveUp = (thrown: unknown) => {
      if (job.message !== message) return;
      logFailedRecovery(this.#plan, message, thrown);
      this.#report(job, message, outcome, failure.error);
    };
    message.data = failed.data;
    job.message = message;
    clearTimeout(job.timeout);
    if (timeoutMs !== undefined) {
      job.timeout = setTimeout(() => {
        AttemptMessage.abort(message, handlerTimeout(this.#plan, timeoutMs));
        giveUp(message.signal.reason);
      }, timeoutMs);
    }
    recover?.(message, failure, this.#subscription).then(
      (recovered) => this.#report(job, message, recovered ? 'handled' : outcome, failure.error),
      giveUp,
    );
  }

  #report(job: Job, message: AttemptMessage, outcome: Outcome, error: unknown): void {
    if (job.message !== message) return;
    job.message = undefined;
    if (job.timeout) clearTimeout(job.timeout);
    this.#onOutcome(job, outcome, message, error);
  }
}

export function callHandler(
  { chain, handler }: Plan,
  message: Message,
  subscription: SubscriptionHooks,
): unknown {
  return chain ? chain(message, () => handler(message), subscription) : handler(message);
}

export function logFailedRecovery({ bus, name }: Plan, { id }: Message, thrown: unknown): void {
  bus.logger.warn({ subscription: name, id, error: messageOf(thrown) }, 'recovery failed');
}

export function handlerTimeout({ name }: Plan, timeoutMs: number): BuswayError {
  return new BuswayError(`The handler of "${name}" did not finish within ${timeoutMs} ms.`, {
    code: 'TIMEOUT',
  });
}

export function handlerAborted({ name }: Plan): BuswayError {
  return new BuswayError(`The subscription "${name}" closed before this handler finished.`, {
    code: 'CLOSED',
  });
}
