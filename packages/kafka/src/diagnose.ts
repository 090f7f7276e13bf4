import { BAD_LOGIN, type Diagnosis, diagnoseSocket, UNREACHABLE } from '@busway/core/driver';
import { codeOf, kindOf } from './client/kafkajs.js';
import { Code } from './client/requests.js';

const PASSING: Diagnosis = { code: 'BROKER_ERROR', transient: true };
const REFUSED_LOGIN: Diagnosis = { ...BAD_LOGIN, remedy: 'Check the credentials and the mechanism.' };
const FORBIDDEN: Diagnosis = {
  ...BAD_LOGIN,
  remedy: 'Allow this user the topic, the topics _busway.* and the consumer groups "<group>|*".',
};

const BY_CODE: Readonly<Record<number, Diagnosis>> = {
  [Code.SASL_AUTHENTICATION_FAILED]: REFUSED_LOGIN,
  [Code.UNSUPPORTED_SASL_MECHANISM]: REFUSED_LOGIN,
  [Code.ILLEGAL_SASL_STATE]: { ...BAD_LOGIN, remedy: 'Check that this port takes a SASL login.' },
  [Code.TOPIC_AUTHORIZATION_FAILED]: FORBIDDEN,
  [Code.GROUP_AUTHORIZATION_FAILED]: FORBIDDEN,
  [Code.CLUSTER_AUTHORIZATION_FAILED]: FORBIDDEN,
  [Code.MESSAGE_TOO_LARGE]: {
    code: 'MESSAGE_TOO_LARGE',
    transient: false,
    remedy: "Raise the topic's max.message.bytes.",
  },
  [Code.INVALID_REPLICATION_FACTOR]: {
    code: 'INVALID_CONFIG',
    transient: false,
    remedy: 'Set replication to no more than the number of brokers.',
  },
  [Code.INVALID_SESSION_TIMEOUT]: {
    code: 'INVALID_CONFIG',
    transient: false,
    remedy:
      "Keep leaseMs between the broker's group.min.session.timeout.ms and group.max.session.timeout.ms.",
  },
  // The member was expelled; opening the consumer again joins anew.
  [Code.UNKNOWN_MEMBER_ID]: PASSING,
  [Code.ILLEGAL_GENERATION]: PASSING,
  [Code.REBALANCE_IN_PROGRESS]: PASSING,
};

const BY_KIND = {
  // A broker that expects a login or TLS just hangs up.
  connection: {
    ...UNREACHABLE,
    remedy: `${UNREACHABLE.remedy} Check too whether it expects TLS or a login.`,
  },
  login: REFUSED_LOGIN,
  passing: PASSING,
};

export function diagnose(error: unknown): Diagnosis | undefined {
  const kind = kindOf(error);
  return BY_CODE[codeOf(error) ?? 0] ?? diagnoseSocket(error) ?? (kind && BY_KIND[kind]);
}
