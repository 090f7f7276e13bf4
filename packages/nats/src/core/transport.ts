import { type Connection, type ConnectionContext, invalidConfig, type Transport } from '@busway/core/driver';
import { oneOf } from '@busway/core/internal';
import { Client, SEND_LIMITS } from '../client.js';
import {
  type AnyConnection,
  commonTransportFields,
  maxMessageBytes,
  type NatsCoreOptions,
  type Settings,
  toSettings,
} from '../options.js';
import { publisher, subscribe } from '../unstored.js';

/**
 * Creates a transport for core NATS. Nothing is stored, so a message reaches only the subscribers that are
 * connected when it is published. Use it in place of a `nats+core://` URL to pass options in code.
 *
 * @example
 * ```ts
 * import { connect } from '@busway/core';
 * import { natsCore } from '@busway/nats';
 *
 * const live = await connect(natsCore({ servers: 'localhost:4222' }));
 * await live.subscribe('prices.*', ({ data }) => console.log(data));
 * ```
 */
export function natsCore(options: NatsCoreOptions<AnyConnection> = {}): Transport {
  const settings = toSettings('natsCore()', options, { groups: oneOf('none', 'at-most-once') });
  return {
    name: 'nats+core',
    capabilities: {
      groups: options.groups ?? 'none',
      wildcards: true,
      ordered: false,
      replay: false,
      delay: false,
      priority: false,
      transactions: false,
      maxMessageBytes: maxMessageBytes(options),
    },
    sharesAtMostOnce: true,
    connect: (context) => connect(settings, context),
    ...commonTransportFields(options),
  };
}

async function connect(options: Settings, context: ConnectionContext): Promise<Connection> {
  const client = await Client.open(options, context);
  const { connection } = client;
  if (client.options.noEcho)
    throw invalidConfig('natsCore(): with noEcho, a bus would miss its own messages. Pass another client.');

  return {
    sendLimits: SEND_LIMITS,
    producer: async ({ name }) => publisher(client, name),
    consume: (request, sink) => subscribe(client, request, sink),
    // A queue group lasts only as long as its members.
    async deleteGroup() {},
    ping: () => connection.flush(),
    // The client closes when core aborts the signal.
    async close() {},
  };
}
