import type { Connection, ConnectionContext, Producer, Transport } from '@busway/core/driver';
import { Client, SEND_LIMITS } from '../client.js';
import { diagnose } from '../diagnose.js';
import { toFrame } from '../frame.js';
import {
  type AnyClient,
  type RedisPubSubOptions,
  skipsTlsVerification,
  toServerOptions,
} from '../options.js';
import { type Topology, topologyOf } from '../topology/topology.js';
import { Channels } from './channels.js';

/** One command for a batch costs the client a fraction of one for each message. */
const PUBLISH_ALL = "for i = 2, #ARGV do redis.call('PUBLISH', ARGV[1], ARGV[i]) end";

const MISSED_WHILE_AWAY =
  'Redis Pub/Sub kept nothing that was published while this subscription was disconnected. Redis also ' +
  'disconnects a subscriber that falls behind its client-output-buffer-limit. Use redis:// to miss nothing.';

/**
 * Creates a transport for Redis Pub/Sub, to pass to `connect`. It has no groups and stores nothing, so a subscriber
 * misses what is published while it is disconnected.
 *
 * @example
 * ```ts
 * import { connect } from '@busway/core';
 * import { redisPubSub } from '@busway/redis';
 *
 * const bus = await connect(redisPubSub({ host: 'localhost', port: 6379 }));
 * await bus.close();
 * ```
 */
export function redisPubSub(options: RedisPubSubOptions<AnyClient> = {}): Transport {
  const serverOptions = toServerOptions('redisPubSub()', options);
  const topology = topologyOf(serverOptions);
  return {
    name: 'redis+pubsub',
    address: topology.address,
    skipsTlsVerification: skipsTlsVerification(serverOptions),
    capabilities: {
      groups: 'none',
      wildcards: true,
      ordered: false,
      replay: false,
      delay: false,
      priority: false,
      transactions: false,
      // By default Redis disconnects a subscriber that stays 8 MiB behind.
      maxMessageBytes: 4 * 1024 * 1024,
    },
    connect: (context) => connect(topology, context),
    diagnose,
    secrets: () => [serverOptions.password, serverOptions.sentinelPassword],
  };
}

async function connect(topology: Topology, context: ConnectionContext): Promise<Connection> {
  // A cluster would pass messages between its nodes, but only one server puts a subscribe before a later publish.
  const { client, options } = await topology.connect(context);
  const subscriber = await new Client(options).connect(context.signal, context.lost);
  const channels = new Channels(subscriber);
  return {
    sendLimits: SEND_LIMITS,
    producer: async ({ name }) => producer(client, name),
    async consume({ sources, previous }, sink) {
      const listeners = sources.map(({ name }) => channels.listen(name, sink));
      const leave = async () => {
        await Promise.allSettled(listeners.map((listener) => listener.leave()));
      };
      try {
        await Promise.all(listeners.map(({ subscribed }) => subscribed));
      } catch (error) {
        await leave();
        throw error;
      }
      if (previous && !sources[0]?.reply) sink.dropped(undefined, MISSED_WHILE_AWAY);
      return { stop: leave, close: leave };
    },
    async ping() {
      await Promise.all([client.call('ping', []), subscriber.call('ping', [])]);
    },
    async close() {
      client.close();
      subscriber.close();
      await Promise.all([client.ended, subscriber.ended]);
    },
  };
}

function producer(client: Client, channel: string): Producer {
  return {
    async send(batch) {
      const args = [channel, ...batch.map(toFrame)];
      const reply = batch.length === 1 ? client.call('publish', args) : client.run(PUBLISH_ALL, [], args);
      if (batch.length === SEND_LIMITS.maxMessages) client.flush();
      await reply;
      return undefined;
    },
  };
}
