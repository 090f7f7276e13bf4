import { BuswayError } from '@busway/core';
import {
  type BrokerUrl,
  type Driver,
  invalidConfig,
  parameter,
  TLS_PARAMETERS,
  type TlsParameters,
  tlsFromUrl,
} from '@busway/core/driver';
import { parseUrlInDialect, TIMEOUT_PARAMETER, withUrlSettings } from '@busway/core/internal';
import { DIALECT } from './dialect.js';
import type { RedisPubSubOptions } from './options.js';
import { redisPubSub } from './pubsub/transport.js';
import { redis } from './streams/transport.js';

const CLIENT_PARAMETERS = {
  ...TLS_PARAMETERS,
  ...TIMEOUT_PARAMETER,
  db: parameter.wholeNumber(0),
  family: parameter.oneOf('0', '4', '6'),
  username: parameter.text,
  password: parameter.text,
  connectionName: parameter.text,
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

const SECURE_SCHEME = /^(rediss|valkeys)|\+(ssl|tls)$/;

/**
 * Opens `redis://` and `redis+pubsub://` URLs, their `rediss` forms with TLS, and the same with `valkey`. `connect`
 * loads it when it meets one of them.
 */
export const driver: Driver = {
  schemes: [
    ...['redis', 'rediss', 'redis+pubsub', 'rediss+pubsub'],
    ...['valkey', 'valkeys', 'valkey+pubsub', 'valkeys+pubsub'],
    ...['redis+ssl', 'redis+tls', 'redis-sentinel', 'rediss-sentinel'],
  ],
  create(text) {
    if (/^\W*[a-z]+\+pubsub:/i.test(text)) {
      const url = parseUrlInDialect(text, CLIENT_PARAMETERS, DIALECT);
      return withUrlSettings(redisPubSub(clientOptions(url)), url);
    }
    const url = parseUrlInDialect(text, STREAM_PARAMETERS, DIALECT);
    const { retain, retention, waitReplicas } = url.parameters;
    return withUrlSettings(
      redis({ ...clientOptions(url), retain, retentionMs: retention, waitReplicas }),
      url,
    );
  },
};

interface ClientParameters extends TlsParameters {
  db: number;
  family: string;
  username: string;
  password: string;
  connectionName: string;
  cluster: boolean;
  hashTag: string;
  sentinel: string;
  sentinelUsername: string;
  sentinelPassword: string;
}

function clientOptions(url: BrokerUrl<ClientParameters>): RedisPubSubOptions {
  const { scheme, hosts, path, parameters } = url;
  const { username = url.username, password = url.password, connectionName } = parameters;
  const { cluster, hashTag, sentinel, sentinelUsername, sentinelPassword } = parameters;
  if (scheme.endsWith('-sentinel') && !sentinel)
    throw invalidConfig(`${scheme}://: add ?sentinel=<the name that they monitor>.`);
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
    ...(connectionName && { connectionName }),
    db: parameters.db ?? Number(path.replace('/', '')),
    family: Number(parameters.family ?? 0),
    // As redis-cli reads it, a login with no colon is a password.
    ...(password === undefined && !parameters.username ? { password: username } : { username, password }),
    tls: tlsFromUrl(url, SECURE_SCHEME.test(scheme)),
  };
}
