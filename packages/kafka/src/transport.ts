import {
  type Connection,
  type ConnectionContext,
  type ConsumerRequest,
  DEFAULT_LEASE_MS,
  type DeliverySink,
  type Transport,
} from '@busway/core/driver';
import { allEnded, skipsVerification } from '@busway/core/internal';
import { Broadcast } from './broadcast.js';
import { Catalog, type TopicDefaults } from './catalog.js';
import { Dialer } from './client/kafkajs.js';
import type { Address } from './client/requests.js';
import { deadLetters } from './dead-letters.js';
import { diagnose } from './diagnose.js';
import { dial } from './dial.js';
import type { DriverContext } from './driver-context.js';
import { GroupConsumer } from './group/group-consumer.js';
import { deleteGroupOffsets } from './group/group-offsets.js';
import { inspector } from './inspector.js';
import { REPLY_TOPIC } from './names.js';
import { type KafkaOptions, seedsOf, toClientSource } from './options.js';
import { openProducer, SEND_LIMITS } from './producer.js';
import { Sockets } from './sockets.js';

/** A passed-in client does not reveal its brokers, but dials the next one on each try. This makes three tries. */
const CLIENT_SEEDS = [undefined, undefined, undefined];
/** The default of the broker's `group.min.session.timeout.ms`, below which it refuses a member. */
const MIN_SESSION_TIMEOUT_MS = 6_000;

/**
 * Makes a transport for Apache Kafka, to pass to `connect`. It supports durable groups, wildcards, key order
 * and replay. Use it in place of a `kafka://` URL when you need kafkajs's options or already have a client.
 *
 * @example
 * ```ts
 * import { connect } from '@busway/core';
 * import { kafka } from '@busway/kafka';
 *
 * const kafkaBus = await connect(kafka({ brokers: ['localhost:9092'], partitions: 12 }));
 * ```
 */
export function kafka(options: KafkaOptions = {}): Transport {
  const source = toClientSource(options);
  const dialer = new Dialer(source);
  const { partitions = 6, replication } = options;
  const listed = 'brokers' in source && Array.isArray(source.brokers) ? source.brokers.join(',') : undefined;
  return {
    name: 'kafka',
    address: listed ?? "the client's brokers",
    get skipsTlsVerification() {
      return skipsVerification('ssl' in source ? source.ssl : dialer.tls);
    },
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
    async connect(connectionContext) {
      const seeds = 'brokers' in source ? await seedsOf(source) : CLIENT_SEEDS;
      return connect(dialer, seeds, { partitions, replication }, connectionContext);
    },
    diagnose,
    secrets: () => dialer.secrets(),
  };
}

async function connect(
  dialer: Dialer,
  seeds: readonly (Address | undefined)[],
  defaults: TopicDefaults,
  connectionContext: ConnectionContext,
): Promise<Connection> {
  const { signal, provision, leaseMs = DEFAULT_LEASE_MS } = connectionContext;
  const newSockets = () => new Sockets(dialer, signal);
  const control = await dial(newSockets(), seeds, connectionContext);
  const catalog = new Catalog(control, newSockets(), connectionContext, defaults);
  const context: DriverContext = {
    provision,
    sessionTimeoutMs: Math.max(leaseMs, MIN_SESSION_TIMEOUT_MS),
    signal,
    catalog,
    control,
    writers: newSockets(),
    shortRequests: newSockets(),
    newSockets,
  };

  return {
    sendLimits: SEND_LIMITS,
    inspector: inspector(context),
    producer: (topic) => openProducer(context, topic),
    async consume(request: ConsumerRequest<never>, sink: DeliverySink<never>) {
      if (request.responds) await catalog.ensure([REPLY_TOPIC]);
      return request.group === undefined
        ? Broadcast.open(context, request, sink)
        : GroupConsumer.open(context, request.group, request, sink);
    },
    deadLetters: (group) => deadLetters(context, group),
    async deleteGroup(group, sources) {
      await allEnded(sources.map(({ name }) => deleteGroupOffsets(context, group, name)));
    },
    async ping() {
      await control.send('ApiVersions', {});
    },
    // Every socket and timer ends with the signal.
    async close() {},
  };
}
