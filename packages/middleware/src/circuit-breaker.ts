import { BuswayError, type Message, type Middleware, RetryError, type SubscriptionHooks } from '@busway/core';
import {
  aFunction,
  aTimeout,
  checkOptions,
  describeError,
  isPermanent,
  isPostponed,
  rule,
  sleep,
  wholeNumber,
} from '@busway/core/internal';
import { LRUCache } from 'lru-cache';
import { type Admission, Circuit } from './support/circuit.js';
import { aSide, onSides, type Sided } from './support/options.js';
import { putOff, watching } from './support/waiting.js';

/** The options of `circuitBreaker`. */
export interface CircuitBreakerOptions extends Sided {
  /** How many failures in a row open the circuit. Default: 5. */
  failures?: number;
  /** How long the circuit stays open before one message is let through as a probe. Default: 10,000. */
  openMs?: number;
  /**
   * A poison message that blocks all others looks like an outage. So each time the circuit has been open this
   * long, one message's failures count as attempts again, and it may be dead-lettered. `Infinity` turns that
   * off. Default: an hour.
   */
  suspectAfterMs?: number;
  /** Only errors for which this returns `true` count as failures. Permanent errors never count. */
  when?: (error: unknown) => boolean;
}

type Settings = Required<Omit<CircuitBreakerOptions, 'only'>>;

const RULES = {
  failures: wholeNumber(1),
  openMs: aTimeout,
  suspectAfterMs: rule('a number from 1, or Infinity', (value) => typeof value === 'number' && value >= 1),
  when: aFunction,
  only: aSide,
};
const MAX_TOPICS = 1_000;
const MAX_HEAD_START_MS = 1_000;
/** Errors of a publish that this process has caused. */
const LOCAL_CODES = new Set(['INVALID_MESSAGE', 'ABORTED', 'OVERLOADED', 'CLOSED']);

/**
 * Stops calling a handler, or publishing to a topic, while it keeps failing. Each subscription has its own
 * circuit, and so does each topic that is published to.
 *
 * @example
 * ```ts
 * import { circuitBreaker } from '@busway/middleware';
 *
 * await bus.subscribe('orders', ({ data }) => console.log(data), {
 *   group: 'billing',
 *   use: [circuitBreaker({ failures: 3, openMs: 30_000 })],
 * });
 * ```
 */
export function circuitBreaker(options: CircuitBreakerOptions = {}): Middleware {
  checkOptions('circuitBreaker()', options, RULES);
  const { failures = 5, openMs = 10_000, suspectAfterMs = 3_600_000, when = () => true } = options;
  function counts(error: unknown): boolean {
    try {
      return !isPostponed(error) && !isPermanent(error) && when(error);
    } catch {
      // A faulty `when` must not hide the error, or throw inside the listener of a timeout.
      return true;
    }
  }
  const topics = new LRUCache<string, Circuit>({ max: MAX_TOPICS });
  const subscriptions = new WeakMap<SubscriptionHooks, SubscriptionBreaker>();

  return onSides(options, {
    async publish({ topic }, next, { logger }) {
      const circuit = topics.get(topic) ?? new Circuit(failures, openMs);
      topics.set(topic, circuit);
      const admission = circuit.admit();
      if (!admission) throw circuitOpen(`publishing to "${topic}"`);
      try {
        await next();
      } catch (error) {
        const local = error instanceof BuswayError && LOCAL_CODES.has(error.code);
        if (local || !counts(error)) circuit.undecided(admission);
        else if (circuit.failed(admission) && admission === 'ordinary')
          logger.warn({ topic, error: describeError(error) }, 'circuit opened');
        throw error;
      }
      if (circuit.succeeded(admission)) logger.info({ topic }, 'circuit closed');
    },

    handle(message, next, subscription) {
      const breaker =
        subscriptions.get(subscription) ??
        new SubscriptionBreaker(subscription, { failures, openMs, suspectAfterMs, when: counts });
      subscriptions.set(subscription, breaker);
      return breaker.handle(message, next);
    },
  });
}

class SubscriptionBreaker {
  readonly #subscription: SubscriptionHooks;
  readonly #settings: Settings;
  readonly #circuit: Circuit;
  /** The ids that have failed since the last success. Any of them may be poison, so others probe first. */
  readonly #tried = new Set<string>();
  /** The one message that spends attempts while the circuit is open, in case it blocks all others. */
  #suspect: string | undefined;
  #nextSuspectAt = 0;
  /** What the messages of a failed batch share, so that they count once. */
  #batchCause: unknown;

  constructor(subscription: SubscriptionHooks, settings: Settings) {
    this.#subscription = subscription;
    this.#settings = settings;
    this.#circuit = new Circuit(settings.failures, settings.openMs);
  }

  async handle(message: Message, next: () => Promise<void>): Promise<void> {
    const admission = this.#admit(message);
    const { signal } = message;
    try {
      await watching(message, next, () => this.#failed(message, admission, signal.reason, signal.reason));
    } catch (error) {
      if (!signal.aborted)
        this.#failed(message, admission, error, error instanceof RetryError ? error.cause : undefined);
      throw error;
    }
    if (signal.aborted) return;
    const { logger, name } = this.#subscription;
    if (this.#circuit.succeeded(admission)) logger.info({ subscription: name }, 'circuit closed');
    if (this.#circuit.closed) this.#tried.clear();
  }

  #admit({ id }: Message): Admission {
    const { closed, leftMs } = this.#circuit;
    const headStartMs = Math.min(this.#settings.openMs, MAX_HEAD_START_MS);
    const givesWay = !closed && this.#tried.has(id) && leftMs > -headStartMs;
    const admission = givesWay ? undefined : this.#circuit.admit();
    if (admission) return admission;
    const cause = circuitOpen(`"${this.#subscription.name}"`);
    throw putOff(cause.message, leftMs > 0 ? leftMs : headStartMs, cause);
  }

  #failed(message: Message, admission: Admission, error: unknown, cause: unknown): void {
    const { openMs, when } = this.#settings;
    if (this.#subscription.closing.aborted && message.signal.aborted) return;
    if (!when(error)) {
      this.#circuit.undecided(admission);
      return;
    }
    this.#tried.add(message.id);
    const counted = admission === 'ordinary' && this.#isCounted(cause);
    if (!counted && this.#circuit.failed(admission)) this.#opened(message, admission, error);
    if (this.#circuit.closed || message.id === this.#suspect) return;
    this.#subscription.excuse(message, Math.max(openMs, error instanceof RetryError ? error.afterMs : 0));
  }

  #isCounted(cause: unknown): boolean {
    if (cause === undefined) return false;
    if (cause === this.#batchCause) return true;
    this.#batchCause = cause;
    setImmediate(() => {
      this.#batchCause = undefined;
    });
    return false;
  }

  #opened({ id }: Message, admission: Admission, error: unknown): void {
    const { logger, name, closing } = this.#subscription;
    const first = admission === 'ordinary';
    if (first) logger.warn({ subscription: name, error: describeError(error) }, 'circuit opened');
    if (first || performance.now() >= this.#nextSuspectAt) {
      this.#suspect = first ? undefined : id;
      this.#nextSuspectAt = performance.now() + this.#settings.suspectAfterMs;
    }
    // The hold ends before the probe, as a batch would not run under it.
    void sleep(this.#settings.openMs, closing).then(this.#subscription.hold());
  }
}

function circuitOpen(what: string): BuswayError {
  return new BuswayError(`The circuit of ${what} is open after repeated failures. Try again later.`, {
    code: 'CIRCUIT_OPEN',
  });
}
