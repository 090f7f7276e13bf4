import { BAD_LOGIN, type Diagnosis, diagnoseSocket, UNREACHABLE } from '@busway/core/driver';
import { isError } from '@busway/core/internal';

/** What the SDK adds to the error of a request that was answered. */
interface ServiceError extends Error {
  readonly $fault?: 'client' | 'server';
  readonly $metadata?: { readonly httpStatusCode?: number; readonly clockSkewCorrected?: boolean };
}

const MISSING = /^(NotFound|ResourceNotFound|QueueDoesNotExist|AWS\.SimpleQueueService\.NonExistentQueue)/;
const DENIED = /^(AccessDenied|AuthorizationError|KMSAccessDenied)/i;
const PASSING: Diagnosis = { code: 'BROKER_ERROR', transient: true };

/** By the error's name. The first that matches counts. */
const BY_NAME: readonly (readonly [RegExp, Diagnosis])[] = [
  [/Throttl|^(RequestLimitExceeded|OverLimit)/, { code: 'OVERLOADED', transient: true }],
  [DENIED, { ...BAD_LOGIN, remedy: 'Check the permissions against the README of @busway/aws.' }],
  [
    /Signature|Token|^(CredentialsProviderError|UnrecognizedClient|InvalidSecurity|InvalidAccessKeyId)/,
    BAD_LOGIN,
  ],
  // Deleted a moment ago, or too new to be visible everywhere.
  [MISSING, PASSING],
  [/QueueDeletedRecently/, { ...PASSING, remedy: "A deleted queue's name is free again after a minute." }],
  [/^(QueueNameExists|QueueAlreadyExists|ConcurrentAccess|RequestTimeout)/, PASSING],
  [/^TimeoutError$/, UNREACHABLE],
];

export function isMissing(error: unknown): boolean {
  return isError(error) && MISSING.test(error.name);
}

export function isDenied(error: unknown): boolean {
  return isError(error) && DENIED.test(error.name);
}

/** For a `catch`. */
export function unlessMissing(error: unknown): undefined {
  if (!isMissing(error)) throw error;
}

export function mayPass(error: unknown): boolean {
  return diagnose(error)?.transient === true;
}

export function diagnose(error: unknown): Diagnosis | undefined {
  if (!isError(error)) return undefined;
  const { name, message, $fault, $metadata } = error as ServiceError;
  // The SDK has adjusted its clock, so the next signature will hold.
  if ($metadata?.clockSkewCorrected) return PASSING;
  if (message === 'Region is missing')
    return { code: 'INVALID_CONFIG', transient: false, remedy: 'Name it, as in aws://eu-west-1.' };
  const known = diagnoseSocket(error) ?? BY_NAME.find(([pattern]) => pattern.test(name))?.[1];
  const status = $metadata?.httpStatusCode ?? 0;
  return known ?? ($fault === 'server' || status >= 500 || status === 429 ? PASSING : undefined);
}
