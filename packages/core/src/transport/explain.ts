import { BuswayError } from '../errors.js';
import { isError } from '../support/realms.js';
import { type Hide, hider } from '../support/secrets.js';
import { messageOf } from '../support/thrown.js';
import type { Transport } from './transport.js';

const MAX_CAUSE_DEPTH = 4;
/** Matches OpenSSL's report, in which the reason stands between a thread's id and a source file's path. */
const OPENSSL_REPORT = /\b[\dA-F]{8,16}:error:[\dA-F]{8}:[^:]*:[^:]*:([^:]*):.*/s;

/**
 * Marks the errors after which core retries by itself. `retryable` is weaker: it says only that a caller may retry.
 * The symbol is registered, because a driver may have made the error with another copy of core.
 */
const TRANSIENT = Symbol.for('busway.transient');

/** Makes an error for a failure that may end by itself. When a driver throws one, core retries the call. */
export function transientError(
  message: string,
  code: BuswayError['code'] = 'BROKER_ERROR',
  cause?: unknown,
): BuswayError {
  const error = new BuswayError(message, { code, retryable: true, cause });
  return Object.defineProperty(error, TRANSIENT, { value: true });
}

export function isTransient(error: BuswayError): boolean {
  return Object.hasOwn(error, TRANSIENT);
}

/**
 * Makes the error for a resource that is missing while `provision` is `false`.
 * @param resource What is missing, as in `the stream "orders"`.
 */
export function notProvisioned(driver: string, resource: string): BuswayError {
  return new BuswayError(
    `${driver}: ${resource} does not exist, and this bus has provision: false. ` +
      'Create it on the broker, or connect once with provision: true.',
    { code: 'NOT_PROVISIONED' },
  );
}

/**
 * Turns whatever a driver threw into a `BuswayError` that holds no secret.
 * @param action What failed, worded to complete the message "could not …".
 */
export function explain(transport: Transport, action: string, thrown: unknown): BuswayError {
  if (thrown instanceof BuswayError) return thrown;
  const hide = hider(transport.secrets?.() ?? []);
  const { code = 'BROKER_ERROR', transient = false, remedy } = transport.diagnose?.(thrown) ?? {};
  const reason = hide(reasonOf(thrown))
    .replace(OPENSSL_REPORT, '$1')
    .replace(/\p{Cc}+/gu, ' ')
    .replace(/\.\s*$/, '');
  const message = `${transport.name}: could not ${action}: ${reason}.${remedy ? ` ${remedy}` : ''}`;
  const cause = redact(thrown, hide, MAX_CAUSE_DEPTH);
  return transient ? transientError(message, code, cause) : new BuswayError(message, { code, cause });
}

/** Node reports a host with several addresses as an `AggregateError` with no message of its own. */
function reasonOf(thrown: unknown): string {
  const isBare = isError(thrown) && thrown.name === 'AggregateError' && !thrown.message;
  return messageOf(isBare ? (thrown as AggregateError).errors[0] : thrown);
}

/**
 * A copy of the error with its class, stack and plain values. Nested objects are left out: clients
 * attach their commands, options and sockets, and those hold logins and payloads.
 */
function redact(thrown: unknown, hide: Hide, depth: number): unknown {
  if (!isError(thrown)) return hide(messageOf(thrown));
  const copy: Error = Object.setPrototypeOf(new Error(), Object.getPrototypeOf(thrown));
  for (const name of new Set(['name', 'message', 'stack', ...Object.getOwnPropertyNames(thrown)])) {
    let value: unknown = Reflect.get(thrown, name);
    if (typeof value === 'string') value = hide(value);
    else if (name === 'cause' && depth > 0) value = redact(value, hide, depth - 1);
    else if (typeof value !== 'number' && typeof value !== 'boolean') continue;
    const enumerable = Object.prototype.propertyIsEnumerable.call(thrown, name);
    Object.defineProperty(copy, name, { value, enumerable, writable: true, configurable: true });
  }
  return copy;
}
