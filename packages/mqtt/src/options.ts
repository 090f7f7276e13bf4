import type { ConnectionOptions } from 'node:tls';
import { DEFAULT_LEASE_MS, formatHost, type Host, readTls, type TlsOptions } from '@busway/core/driver';
import {
  anObject,
  anything,
  aTls,
  checkOptions,
  oneOf,
  skipsVerification,
  wholeNumber,
} from '@busway/core/internal';
import type { IClientOptions, MqttClient } from 'mqtt';

export const GROUP_KINDS = ['single-member', 'at-most-once'] as const;

const DEFAULT_PORTS = { mqtt: 1883, mqtts: 8883, ws: 80, wss: 443 };
export type Protocol = keyof typeof DEFAULT_PORTS;

/**
 * A client of any version of MQTT.js. The driver pins its own version, so an application may have another copy,
 * whose class the compiler would take for a different type.
 */
export interface AnyClient {
  readonly options: object;
  readonly connected: boolean;
}

/**
 * The options of `mqtt()`: those below, and MQTT.js's own, such as `host`, `username` and `keepalive`.
 * @typeParam Client The type of `client`. Name it if you annotate options that hold another version's client.
 */
export interface MqttOptions<Client = MqttClient> extends Omit<IClientOptions, 'servers'> {
  /** An MQTT.js client whose options Busway copies for its own connections. It never uses or closes the client. */
  client?: Client;
  /** Turns TLS on. Pass `true`, or certificates in the form that every driver takes. */
  tls?: TlsOptions | boolean;
  /** The nodes of one cluster, in place of `host`. Busway connects to the first that answers. */
  servers?: { host: string; port?: number | undefined }[];
  /**
   * MQTT has no durable groups that several members share, so groups are refused unless you choose a weaker kind.
   * With `single-member`, the broker keeps a group's backlog, and a second member is refused. With
   * `at-most-once`, members share the messages, and those that no member handles are lost.
   */
  groups?: (typeof GROUP_KINDS)[number];
  /** The largest payload in bytes. It must be at least 64 KiB below the broker's packet limit. Default: 960,000. */
  maxMessageBytes?: number;
}

const OWN_RULES = {
  client: anObject,
  tls: aTls,
  groups: oneOf(...GROUP_KINDS),
  maxMessageBytes: wholeNumber(1),
};

const CLIENT_OPTIONS =
  `protocol host hostname port path servers defaultProtocol unixSocket query auth username password
  clientId keepalive connectTimeout reschedulePings properties authPacket will protocolId protocolVersion clean
  reconnectPeriod reconnectOnConnackError resubscribe subscribeBatchSize queueQoSZero manualConnect writeCache
  timerVariant log autoUseTopicAlias autoAssignTopicAlias incomingStore outgoingStore messageIdProvider customHandleAcks
  wsOptions transformWsUrl createWebsocket forceNativeWebSocket browserBufferSize browserBufferTimeout socksProxy
  socksTimeout ca cert key pfx passphrase caPaths certPath keyPath servername rejectUnauthorized checkServerIdentity
  secureContext secureProtocol minVersion maxVersion ciphers ALPNProtocols`.split(/\s+/);

/** The broker and the client both give a silent connection up after this many keep-alive intervals. */
const KEEPALIVES_PER_LEASE = 1.5;

export type ClientOptions = IClientOptions & { readonly tls: ConnectionOptions | undefined };

export interface Settings {
  readonly client: ClientOptions;
  readonly hosts: readonly Host[];
  readonly address: string;
  readonly groups: MqttOptions['groups'];
  readonly maxMessageBytes: number;
}

export function settingsFrom(options: MqttOptions<AnyClient>): Settings {
  checkOptions('mqtt()', options, {
    ...Object.fromEntries(CLIENT_OPTIONS.map((name) => [name, anything])),
    ...OWN_RULES,
  });
  const { client, tls, groups, maxMessageBytes = 960_000, ...given } = options as MqttOptions;
  // A lent client's keepalive is usually the default of a minute, too slow to notice a dead connection.
  const { servers, hostname, host, port, ...rest } = { ...client?.options, keepalive: undefined, ...given };
  const secure = rest.protocol?.startsWith('ws') ? 'wss' : 'mqtts';
  const protocol = tls ? secure : (rest.protocol ?? 'mqtt');
  const listed = servers?.length ? servers : [{ host: hostname ?? host ?? 'localhost', port }];
  const hosts = listed.map((server) => ({
    host: server.host,
    port: server.port ?? DEFAULT_PORTS[protocol as Protocol],
  }));
  return {
    client: { ...rest, protocol, tls: readTls('mqtt()', tls) },
    hosts,
    address: hosts.map(formatHost).join(','),
    groups,
    maxMessageBytes,
  };
}

export function skipsTlsVerification({ tls, wsOptions, ...options }: ClientOptions): boolean {
  const { protocol = '', rejectUnauthorized } = options;
  if (protocol === 'wss') return skipsVerification({ ...options, ...wsOptions, ...tls });
  // Here MQTT.js sets the option itself, so NODE_TLS_REJECT_UNAUTHORIZED has no effect.
  return /^(mqtts|ssl|tls)$/.test(protocol) && (tls?.rejectUnauthorized ?? rejectUnauthorized) === false;
}

/** Derives the keep-alive from the bus's lease, unless the application has set one itself. */
export function withKeepalive(settings: Settings, leaseMs = DEFAULT_LEASE_MS): Settings {
  const seconds = Math.max(1, Math.floor(leaseMs / KEEPALIVES_PER_LEASE / 1000));
  return { ...settings, client: { ...settings.client, keepalive: settings.client.keepalive ?? seconds } };
}
