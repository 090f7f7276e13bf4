import type { BuswayError } from '@busway/core';
import {
  type Connection,
  type ConnectionContext,
  type ConsumerRequest,
  type DeliverySink,
  MAX_WIRE_HEADER_BYTES,
  type Transport,
  transientError,
} from '@busway/core/driver';
import { allEnded } from '@busway/core/internal';
import { Broadcast } from './broadcast.js';
import { Client, ignore } from './client.js';
import { deadLetters } from './dead-letters.js';
import { diagnose } from './diagnose.js';
import { type Clients, Cluster } from './dial.js';
import { GroupConsumer } from './group-consumer.js';
import { inspector } from './inspector.js';
import { SERVER_MESSAGE_BYTES } from './message.js';
import { groupQueue } from './names.js';
import {
  type AmqpOptions,
  addressOf,
  checkAmqpOptions,
  endpointsOf,
  heartbeatFor,
  skipsTlsVerification,
} from './options.js';
import { producers } from './producer.js';
import { receiveReplies } from './replies.js';
import { SEND_LIMITS, senders } from './sender.js';
import { Topology } from './topology.js';

/** After an outage, how long the queues that a lost node led may take to elect another. */
const ELECTION_MS = 10_000;

/**
 * Makes a transport for RabbitMQ, to pass to `connect`. It supports durable groups, wildcards and key order.
 * Use it in place of an `amqp://` URL when you need amqplib's options or already have a connection.
 *
 * @example
 * ```ts
 * import { amqp } from '@busway/amqp';
 * import { connect } from '@busway/core';
 *
 * const rabbitBus = await connect(amqp({ hostname: 'localhost', exchange: 'events' }));
 * ```
 */
export function amqp(options: AmqpOptions = {}): Transport {
  checkAmqpOptions(options);
  const { client, socket } = options;
  const endpoints = endpointsOf(options);
  const cluster = new Cluster(endpoints, socket);
  let hadOutage = false;
  return {
    name: 'amqp',
    address: client ? "the application's connection" : addressOf(endpoints),
    skipsTlsVerification: skipsTlsVerification(endpoints, socket),
    capabilities: {
      groups: 'durable',
      wildcards: true,
      ordered: true,
      replay: false,
      delay: false,
      priority: false,
      transactions: false,
      backlog: true,
      maxMessageBytes: SERVER_MESSAGE_BYTES - MAX_WIRE_HEADER_BYTES,
    },
    async connect(context) {
      context.signal.addEventListener('abort', () => {
        hadOutage = true;
      });
      const clients = client
        ? { publishing: new Client(client), consuming: new Client(client) }
        : await cluster.connect(heartbeatFor(options, context.leaseMs), context.signal);
      return open(clients, options, context, hadOutage ? performance.now() + ELECTION_MS : 0);
    },
    diagnose,
    secrets: () => [
      options.password,
      options.credentials?.password,
      socket?.credentials?.password,
      socket?.passphrase,
    ],
  };
}

async function open(
  { publishing, consuming }: Clients,
  { exchange = 'busway', queueType = 'quorum' }: AmqpOptions,
  { signal, lost, warn, provision }: ConnectionContext,
  electionUntil: number,
): Promise<Connection> {
  let closing: Promise<unknown> | undefined;
  const close = async () => {
    closing ??= Promise.all([publishing.close(), consuming.close()]);
    await closing;
  };
  let alarm: BuswayError | undefined;
  const onBlocked = (reason: string) => {
    alarm = transientError(`amqp: the server takes no messages for now: it is ${reason}.`, 'OVERLOADED');
    warn(alarm);
  };
  // Core aborts the signal when an attempt to connect fails, and both clients must close then too.
  signal.addEventListener('abort', close);
  if (signal.aborted) await close();
  await allEnded([publishing.watch(lost, onBlocked), consuming.watch(lost, ignore)]);

  const topology = new Topology(consuming, exchange, queueType, provision);
  const queueSender = senders(publishing, electionUntil);

  return {
    sendLimits: SEND_LIMITS,
    inspector: inspector(consuming, topology),
    producer: producers(publishing, topology, queueSender, electionUntil, lost),
    consume(request: ConsumerRequest<never>, sink: DeliverySink<never>) {
      const [source] = request.sources;
      if (source?.reply) return receiveReplies(consuming, exchange, source.name, sink);
      return request.group === undefined
        ? Broadcast.open(consuming, topology, request, sink)
        : GroupConsumer.open(consuming, topology, request.group, request, sink);
    },
    deadLetters: (group) => deadLetters(consuming, topology, queueSender, group),
    async deleteGroup(group, sources) {
      await allEnded(sources.map(({ name }) => topology.deleteQueue(groupQueue(exchange, group, name))));
    },
    backPressure: () => (publishing.blocked ? alarm : undefined),
    async ping() {
      await Promise.all([consuming.ping(), publishing.pingIfSilent()]);
    },
    close,
  };
}
