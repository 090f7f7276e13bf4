import { isError } from './support/realms.js';
import { retryableOf } from './support/thrown.js';

/** What kind of failure a `BuswayError` reports. Later releases may add codes. */
export type ErrorCode =
  | 'INVALID_CONFIG'
  | 'DRIVER_NOT_FOUND'
  | 'INVALID_TOPIC'
  | 'INVALID_MESSAGE'
  | 'MESSAGE_TOO_LARGE'
  | 'UNSUPPORTED'
  | 'NOT_PROVISIONED'
  | 'CONNECTION_FAILED'
  | 'AUTH_FAILED'
  | 'BROKER_ERROR'
  | 'TIMEOUT'
  | 'ABORTED'
  | 'OVERLOADED'
  | 'CIRCUIT_OPEN'
  | 'REMOTE_ERROR'
  | 'CLOSED';

const RETRYABLE_BY_DEFAULT: ReadonlySet<ErrorCode> = new Set([
  'CONNECTION_FAILED',
  'BROKER_ERROR',
  'TIMEOUT',
  'ABORTED',
  'OVERLOADED',
  'CIRCUIT_OPEN',
  'CLOSED',
]);

/**
 * Repeating such a call is useless until someone fixes a permission, a resource, the program or the responder. That
 * is no fault of the message whose handler made the call, so the message is retried.
 */
const NOT_THE_MESSAGES_FAULT: ReadonlySet<ErrorCode> = new Set([
  'INVALID_CONFIG',
  'DRIVER_NOT_FOUND',
  'INVALID_TOPIC',
  'UNSUPPORTED',
  'NOT_PROVISIONED',
  'AUTH_FAILED',
  'REMOTE_ERROR',
]);

/** Tells each of the error classes by its fields alone. */
const FIELDS = {
  BuswayError: ({ name, code }) => name === 'BuswayError' && typeof code === 'string',
  PermanentError: ({ name, retryable }) => name === 'PermanentError' && retryable === false,
  RetryError: ({ retryable, afterMs, spendsAttempt }) =>
    retryable === true && typeof afterMs === 'number' && typeof spendsAttempt === 'boolean',
} satisfies Record<string, (error: Record<string, unknown>) => boolean>;

/**
 * The class of every error that Busway raises. Branch on its `code`. If a client library failed, that error
 * is the `cause`.
 */
export class BuswayError extends Error {
  override readonly name = 'BuswayError';
  readonly code: ErrorCode;
  /** Whether the same call can succeed later, or in another process, without anyone fixing something first. */
  readonly retryable: boolean;

  constructor(message: string, options: { code: ErrorCode; retryable?: boolean; cause?: unknown }) {
    super(message, options.cause === undefined ? undefined : { cause: options.cause });
    this.code = options.code;
    this.retryable = options.retryable ?? RETRYABLE_BY_DEFAULT.has(options.code);
  }

  /** Makes `instanceof` true also for an error from another copy of this package. */
  static override [Symbol.hasInstance] = acrossCopies(BuswayError, 'BuswayError');
}

/**
 * Throw it from a handler to skip the remaining retries and dead-letter the message. An error of your own whose
 * `retryable` is `false` has the same effect.
 *
 * @example
 * ```ts
 * import { PermanentError } from '@busway/core';
 *
 * await bus.subscribe(
 *   'refunds',
 *   ({ headers }) => {
 *     if (!headers.account) throw new PermanentError('The refund names no account.');
 *   },
 *   { group: 'payments' },
 * );
 * ```
 */
export class PermanentError extends Error {
  override readonly name: string = 'PermanentError';
  readonly retryable = false;

  /** Makes `instanceof` true also for an error from another copy of this package. */
  static override [Symbol.hasInstance] = acrossCopies(PermanentError, 'PermanentError');
}

/**
 * Throw it from a handler to choose the delay before the next attempt, in place of the retry policy's
 * backoff.
 *
 * @example
 * ```ts
 * import { RetryError } from '@busway/core';
 *
 * await bus.subscribe(
 *   'mail',
 *   () => {
 *     throw new RetryError('The provider is rate limiting us.', { afterMs: 60_000, spendsAttempt: false });
 *   },
 *   { group: 'mailer' },
 * );
 * ```
 */
export class RetryError extends Error {
  override readonly name: string = 'RetryError';
  readonly retryable = true;
  /** How long to wait before the next attempt. */
  readonly afterMs: number;
  /**
   * Whether this failure counts as one of the message's attempts. Pass `false` when the message is not at
   * fault: the next try then has the same `attempt`, so this failure never dead-letters it. Default: `true`.
   */
  readonly spendsAttempt: boolean;

  constructor(message: string, options: { afterMs: number; spendsAttempt?: boolean; cause?: unknown }) {
    super(message, options.cause === undefined ? undefined : { cause: options.cause });
    this.afterMs = options.afterMs;
    this.spendsAttempt = options.spendsAttempt ?? true;
  }

  /** Makes `instanceof` true also for an error from another copy of this package. */
  static override [Symbol.hasInstance] = acrossCopies(RetryError, 'RetryError');
}

/**
 * A bundle can hold several copies of core, and each copy has its own classes. So a class also accepts an error
 * whose class, or one that it extends, carries the same registered symbol. The first release set no symbol, and
 * its errors are known by their fields.
 */
function acrossCopies(base: { readonly prototype: object }, name: keyof typeof FIELDS) {
  const mark = Symbol.for(`busway.${name}`);
  Object.defineProperty(base.prototype, mark, { value: true });
  return function (this: unknown, value: unknown): boolean {
    try {
      // A subclass inherits this method, and must not accept all errors of its parent.
      if (this !== base) return Function.prototype[Symbol.hasInstance].call(this, value);
      return isError(value) && (mark in value || FIELDS[name](value as Error & Record<string, unknown>));
    } catch {
      // A revoked proxy throws on every question.
      return false;
    }
  };
}

/** Whether a handler's error ends its message's retries at once. */
export function isPermanent(thrown: unknown): boolean {
  return retryableOf(thrown) === false && !isNoFaultOfTheMessage(thrown);
}

/** Whether an error from a codec, an upcast or a schema calls for a retry, and does not make the message `invalid`. */
export function isPassing(thrown: unknown): boolean {
  return retryableOf(thrown) === true || isNoFaultOfTheMessage(thrown);
}

function isNoFaultOfTheMessage(thrown: unknown): boolean {
  if (!(thrown instanceof BuswayError && NOT_THE_MESSAGES_FAULT.has(thrown.code))) return false;
  // A responder's own permanent error is the cause of the requester's.
  return !(thrown.cause instanceof PermanentError);
}

/** Makes the `INVALID_CONFIG` error for a wrong URL or option. The message must not repeat a secret. */
export function invalidConfig(message: string): BuswayError {
  return new BuswayError(message, { code: 'INVALID_CONFIG' });
}

export function invalidMessage(message: string, cause?: unknown): BuswayError {
  return new BuswayError(message, { code: 'INVALID_MESSAGE', cause });
}

export function closedError(): BuswayError {
  return new BuswayError('The bus is closed. Call connect() for a new one.', { code: 'CLOSED' });
}
