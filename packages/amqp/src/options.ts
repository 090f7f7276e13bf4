import type { ConnectionOptions } from 'node:tls';
import { formatHost, invalidConfig, readTls, type TlsOptions } from '@busway/core/driver';
import {
  anObject,
  aString,
  aTls,
  checkOptions,
  oneOf,
  rule,
  skipsVerification,
  wholeNumber,
} from '@busway/core/internal';
import type { ChannelModel, Options, SocketOptions } from 'amqplib';

/** A `quorum` queue is replicated in a cluster, and a `classic` queue lives on one node. */
export type QueueType = 'quorum' | 'classic';

/** The options of `amqp()`: those below, and amqplib's own, such as `hostname`, `username` and `heartbeat`. */
export interface AmqpOptions extends Options.Connect {
  /** The nodes of one cluster, in place of `hostname`. Busway connects to the first that answers. */
  hosts?: readonly { hostname: string; port?: number }[];
  /** Turns TLS on. Pass `true`, or certificates in the form that every driver takes. */
  tls?: TlsOptions | boolean;
  /** Passed to amqplib's `connect` as its second argument, which takes `clientProperties`, for example. */
  socket?: SocketOptions;
  /**
   * An amqplib connection to use, in place of the options for connecting. Busway opens channels on it, and never
   * closes it. The bus recovers from a lost connection only if you opened it with amqplib's `recovery` option.
   */
  client?: Pick<ChannelModel, 'createChannel' | 'createConfirmChannel'>;
  /** The name of the topic exchange. If it exists already, Busway uses it as it is. Default: `busway`. */
  exchange?: string;
  /** The type of the queues that Busway creates for groups. Default: `quorum`. */
  queueType?: QueueType;
}

export type Endpoint = Options.Connect & {
  readonly hostname: string;
  readonly port: number;
  readonly tls: ConnectionOptions | undefined;
};

/** RabbitMQ drops a silent connection after two heartbeats at the earliest, and after this many at the latest. */
const MAX_MISSED_HEARTBEATS = 3;
/** With this, a silent member's messages move on within 30 seconds. */
const DEFAULT_HEARTBEAT_SECONDS = 8;

const fitsTwoBytes = (value: unknown) => wholeNumber(0).accepts(value) && (value as number) <= 65_535;

const CLIENT_RULES = {
  client: rule(
    'a connection of amqplib',
    (value) => typeof (value as AmqpOptions['client'])?.createConfirmChannel === 'function',
  ),
  exchange: rule(
    'a name of 1 to 255 bytes',
    (value) => typeof value === 'string' && value !== '' && Buffer.byteLength(value) <= 255,
  ),
  queueType: oneOf('quorum', 'classic'),
};

const RULES = {
  ...CLIENT_RULES,
  protocol: oneOf('amqp', 'amqps'),
  hostname: aString,
  port: wholeNumber(1),
  hosts: rule(
    'a list of { hostname, port }',
    (value) =>
      Array.isArray(value) && value.length > 0 && value.every((host) => aString.accepts(host?.hostname)),
  ),
  username: aString,
  password: aString,
  credentials: anObject,
  vhost: aString,
  locale: aString,
  heartbeat: rule('a whole number of seconds up to 65535', fitsTwoBytes),
  channelMax: rule('a whole number up to 65535', fitsTwoBytes),
  frameMax: wholeNumber(0),
  maxFrameSize: wholeNumber(0),
  tls: aTls,
  socket: anObject,
};

export function checkAmqpOptions(options: AmqpOptions): void {
  checkOptions('amqp()', options, RULES);
  // The client is connected already, so nothing about connecting could take effect.
  if (options.client) checkOptions('amqp({ client })', options, CLIENT_RULES);
  if (options.hosts && options.hostname)
    throw invalidConfig('amqp(): hosts and hostname are both set. Keep one.');
}

export function endpointsOf(options: AmqpOptions): Endpoint[] {
  const { hostname = 'localhost', hosts = [{ hostname }] } = options;
  const tls = readTls('amqp()', options.tls);
  const protocol = tls ? 'amqps' : (options.protocol ?? 'amqp');
  const defaultPort = options.port ?? (protocol === 'amqps' ? 5671 : 5672);
  return hosts.map(({ hostname, port = defaultPort }) => ({
    ...options,
    protocol,
    tls,
    hostname,
    port,
  }));
}

export function skipsTlsVerification(
  endpoints: readonly Endpoint[],
  socket: SocketOptions | undefined,
): boolean {
  return endpoints.some(
    ({ protocol, tls }) => protocol === 'amqps' && skipsVerification({ ...socket, ...tls }),
  );
}

/** The heartbeat to ask for, in seconds. It is the only lease that RabbitMQ has. */
export function heartbeatFor({ heartbeat }: AmqpOptions, leaseMs: number | undefined): number {
  if (heartbeat !== undefined) return heartbeat;
  if (leaseMs === undefined) return DEFAULT_HEARTBEAT_SECONDS;
  return Math.max(1, Math.floor(leaseMs / MAX_MISSED_HEARTBEATS / 1000));
}

export function addressOf(endpoints: readonly Endpoint[]): string {
  return endpoints.map(({ hostname, port }) => formatHost({ host: hostname, port })).join(',');
}
