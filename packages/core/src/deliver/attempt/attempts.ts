import type { SubscriptionHooks } from '../../api/middleware.js';
import { BuswayError, invalidMessage, isPassing, isPermanent, RetryError } from '../../errors.js';
import { finalReason } from '../../settings/retry-policy.js';
import type { Outcome, SubscriptionConfig } from '../../settings/subscription-config.js';
import { errorFields } from '../../support/describe-error.js';
import { isThenable } from '../../support/promises.js';
import { quote } from '../../support/text.js';
import { messageOf, toError } from '../../support/thrown.js';
import type { Message } from '../../topics/message.js';
import type { Failure } from '../../transport/letter.js';
import { AttemptMessage } from './attempt-message.js';
import { type Decoding, readData } from './decode.js';
import type { Delivery } from './delivery.js';

type OutcomeListener = (delivery: Delivery, outcome: Outcome, message: Message, error?: unknown) => void;

/**
 * Runs attempts: expire → decode → upcast → validate → filter → middleware → handler. Each attempt
 * decodes afresh, so a handler that changes its data and then fails does not spoil the next try.
 * Nothing here waits unless the application's code does.
 */
export class Attempts {
  readonly #config: SubscriptionConfig;
  readonly #codecs: Decoding;
  readonly #subscription: SubscriptionHooks;
  readonly #onOutcome: OutcomeListener;

  constructor(
    config: SubscriptionConfig,
    codecs: Decoding,
    subscription: SubscriptionHooks,
    onOutcome: OutcomeListener,
  ) {
    this.#config = config;
    this.#codecs = codecs;
    this.#subscription = subscription;
    this.#onOutcome = onOutcome;
  }

  /**
   * Starts an attempt and never throws. It reports exactly one outcome, now or later, unless `abandon` comes
   * first.
   */
  start(delivery: Delivery): void {
    this.#config.context.fork().runInAsyncScope(this.#start, this, delivery);
  }

  #start(delivery: Delivery): void {
    const { incoming, route } = delivery;
    const { timeoutMs, clock } = this.#config;
    const message = new AttemptMessage(incoming, route, ++delivery.attempts, delivery);
    delivery.message = message;
    if (delivery.isExpired(clock)) {
      this.#end(delivery, message, 'expired');
      return;
    }
    if (timeoutMs !== undefined)
      delivery.timeout = clock.setTimer(() => this.#timeOut(delivery, message, timeoutMs), timeoutMs);

    try {
      if (route.isStray) throw stray(this.#config, route.topic);
      const data = readData(incoming, message, route.definition, this.#codecs);
      if (!isThenable(data)) this.#filter(delivery, message, data);
      else {
        data.then(
          (decoded) => this.#filter(delivery, message, decoded),
          (error) => this.#unreadable(delivery, message, error),
        );
      }
    } catch (error) {
      this.#unreadable(delivery, message, error);
    }
  }

  /** Aborts the delivery's running attempt, and ignores its result. */
  abandon(delivery: Delivery, reason: Error): void {
    const { message } = delivery;
    delivery.message = undefined;
    this.#config.clock.clearTimer(delivery.timeout);
    if (message) AttemptMessage.abort(message, reason);
  }

  #filter(delivery: Delivery, message: AttemptMessage, data: unknown): void {
    message.data = data;
    try {
      const wanted = delivery.passedFilter || !this.#config.filter || this.#config.filter(message);
      if (!isThenable(wanted)) this.#handle(delivery, message, wanted);
      else {
        wanted.then(
          (verdict) => this.#handle(delivery, message, verdict),
          (error) => this.#end(delivery, message, 'failed', error),
        );
      }
    } catch (error) {
      this.#end(delivery, message, 'failed', error);
    }
  }

  #handle(delivery: Delivery, message: AttemptMessage, wanted: unknown): void {
    if (delivery.message !== message) return;
    if (!wanted) {
      this.#end(delivery, message, 'filtered');
      return;
    }
    delivery.passedFilter = true;
    try {
      const result = callHandler(this.#config, message, this.#subscription);
      if (!isThenable(result)) this.#end(delivery, message, 'handled');
      else {
        result.then(
          () => this.#end(delivery, message, 'handled'),
          (error) => this.#end(delivery, message, 'failed', error),
        );
      }
    } catch (error) {
      this.#end(delivery, message, 'failed', error);
    }
  }

  #unreadable(delivery: Delivery, message: AttemptMessage, error: unknown): void {
    this.#end(delivery, message, isPassing(error) ? 'failed' : 'invalid', error);
  }

