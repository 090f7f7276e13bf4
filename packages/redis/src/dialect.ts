import {
  BECAUSE,
  byFlag,
  byValue,
  type Dialect,
  ignored,
  refused,
  sameAs,
  timeoutIn,
  UNVERIFIED,
  VERIFIED,
} from '@busway/core/internal';

const REDIS_PY: Dialect = {
  // Celery writes these values with `CERT_`. A Redis server always has a certificate, so `optional` checks it.
  ssl_cert_reqs: byValue({
    none: UNVERIFIED,
    optional: VERIFIED,
    required: VERIFIED,
    CERT_NONE: UNVERIFIED,
    CERT_OPTIONAL: VERIFIED,
    CERT_REQUIRED: VERIFIED,
  }),
  ssl_check_hostname: byFlag({}, { ignored: BECAUSE.checksHostName }),
  ssl_ca_certs: sameAs('ca'),
  ssl_certfile: sameAs('cert'),
  ssl_keyfile: sameAs('key'),
  socket_connect_timeout: timeoutIn('s'),
  client_name: sameAs('connectionName'),
  ...ignored(BECAUSE.timesOut, 'socket_timeout timeout health_check_interval'),
  ...ignored(BECAUSE.reconnects, 'retry_on_timeout retry_on_error'),
  ...ignored(BECAUSE.ownConnections, 'max_connections socket_keepalive'),
  ...ignored(BECAUSE.otherClient, 'protocol decode_responses encoding'),
  ...refused(
    'Pass it in the option tls of redis()',
    'ssl_ca_data ssl_ca_path ssl_password ssl_min_version ssl_ciphers',
  ),
};

const GO_REDIS: Dialect = {
  skip_verify: byFlag(UNVERIFIED),
  dial_timeout: timeoutIn('s'),
  master_name: sameAs('sentinel'),
  ...ignored(BECAUSE.timesOut, 'read_timeout write_timeout pool_timeout'),
  ...ignored(BECAUSE.reconnects, 'max_retries min_retry_backoff max_retry_backoff'),
  ...ignored(
    BECAUSE.ownConnections,
    'pool_size pool_fifo min_idle_conns max_idle_conns max_active_conns conn_max_idle_time conn_max_lifetime',
  ),
  ...refused('List the hosts before the path, as in redis://a,b?cluster=true', 'addr'),
};

const LETTUCE: Dialect = {
  verifyPeer: byValue({ NONE: UNVERIFIED, CA: VERIFIED, FULL: VERIFIED }),
  database: sameAs('db'),
  clientName: sameAs('connectionName'),
  sentinelMasterId: sameAs('sentinel'),
  ...ignored(BECAUSE.otherClient, 'libraryName libraryVersion'),
};

/** ioredis takes any of its options from the URL. */
const IOREDIS: Dialect = {
  connectTimeout: timeoutIn('ms'),
  ...ignored(BECAUSE.timesOut, 'commandTimeout socketTimeout'),
  ...ignored(BECAUSE.reconnects, 'maxRetriesPerRequest enableOfflineQueue lazyConnect'),
  ...ignored(BECAUSE.ownConnections, 'keepAlive noDelay enableReadyCheck'),
  ...refused('Busway names its own keys. To keep applications apart, use ?namespace=', 'keyPrefix prefix'),
};

export const DIALECT: Dialect = { ...REDIS_PY, ...GO_REDIS, ...LETTUCE, ...IOREDIS };
