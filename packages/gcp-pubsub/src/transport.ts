import { type Connection, DEFAULT_LEASE_MS, type Transport } from '@busway/core/driver';
import { openBroadcast } from './broadcast.js';
import { Client } from './client.js';
import { deadLetters } from './dead-letters.js';
import { diagnose } from './diagnose.js';
import { deleteGroup, joinGroup } from './group-consumer.js';
import { inspector } from './inspector.js';
import { Names } from './names.js';
import { checkGcpPubSubOptions, type GcpPubSubOptions, toSettings } from './options.js';
import { openProducer, SEND_LIMITS } from './producer.js';
import { Topology } from './topology.js';

/** Google Cloud Pub/Sub: durable groups and key order. */
export function gcpPubSub(options: GcpPubSubOptions = {}): Transport {
  checkGcpPubSubOptions(options);
  const settings = toSettings(options);
  return {
    name: 'gcp-pubsub',
    address: settings.address,
    capabilities: {
      groups: 'durable',
      wildcards: false,
      ordered: true,
      replay: false,
      delay: false,
      priority: false,
      transactions: false,
      listing: true,
      // A request has 10 MB, and the rest is for the attributes.
      maxMessageBytes: 9_900_000,
    },
    diagnose,
    secrets() {
      const { credentials, apiKey } = settings.clientOptions;
      const fields = ['private_key', 'client_secret', 'refresh_token'];
      return [apiKey, ...fields.map((field) => Reflect.get(credentials ?? {}, field))];
    },
    async connect(context): Promise<Connection> {
      const client = await Client.open(settings, context);
      const server = {
        client,
        names: new Names(client.project),
        topology: new Topology(client, context.provision),
        leaseSeconds: Math.ceil((context.leaseMs ?? DEFAULT_LEASE_MS) / 1_000),
      };
      return {
        sendLimits: SEND_LIMITS,
        inspector: inspector(server),
        producer: async (topic) => openProducer(server, topic),
        async consume(request, sink) {
          // It may not be allowed to look, so without provisioning a missing topic shows at the first request.
          if (request.responds && context.provision)
            await server.topology.createTopic(server.names.replyTopic);
          return request.group === undefined
            ? openBroadcast(server, request, sink)
            : joinGroup(server, request.group, request, sink);
        },
        deadLetters: (group) => deadLetters(server, group),
        deleteGroup: (group, sources) => deleteGroup(server, group, sources),
        ping: () => client.ping(),
        close: async () => client.close(),
      };
    },
  };
}
