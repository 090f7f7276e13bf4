import { BuswayError } from '@busway/core';
import {
  type BrokerUrl,
  type Driver,
  invalidConfig,
  parameter,
  parseUrl,
  TLS_PARAMETERS,
  type TlsParameters,
  tlsFromUrl,
} from '@busway/core/driver';
import type { RedisPubSubOptions } from './options.js';
import { redisPubSub } from './pubsub/transport.js';
import { redis } from './streams/transport.js';

const CLIENT_PARAMETERS = {
  ...TLS_PARAMETERS,
  db: parameter.wholeNumber(0),
  family: parameter.oneOf('0', '4', '6'),
  cluster: parameter.flag,
  hashTag: parameter.text,
  sentinel: parameter.text,
  sentinelUsername: parameter.text,
  sentinelPassword: parameter.text,
};
const STREAM_PARAMETERS = {
  ...CLIENT_PARAMETERS,
  retain: parameter.wholeNumber(0),
  retention: parameter.duration,
  waitReplicas: parameter.wholeNumber(0),
};

/**
 * Opens `redis://` and `redis+pubsub://` URLs, and their `rediss` forms with TLS. `connect` loads it when it
 * meets one of them.
 */
export const driver: Driver = {
  schemes: ['redis', 'rediss', 'redis+pubsub', 'rediss+pubsub'],
  create(text) {
    if (/^\W*rediss?\+pubsub:/i.test(text))
      return redisPubSub(clientOptions(parseUrl(text, CLIENT_PARAMETERS)));
    const url = parseUrl(text, STREAM_PARAMETERS);
    return redis({
      ...clientOptions(url),
      retain: url.parameters.retain,
      retentionMs: url.parameters.retention,
      waitReplicas: url.parameters.waitReplicas,
    });
  },
};

interface ClientParameters extends TlsParameters {
  db: number;
  family: string;
  cluster: boolean;
  hashTag: string;
  sentinel: string;
  sentinelUsername: string;
  sentinelPassword: string;
}

function clientOptions(url: BrokerUrl<ClientParameters>): RedisPubSubOptions {
  const { scheme, hosts, username, password, path, parameters } = url;
  const { cluster, hashTag, sentinel, sentinelUsername, sentinelPassword } = parameters;
  if (hosts.length > 1 && !cluster && !sentinel) {
    throw new BuswayError(
      'redis: the URL lists several servers, which would each hold a part of the messages. ' +
        'Name the primary alone, or add ?cluster=true or ?sentinel=<the name that they monitor>.',
      { code: 'UNSUPPORTED' },
    );
  }
  if (!/^\d{0,9}\/?$/.test(path)) {
    throw invalidConfig(`${scheme}://: the path must be a database number, as in ${scheme}://host/2.`);
  }
  if (!sentinel && (sentinelUsername ?? sentinelPassword))
    throw invalidConfig(`${scheme}://: a login for sentinels needs ?sentinel=<the name that they monitor>.`);
  const seeds = hosts.length > 0 ? [...hosts] : [{}];
  return {
    host: hosts[0]?.host ?? 'localhost',
    port: hosts[0]?.port ?? 6379,
    ...(cluster && { cluster: seeds }),
    ...(sentinel && { sentinels: seeds, name: sentinel, sentinelUsername, sentinelPassword }),
    hashTag,
    db: parameters.db ?? Number(path.replace('/', '')),
    family: Number(parameters.family ?? 0),
    // As redis-cli reads it, a login with no colon is a password.
    ...(password === undefined ? { password: username } : { username, password }),
    tls: tlsFromUrl(url, scheme.startsWith('rediss')),
  };
}
