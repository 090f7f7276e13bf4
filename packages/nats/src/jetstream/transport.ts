import { BuswayError } from '@busway/core';
import {
  type Connection,
  type ConnectionContext,
  type ConsumerRequest,
  DEFAULT_LEASE_MS,
  type DeliverySink,
  type Transport,
} from '@busway/core/driver';
import { allEnded, rule, wholeNumber } from '@busway/core/internal';
import { Client, SEND_LIMITS } from '../client.js';
import { API, isApiError, isForbidden } from '../diagnose.js';
import { CODE, codeOf, type NatsError } from '../errors.js';
import {
  type AnyConnection,
  commonTransportFields,
  DEFAULT_RETENTION_MS,
  maxMessageBytes,
  type NatsOptions,
  type Settings,
  toSettings,
} from '../options.js';
import { publisher, subscribe } from '../unstored.js';
import { JetStreamApi } from './api.js';
import { Broadcast } from './broadcast.js';
import { deadLetters } from './dead-letters.js';
import type { DriverContext } from './driver-context.js';
import { deleteDurables } from './durables.js';
import { GroupConsumer } from './group-consumer.js';
import { inspector } from './inspector.js';
import { Streams } from './streams.js';
import { Writer } from './writer.js';

/**
 * Creates a transport for NATS JetStream, which stores messages and so has durable groups, wildcards, key order
 * and replay. It needs server 2.9 or later. Use it in place of a `nats://` URL to pass options in code.
 *
 * @example
 * ```ts
 * import { connect } from '@busway/core';
 * import { nats } from '@busway/nats';
 *
 * const cluster = await connect(nats({ servers: ['a:4222', 'b:4222', 'c:4222'], replicas: 3 }));
 * await cluster.publish('orders.placed', { id: 1 });
 * ```
 */
export function nats(options: NatsOptions<AnyConnection> = {}): Transport {
  const settings = toSettings('nats()', options, {
    replicas: wholeNumber(1),
    retentionMs: wholeNumber(0),
    domain: rule('one token of a subject', (value) => typeof value === 'string' && /^[\w-]+$/.test(value)),
  });
  return {
    name: 'nats',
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
      maxMessageBytes: maxMessageBytes(options),
    },
    connect: (connectionContext) => connect(settings, connectionContext),
    ...commonTransportFields(options),
  };
}

async function connect(
  options: Settings<NatsOptions<AnyConnection>>,
  connectionContext: ConnectionContext,
): Promise<Connection> {
  const { replicas = 1, retentionMs = DEFAULT_RETENTION_MS, domain } = options;
  const { provision, lost, leaseMs = DEFAULT_LEASE_MS } = connectionContext;
  const client = await Client.open(options, connectionContext);
  const api = await JetStreamApi.open(client.connection, domain);
  await checkServer(client, api);

  const streamSettings = { replicas, retentionMs };
  const streams = new Streams(api, streamSettings, provision);
  const writer = new Writer(client, lost);
  const context: DriverContext = { client, api, streams, writer, provision, leaseMs };

  return {
    sendLimits: SEND_LIMITS,
    inspector: inspector(context, streamSettings),
    async producer({ name, reply }) {
      if (reply) return publisher(client, name);
      await streams.ensure(name);
      return { send: (batch) => writer.write(name, batch) };
    },
    consume(request: ConsumerRequest<never>, sink: DeliverySink<never>) {
      if (request.sources[0]?.reply) return subscribe(client, request, sink);
      return request.group === undefined
        ? Broadcast.open(context, request, sink)
        : GroupConsumer.open(context, request, sink);
    },
    deadLetters: (group) => deadLetters(context, group),
    async deleteGroup(group, sources) {
      await allEnded(sources.map(({ name }) => deleteDurables(context, group, name)));
    },
    ping: () => client.connection.flush(),
    // The client closes when core aborts the signal.
    close: async () => writer.close(),
  };
}

async function checkServer({ connection }: Client, api: JetStreamApi): Promise<void> {
  const version = connection.info?.version ?? '';
  if (/^(1\.|2\.[0-8]\.)/.test(version))
    throw unsupported(`needs server 2.9 or later for JetStream, and this one is ${version}. Upgrade it`);
  try {
    await api.accountInfo();
  } catch (error) {
    const { api_error } = error as NatsError;
    if (
      isApiError(error, API.notEnabled, API.notEnabledForAccount) ||
      (!api_error && codeOf(error) === CODE.noResponders)
    )
      throw unsupported('needs JetStream, which is off for this server, account or domain. Turn it on');
    // If this user may not ask, assume that JetStream is on.
    if (!isForbidden(error)) throw error;
  }
}

function unsupported(problem: string): BuswayError {
  return new BuswayError(`nats: this transport ${problem}, or use nats+core://.`, { code: 'UNSUPPORTED' });
}
