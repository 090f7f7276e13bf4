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
import type { TlsOptions as ClientTlsOptions, ConnectionOptions, NatsConnection } from 'nats';
import { formatAddresses } from './addresses.js';
import { diagnose } from './diagnose.js';

/** The client library's own options, or a client. */
export interface SharedOptions extends Omit<ConnectionOptions, 'tls'> {
  /** Turns TLS on, as on every driver. Otherwise it is used if the server offers it; with `false`, never. */
  tls?: (TlsOptions & Omit<ClientTlsOptions, keyof TlsOptions>) | boolean;
  /** Busway works on this connection, and leaves it open. Reconnecting it is the client's job. */
  client?: NatsConnection;
  /** The path of a `.creds` file. It is read for each connection, so it may be replaced meanwhile. */
  credentials?: string;
  /** The server's `max_payload`, in bytes. Default: 1 MiB. */
  maxPayload?: number;
}

export interface NatsCoreOptions extends SharedOptions {
  /** `at-most-once` makes a group a queue group, which keeps nothing. Default: `none`. */
  groups?: 'none' | 'at-most-once';
}

export interface NatsOptions extends SharedOptions {
  /** Copies of each stream that Busway creates. Default: 1. */
  replicas?: number;
  /** For how long such a stream keeps a message, finished or not; 0 is for ever. Default: 7 days. */
  retentionMs?: number;
  /** The JetStream domain, behind a leaf node. */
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

/** What both transports say of themselves. */
export function commonTransportFields(
  options: SharedOptions,
): Pick<Transport, 'address' | 'diagnose' | 'secrets'> {
  return {
    address: options.client?.getServer() ?? formatAddresses(options),
    diagnose,
    secrets: () => [options.pass, options.token],
  };
}

/** Headers count toward the server's limit. */
export function maxMessageBytes({ maxPayload = DEFAULT_MAX_PAYLOAD }: SharedOptions): number {
  return maxPayload - MAX_WIRE_HEADER_BYTES;
}
