import { isError } from '@busway/core/internal';
import type { ApiError } from '@nats-io/jetstream';

// Version 2 of the client tells its errors apart by `code`, and version 3 by class. The driver meets both, so it
// gives every error one of version 2's codes.

export const CODE = {
  accountExpired: 'ACCOUNT_EXPIRED',
  authenticationExpired: 'AUTHENTICATION_EXPIRED',
  authenticationTimeout: 'AUTHENTICATION_TIMEOUT',
  authorizationViolation: 'AUTHORIZATION_VIOLATION',
  badAuthentication: 'BAD_AUTHENTICATION',
  badCredentials: 'BAD_CREDS',
  closed: 'CONNECTION_CLOSED',
  disconnect: 'DISCONNECT',
  draining: 'CONNECTION_DRAINING',
  invalidOption: 'INVALID_OPTION',
  maxPayloadExceeded: 'MAX_PAYLOAD_EXCEEDED',
  noResponders: '503',
  permissionsViolation: 'PERMISSIONS_VIOLATION',
  protocolError: 'NATS_PROTOCOL_ERR',
  refused: 'CONNECTION_REFUSED',
  serverLacksOption: 'SERVER_OPT_NA',
  timeout: 'TIMEOUT',
  tls: 'TLS',
} as const;

/** An error that the driver raises itself, in the shape of version 2's. */
export class NatsError extends Error {
  override readonly name = 'NatsError';
  readonly code: string;
  /** Set if JetStream refused a request. */
  readonly api_error: ApiError | undefined;

  static fromApi(refusal: ApiError): NatsError {
    return new NatsError(refusal.description, String(refusal.code), refusal);
  }

  constructor(message: string, code: string, refusal?: ApiError) {
    super(message);
    this.code = code;
    this.api_error = refusal;
  }
}

/** The first row that matches counts. Classes go by name, since an application may have its own copy of them. */
const VERSION_3_ERRORS: readonly (readonly [name: string, code: string, message?: RegExp])[] = [
  ['AuthorizationError', CODE.authenticationTimeout, /timeout/i],
  ['AuthorizationError', CODE.authorizationViolation],
  ['UserAuthenticationExpiredError', CODE.authenticationExpired],
  ['PermissionViolationError', CODE.permissionsViolation],
  ['ClosedConnectionError', CODE.closed],
  ['DrainingConnectionError', CODE.draining],
  ['ConnectionError', CODE.refused, /^(connection refused|error connecting)/],
  ['ConnectionError', CODE.serverLacksOption, /^server does not support/],
  // The others come from reading certificates and keys.
  ['ConnectionError', CODE.tls],
  ['Error', CODE.badCredentials, /^unable to parse credentials/],
  ['InvalidArgumentError', CODE.maxPayloadExceeded, /max_payload/],
  ['InvalidArgumentError', CODE.serverLacksOption, /not available on this server/],
  ['InvalidArgumentError', CODE.invalidOption],
  ['NoResponders', CODE.noResponders],
  ['ProtocolError', CODE.protocolError],
  ['RequestError', CODE.disconnect],
  ['TimeoutError', CODE.timeout],
];

/** The code of an error from the driver, from either version of the client, or from Node. */
export function codeOf(error: unknown): string | undefined {
  if (!isError(error)) return undefined;
  const { name, message, code, cause } = error as NodeJS.ErrnoException;
  if (code !== undefined) return code;
  if (name === 'RequestError' && cause) return codeOf(cause);
  return VERSION_3_ERRORS.find((row) => row[0] === name && (row[2]?.test(message) ?? true))?.[1];
}
