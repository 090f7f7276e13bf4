import pg from 'pg';
import { insistOnBinding } from './channel-binding.js';
import { ControlConnection, hangUp } from './control-connection.js';
import { diagnose } from './diagnose.js';
import type { Settings } from './options.js';

/** With several hosts, a silent one must leave time for the next. */
const NEXT_HOST_AFTER_MS = 3_000;
const POOL_DEFAULTS: pg.PoolConfig = { max: 4, idleTimeoutMillis: 60_000, keepAlive: true };

/** The connections to one server: a pool for the work, and a control connection for `LISTEN`, leases and pings. */
export interface ServerConnections {
  readonly pool: pg.Pool;
  readonly control: ControlConnection;
  close(): Promise<void>;
}

/** The first that takes writes. It closes when the signal aborts. */
export async function connectToServer(settings: Settings, signal: AbortSignal): Promise<ServerConnections> {
  const { pool, servers } = settings;
  if (pool) return open(pool, async () => {}, signal);
  let failure: unknown;
  for (const config of servers) {
    try {
      return await open(...ownPool({ ...POOL_DEFAULTS, ...config }, settings), signal);
    } catch (error) {
      failure = error;
      if (signal.aborted || !diagnose(error)?.transient) break;
    }
  }
  throw failure;
}

async function open(
  pool: pg.Pool,
  closePool: () => Promise<unknown>,
  signal: AbortSignal,
): Promise<ServerConnections> {
  signal.throwIfAborted();
  const control = new ControlConnection(pool);
  let closing: Promise<unknown> | undefined;
  const close = async () => {
    signal.removeEventListener('abort', close);
    closing ??= Promise.all([control.close(), closePool()]);
    await closing;
  };
  signal.addEventListener('abort', close);
  try {
    await control.open();
    return { pool, control, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** A pool that can end while its clients are connecting or waiting for an answer. */
function ownPool(
  config: pg.PoolConfig,
  { servers, tls, requireChannelBinding }: Settings,
): [pg.Pool, close: () => Promise<unknown>] {
  const clients = new Set<pg.Client>();
  // Not for the pool, where it would also limit the wait for a free client.
  const patience = servers.length > 1 && { connectionTimeoutMillis: NEXT_HOST_AFTER_MS };
  class Client extends pg.Client {
    constructor() {
      super({ ...patience, ...config, ...(tls && { ssl: { ...tls } }) });
      if (requireChannelBinding) insistOnBinding(this);
      clients.add(this.once('end', () => clients.delete(this)));
    }
  }
  // An idle client that breaks is replaced, and the control connection reports an outage.
  const pool = new pg.Pool({ ...config, Client }).on('error', () => {});
  const close = () => {
    void pool.end();
    return Promise.all(Array.from(clients, hangUp));
  };
  return [pool, close];
}
