import {
  type BrokerUrl,
  type Driver,
  formatHost,
  invalidConfig,
  parameter,
  parseUrl,
  TLS_PARAMETERS,
  type TlsParameters,
  tlsFromUrl,
} from '@busway/core/driver';
import { natsCore } from './core/transport.js';
import { nats } from './jetstream/transport.js';
import { MIN_MAX_PAYLOAD, type SharedOptions } from './options.js';

const SHARED_PARAMETERS = {
  ...TLS_PARAMETERS,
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

/** NATS's own tools list servers as whole URLs, each with the same login. */
const FURTHER_URL = /,\s*nats(?:\+core)?:\/\/(?:[^/?#,]*@)?/gi;

/**
 * The driver for `nats://` and `nats+core://` URLs. `connect` loads it by itself. Pass it in the option `drivers`
 * where that cannot work, as in a bundle.
 */
export const driver: Driver = {
  schemes: ['nats', 'nats+core'],
  create(pasted) {
    const text = pasted.replace(FURTHER_URL, ',');
    if (/^\W*nats\+core:/i.test(text)) {
      const url = parseUrl(text, CORE_PARAMETERS);
      return natsCore({ ...sharedOptions(url), groups: url.parameters.groups });
    }
    const url = parseUrl(text, JETSTREAM_PARAMETERS);
    const { replicas, retention, domain } = url.parameters;
    return nats({ ...sharedOptions(url), replicas, retentionMs: retention, domain });
  },
};

function sharedOptions(
  url: BrokerUrl<{ credentials: string; name: string; maxPayload: number } & TlsParameters>,
): SharedOptions {
  const { scheme, hosts, username, password, path } = url;
  const { credentials, name, maxPayload } = url.parameters;
  if (path !== '') throw invalidConfig(`${scheme}://: the URL takes no path. Did you mean ?namespace=`);
  return {
    servers: hosts.map(formatHost),
    // As NATS's own tools read it, a login of one part is a token.
    ...(username !== undefined && password !== undefined
      ? { user: username, pass: password }
      : { token: username ?? password }),
    tls: tlsFromUrl(url),
    credentials,
    name,
    maxPayload,
  };
}
