import { BAD_LOGIN, type Diagnosis, diagnoseSocket, UNREACHABLE } from '@busway/core/driver';
import { isError, isProgrammingError } from '@busway/core/internal';

const PASSING: Diagnosis = { code: 'BROKER_ERROR', transient: true };
const WRONG_KIND: Diagnosis = {
  code: 'INVALID_CONFIG',
  transient: false,
  remedy: 'With sentinel the hosts must be sentinels, and with cluster the nodes of a cluster.',
};

/** By the first word of an error reply. */
const REPLIES: Readonly<Record<string, Diagnosis>> = {
  WRONGPASS: BAD_LOGIN,
  NOAUTH: BAD_LOGIN,
  NOPERM: {
    code: 'AUTH_FAILED',
    transient: false,
    remedy: "Allow this user the topic's key and the keys _busway.*.",
  },
  WRONGTYPE: {
    code: 'INVALID_TOPIC',
    transient: false,
    remedy: "A key with this topic's name exists and is no stream. Choose another name, or a namespace.",
  },
  OOM: {
    code: 'OVERLOADED',
    transient: false,
    remedy: 'Redis is at maxmemory. Let the groups catch up, lower retain, or raise it.',
  },
  READONLY: { ...UNREACHABLE, remedy: 'The server is a replica. Connect to the primary.' },
  MOVED: UNREACHABLE,
  CLUSTERDOWN: UNREACHABLE,
  // The slot is on its way to another node.
  ASK: PASSING,
  TRYAGAIN: PASSING,
  LOADING: PASSING,
  BUSY: PASSING,
  MASTERDOWN: PASSING,
  NOREPLICAS: PASSING,
  // The stream or the group was deleted; opening the consumer again brings it back.
  NOGROUP: PASSING,
  UNBLOCKED: PASSING,
};

export function diagnose(error: unknown): Diagnosis | undefined {
  if (!isError(error)) return undefined;
  if (isReply(error)) {
    if (error.message.includes('max number of clients')) return UNREACHABLE;
    if (/cluster support disabled|unknown command .sentinel/.test(error.message)) return WRONG_KIND;
    return REPLIES[error.message.split(' ', 1)[0] as string];
  }
  if (isProgrammingError(error)) return diagnoseSocket(error);
  // ioredis reports a closed socket with plain errors that have no code.
  return diagnoseSocket(error) ?? UNREACHABLE;
}

/** For a command that a server may have renamed or disabled. A lost connection is still an error. */
export function unlessRefused(error: unknown): undefined {
  if (!isReply(error)) throw error;
}

export function unlessForbidden(error: unknown): undefined {
  if (diagnose(error) !== REPLIES.NOPERM) throw error;
}

function isReply(error: unknown): boolean {
  return isError(error) && error.name === 'ReplyError';
}
