import {
  type Driver,
  invalidConfig,
  parameter,
  parseUrl,
  TLS_PARAMETERS,
  type TlsOptions,
  type TlsParameters,
  tlsFromUrl,
} from '@busway/core/driver';
import { postgres } from './transport.js';

const PARAMETERS = {
  ...TLS_PARAMETERS,
  schema: parameter.text,
  retention: parameter.duration,
  poll: parameter.duration,
  notify: parameter.flag,
  max: parameter.wholeNumber(1),
  // The rest are libpq's.
  host: parameter.text,
  sslmode: parameter.oneOf('disable', 'prefer', 'require', 'verify-ca', 'verify-full', 'no-verify'),
  sslrootcert: parameter.text,
  sslcert: parameter.text,
  sslkey: parameter.text,
  channel_binding: parameter.oneOf('disable', 'prefer', 'require'),
  target_session_attrs: parameter.oneOf('read-write', 'primary'),
  application_name: parameter.text,
  options: parameter.text,
};

/**
 * The driver for `postgres://` and `postgresql://`. `connect` finds it by itself; in a bundle, pass it in
 * `drivers`.
 */
export const driver: Driver = {
  schemes: ['postgres', 'postgresql'],
  create(url) {
    const { scheme, hosts, username, password, path, parameters } = parseUrl(url, PARAMETERS);
    const { schema, retention, poll, notify, max, host, channel_binding } = parameters;
    return postgres({
      ...(host === undefined && hosts.length > 0 ? { hosts } : { host, port: hosts[0]?.port }),
      user: username,
      password,
      database: path.replace(/\/$/, '') || undefined,
      tls: tlsOf(scheme, parameters),
      enableChannelBinding: channel_binding === 'prefer',
      requireChannelBinding: channel_binding === 'require',
      application_name: parameters.application_name,
      options: parameters.options,
      schema,
      retentionMs: retention,
      pollMs: poll,
      notify,
      ...(max && { max }),
    });
  },
};

function tlsOf(
  scheme: string,
  parameters: Partial<TlsParameters & Record<'sslmode' | 'sslrootcert' | 'sslcert' | 'sslkey', string>>,
): TlsOptions | false | undefined {
  const { sslmode, sslrootcert, sslcert, sslkey } = parameters;
  const either = (name: 'ca' | 'cert' | 'key', libpq: string | undefined) => {
    if (parameters[name] && libpq)
      throw invalidConfig(`${scheme}://: the URL sets ${name} under two names. Keep one.`);
    return parameters[name] ?? libpq;
  };
  const isOff = sslmode === 'disable' || parameters.tls === false;
  const isSystem = sslrootcert === 'system';
  const files = {
    ca: either('ca', isSystem ? undefined : sslrootcert),
    cert: either('cert', sslcert),
    key: either('key', sslkey),
  };
  // Unlike libpq, `prefer` and `require` verify the certificate, and `verify-ca` the host name too.
  const isDemanded = parameters.tls || isSystem || (sslmode !== undefined && sslmode !== 'disable');
  const tls = tlsFromUrl({ scheme, parameters: { ...files, ...(isOff && { tls: false }) } }, isDemanded);
  return tls && { ...tls, rejectUnauthorized: sslmode !== 'no-verify' };
}
