import {
  type Driver,
  invalidConfig,
  parameter,
  TLS_PARAMETERS,
  type TlsOptions,
  tlsFromUrl,
} from '@busway/core/driver';
import { parseUrlInDialect, TIMEOUT_PARAMETER, withUrlSettings } from '@busway/core/internal';
import { DIALECT } from './dialect.js';
import type { PostgresOptions } from './options.js';
import { postgres } from './transport.js';

const tlsVersion = parameter.oneOf('TLSv1', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3');

const PARAMETERS = {
  ...TLS_PARAMETERS,
  ...TIMEOUT_PARAMETER,
  schema: parameter.text,
  retention: parameter.duration,
  poll: parameter.duration,
  notify: parameter.flag,
  max: parameter.wholeNumber(1),
  pgbouncer: parameter.flag,
  // The rest are libpq's and pg's.
  host: parameter.text,
  port: parameter.wholeNumber(1),
  user: parameter.text,
  password: parameter.text,
  dbname: parameter.text,
  sslcert: parameter.text,
  sslpassword: parameter.text,
  sslnegotiation: parameter.oneOf('postgres', 'direct'),
  ssl_min_protocol_version: tlsVersion,
  ssl_max_protocol_version: tlsVersion,
  channel_binding: parameter.oneOf('disable', 'prefer', 'require'),
  application_name: parameter.text,
  fallback_application_name: parameter.text,
  options: parameter.text,
  keepalives: parameter.flag,
  keepalives_idle: parameter.wholeNumber(0),
  statement_timeout: parameter.duration,
  lock_timeout: parameter.duration,
  idle_in_transaction_session_timeout: parameter.duration,
};

/** A pooler lends a server's connection for one transaction at a time, so `LISTEN` would hear nothing. */
const BEHIND_POOLER = { notify: false, poll: 100 };

type Url = ReturnType<typeof parse>;

const parse = (text: string) => parseUrlInDialect(text, PARAMETERS, DIALECT);

/**
 * The driver for `postgres://` and `postgresql://`. `connect` finds it by itself; in a bundle, pass it in
 * `drivers`.
 */
export const driver: Driver = {
  schemes: [
    ...['postgres', 'postgresql', 'pgsql', 'postgis'],
    ...['postgresql+asyncpg', 'postgresql+pg8000', 'postgresql+psycopg', 'postgresql+psycopg2'],
  ],
  create(text) {
    const url = parse(text);
    const { parameters } = url;
    const { schema, retention, poll, notify, max } = {
      ...(parameters.pgbouncer && BEHIND_POOLER),
      ...parameters,
    };
    const transport = postgres({
      ...serverOf(url),
      ...sessionOf(url),
      tls: tlsOf(url),
      schema,
      retentionMs: retention,
      pollMs: poll,
      notify,
      ...(max && { max }),
    });
    return withUrlSettings(transport, url);
  },
};

/** As in libpq, a parameter overrides the same part of the URL. */
function serverOf({ hosts, username, password, path, parameters }: Url): PostgresOptions {
  const { host, port } = parameters;
  return {
    ...(host === undefined && hosts.length > 0
      ? { hosts: hosts.map((each) => ({ host: each.host, port: port ?? each.port })) }
      : { host, port: port ?? hosts[0]?.port }),
    user: parameters.user ?? username,
    password: parameters.password ?? password,
    database: parameters.dbname ?? (path.replace(/\/$/, '') || undefined),
  };
}

function sessionOf({ parameters }: Url): PostgresOptions {
  const { channel_binding, keepalives, keepalives_idle } = parameters;
  return {
    enableChannelBinding: channel_binding === 'prefer',
    requireChannelBinding: channel_binding === 'require',
    sslnegotiation: parameters.sslnegotiation,
    application_name: parameters.application_name,
    fallback_application_name: parameters.fallback_application_name,
    options: parameters.options,
    statement_timeout: parameters.statement_timeout,
    lock_timeout: parameters.lock_timeout,
    idle_in_transaction_session_timeout: parameters.idle_in_transaction_session_timeout,
    ...(keepalives !== undefined && { keepAlive: keepalives }),
    ...(keepalives_idle && { keepAliveInitialDelayMillis: keepalives_idle * 1_000 }),
  };
}

function tlsOf({ scheme, parameters }: Url): TlsOptions | false | undefined {
  const { sslcert, ca, cert, key } = parameters;
  if (sslcert && cert) throw invalidConfig(`${scheme}://: the URL sets cert under two names. Keep one.`);
  // To libpq `sslcert` is the client's certificate, which needs a key. To Prisma it is the server's authority.
  const files = (key ?? ca) === undefined ? { ca: sslcert } : { cert: cert ?? sslcert };
  const tls = tlsFromUrl(
    { scheme, parameters: { ...parameters, ...files } },
    parameters.sslnegotiation === 'direct',
  );
  return (
    tls && {
      rejectUnauthorized: true,
      ...tls,
      passphrase: parameters.sslpassword,
      minVersion: parameters.ssl_min_protocol_version,
      maxVersion: parameters.ssl_max_protocol_version,
    }
  );
}
