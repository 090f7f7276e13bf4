import { invalidConfig, readTls, type TlsOptions } from '@busway/core/driver';
import { anything, aTls, checkOptions, rule, wholeNumber } from '@busway/core/internal';
import type { Client, ClientOptions } from './client/kafkajs.js';
import type { Address } from './client/requests.js';

export const DEFAULT_PORT = 9092;

/** The options of `kafka()`: those below, and kafkajs's own, such as `brokers` and `sasl`. */
export interface KafkaOptions extends Partial<ClientOptions> {
  /**
   * A `Kafka` of kafkajs, in place of kafkajs's options and `tls`. Busway opens its own connections with this
   * client's settings, and does not touch the client's producers and consumers.
   */
  client?: Client;
  /** Turns TLS on. Pass `true`, or certificates in the form that every driver takes. Set either this or `ssl`. */
  tls?: TlsOptions | boolean;
  /** How many partitions each topic that Busway creates has. Default: 6. */
  partitions?: number;
  /** The replication factor of each topic that Busway creates. Default: 3, or the number of brokers if that is less. */
  replication?: number;
}

const CLIENT_OPTIONS = [
  'ssl',
  'sasl',
  'clientId',
  'connectionTimeout',
  'authenticationTimeout',
  'reauthenticationThreshold',
  'requestTimeout',
  'enforceRequestTimeout',
  'retry',
  'socketFactory',
  'logLevel',
  'logCreator',
];
const ADDRESS = /^(?:\[([\da-f:.]+)\]|([^\s:@/]+))(?::(\d{1,5}))?$/i;

const RULES = {
  ...Object.fromEntries(CLIENT_OPTIONS.map((name) => [name, anything])),
  brokers: rule(
    'a list of "host:port", or a function that gives one',
    (value) => typeof value === 'function' || isAddressList(value),
  ),
  client: rule('a Kafka of kafkajs', (value) => typeof (value as Client | null)?.consumer === 'function'),
  tls: aTls,
  partitions: wholeNumber(1),
  replication: wholeNumber(1),
};

export function toClientSource(options: KafkaOptions): Client | ClientOptions {
  checkOptions('kafka()', options, RULES);
  const { client, partitions: _partitions, replication: _replication, ...given } = options;
  if (!client) {
    const { tls, ssl, brokers = [`localhost:${DEFAULT_PORT}`], ...rest } = given;
    if (tls !== undefined && ssl !== undefined)
      throw invalidConfig('kafka(): tls and ssl are both set. Keep one.');
    return { ...rest, brokers, ssl: ssl ?? readTls('kafka()', tls) };
  }
  const [extra] = Object.entries(given).find(([, value]) => value !== undefined) ?? [];
  if (extra)
    throw invalidConfig(`kafka(): a client brings its own settings. Give ${extra} to the client instead.`);
  return client;
}

/** Read here, since kafkajs takes neither IPv6 nor a host without a port. */
export async function seedsOf({ brokers }: ClientOptions): Promise<Address[]> {
  const list = typeof brokers === 'function' ? await brokers() : brokers;
  if (!isAddressList(list))
    throw invalidConfig('kafka(): the function in brokers must give a list of "host:port".');
  return list.map((text) => {
    const [, ipv6, name, port = DEFAULT_PORT] = ADDRESS.exec(text) as RegExpExecArray;
    return { host: (ipv6 ?? name) as string, port: Number(port) };
  });
}

function isAddressList(value: unknown): boolean {
  return (
    Array.isArray(value) &&
    value.length > 0 &&
    value.every((each) => typeof each === 'string' && ADDRESS.test(each))
  );
}
