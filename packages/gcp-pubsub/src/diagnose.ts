import { BAD_LOGIN, type Diagnosis, diagnoseSocket, UNREACHABLE } from '@busway/core/driver';
import { isError } from '@busway/core/internal';
import gax from 'google-gax';

export const { status: Status } = gax.grpc;

const PASSING: Diagnosis = { code: 'BROKER_ERROR', transient: true };
const NO_CREDENTIALS =
  /default credentials|invalid_grant|invalid_client|unauthorized_client|credential|private_key|ENOENT/i;

const BY_STATUS = new Map<unknown, Diagnosis>([
  [Status.UNAVAILABLE, UNREACHABLE],
  [Status.UNAUTHENTICATED, BAD_LOGIN],
  [
    Status.PERMISSION_DENIED,
    { ...BAD_LOGIN, remedy: 'Check the project, and grant the permissions that @busway/gcp-pubsub lists.' },
  ],
  [Status.RESOURCE_EXHAUSTED, { ...PASSING, remedy: "Check the project's Pub/Sub quotas." }],
  // What was just created may not be visible yet, and what was deleted is created again.
  [Status.NOT_FOUND, PASSING],
  [Status.DEADLINE_EXCEEDED, PASSING],
  [Status.ABORTED, PASSING],
  [Status.CANCELLED, PASSING],
  [Status.INTERNAL, PASSING],
  [Status.UNKNOWN, PASSING],
]);

export function statusOf(error: unknown): unknown {
  return (error as { code?: unknown } | undefined)?.code;
}

export function diagnose(error: unknown): Diagnosis | undefined {
  const status = statusOf(error);
  const text = isError(error) ? error.message : '';
  // The auth library's failures come as they are, or wrapped by gRPC.
  const local = typeof status !== 'number' || text.includes('metadata from plugin');
  if (local && NO_CREDENTIALS.test(text)) return BAD_LOGIN;
  return BY_STATUS.get(status) ?? diagnoseSocket(error);
}

/** A consumer that fails has all that it holds delivered again, so its calls get a few more tries. */
export const RETRY_DELAYS_MS = [100, 400, 1_500];

/** Whether the very same call may work in a moment. */
export function mayPass(error: unknown): boolean {
  return statusOf(error) !== Status.NOT_FOUND && diagnose(error)?.transient === true;
}

/** For `catch`: these statuses give `undefined`. */
export function allow(...statuses: readonly unknown[]): (error: unknown) => undefined {
  return (error) => {
    if (!statuses.includes(statusOf(error))) throw error;
  };
}