  #timeOut(delivery: Delivery, message: AttemptMessage, timeoutMs: number): void {
    const error = handlerTimeout(this.#config, timeoutMs);
    AttemptMessage.abort(message, error);
    this.#end(delivery, message, 'failed', error);
  }

  #end(delivery: Delivery, message: AttemptMessage, outcome: Outcome, thrown?: unknown): void {
    if (delivery.message !== message) return;
    const error = outcome === 'failed' ? this.#excused(message, thrown) : thrown;
    const mayRecover =
      this.#config.recover && !delivery.revoked && (outcome === 'failed' || outcome === 'invalid');
    const reason = mayRecover && finalReason(this.#config.retry, delivery.attempts, outcome, error);
    if (reason)
      this.#recover(delivery, message, outcome, {
        reason,
        error: toError(error),
        attempts: delivery.attempts,
      });
    else this.#report(delivery, message, outcome, error);
  }

  #excused(message: AttemptMessage, cause: unknown): unknown {
    const afterMs = AttemptMessage.excusedForMs(message);
    // A permanent error stays final. So does a responder's failure: its requester is waiting, and a request
    // never runs twice.
    if (afterMs === undefined || isPermanent(cause) || this.#config.onOutcome) return cause;
    return new RetryError(messageOf(cause), { afterMs, spendsAttempt: false, cause });
  }

  /** Runs the `recover` middleware. It keeps the attempt's slot and key, and gets a new signal and timeout. */
  #recover(delivery: Delivery, failed: AttemptMessage, outcome: Outcome, failure: Failure): void {
    const { recover, timeoutMs, clock } = this.#config;
    const message = AttemptMessage.afterFailure(failed);
    const giveUp = (thrown: unknown) => {
      if (delivery.message !== message) return;
      logFailedRecovery(this.#config, message, thrown);
      this.#report(delivery, message, outcome, failure.error);
    };
    delivery.message = message;
    clock.clearTimer(delivery.timeout);
    if (timeoutMs !== undefined) {
      delivery.timeout = clock.setTimer(() => {
        AttemptMessage.abort(message, handlerTimeout(this.#config, timeoutMs));
        giveUp(message.signal.reason);
      }, timeoutMs);
    }
    recover?.(message, failure, this.#subscription).then(
      (recovered) => this.#report(delivery, message, recovered ? 'handled' : outcome, failure.error),
      giveUp,
    );
  }

  #report(delivery: Delivery, message: AttemptMessage, outcome: Outcome, error: unknown): void {
    if (delivery.message !== message) return;
    delivery.message = undefined;
    if (delivery.timeout !== undefined) this.#config.clock.clearTimer(delivery.timeout);
    this.#onOutcome(delivery, outcome, message, error);
  }
}

export function callHandler(
  { chain, handler }: SubscriptionConfig,
  message: Message,
  subscription: SubscriptionHooks,
): unknown {
  return chain ? chain(message, () => handler(message), subscription) : handler(message);
}

export function logFailedRecovery({ bus, name }: SubscriptionConfig, { id }: Message, thrown: unknown): void {
  bus.logger.warn({ subscription: name, id, ...errorFields(thrown) }, 'recovery failed');
}

function stray({ name }: SubscriptionConfig, topic: string): BuswayError {
  return invalidMessage(
    `The broker gave "${name}" a message on ${quote(topic)}, which none of its topics or patterns matches. ` +
      'Subscribe to that topic too, or remove what routes it here.',
  );
}

export function handlerTimeout({ name }: SubscriptionConfig, timeoutMs: number): BuswayError {
  return new BuswayError(`The handler of "${name}" did not finish within ${timeoutMs} ms.`, {
    code: 'TIMEOUT',
  });
}

export function handlerAborted({ name }: SubscriptionConfig): BuswayError {
  return new BuswayError(`The subscription "${name}" closed before this handler finished.`, {
    code: 'CLOSED',
  });
}
