import type { ConnectionOptions } from 'node:tls';
import { formatHost, invalidConfig, readTls, type TlsOptions } from '@busway/core/driver';
import {
  aFunction,
  anything,
  aString,
  aTimeout,
  aTls,
  checkOptions,
  flag,
  rule,
  skipsVerification,
  wholeNumber,
} from '@busway/core/internal';
import pg from 'pg';

/** The options of `postgres`. Besides those listed here, it takes pg's own options for a pool. */
export interface PostgresOptions extends Omit<pg.PoolConfig, 'Client' | 'Promise' | 'types'> {
  /**
   * The application's pool. Busway borrows its clients, opens one more connection with its settings, and
   * never ends it.
   */
  pool?: pg.Pool;
  /** Several servers, in place of `host`. The first one that accepts writes is used. */
  hosts?: readonly { host: string; port?: number }[];
  /** Turns TLS on. `true` trusts Node's certificate authorities. */
  tls?: TlsOptions | boolean;
  /** The schema for Busway's tables. Keep nothing else in it. Default: `busway`. */
  schema?: string;
  /**
   * How long finished messages are kept for replay. The value is stored in the database, and applies to every
   * bus on it. Until one is set: 24 hours.
   */
  retentionMs?: number;
  /** How often to look for messages that no notification announced. Default: 1,000. */
  pollMs?: number;
  /**
   * Whether to use `NOTIFY` and `LISTEN`. With `false`, other processes find new messages only by polling.
   * Default: `true`.
   */
  notify?: boolean;
  /** pg's option to bind a SCRAM login to the TLS connection, if the server offers that. */
  enableChannelBinding?: boolean;
  /** Like `enableChannelBinding`, but refuses any login that is not bound. */
  requireChannelBinding?: boolean;
}

export interface Settings {
  readonly pool: pg.Pool | undefined;
  readonly servers: readonly pg.PoolConfig[];
  readonly tls: ConnectionOptions | undefined;
  readonly skipsTlsVerification: boolean;
  readonly address: string;
  readonly secrets: () => (string | undefined)[];
  readonly schema: string;
  readonly retentionMs: number | undefined;
  readonly pollMs: number;
  readonly notify: boolean;
  readonly requireChannelBinding: boolean;
}

export const aPool = rule('a Pool of pg', (value) => {
  const pool = value as Partial<pg.Pool> | null;
  return typeof pool?.connect === 'function' && typeof pool.options === 'object';
});

export const aSchema = rule(
  'a schema for Busway alone: up to 63 of a-z, 0-9 and "_", and not "public"',
  (value) => typeof value === 'string' && /^(?!pg_|public$)[a-z_][a-z0-9_]{0,62}$/.test(value),
);

export const DEFAULT_SCHEMA = 'busway';

const POOL_RULES = {
  pool: aPool,
  schema: aSchema,
  retentionMs: wholeNumber(0),
  pollMs: aTimeout,
  notify: flag,
};

const PASSED_TO_PG =
  `ssl sslnegotiation enableChannelBinding stream keepAlive keepAliveInitialDelayMillis options
  application_name fallback_application_name client_encoding statement_timeout lock_timeout query_timeout
  idle_in_transaction_session_timeout connectionTimeoutMillis idleTimeoutMillis min maxUses maxLifetimeSeconds
  allowExitOnIdle log onConnect verify pipeline`.split(/\s+/);

const RULES = {
  ...POOL_RULES,
  ...Object.fromEntries(PASSED_TO_PG.map((name) => [name, anything])),
  connectionString: aString,
  host: aString,
  port: wholeNumber(1),
  hosts: rule(
    'a list of { host, port }',
    (value) => Array.isArray(value) && value.length > 0 && value.every((each) => aString.accepts(each?.host)),
  ),
  tls: aTls,
  user: aString,
  password: rule('a string or a function', (value) => typeof value === 'string' || aFunction.accepts(value)),
  database: aString,
  max: wholeNumber(1),
  requireChannelBinding: flag,
};

export function toSettings(options: PostgresOptions): Settings {
  checkOptions('postgres()', options, RULES);
  // The pool has its settings already.
  if (options.pool) checkOptions('postgres({ pool })', options, POOL_RULES);
  const {
    pool,
    hosts,
    tls,
    schema = DEFAULT_SCHEMA,
    retentionMs,
    pollMs = 1_000,
    notify = true,
    requireChannelBinding = false,
    ...config
  } = options;
  if (hosts && (config.host || config.connectionString))
    throw invalidConfig('postgres(): hosts stands in place of host and connectionString. Keep one.');
  if (tls !== undefined && (config.ssl !== undefined || /[?&]ssl/.test(config.connectionString ?? '')))
    throw invalidConfig('postgres(): tls stands in place of ssl, here and in connectionString. Keep one.');
  if (tls !== undefined) config.ssl = tls !== false;
  if (requireChannelBinding) config.enableChannelBinding = true;
  const servers = (hosts ?? [{}]).map((host) => ({ ...config, ...host }));
  const resolved = (pool ? [pool.options] : servers).map(resolve);
  const secure = readTls('postgres()', tls);
  return {
    pool,
    servers,
    tls: secure,
    skipsTlsVerification: resolved.some(({ ssl }) => skipsVerification(secure ?? ssl)),
    address: resolved.map(formatHost).join(','),
    secrets: () =>
      resolved.flatMap(({ password, ssl }) => [password, Object(ssl).passphrase]).filter(aString.accepts),
    schema,
    retentionMs,
    pollMs,
    notify,
    requireChannelBinding,
  };
}

/** As pg reads them, with `connectionString` and the `PG…` variables. This connects to nothing. */
function resolve(config: pg.PoolConfig): pg.Client {
  try {
    return new pg.Client({ ...config, password: config.password, stream: undefined });
  } catch {
    // Its error may hold the password.
    throw invalidConfig(
      'postgres(): pg cannot read these options. Check connectionString and the files it names.',
    );
  }
}
