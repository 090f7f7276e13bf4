import { type Driver, invalidConfig, parameter, TLS_PARAMETERS, tlsFromUrl } from '@busway/core/driver';
import { parseUrlInDialect, TIMEOUT_PARAMETER, withUrlSettings } from '@busway/core/internal';
import { DIALECT } from './dialect.js';
import { GROUP_KINDS, type Protocol } from './options.js';
import { mqtt } from './transport.js';

const PARAMETERS = {
  ...TLS_PARAMETERS,
  ...TIMEOUT_PARAMETER,
  groups: parameter.oneOf(...GROUP_KINDS),
  maxMessageBytes: parameter.wholeNumber(1),
  keepalive: parameter.wholeNumber(1),
  clientId: parameter.text,
  username: parameter.text,
  password: parameter.text,
};

/**
 * The driver for `mqtt://`, `mqtts://`, `ws://` and `wss://` URLs. `connect` loads it by itself; pass it in
 * `drivers` when you bundle your code.
 */
export const driver: Driver = {
  schemes: ['mqtt', 'mqtts', 'ws', 'wss', 'mqtt+ssl', 'mqtt+tls'],
  create(text) {
    const url = parseUrlInDialect(text, PARAMETERS, DIALECT);
    const { scheme, hosts, path, parameters } = url;
    const protocol = scheme.includes('+') ? 'mqtts' : (scheme as Protocol);
    if (path !== '' && scheme.startsWith('mqtt')) {
      throw invalidConfig(`${scheme}://: the URL takes no path. For a prefix on topics, use ?namespace=.`);
    }
    const { groups, maxMessageBytes, keepalive, clientId } = parameters;
    const { username = url.username, password = url.password } = parameters;
    const transport = mqtt({
      groups,
      maxMessageBytes,
      keepalive,
      clientId,
      tls: tlsFromUrl(url, protocol === 'mqtts' || protocol === 'wss'),
      protocol,
      servers: [...hosts],
      username,
      password,
      path: `/${encodeURI(path)}`,
    });
    return withUrlSettings(transport, url);
  },
};
