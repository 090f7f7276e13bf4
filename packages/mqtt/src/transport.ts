import type { Connection, ConnectionContext, DeliverySink, Transport } from '@busway/core/driver';
import { Client } from './client.js';
import { deadLetters } from './dead-letters.js';
import { diagnose, refuse } from './diagnose.js';
import { dial } from './dial.js';
import { deleteGroup, GroupConsumer, type Receipt } from './group-consumer.js';
import { inspector } from './inspector.js';
import { Listeners } from './listeners.js';
import { toFilter } from './names.js';
import { type MqttOptions, type Settings, settingsFrom, withKeepalive } from './options.js';
import { producer, SEND_LIMITS } from './producer.js';
import type { Server } from './server.js';

/** MQTT 5 at QoS 1, over TCP, TLS or WebSocket. */
export function mqtt(options: MqttOptions = {}): Transport {
  const settings = settingsFrom(options);
  const { groups = 'none', maxMessageBytes, client } = settings;
  return {
    name: 'mqtt',
    address: settings.address,
    capabilities: {
      groups,
      wildcards: true,
      ordered: groups === 'single-member',
      replay: false,
      delay: false,
      priority: false,
      transactions: false,
      maxMessageBytes,
    },
    sharesAtMostOnce: true,
    connect: (context) => connect(withKeepalive(settings, context.leaseMs), context),
    diagnose,
    // A login with no password is a token.
    secrets: () => [client.password?.toString() ?? client.username, client.auth],
  };
}

async function connect(settings: Settings, context: ConnectionContext): Promise<Connection> {
  const { signal, provision } = context;
  const [client, host] = await dial(settings, context);
  // The application's will is for its own end, not for that of each subscription.
  const open: Server['open'] = (session) =>
    new Client({ ...settings.client, will: undefined }, host, session);
  const server: Server = { client, provision, signal, open, sessionExpiries: new Map() };
  const listeners = new Listeners(server);
  const singleMember = settings.groups === 'single-member';

  return {
    sendLimits: SEND_LIMITS,
    inspector: singleMember ? inspector(server) : undefined,
    producer: async ({ name }) => producer(client, toFilter(name)),
    async consume(request, sink: DeliverySink<Receipt>) {
      if (request.durable) return GroupConsumer.open(server, request, sink);
      // Only responders get this far: `dial` has refused at-most-once groups.
      if (request.group !== undefined && client.connack.properties?.sharedSubscriptionAvailable === false)
        refuse('has no shared subscriptions, so every responder would handle each request', 'Allow them');
      return listeners.listen(request, sink as DeliverySink);
    },
    deadLetters: (group) => deadLetters(server, group),
    async deleteGroup(group, sources) {
      if (singleMember) await Promise.all(sources.map(({ name }) => deleteGroup(server, group, name)));
    },
    // MQTT.js has no ping to await. This changes nothing, and even a refusal is an answer.
    ping: () =>
      new Promise((resolve, reject) =>
        client.mqtt.unsubscribe('_busway/ping', (error, answer) => (answer ? resolve() : reject(error))),
      ),
    // The other connections close with the signal.
    close: () => client.close(),
  };
}
