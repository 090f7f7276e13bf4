import {
  type BrokerUrl,
  type Driver,
  formatHost,
  invalidConfig,
  parameter,
  TLS_PARAMETERS,
  type TlsParameters,
  tlsFromUrl,
} from '@busway/core/driver';
import { joinUrlList, parseUrlInDialect, TIMEOUT_PARAMETER, withUrlSettings } from '@busway/core/internal';
import { natsCore } from './core/transport.js';
import { DIALECT } from './dialect.js';
import { nats } from './jetstream/transport.js';
import { MIN_MAX_PAYLOAD, type SharedOptions } from './options.js';

const SHARED_PARAMETERS = {
  ...TLS_PARAMETERS,
  ...TIMEOUT_PARAMETER,
  credentials: parameter.text,
  name: parameter.text,
  maxPayload: parameter.wholeNumber(MIN_MAX_PAYLOAD),
};
const CORE_PARAMETERS = { ...SHARED_PARAMETERS, groups: parameter.oneOf('none', 'at-most-once') };
const JETSTREAM_PARAMETERS = {
  ...SHARED_PARAMETERS,
  replicas: parameter.wholeNumber(1),
  retention: parameter.duration,
  domain: parameter.text,
};

const SECURE_SCHEMES = ['tls', 'nats+tls'];

/** NATS's own tools list servers as whole URLs, each with the same login. `nats://` may follow any other scheme. */
const FURTHER_URL = /,\s*nats(?:\+core)?:\/\/(?:[^/?#,]*@)?/gi;

/**
 * The driver for `nats://` and `nats+core://` URLs. `connect` loads it by itself. Pass it in the option `drivers`
 * where that cannot work, as in a bundle.
 */
export const driver: Driver = {
  schemes: ['nats', 'nats+core', ...SECURE_SCHEMES],
  create(pasted) {
    const text = joinUrlList(pasted.replace(FURTHER_URL, ','));
    if (/^\W*nats\+core:/i.test(text)) {
      const url = parseUrlInDialect(text, CORE_PARAMETERS, DIALECT);
      return withUrlSettings(natsCore({ ...sharedOptions(url), groups: url.parameters.groups }), url);
    }
    const url = parseUrlInDialect(text, JETSTREAM_PARAMETERS, DIALECT);
    const { replicas, retention, domain } = url.parameters;
    return withUrlSettings(nats({ ...sharedOptions(url), replicas, retentionMs: retention, domain }), url);
  },
};

function sharedOptions(
  url: BrokerUrl<{ credentials: string; name: string; maxPayload: number } & TlsParameters>,
): SharedOptions {
  const { scheme, hosts, username, password, path } = url;
  const { credentials, name, maxPayload } = url.parameters;
  if (path !== '')
    throw invalidConfig(`${scheme}://: the URL takes no path. To keep applications apart, use ?namespace=.`);
  return {
    servers: hosts.map(formatHost),
    // As NATS's own tools read it, a login of one part is a token.
    ...(username !== undefined && password !== undefined
      ? { user: username, pass: password }
      : { token: username ?? password }),
    tls: tlsFromUrl(url, SECURE_SCHEMES.includes(scheme)),
    credentials,
    name,
    maxPayload,
  };
}
