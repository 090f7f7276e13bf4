import {
  type Connection,
  type ConnectionContext,
  type ConsumerRequest,
  DEFAULT_LEASE_MS,
  type DeliverySink,
  invalidConfig,
  type Transport,
} from '@busway/core/driver';
import { wholeNumber } from '@busway/core/internal';
import { Client, SEND_LIMITS } from '../client.js';
import { diagnose } from '../diagnose.js';
import {
  type AnyClient,
  type RedisOptions,
  type Settings,
  skipsTlsVerification,
  toServerOptions,
  toSettings,
  unsupported,
} from '../options.js';
import { type Topology, topologyOf } from '../topology/topology.js';
import { READER_SILENCE_MS } from './block-time.js';
import { Broadcast } from './broadcast.js';
import { Catalog } from './catalog.js';
import { deadLetters } from './dead-letters.js';
import type { DriverContext } from './driver-context.js';
import { Events } from './events.js';
import { GroupConsumer } from './group-consumer.js';
import { deleteGroup } from './group-streams.js';
import { inspector } from './inspector.js';
import { Keys } from './names.js';
import { openProducer } from './producer.js';
import { receiveReplies, replyProducer } from './replies.js';
import { Trimmer } from './trimmer.js';
import { Writer } from './writer.js';

/**
 * Creates a transport for Redis Streams, to pass to `connect`. It has durable groups, wildcards, key order and
 * replay, and needs Redis 7.0 or later. Use it in place of a `redis://` URL when you need options of ioredis.
 *
 * @example
 * ```ts
 * import { connect } from '@busway/core';
 * import { redis } from '@busway/redis';
 *
 * const bus = await connect(redis({ host: 'localhost', port: 6379, retain: 10_000 }));
 * await bus.close();
 * ```
 */
export function redis(options: RedisOptions<AnyClient> = {}): Transport {
  const serverOptions = toServerOptions('redis()', options, {
    retain: wholeNumber(0),
    retentionMs: wholeNumber(0),
    waitReplicas: wholeNumber(0),
  });
  const topology = topologyOf(serverOptions);
  const settings = toSettings(options);
  return {
    name: 'redis',
    address: topology.address,
    skipsTlsVerification: skipsTlsVerification(serverOptions),
    capabilities: {
      groups: 'durable',
      wildcards: true,
      ordered: true,
      replay: true,
      delay: false,
      priority: false,
      transactions: false,
      listing: true,
      backlog: true,
      maxMessageBytes: 16 * 1024 * 1024,
    },
    connect: (connectionContext) => connect(topology, settings, connectionContext),
    diagnose,
    secrets: () => [serverOptions.password, serverOptions.sentinelPassword],
  };
}

async function connect(
  topology: Topology,
  settings: Settings,
  connectionContext: ConnectionContext,
): Promise<Connection> {
  const { signal, lost, warn, provision, leaseMs = DEFAULT_LEASE_MS } = connectionContext;
  const { client, options } = await topology.connect(connectionContext);
  checkServer(await client.info(), topology);
  const keys = new Keys(topology.keyPrefix);

  const sockets = new Set([client]);
  const openReader: DriverContext['openReader'] = async (onLost) => {
    const socket = await new Client(options, READER_SILENCE_MS).connect(signal, onLost);
    sockets.add(socket);
    void socket.ended.then(() => sockets.delete(socket));
    return socket;
  };
  const events = new Events(client, keys, () => openReader(lost), lost);
  const catalog = new Catalog(client, keys, events, provision, warn);
  const trimmer = new Trimmer(client, keys, settings, warn);
  const { waitReplicas } = settings;
  const writer = new Writer(waitReplicas > 0 ? await openReader(lost) : client, waitReplicas);
  const context: DriverContext = {
    client,
    writer,
    keys,
    provision,
    leaseMs,
    catalog,
    events,
    trimmer,
    openReader,
  };

  return {
    sendLimits: SEND_LIMITS,
    inspector: inspector(context, settings),
    producer: async ({ name, reply }) => (reply ? replyProducer(context, name) : openProducer(context, name)),
    consume(request: ConsumerRequest<never>, sink: DeliverySink<never>) {
      const [source] = request.sources;
      if (source?.reply) return receiveReplies(context, source.name, sink);
      return request.group === undefined
        ? Broadcast.open(context, request, sink)
        : GroupConsumer.open(context, request, sink);
    },
    deadLetters: (group) => deadLetters(context, group),
    async deleteGroup(group, sources) {
      await Promise.all(sources.map(({ name }) => deleteGroup(context, group, name)));
    },
    async ping() {
      await client.call('ping', []);
    },
    // Each socket closes itself when `signal` aborts.
    async close() {
      catalog.close();
      trimmer.close();
      await Promise.all(Array.from(sockets, ({ ended }) => ended));
    },
  };
}

function checkServer(info: string, { keyPrefix }: Topology): void {
  const [, version, major] = /^redis_version:((\d+)[\d.]*)/m.exec(info) ?? [];
  if (Number(major) < 7)
    throw unsupported(`needs Redis 7.0 or later for Streams, and the server is ${version}. Upgrade it`);
  if (/^cluster_enabled:1/m.test(info) && !keyPrefix)
    throw invalidConfig(
      'redis: the server is a node of a cluster. Add ?cluster=true, or the option cluster.',
    );
  if (/^redis_mode:sentinel/m.test(info))
    throw invalidConfig('redis: the server is a sentinel. Add ?sentinel=<the name that it monitors>.');
}
