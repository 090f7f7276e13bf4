import { type Connection, type ConsumerRequest, DEFAULT_LEASE_MS, type Transport } from '@busway/core/driver';
import { openBroadcast } from './broadcast.js';
import { Client } from './client.js';
import { deadLetters } from './dead-letters.js';
import { diagnose } from './diagnose.js';
import type { DriverContext } from './driver-context.js';
import { deleteGroup, joinGroup } from './group-consumer.js';
import { inspector } from './inspector.js';
import { Names } from './names.js';
import { checkGcpPubSubOptions, type GcpPubSubOptions, toSettings } from './options.js';
import { openProducer, SEND_LIMITS } from './producer.js';
import { Topology } from './topology.js';

/**
 * Creates a transport for Google Cloud Pub/Sub, to pass to `connect`. It has durable groups and key order, but no
 * wildcards or replay. Without credentials in the options it uses Application Default Credentials.
 *
 * @example
 * ```ts
 * import { connect } from '@busway/core';
 * import { gcpPubSub } from '@busway/gcp-pubsub';
 *
 * const bus = await connect(gcpPubSub({ projectId: 'my-project' }));
 * await bus.close();
 * ```
 */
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
    async connect(connectionContext): Promise<Connection> {
      const client = await Client.open(settings, connectionContext);
      const context: DriverContext = {
        client,
        names: new Names(client.project),
        topology: new Topology(client, connectionContext.provision),
        leaseSeconds: Math.ceil((connectionContext.leaseMs ?? DEFAULT_LEASE_MS) / 1_000),
      };
      return {
        sendLimits: SEND_LIMITS,
        inspector: inspector(context),
        producer: async (topic) => openProducer(context, topic),
        async consume(request: ConsumerRequest<never>, sink) {
          // A responder may lack the permission to look a topic up, so with `provision: false` a missing topic
          // shows only at the first request.
          if (request.responds && connectionContext.provision)
            await context.topology.createTopic(context.names.replyTopic);
          return request.group === undefined
            ? openBroadcast(context, request, sink)
            : joinGroup(context, request.group, request, sink);
        },
        deadLetters: (group) => deadLetters(context, group),
        deleteGroup: (group, sources) => deleteGroup(context, group, sources),
        ping: () => client.ping(),
        close: async () => client.close(),
      };
    },
  };
}
