import { isDeepStrictEqual } from 'node:util';
import type { SubscriptionHooks } from '../../api/middleware.js';
import type { CloseOptions, SubscriptionStats } from '../../api/subscription.js';
import { AttemptMessage } from '../../deliver/attempt/attempt-message.js';
import {
  callHandler,
  handlerAborted,
  handlerTimeout,
  logFailedRecovery,
} from '../../deliver/attempt/attempts.js';
import { checkVersion, conform } from '../../deliver/attempt/decode.js';
import type { Reader } from '../../deliver/attempt/routes.js';
import { closingController, subscriptionFacade } from '../../deliver/facade.js';
import { Losses } from '../../deliver/losses.js';
import { settle } from '../../deliver/settle.js';
import { isPassing } from '../../errors.js';
import type { Answer } from '../../features/requests/responder.js';
import { withTimeout } from '../../settings/clock.js';
import { closeTimeoutMs, type Settings } from '../../settings/settings.js';
import type { SubscriptionConfig } from '../../settings/subscription-config.js';
import { onAbort } from '../../support/on-abort.js';
import { Changes, deferred, ignore, isThenable, within } from '../../support/promises.js';
import { toError } from '../../support/thrown.js';
import type { Message } from '../../topics/message.js';
import type { AnyTopic } from '../../topics/topic.js';
import type { Failure } from '../../transport/letter.js';
import { unsupported } from '../../transport/refusals.js';

export interface Emission {
  readonly id: string;
  readonly topic: string;
  readonly data: unknown;
  readonly key: string | undefined;
  readonly headers: Record<string, string> | undefined;
  readonly timestamp: number;
  readonly version: number;
  /** Set for a request, to receive the responder's answer. */
  readonly onAnswer: ((answer: Answer) => void) | undefined;
}

type Result = 'handled' | 'failed' | 'skipped';

/** Nothing is retried here, so every attempt counts as the last that the retry policy allows. */
const LAST_ATTEMPT = { attempts: Number.POSITIVE_INFINITY, revoked: false };

/** Where each request's answer goes. */
const askers = new WeakMap<Message, Emission['onAnswer']>();

/** One subscription of a `sync://` bus. It has no queue: a message is handled at once or not at all. */
export class SyncSubscription {
  readonly config: SubscriptionConfig;
  readonly settings: Settings;
  readonly facade: SubscriptionHooks;
  readonly #losses: Losses;
  readonly #onClose: () => void;
  readonly #forgetSignal: () => void;
  /** The attempts that are asynchronous and still running. */
  readonly #awaited = new Set<AttemptMessage>();
  readonly #ended = new Changes();
  readonly #closing = closingController();
  readonly #tornDown = deferred();
  #running = 0;
  #handled = 0;
  #failed = 0;
  #filtered = 0;
  #paused = false;
  #closed = false;

  static askerOf(request: Message): Emission['onAnswer'] {
    return askers.get(request);
  }

