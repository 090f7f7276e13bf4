import { BuswayError } from '@busway/core';
import { BAD_LOGIN, type Diagnosis, diagnoseSocket, UNREACHABLE } from '@busway/core/driver';
import { isError, isProgrammingError } from '@busway/core/internal';

const NEEDS_VERSION_5: Diagnosis = {
  code: 'UNSUPPORTED',
  transient: false,
  remedy: 'Busway needs MQTT 5, as 3.1.1 has no headers. Use a broker that speaks it, such as Mosquitto 2.',
};
const NOT_ALLOWED: Diagnosis = {
  ...BAD_LOGIN,
  remedy: 'Check the credentials, and what the broker lets this user do.',
};
const PASSING: Diagnosis = { code: 'BROKER_ERROR', transient: true };

/** By the reason code of an acknowledgement. Those below 128 are a 3.1.1 broker's. */
const REASONS: Readonly<Record<number, Diagnosis>> = {
  1: NEEDS_VERSION_5,
  132: NEEDS_VERSION_5,
  134: BAD_LOGIN,
  135: NOT_ALLOWED,
  136: UNREACHABLE,
  137: UNREACHABLE,
  138: NOT_ALLOWED,
  139: UNREACHABLE,
  140: BAD_LOGIN,
  149: {
    code: 'MESSAGE_TOO_LARGE',
    transient: false,
    remedy: "Set ?maxMessageBytes= to the broker's limit.",
  },
  150: PASSING,
  151: {
    code: 'OVERLOADED',
    transient: false,
    remedy: "The broker's quota is used up. Let subscribers catch up, or raise it.",
  },
  158: { code: 'UNSUPPORTED', transient: false, remedy: 'Use ?groups=single-member.' },
  159: UNREACHABLE,
  162: { code: 'UNSUPPORTED', transient: false, remedy: 'Subscribe to a list of topics instead.' },
};

export function diagnose(error: unknown): Diagnosis | undefined {
  if (!isError(error)) return undefined;
  const { code, packet } = error as { code?: unknown; packet?: { granted?: number[] } };
  const reason = typeof code === 'number' ? code : packet?.granted?.find((granted) => granted >= 128);
  if (reason !== undefined) return REASONS[reason];
  if (isProgrammingError(error)) return diagnoseSocket(error);
  // MQTT.js reports a closed socket and a missed keepalive with plain errors that have no code.
  return diagnoseSocket(error) ?? UNREACHABLE;
}

export function refuse(lack: string, remedy: string): never {
  throw new BuswayError(`mqtt: this broker ${lack}. ${remedy}.`, { code: 'UNSUPPORTED' });
}
