import { type Driver, parameter, parseUrl, TLS_PARAMETERS, tlsFromUrl } from '@busway/core/driver';
import { amqp } from './transport.js';

const PARAMETERS = {
  ...TLS_PARAMETERS,
  exchange: parameter.text,
  queueType: parameter.oneOf('quorum', 'classic'),
  heartbeat: parameter.wholeNumber(0),
};

/**
 * The driver for `amqp://` and `amqps://` URLs. `connect` loads it by itself; pass it
 * in `drivers` when you bundle your code.
 */
export const driver: Driver = {
  schemes: ['amqp', 'amqps'],
  create(text) {
    // A slash after the virtual host is no part of its name, where an encoded one is.
    const url = text.replace(/^([^/]*\/\/[^/?]*\/[^?]*)\/(?=\?|$)/, '$1');
    const { scheme, hosts, username, password, path, parameters } = parseUrl(url, PARAMETERS);
    const { exchange, queueType, heartbeat } = parameters;
    return amqp({
      tls: tlsFromUrl({ scheme, parameters }, scheme === 'amqps'),
      hosts: hosts.length > 0 ? hosts.map(({ host, port }) => ({ hostname: host, port })) : undefined,
      username: username ?? (password === undefined ? undefined : 'guest'),
      password,
      // amqplib decodes it.
      vhost: encodeURIComponent(path),
      exchange,
      queueType,
      heartbeat,
    });
  },
};
