import {
  BECAUSE,
  byFlag,
  byValue,
  type Dialect,
  ignored,
  refused,
  sameAs,
  TLS_OFF,
  TLS_ON,
  timeoutIn,
  UNVERIFIED,
  VERIFIED,
} from '@busway/core/internal';

const NO_GSS = 'Busway has no Kerberos or GSSAPI';
const NEEDS_PRIMARY = { refused: 'Busway writes, so it needs the primary' };
const OWN_SCHEMA =
  "Busway's tables have a schema of their own, which is busway unless ?schema= names another";

/** Applications that differ only in this parameter would otherwise share their messages. */
const searchPath = byValue(
  { public: { ignored: OWN_SCHEMA } },
  { refused: `${OWN_SCHEMA}. Set that in its place` },
);

const LIBPQ: Dialect = {
  connect_timeout: timeoutIn('s'),
  // Unlike libpq, `prefer` and `require` insist on TLS and verify the certificate, and `verify-ca` the host name too.
  sslmode: byValue({
    disable: TLS_OFF,
    allow: { ignored: 'Busway does not try again with TLS. If the server asks for it, use ?sslmode=require' },
    prefer: TLS_ON,
    require: TLS_ON,
    'verify-ca': VERIFIED,
    'verify-full': VERIFIED,
    'no-verify': UNVERIFIED,
  }),
  requiressl: byFlag(TLS_ON),
  sslrootcert: { ...sameAs('ca'), parse: (path) => (path === 'system' ? TLS_ON : { sets: { ca: path } }) },
  sslkey: sameAs('key'),
  sslcertmode: byValue({ allow: {} }, { refused: 'A client certificate is sent if the URL names one' }),
  // The driver always takes the first host that accepts writes.
  target_session_attrs: byValue({
    any: {},
    'read-write': {},
    primary: {},
    'prefer-standby': { ignored: NEEDS_PRIMARY.refused },
    'read-only': NEEDS_PRIMARY,
    standby: NEEDS_PRIMARY,
  }),
  gssencmode: byValue({
    disable: {},
    prefer: { ignored: NO_GSS },
    require: { refused: `${NO_GSS}. Use TLS` },
  }),
  replication: byValue({ false: {}, off: {}, no: {}, 0: {} }, { refused: 'Use an ordinary connection' }),
  ...ignored(NO_GSS, 'krbsrvname gsslib gssdelegation'),
  ...ignored('Busway tries the hosts in their order', 'load_balance_hosts loadBalanceHosts'),
  ...ignored('Busway always speaks UTF-8', 'client_encoding charset encoding'),
  ...ignored(
    'Busway notices a dead connection by its own pings: see heartbeatMs',
    'keepalives_interval keepalives_count tcp_user_timeout',
  ),
  ...ignored(
    BECAUSE.otherClient,
    'sslcompression sslsni sslkeylogfile min_protocol_version max_protocol_version',
  ),
  ...refused('Put the host, the login and the database in the URL', 'hostaddr service passfile'),
  ...refused('Pass the revocation list as tls.crl to postgres()', 'sslcrl sslcrldir'),
  ...refused('To check who the server is, use TLS and ?channel_binding=require', 'require_auth requirepeer'),
};

const PRISMA: Dialect = {
  connection_limit: sameAs('max'),
  sslaccept: byValue({ strict: VERIFIED, accept_invalid_certs: UNVERIFIED }),
  // Prisma starts every URL with `schema=public`, which is where the application's own tables are.
  schema: {
    ...sameAs('schema'),
    parse: (schema) =>
      schema === 'public' ? { ignored: `${OWN_SCHEMA}, and never public` } : { sets: { schema } },
  },
  ...ignored(BECAUSE.timesOut, 'pool_timeout socket_timeout'),
  ...ignored(BECAUSE.ownConnections, 'max_connection_lifetime max_idle_connection_lifetime'),
  ...refused('Convert the PKCS #12 file to PEM, and name it in ?cert= and ?key=', 'sslidentity'),
};

const JDBC: Dialect = {
  ApplicationName: sameAs('application_name'),
  channelBinding: sameAs('channel_binding'),
  connectTimeout: timeoutIn('s'),
  currentSchema: searchPath,
  tcpKeepAlive: sameAs('keepalives'),
  readOnly: byFlag(NEEDS_PRIMARY),
  targetServerType: byValue({ any: {}, primary: {}, master: {}, preferPrimary: {} }, NEEDS_PRIMARY),
  sslfactory: byValue(
    {
      'org.postgresql.ssl.NonValidatingFactory': UNVERIFIED,
      'org.postgresql.ssl.DefaultJavaSSLFactory': {},
      'org.postgresql.ssl.LibPQFactory': {},
    },
    { refused: 'Name the certificates in ?ca=, ?cert= and ?key=' },
  ),
  ...ignored(BECAUSE.timesOut, 'loginTimeout socketTimeout'),
  ...ignored(
    BECAUSE.otherClient,
    'reWriteBatchedInserts stringtype defaultRowFetchSize preferQueryMode assumeMinServerVersion binaryTransfer',
  ),
};

/** Those of pg, pgx, asyncpg, Rails and the hosts. */
const OTHERS: Dialect = {
  database: sameAs('dbname'),
  search_path: searchPath,
  pool_max_conns: sameAs('max'),
  // asyncpg gives `ssl` the values of `sslmode`, and pg those of `tls`.
  ssl: {
    expected: 'true, false or a value of sslmode',
    parse: (text) => byFlag(TLS_ON, TLS_OFF).parse(text) ?? LIBPQ.sslmode?.parse(text),
  },
  // Supabase's name for how the pooler lends its connections.
  pool_mode: byValue({ session: {}, transaction: { sets: { pgbouncer: 'true' } } }),
  ...ignored('Busway verifies the certificate unless ?tls=no-verify is set', 'uselibpqcompat'),
  ...ignored('It only labels the URL for its host', 'supa workaround'),
  ...ignored(
    'Busway prepares no statements',
    `statement_cache_size statement_cache_capacity prepared_statement_cache_size prepareThreshold prepare
    prepared_statements default_query_exec_mode`,
  ),
  ...ignored(
    'Busway has a pool of its own, whose size is ?max=',
    `pool pool_size pool_min_conns pool_max_conn_lifetime pool_max_conn_idle_time pool_health_check_period
    idle_timeout max_lifetime`,
  ),
  ...ignored(BECAUSE.timesOut, 'query_timeout'),
  ...ignored(BECAUSE.reconnects, 'reconnect'),
  ...ignored(BECAUSE.otherClient, 'serverVersion timezone TimeZone'),
};

export const DIALECT: Dialect = { ...LIBPQ, ...PRISMA, ...JDBC, ...OTHERS };