  constructor(config: SubscriptionConfig, settings: Settings, onClose: () => void) {
    this.config = config;
    this.settings = settings;
    this.#losses = new Losses(config.name, settings.reporter);
    this.facade = subscriptionFacade(config, this.#closing.signal, this);
    this.#onClose = onClose;
    this.#forgetSignal = config.signal ? onAbort(config.signal, () => void this.close()) : ignore;
  }

  get tornDown(): Promise<void> {
    return this.#tornDown.promise;
  }

  get paused(): boolean {
    return this.#paused;
  }

  /**
   * Handles one message, and throws or rejects as the handler does. It returns a promise only if some step is
   * asynchronous.
   */
  emit(emission: Emission, reader: Reader): PromiseLike<void> | undefined {
    if (this.#paused)
      this.#losses.add(1, 'It is paused, and sync:// has no queue. To keep them, use memory://.');
    if (this.#paused || this.#closed) return undefined;
    const { recover, onOutcome, context } = this.config;
    const message = new AttemptMessage(emission, reader, 1);
    const attempt = recover || onOutcome ? this.#attemptAndFollowUp : this.#attempt;
    return context.fork().runInAsyncScope(attempt, this, message, emission, reader.definition);
  }

  #conform({ data, version }: Emission, definition: AnyTopic | undefined): unknown {
    if (version !== 1) checkVersion(version, definition, this.settings.reporter);
    return conform(data, version, definition);
  }

  /** The slower path, for a responder or a subscription with `recover` middleware. */
  async #attemptAndFollowUp(
    message: AttemptMessage,
    emission: Emission,
    definition: AnyTopic | undefined,
  ): Promise<void> {
    let conformed = false;
    const attempt = async () => {
      const pending = this.#conform(emission, definition);
      const data = isThenable(pending) ? await pending : pending;
      conformed = true;
      return this.#handle(message, emission.data, data);
    };
    let result: Result = 'failed';
    askers.set(message, emission.onAnswer);
    this.#running++;
    try {
      result = await this.#inTime(message, attempt());
    } catch (thrown) {
      const outcome = conformed || isPassing(thrown) ? 'failed' : 'invalid';
      const { reason } = settle(outcome, thrown, LAST_ATTEMPT, this.config, false);
      if (!(reason && (await this.#recover(message, { reason, error: toError(thrown), attempts: 1 })))) {
        this.config.onOutcome?.(message, outcome, thrown);
        throw thrown;
      }
      result = 'handled';
    } finally {
      this.#awaited.delete(message);
      this.#end(result);
    }
    if (result === 'handled') this.config.onOutcome?.(message, result, undefined);
  }

  /** Runs the `recover` middleware. As on a broker, it gets a new signal and timeout. */
  async #recover(failed: AttemptMessage, failure: Failure): Promise<boolean> {
    const { recover } = this.config;
    if (!recover) return false;
    const message = AttemptMessage.afterFailure(failed);
    try {
      return await this.#inTime(message, recover(message, failure, this.facade));
    } catch (thrown) {
      logFailedRecovery(this.config, message, thrown);
      return false;
    } finally {
      this.#awaited.delete(message);
    }
  }

  #attempt(
    message: AttemptMessage,
    emission: Emission,
    definition: AnyTopic | undefined,
  ): PromiseLike<void> | undefined {
    this.#running++;
    try {
      const data = this.#conform(emission, definition);
      const result = isThenable(data)
        ? data.then((settled) => this.#handle(message, emission.data, settled))
        : this.#handle(message, emission.data, data);
      if (isThenable(result)) return this.#await(message, result);
      this.#end(result);
      return undefined;
    } catch (error) {
      this.#end('failed');
      throw error;
    }
  }

  stats(): SubscriptionStats {
    const counts = {
      handled: this.#handled,
      failed: this.#failed,
      filtered: this.#filtered,
      dropped: this.#losses.count,
    };
    return { pending: 0, running: this.#running, retried: 0, deadLettered: 0, expired: 0, ...counts };
  }

  checkpoint(): string {
    throw unsupported({ name: 'sync' }, 'replay');
  }

  pause(): void {
    this.#paused = true;
  }

  resume(): void {
    this.#paused = false;
  }

  /** Does nothing, because messages cannot wait here and a pause would drop them unnoticed. */
  hold(): () => void {
    return ignore;
  }

  isSuperseded(): boolean {
    return false;
  }

  async close(options?: CloseOptions): Promise<void> {
    const timeoutMs = closeTimeoutMs(options);
    this.#closed = true;
    this.#closing.abort();
    this.#forgetSignal();
    this.#onClose();
    await within(
      timeoutMs,
      this.#ended.until(() => this.#running === 0),
      () => {
        for (const message of this.#awaited) AttemptMessage.abort(message, handlerAborted(this.config));
      },
    );
    this.#losses.close();
    this.#tornDown.resolve();
  }

  #handle(message: AttemptMessage, published: unknown, conformed: unknown): Result | PromiseLike<Result> {
    // A schema returns a copy even if it changes nothing. In that case the handler gets the published object
    // itself.
    message.data = conformed === published || isDeepStrictEqual(conformed, published) ? published : conformed;
    const { filter } = this.config;
    if (!filter) return this.#call(message, true);
    const wanted = filter(message);
    return isThenable(wanted)
      ? wanted.then((verdict) => this.#call(message, verdict))
      : this.#call(message, wanted);
  }

  #call(message: AttemptMessage, wanted: unknown): Result | PromiseLike<Result> {
    const { once } = this.config;
    if (!wanted) this.#filtered++;
    if (!wanted || (once && this.#closed)) return 'skipped';
    if (once) void this.close();
    const result = callHandler(this.config, message, this.facade);
    return isThenable(result) ? result.then(() => 'handled') : 'handled';
  }

  async #await(message: AttemptMessage, result: PromiseLike<Result>): Promise<void> {
    let outcome: Result = 'failed';
    try {
      outcome = await this.#inTime(message, result);
    } finally {
      this.#awaited.delete(message);
      this.#end(outcome);
    }
  }

  /** Applies the timeout, and lets `close` abort the attempt until the caller removes it from `#awaited`. */
  #inTime<T>(message: AttemptMessage, work: PromiseLike<T>): PromiseLike<T> {
    const { timeoutMs } = this.config;
    this.#awaited.add(message);
    if (timeoutMs === undefined) return work;
    return withTimeout(this.config.clock, timeoutMs, work, () => {
      const error = handlerTimeout(this.config, timeoutMs);
      AttemptMessage.abort(message, error);
      return error;
    });
  }

  #end(result: Result): void {
    if (result === 'handled') this.#handled++;
    else if (result === 'failed') this.#failed++;
    this.#running--;
    this.#ended.notify();
  }
}
