import type { Connection, ConnectionContext, DeliverySink, Transport } from '@busway/core/driver';
import { Client } from './client.js';
import { deadLetters } from './dead-letters.js';
import { diagnose, refuse } from './diagnose.js';
import { dial } from './dial.js';
import type { DriverContext } from './driver-context.js';
import { deleteGroup, GroupConsumer, type Receipt } from './group-consumer.js';
import { inspector } from './inspector.js';
import { Listeners } from './listeners.js';
import { toFilter } from './names.js';
import {
  type AnyClient,
  type MqttOptions,
  type Settings,
  settingsFrom,
  skipsTlsVerification,
  withKeepalive,
} from './options.js';
import { producer, SEND_LIMITS } from './producer.js';

/**
 * Makes a transport for an MQTT 5 broker, to pass to `connect`. It publishes at QoS 1, over TCP, TLS or WebSocket.
 * Use it in place of an `mqtt://` URL when you need MQTT.js's options or already have a client.
 *
 * @example
 * ```ts
 * import { connect } from '@busway/core';
 * import { mqtt } from '@busway/mqtt';
 *
 * const mqttBus = await connect(mqtt({ host: 'localhost', groups: 'single-member' }));
 * ```
 */
export function mqtt(options: MqttOptions<AnyClient> = {}): Transport {
  const settings = settingsFrom(options);
  const { groups = 'none', maxMessageBytes, client } = settings;
  return {
    name: 'mqtt',
    address: settings.address,
    skipsTlsVerification: skipsTlsVerification(client),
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
    connect: (connectionContext) =>
      connect(withKeepalive(settings, connectionContext.leaseMs), connectionContext),
    diagnose,
    // A login with no password is a token.
    secrets: () => [client.password?.toString() ?? client.username, client.auth],
  };
}

async function connect(settings: Settings, connectionContext: ConnectionContext): Promise<Connection> {
  const { signal, provision } = connectionContext;
  const [client, host] = await dial(settings, connectionContext);
  // The application's last will belongs on the main connection only, or each subscription's end would publish it.
  const open: DriverContext['open'] = (session) =>
    new Client({ ...settings.client, will: undefined }, host, client.abilities, session);
  const context: DriverContext = {
    client,
    provision,
    maxMessageBytes: settings.maxMessageBytes,
    signal,
    open,
    sessionExpiries: new Map(),
  };
  const listeners = new Listeners(context);
  const singleMember = settings.groups === 'single-member';

  return {
    sendLimits: SEND_LIMITS,
    inspector: singleMember ? inspector(context) : undefined,
    producer: async ({ name }) => producer(client, toFilter(name)),
    async consume(request, sink: DeliverySink<Receipt>) {
      if (request.durable) return GroupConsumer.open(context, request, sink);
      // Only responders get this far: `dial` has refused at-most-once groups.
      if (request.group !== undefined && client.connack.properties?.sharedSubscriptionAvailable === false)
        refuse('has no shared subscriptions, so every responder would handle each request', 'Allow them');
      return listeners.listen(request, sink as DeliverySink);
    },
    deadLetters: (group) => deadLetters(context, group),
    async deleteGroup(group, sources) {
      if (singleMember) await Promise.all(sources.map(({ name }) => deleteGroup(context, group, name)));
    },
    // MQTT.js has no ping to await. This unsubscribe changes nothing, and even a refusal shows that the broker is there.
    ping: () =>
      new Promise((resolve, reject) =>
        client.mqtt.unsubscribe('_busway/ping', (error, answer) => (answer ? resolve() : reject(error))),
      ),
    // The other connections close with the signal.
    close: () => client.close(),
  };
}
