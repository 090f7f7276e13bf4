import {
  type Connection,
  type ConnectionContext,
  DEFAULT_LEASE_MS,
  type DeliverySink,
  type Transport,
} from '@busway/core/driver';
import { allEnded } from '@busway/core/internal';
import { Broadcast } from './broadcast.js';
import { Catalog, type TopicDefaults } from './catalog.js';
import { Dialer } from './client/kafkajs.js';
import type { Address } from './client/requests.js';
import { deadLetters } from './dead-letters.js';
import { diagnose } from './diagnose.js';
import { dial } from './dial.js';
import { GroupConsumer } from './group/group-consumer.js';
import { deletePlace } from './group/place.js';
import { inspector } from './inspector.js';
import { REPLY_TOPIC } from './names.js';
import { type KafkaOptions, seedsOf, toClientSource } from './options.js';
import { openProducer, SEND_LIMITS } from './producer.js';
import type { Server } from './server.js';
import { Sockets } from './sockets.js';

/** A client does not tell its brokers, and gives them out in turn. */
const CLIENT_SEEDS = [undefined, undefined, undefined];
/** The default of the broker's `group.min.session.timeout.ms`, below which it refuses a member. */
const MIN_SESSION_TIMEOUT_MS = 6_000;

/** Apache Kafka: durable groups, wildcards, key order and replay. */
export function kafka(options: KafkaOptions = {}): Transport {
  const source = toClientSource(options);
  const dialer = new Dialer(source);
  const { partitions = 6, replication } = options;
  const listed = 'brokers' in source && Array.isArray(source.brokers) ? source.brokers.join(',') : undefined;
  return {
    name: 'kafka',
    address: listed ?? "the client's brokers",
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
      // With the largest headers, this fits a topic's default limit of 1,048,588 bytes.
      maxMessageBytes: 950 * 1024,
    },
    async connect(context) {
      const seeds = 'brokers' in source ? await seedsOf(source) : CLIENT_SEEDS;
      return connect(dialer, seeds, { partitions, replication }, context);
    },
    diagnose,
    secrets: () => dialer.secrets(),
  };
}

async function connect(
  dialer: Dialer,
  seeds: readonly (Address | undefined)[],
  defaults: TopicDefaults,
  context: ConnectionContext,
): Promise<Connection> {
  const { signal, provision, leaseMs = DEFAULT_LEASE_MS } = context;
  const newSockets = () => new Sockets(dialer, signal);
  const control = await dial(newSockets(), seeds, context);
  const catalog = new Catalog(control, newSockets(), context, defaults);
  const server: Server = {
    provision,
    sessionTimeoutMs: Math.max(leaseMs, MIN_SESSION_TIMEOUT_MS),
    signal,
    catalog,
    control,
    writers: newSockets(),
    errands: newSockets(),
    newSockets,
  };

  return {
    sendLimits: SEND_LIMITS,
    inspector: inspector(server),
    producer: ({ name }) => openProducer(server, name),
    async consume(request, sink: DeliverySink<never>) {
      if (request.responds) await catalog.ensure([REPLY_TOPIC]);
      return request.group === undefined
        ? Broadcast.open(server, request, sink)
        : GroupConsumer.open(server, request.group, request, sink);
    },
    deadLetters: (group) => deadLetters(server, group),
    async deleteGroup(group, sources) {
      await allEnded(sources.map(({ name }) => deletePlace(server, group, name)));
    },
    async ping() {
      await control.send('ApiVersions', {});
    },
    // Every socket and timer ends with the signal.
    async close() {},
  };
}
