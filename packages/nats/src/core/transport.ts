import { type Connection, type ConnectionContext, invalidConfig, type Transport } from '@busway/core/driver';
import { oneOf } from '@busway/core/internal';
import { Client, SEND_LIMITS } from '../client.js';
import {
  commonTransportFields,
  maxMessageBytes,
  type NatsCoreOptions,
  type Settings,
  toSettings,
} from '../options.js';
import { publisher, subscribe } from '../unstored.js';

/** Core NATS: nothing is stored, so a message reaches only those who are connected. */
export function natsCore(options: NatsCoreOptions = {}): Transport {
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
    // The client closes with the signal.
    async close() {},
  };
}
