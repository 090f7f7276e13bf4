import {
  type Driver,
  formatHost,
  invalidConfig,
  parameter,
  TLS_PARAMETERS,
  tlsFromUrl,
} from '@busway/core/driver';
import { joinUrlList, parseUrlInDialect, TIMEOUT_PARAMETER, withUrlSettings } from '@busway/core/internal';
import type { ClientOptions } from './client/kafkajs.js';
import { DIALECT } from './dialect.js';
import { DEFAULT_PORT } from './options.js';
import { kafka } from './transport.js';

const PARAMETERS = {
  ...TLS_PARAMETERS,
  ...TIMEOUT_PARAMETER,
  partitions: parameter.wholeNumber(1),
  replication: parameter.wholeNumber(1),
  mechanism: parameter.oneOf('plain', 'scram-sha-256', 'scram-sha-512'),
  clientId: parameter.text,
  username: parameter.text,
  password: parameter.text,
};

/** The driver for `kafka://` URLs. `connect` loads it by itself; pass it in `drivers` when you bundle your code. */
export const driver: Driver = {
  schemes: ['kafka', 'kafka+ssl'],
  create(text) {
    // Heroku lists its brokers as whole URLs.
    const url = parseUrlInDialect(joinUrlList(text), PARAMETERS, DIALECT);
    const { scheme, hosts, path, parameters } = url;
    const { partitions, replication, mechanism, clientId } = parameters;
    const { username = url.username, password = url.password } = parameters;
    if (path !== '')
      throw invalidConfig('kafka://: the URL takes no path. To keep applications apart, use ?namespace=.');
    const logsIn = (username ?? password ?? mechanism) !== undefined;
    if (logsIn && !(username && password))
      throw invalidConfig(
        'kafka://: a login needs a user name and a password, as in kafka://user:password@host.',
      );
    const sasl = { mechanism: mechanism ?? 'plain', username, password } as ClientOptions['sasl'];
    const brokers = hosts.map(({ host, port = DEFAULT_PORT }) => formatHost({ host, port }));
    const transport = kafka({
      partitions,
      replication,
      tls: tlsFromUrl(url, scheme === 'kafka+ssl'),
      ...(brokers.length > 0 && { brokers }),
      ...(logsIn && { sasl }),
      ...(clientId && { clientId }),
    });
    return withUrlSettings(transport, url);
  },
};
