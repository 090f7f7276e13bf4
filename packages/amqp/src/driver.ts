import { type Driver, parameter, TLS_PARAMETERS, tlsFromUrl } from '@busway/core/driver';
import { parseUrlInDialect, TIMEOUT_PARAMETER, withUrlSettings } from '@busway/core/internal';
import { DIALECT } from './dialect.js';
import { amqp } from './transport.js';

const PARAMETERS = {
  ...TLS_PARAMETERS,
  ...TIMEOUT_PARAMETER,
  exchange: parameter.text,
  queueType: parameter.oneOf('quorum', 'classic'),
  heartbeat: parameter.wholeNumber(0),
  channelMax: parameter.wholeNumber(0),
  servername: parameter.text,
};

const SECURE_SCHEMES = ['amqps', 'amqp+ssl', 'rabbitmqs'];

/**
 * The driver for `amqp://` and `amqps://` URLs. `connect` loads it by itself; pass it
 * in `drivers` when you bundle your code.
 */
export const driver: Driver = {
  schemes: ['amqp', 'rabbitmq', ...SECURE_SCHEMES],
  create(text) {
    // A slash after the virtual host is no part of its name, where an encoded one is.
    const url = parseUrlInDialect(
      text.replace(/^([^/]*\/\/[^/?]*\/[^?]*)\/(?=\?|$)/, '$1'),
      PARAMETERS,
      DIALECT,
    );
    const { scheme, hosts, username, password, path } = url;
    const { exchange, queueType, heartbeat, channelMax, servername } = url.parameters;
    const tls = tlsFromUrl(url, SECURE_SCHEMES.includes(scheme) || servername !== undefined);
    const transport = amqp({
      tls: tls && { ...tls, servername },
      hosts: hosts.length > 0 ? hosts.map(({ host, port }) => ({ hostname: host, port })) : undefined,
      username: username ?? (password === undefined ? undefined : 'guest'),
      password,
      // amqplib decodes it.
      vhost: encodeURIComponent(path),
      exchange,
      queueType,
      heartbeat,
      channelMax,
    });
    return withUrlSettings(transport, url);
  },
};
