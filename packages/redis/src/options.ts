import { BuswayError } from '@busway/core';
import { invalidConfig, readTls, type TlsOptions } from '@busway/core/driver';
import {
  anObject,
  anything,
  aTls,
  checkOptions,
  type Rule,
  rule,
  skipsVerification,
} from '@busway/core/internal';
import { type RedisOptions as ClientOptions, type Cluster, Redis } from 'ioredis';
import { startupNodesOf } from './ioredis-internals.js';

/** The options of ioredis, and those that Busway adds to find a cluster's primary. */
export interface ServerOptions extends ClientOptions {
  /** One or more nodes of a Redis Cluster, in place of `host` and `port`. Busway asks them for the primary. */
  cluster?: readonly { host?: string; port?: number }[];
  /**
   * In a cluster, the hash tag that all of the bus's keys start with, which decides the primary that holds them.
   * Up to 64 letters, digits, `_` or `-`. Default: `busway`.
   */
  hashTag?: string;
}

/**
 * A client of any version of ioredis. The driver pins its own version, so an application may have another copy,
 * whose classes the compiler would take for different types.
 */
export interface AnyClient {
  readonly options: object;
  duplicate(...parameters: never[]): unknown;
}

/**
 * The options of `redisPubSub()`: those of ioredis, or a client to copy them from. Busway overrides the ones for
 * reconnecting, queueing and the form of replies, and refuses `keyPrefix`.
 * @typeParam Client The type of `client`. Name it if you annotate options that hold another version's client.
 */
export interface RedisPubSubOptions<Client = Redis | Cluster> extends Omit<ServerOptions, 'tls'> {
  /** `true` turns TLS on. An object also sets certificates, in the same form as on every driver. */
  tls?: TlsOptions | boolean;
  /**
   * An ioredis client whose options Busway copies for its own connections. It never uses or closes the client.
   * Options given beside it override the client's.
   */
  client?: Client;
}

/** The options of `redis()`: those of `redisPubSub()`, and what streams keep. */
export interface RedisOptions<Client = Redis | Cluster> extends RedisPubSubOptions<Client> {
  /** How many entries each stream keeps for replay after every group has acknowledged them. Default: 100,000. */
  retain?: number;
  /** The age beyond which such entries are removed, even if there are fewer than `retain`. Default: 24 hours. */
  retentionMs?: number;
  /** How many replicas must have a message before its publish resolves. Default: 0. */
  waitReplicas?: number;
}

export interface Retention {
  readonly retain: number;
  readonly retentionMs: number;
  /** True if neither limit was set. Acknowledged entries are then removed early when Redis is full. */
  readonly givesWay: boolean;
}

/** What Streams adds to the server's options. */
export interface Settings extends Retention {
  readonly waitReplicas: number;
}

export const DEFAULT_RETAIN = 100_000;
export const DEFAULT_RETENTION_MS = 86_400_000;

/** The options of ioredis that have no default, and so are missing from a new client's `options`. */
const OTHER_CLIENT_OPTIONS = [
  'path',
  'Connector',
  'commandTimeout',
  'socketTimeout',
  'blockingTimeout',
  'showFriendlyErrorStack',
  'scripts',
  'monitor',
  'preferredSlaves',
  'sentinelUsername',
  'sentinelPassword',
  'sentinelTLS',
  'sentinelCommandTimeout',
  'himportFieldsets',
];

const someNodes = rule(
  'a list of { host, port }',
  (value) => Array.isArray(value) && value.length > 0 && value.every(anObject.accepts),
);
const aHashTag = rule(
  'up to 64 letters, digits, "_" or "-"',
  (value) => typeof value === 'string' && /^[\w-]{1,64}$/.test(value),
);

export function toServerOptions(
  where: string,
  options: RedisPubSubOptions<AnyClient>,
  ownRules: Record<string, Rule> = {},
): ServerOptions {
  const defaults = new Redis({ lazyConnect: true }).options;
  const clientRules = [...Object.keys(defaults), ...OTHER_CLIENT_OPTIONS].map((name) => [name, anything]);
  checkOptions(where, options, {
    ...Object.fromEntries(clientRules),
    client: anObject,
    tls: aTls,
    cluster: someNodes,
    hashTag: aHashTag,
    ...ownRules,
  });

  const { client, tls, ...given } = options as RedisPubSubOptions;
  const merged: ServerOptions = { ...(client && optionsOf(where, client, given)), ...given };
  const secure = readTls(where, tls);
  if (tls !== undefined) merged.tls = secure;
  if (secure && merged.sentinels) {
    // In ioredis, `tls` alone covers neither the sentinels nor the primary.
    merged.enableTLSForSentinelMode = given.enableTLSForSentinelMode ?? true;
    if (!('sentinelTLS' in given)) merged.sentinelTLS = secure;
  }
  if (merged.cluster && merged.sentinels) throw invalidConfig(`${where}: choose either Cluster or Sentinel.`);
  if (merged.hashTag && !merged.cluster) throw invalidConfig(`${where}: hashTag is only for a cluster.`);
  if (merged.keyPrefix)
    throw unsupported(
      "names its own keys, so it takes no keyPrefix. Use the bus's namespace, and pass keyPrefix: ''",
    );
  return merged;
}

export function skipsTlsVerification({
  tls,
  sentinels,
  sentinelTLS,
  enableTLSForSentinelMode,
}: ServerOptions): boolean {
  return (sentinels ? [sentinelTLS, enableTLSForSentinelMode && tls] : [tls]).some(skipsVerification);
}

export function toSettings({ retain, retentionMs, waitReplicas = 0 }: RedisOptions<AnyClient>): Settings {
  return {
    retain: retain ?? DEFAULT_RETAIN,
    retentionMs: retentionMs ?? DEFAULT_RETENTION_MS,
    givesWay: retain === undefined && retentionMs === undefined,
    waitReplicas,
  };
}

function optionsOf(where: string, client: Redis | Cluster, given: ServerOptions): ServerOptions {
  // Not `instanceof`, since the application may have its own copy of ioredis.
  if (!('nodes' in client)) return client.options;
  const { redisOptions, natMap } = client.options;
  const nodes = startupNodesOf(client);
  if (!nodes && !given.cluster) {
    throw invalidConfig(
      `${where}: cannot read the nodes of this Cluster client. List them too, as cluster: [{ host, port }].`,
    );
  }
  // A node is a URL, a port or an object. A client that never connects turns each of those into options.
  const cluster = (nodes ?? []).map((node) => new Redis(node as string, { lazyConnect: true }).options);
  const { username, password, tls } = cluster[0] ?? {};
  return { username, password, tls, ...redisOptions, natMap, cluster };
}

export function unsupported(problem: string): BuswayError {
  return new BuswayError(`redis: this driver ${problem}.`, { code: 'UNSUPPORTED' });
}
