import {
  type Connection,
  type ConnectionContext,
  type ConsumerRequest,
  type DeliverySink,
  MAX_WIRE_HEADER_BYTES,
  readTls,
  type Transport,
} from '@busway/core/driver';
import { allEnded, Routine, within } from '@busway/core/internal';
import { MAX_REQUEST_BYTES } from './batch.js';
import { Broadcast } from './broadcast.js';
import { type Account, Client, ignore } from './client.js';
import { deadLetters } from './dead-letters.js';
import { diagnose } from './diagnose.js';
import type { DriverContext } from './driver-context.js';
import { GroupConsumer } from './group-consumer.js';
import { inspector } from './inspector.js';
import { toLeaseSeconds } from './leases.js';
import { OpenResources } from './open-resources.js';
import { type AwsOptions, addressOf, checkAwsOptions, secretsOf, skipsTlsVerification } from './options.js';
import { replyProducer, SEND_LIMITS, topicProducer } from './producer.js';
import { ABANDONED_MS, sweep } from './sweep.js';
import { Topology } from './topology.js';

/** The payload that still fits as base64, beside the largest headers and 1 KiB for their names and types. */
const MAX_MESSAGE_BYTES = ((MAX_REQUEST_BYTES - MAX_WIRE_HEADER_BYTES - 1_024) / 4) * 3;
/** How long consumers get to release their messages when the connection closes before they do. */
const RELEASE_TIMEOUT_MS = 400;

/**
 * Creates a transport for Amazon SNS with SQS, to pass to `connect`. It has durable groups and key order, but no
 * wildcards or replay. Without `credentials` it uses the SDK's credential chain.
 *
 * @example
 * ```ts
 * import { aws } from '@busway/aws';
 * import { connect } from '@busway/core';
 *
 * const bus = await connect(aws({ region: 'eu-west-1' }));
 * await bus.close();
 * ```
 */
export function aws(options: AwsOptions = {}): Transport {
  checkAwsOptions(options);
  const tls = readTls('aws()', options.tls) as AwsOptions['tls'];
  return {
    name: 'aws',
    address: addressOf(options),
    skipsTlsVerification: skipsTlsVerification(options),
    capabilities: {
      groups: 'durable',
      wildcards: false,
      ordered: true,
      replay: false,
      delay: false,
      priority: false,
      transactions: false,
      listing: true,
      backlog: true,
      maxMessageBytes: MAX_MESSAGE_BYTES,
    },
    async connect(context) {
      const client = new Client({ ...options, tls }, context.lost);
      const giveUp = () => client.close();
      context.signal.addEventListener('abort', giveUp);
      try {
        const account = await client.account();
        await client.ping();
        return open(client, account, context);
      } catch (error) {
        giveUp();
        throw error;
      } finally {
        context.signal.removeEventListener('abort', giveUp);
      }
    },
    diagnose,
    secrets: () => secretsOf(options),
  };
}

function open(
  client: Client,
  account: Account,
  { provision, leaseMs, signal, warn }: ConnectionContext,
): Connection {
  const topology = new Topology(client, account, provision);
  const context: DriverContext = { topology, leaseSeconds: toLeaseSeconds(leaseMs), warn };
  const resources = new OpenResources();
  const sweeper = new Routine(() => sweep(topology), warn);
  // The first round waits for the first broadcast: a bus without any needs no right to list queues.
  sweeper.soon();

  return {
    sendLimits: SEND_LIMITS,
    inspector: inspector(topology),
    producer: async (topic) =>
      topic.reply
        ? replyProducer(topology, topic.name, signal)
        : topicProducer(client, await topology.topics.ensure(topic)),
    async consume(request: ConsumerRequest<never>, sink: DeliverySink<never>) {
      const { group } = request;
      const consumer = resources.add(
        group === undefined
          ? await Broadcast.open(context, request, sink)
          : await GroupConsumer.open(context, group, request, sink),
      );
      if (group === undefined) sweeper.start(ABANDONED_MS);
      return consumer;
    },
    deadLetters: deadLetters(topology, resources),
    async deleteGroup(group, sources) {
      await allEnded(sources.map(({ name }) => topology.deleteGroup(group, name)));
    },
    ping: () => client.ping(),
    async close() {
      void sweeper.stop();
      await within(RELEASE_TIMEOUT_MS, resources.close(), ignore);
      client.close();
    },
  };
}
