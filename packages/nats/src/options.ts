import {
  invalidConfig,
  MAX_WIRE_HEADER_BYTES,
  readTls,
  type TlsOptions,
  type Transport,
} from '@busway/core/driver';
import {
  anObject,
  anything,
  aString,
  aTls,
  checkOptions,
  flag,
  type Rule,
  wholeNumber,
} from '@busway/core/internal';
import type {
  TlsOptions as ClientTlsOptions,
  ConnectionOptions,
  NatsConnection,
} from '@nats-io/transport-node';
import type { NatsConnection as NatsConnectionV2 } from 'nats';
import { formatAddresses } from './addresses.js';
import { diagnose } from './diagnose.js';

/** Only a few methods, because the whole type differs between releases of version 3 and all of them must fit. */
type NatsConnectionV3 = Pick<
  NatsConnection,
  'close' | 'closed' | 'flush' | 'getServer' | 'isClosed' | 'publish'
>;

/** A connection that an application can pass in. */
export type AnyConnection = NatsConnectionV2 | NatsConnectionV3;

/**
 * The options of both transports. Beside those below, they take the client library's connection options, such as
 * `servers`, `user`, `pass`, `token` and `authenticator`. Busway does its own reconnecting, so it ignores those
 * for that.
 */
export interface SharedOptions<Client = AnyConnection> extends Omit<ConnectionOptions, 'tls'> {
  /**
   * `true` or an object requires TLS, as on every driver, and `false` turns it off. The object also takes the
   * client library's `handshakeFirst`, `caFile`, `certFile` and `keyFile`. Default: TLS if the server offers it.
   */
  tls?: (TlsOptions & Omit<ClientTlsOptions, keyof TlsOptions>) | boolean;
  /**
   * An open connection for Busway to use instead of making its own, from `@nats-io/transport-node` 3 or `nats` 2.
   * Busway neither closes nor reconnects it, so leave the client's reconnecting on. It cannot be combined with
   * connection options or `credentials`.
   */
  client?: Client;
  /** The path of a `.creds` file. It is read again for each connection, so you can replace it while the bus runs. */
  credentials?: string;
  /**
   * The server's `max_payload`, in bytes. A message's payload may be 64 KiB less, which leaves room for its
   * headers. Default: 1 MiB.
   */
  maxPayload?: number;
}

/**
 * The options of `natsCore()`.
 * @typeParam Client The type of `client`. Name it if you annotate options that hold a version 3 connection.
 */
export interface NatsCoreOptions<Client = NatsConnectionV2> extends SharedOptions<Client> {
  /**
   * With `at-most-once`, a group is a NATS queue group: each message goes to one connected member, and is never
   * stored or redelivered. With `none`, subscribing with a group is refused. Default: `none`.
   */
  groups?: 'none' | 'at-most-once';
}

/**
 * The options of `nats()`.
 * @typeParam Client The type of `client`. Name it if you annotate options that hold a version 3 connection.
 */
export interface NatsOptions<Client = NatsConnectionV2> extends SharedOptions<Client> {
  /** How many servers keep a copy of each stream that Busway creates. Existing streams are not changed. Default: 1. */
  replicas?: number;
  /**
   * How long a stream that Busway creates keeps a message, even one that a group has not finished. 0 keeps
   * messages for ever. Existing streams are not changed. Default: 7 days.
   */
  retentionMs?: number;
  /** The JetStream domain to use, as when connecting through a leaf node. Default: the server's own JetStream. */
  domain?: string;
}

/** The options as the client library takes them. */
export type Settings<Options = SharedOptions> = Omit<Options, 'tls'> & Pick<ConnectionOptions, 'tls'>;

export const DEFAULT_RETENTION_MS = 7 * 86_400_000;
export const DEFAULT_MAX_PAYLOAD = 1024 * 1024;
export const MIN_MAX_PAYLOAD = 2 * MAX_WIRE_HEADER_BYTES;

const CLIENT_RULES: Record<keyof ConnectionOptions, Rule> = {
  authenticator: anything,
  debug: anything,
  ignoreAuthErrorAbort: anything,
  ignoreClusterUpdates: anything,
  inboxPrefix: anything,
  maxPingOut: anything,
  maxReconnectAttempts: anything,
  name: anything,
  noAsyncTraces: anything,
  noEcho: anything,
  noRandomize: anything,
  pass: anything,
  pedantic: anything,
  pingInterval: anything,
  port: anything,
  reconnect: anything,
  reconnectDelayHandler: anything,
  reconnectJitter: anything,
  reconnectJitterTLS: anything,
  reconnectTimeWait: anything,
  resolve: anything,
  servers: anything,
  timeout: anything,
  tls: aTls,
  token: anything,
  user: anything,
  verbose: anything,
  waitOnFirstConnect: anything,
};

const CLIENT_TLS_RULES = { handshakeFirst: flag, caFile: aString, certFile: aString, keyFile: aString };

export function toSettings<Options extends SharedOptions>(
  where: string,
  options: Options,
  own: Record<string, Rule>,
): Settings<Options> {
  const shared = { client: anObject, credentials: aString, maxPayload: wholeNumber(MIN_MAX_PAYLOAD) };
  checkOptions(where, options, { ...CLIENT_RULES, ...shared, ...own });
  const unused = Object.entries(options).find(
    ([name, value]) => value !== undefined && (name in CLIENT_RULES || name === 'credentials'),
  );
  if (options.client && unused) {
    throw invalidConfig(
      `${where}: ${unused[0]} has no effect on a client that is connected. Pass one or the other.`,
    );
  }
  const tls = options.tls === false ? null : readTls(where, options.tls, CLIENT_TLS_RULES);
  return { ...options, tls: tls as ConnectionOptions['tls'] };
}

/** The fields that are the same on both transports. */
export function commonTransportFields(
  options: SharedOptions,
): Pick<Transport, 'address' | 'skipsTlsVerification' | 'diagnose' | 'secrets'> {
  return {
    address: options.client?.getServer() ?? formatAddresses(options),
    // The client sets this option itself, so NODE_TLS_REJECT_UNAUTHORIZED has no effect.
    skipsTlsVerification: Object(options.tls).rejectUnauthorized === false,
    diagnose,
    secrets: () => [options.pass, options.token],
  };
}

/** Headers count toward the server's limit. */
export function maxMessageBytes({ maxPayload = DEFAULT_MAX_PAYLOAD }: SharedOptions): number {
  return maxPayload - MAX_WIRE_HEADER_BYTES;
}
