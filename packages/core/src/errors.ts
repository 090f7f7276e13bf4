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

/**
 * A handler that lets an error with `retryable: false` escape has its message dead-lettered. `CLOSED`,
 * `ABORTED` and `BROKER_ERROR` are never the fault of that message, so they count as retryable too.
 */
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
}

/**
 * Throw it from a handler to skip the remaining retries and dead-letter the message. Any error whose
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
