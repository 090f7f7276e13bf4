import { BAD_LOGIN, type Diagnosis, diagnoseSocket, UNREACHABLE } from '@busway/core/driver';
import { isError } from '@busway/core/internal';
import { CODE, codeOf, type NatsError } from './errors.js';

/** JetStream's `err_code`s. */
export const API = {
  clusterNotReady: 10008,
  consumerNotFound: 10014,
  noResources: 10023,
  notEnabledForAccount: 10039,
  sequenceNotFound: 10043,
  noMessageFound: 10037,
  noStorage: 10047,
  accountLimit: 10002,
  messageTooLarge: 10054,
  deleteFailed: 10057,
  streamNameInUse: 10058,
  streamNotFound: 10059,
  subjectsOverlap: 10065,
  wrongLastSequence: 10071,
  notClustered: 10074,
  notEnabled: 10076,
  storeFailed: 10077,
  streamOffline: 10118,
  consumerOffline: 10119,
  rivalWriteUnderWay: 10164,
} as const;

const PASSING: Diagnosis = { code: 'BROKER_ERROR', transient: true };
const TOO_LARGE: Diagnosis = {
  code: 'MESSAGE_TOO_LARGE',
  transient: false,
  remedy: "Raise the server's max_payload, or the stream's max_msg_size.",
};
const FULL: Diagnosis = {
  code: 'OVERLOADED',
  transient: false,
  remedy: "Free some of JetStream's storage, or raise the limits of the stream or the account.",
};
const NO_TLS: Diagnosis = {
  code: 'CONNECTION_FAILED',
  transient: false,
  remedy: 'Check the TLS settings of the client and the server.',
};

const BY_API_CODE: Readonly<Record<number, Diagnosis>> = {
  [API.clusterNotReady]: PASSING,
  [API.streamOffline]: PASSING,
  [API.consumerOffline]: PASSING,
  // It was deleted; opening the producer or the consumer again brings it back.
  [API.streamNotFound]: PASSING,
  [API.consumerNotFound]: PASSING,
  [API.messageTooLarge]: TOO_LARGE,
  [API.accountLimit]: FULL,
  [API.noResources]: FULL,
  [API.noStorage]: FULL,
  [API.storeFailed]: FULL,
  [API.notClustered]: {
    code: 'INVALID_CONFIG',
    transient: false,
    remedy: 'Leave out replicas, or use a cluster.',
  },
};

const BY_CLIENT_CODE: Readonly<Record<string, Diagnosis>> = {
  [CODE.authorizationViolation]: BAD_LOGIN,
  [CODE.authenticationExpired]: BAD_LOGIN,
  [CODE.accountExpired]: BAD_LOGIN,
  [CODE.badAuthentication]: BAD_LOGIN,
  [CODE.badCredentials]: BAD_LOGIN,
  [CODE.permissionsViolation]: { ...BAD_LOGIN, remedy: 'Allow this user that subject.' },
  [CODE.authenticationTimeout]: UNREACHABLE,
  [CODE.refused]: UNREACHABLE,
  [CODE.closed]: UNREACHABLE,
  [CODE.draining]: UNREACHABLE,
  [CODE.disconnect]: UNREACHABLE,
  [CODE.protocolError]: UNREACHABLE,
  [CODE.timeout]: UNREACHABLE,
  [CODE.noResponders]: PASSING,
  [CODE.maxPayloadExceeded]: TOO_LARGE,
  [CODE.invalidOption]: { code: 'INVALID_CONFIG', transient: false },
  [CODE.serverLacksOption]: NO_TLS,
  [CODE.tls]: NO_TLS,
};

export function diagnose(error: unknown): Diagnosis | undefined {
  if (!isError(error)) return undefined;
  const { api_error } = error as NatsError;
  return api_error
    ? BY_API_CODE[api_error.err_code ?? 0]
    : (BY_CLIENT_CODE[codeOf(error) ?? ''] ?? diagnoseSocket(error));
}

export function isApiError(error: unknown, ...codes: readonly number[]): boolean {
  return codes.includes((error as NatsError | undefined)?.api_error?.err_code ?? 0);
}

export function isForbidden(error: unknown): boolean {
  return codeOf(error) === CODE.permissionsViolation;
}

/** Resolves to `undefined` where JetStream refuses with one of `codes`. */
export function unless<T>(call: Promise<T>, ...codes: readonly number[]): Promise<T | undefined> {
  return call.catch((error) => (isApiError(error, ...codes) ? undefined : Promise.reject(error)));
}
