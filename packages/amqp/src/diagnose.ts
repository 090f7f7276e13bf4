import { BAD_LOGIN, type Diagnosis, diagnoseSocket, UNREACHABLE } from '@busway/core/driver';
import { isError, isProgrammingError, messageOf } from '@busway/core/internal';

export const ACCESS_REFUSED = 403;
export const NOT_FOUND = 404;
export const PRECONDITION_FAILED = 406;

const NACK = /^message nacked/;
const PASSING: Diagnosis = { code: 'BROKER_ERROR', transient: true };

/** amqplib gives these no code. The first that matches counts. */
const BY_TEXT: readonly (readonly [RegExp, Diagnosis])[] = [
  [/^Handshake terminated by server: 403|^SASL mechanism/, BAD_LOGIN],
  [
    /^Expected ConnectionOpenOk/,
    { ...BAD_LOGIN, remedy: 'Check that the virtual host exists, and that this user may use it.' },
  ],
  // Not sent again: the other groups' queues may have taken it, and would get a copy from each try.
  [NACK, { code: 'OVERLOADED', transient: false, remedy: 'A queue that it goes to is full or unavailable.' }],
  [
    /^No channels left/,
    { code: 'OVERLOADED', transient: false, remedy: "Raise the server's channel_max, or use a second bus." },
  ],
];

/** The code with which the server closed a channel or the connection. */
export function replyCode(error: unknown): unknown {
  return (error as { code?: unknown } | undefined)?.code;
}

/** The same code also answers for a queue whose node is down. */
export function isMissing(error: unknown): boolean {
  return replyCode(error) === NOT_FOUND && (error as Error).message.includes('NOT_FOUND - no ');
}

/** The topic whose permissions made the server close a channel. */
export function refusedTopic(error: unknown): string | undefined {
  return /access to topic '([^']*)'/.exec(messageOf(error))?.[1];
}

export function isNack(error: unknown): boolean {
  return isError(error) && NACK.test(error.message);
}

export interface Difference {
  readonly setting: string;
  /** `undefined` when it is not set. */
  readonly current: unknown;
}

/** Reads the refusal of a declaration that differs from what exists. */
export function differenceIn({ message }: Error): Difference | undefined {
  const [, setting] = /inequivalent arg '([^']+)'/.exec(message) ?? [];
  if (setting === undefined) return undefined;
  const [, text, type] = /but current is (?:the value )?'(.*?)'(?: of type '(\w+)')?"?$/.exec(message) ?? [];
  if (text === undefined || type === 'longstr') return { setting, current: text };
  return { setting, current: /^(-?\d+|true|false)$/.test(text) ? JSON.parse(text) : text };
}

export function diagnose(error: unknown): Diagnosis | undefined {
  if (!isError(error)) return undefined;
  const code = replyCode(error);
  if (code === ACCESS_REFUSED)
    return { ...BAD_LOGIN, remedy: "Check this user's permissions in the virtual host." };
  // Deleted a moment ago, or on a node that is down.
  if (code === NOT_FOUND) return PASSING;
  if (code === PRECONDITION_FAILED) return undefined;
  if (isProgrammingError(error)) return diagnoseSocket(error);
  // amqplib reports a closed socket or channel with plain errors.
  return diagnoseSocket(error) ?? BY_TEXT.find(([text]) => text.test(error.message))?.[1] ?? UNREACHABLE;
}
