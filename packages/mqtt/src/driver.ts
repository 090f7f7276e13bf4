import {
  type Driver,
  invalidConfig,
  parameter,
  parseUrl,
  TLS_PARAMETERS,
  tlsFromUrl,
} from '@busway/core/driver';
import { GROUP_KINDS, type Protocol } from './options.js';
import { mqtt } from './transport.js';

const PARAMETERS = {
  ...TLS_PARAMETERS,
  groups: parameter.oneOf(...GROUP_KINDS),
  maxMessageBytes: parameter.wholeNumber(1),
  keepalive: parameter.wholeNumber(1),
  clientId: parameter.text,
};

/**
 * The driver for `mqtt://`, `mqtts://`, `ws://` and `wss://` URLs. `connect` loads it by itself; pass it in
 * `drivers` when you bundle your code.
 */
export const driver: Driver = {
  schemes: ['mqtt', 'mqtts', 'ws', 'wss'],
  create(url) {
    const { scheme, hosts, username, password, path, parameters } = parseUrl(url, PARAMETERS);
    if (path !== '' && scheme.startsWith('mqtt')) {
      throw invalidConfig(`${scheme}://: the URL takes no path. For a prefix on topics, use ?namespace=.`);
    }
    const { groups, maxMessageBytes, keepalive, clientId } = parameters;
    return mqtt({
      groups,
      maxMessageBytes,
      keepalive,
      clientId,
      tls: tlsFromUrl({ scheme, parameters }, scheme === 'mqtts' || scheme === 'wss'),
      protocol: scheme as Protocol,
      servers: [...hosts],
      username,
      password,
      path: `/${encodeURI(path)}`,
    });
  },
};
