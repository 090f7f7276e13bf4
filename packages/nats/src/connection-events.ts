import type { NatsConnection, PermissionViolationError, Status } from '@nats-io/transport-node';

/** What the driver wants to hear about a connection. */
export interface ConnectionWatcher {
  onDisconnect(): void;
  /** The server has refused a publish to that subject, for lack of permission. */
  onDenied(subject: string): void;
}

/**
 * The client has no public way to stop reading its statuses. So each connection is read once, until it closes,
 * and an application's connection does not collect a reader for every bus and reconnect.
 */
const watchersByConnection = new WeakMap<NatsConnection, Set<ConnectionWatcher>>();

/** Returns a function that removes the watcher. */
export function watch(connection: NatsConnection, watcher: ConnectionWatcher): () => void {
  const watchers = watchersByConnection.get(connection) ?? new Set();
  if (!watchersByConnection.has(connection)) {
    watchersByConnection.set(connection, watchers);
    void dispatch(connection, watchers);
  }
  watchers.add(watcher);
  return () => watchers.delete(watcher);
}

async function dispatch(connection: NatsConnection, watchers: ReadonlySet<ConnectionWatcher>): Promise<void> {
  for await (const status of connection.status()) {
    const denied = denialIn(status);
    for (const watcher of watchers) {
      if (status.type === 'disconnect') watcher.onDisconnect();
      if (denied?.operation === 'publish') watcher.onDenied(denied.subject);
    }
  }
}

type Denial = Pick<PermissionViolationError, 'operation' | 'subject'>;

/** Version 2 of the client describes it in `permissionContext`, and version 3 in the error. */
function denialIn(status: Status & { permissionContext?: Denial }): Denial | undefined {
  if (status.type !== 'error') return undefined;
  return status.permissionContext ?? (status.error as PermissionViolationError | undefined);
}
