import { DEFAULT_LEASE_MS, invalidConfig, type ListedGroup, notProvisioned } from '@busway/core/driver';
import { allEnded } from '@busway/core/internal';
import { AckPolicy, type ConsumerConfig, type ConsumerInfo } from '@nats-io/jetstream';
import { millis, nanos } from '@nats-io/transport-node';
import { API, unless } from '../diagnose.js';
import type { DriverContext } from './driver-context.js';
import { consumerName, REDRIVES, redriveSubject, token } from './names.js';

/** Each member keeps a pull waiting, and the server's default allows 512. */
const MAX_MEMBERS = 65_536;

/** One of the durable consumers that hold a group's position in a source. */
export interface Durable {
  readonly stream: string;
  readonly name: string;
  readonly filter: string;
  readonly description: string;
}

export function topicDurable(group: string, source: string, stream: string, filter: string): Durable {
  return {
    stream,
    name: consumerName(group, source, filter),
    filter,
    description: descriptionOf(group, source),
  };
}

export function redriveDurable(group: string, source: string): Durable {
  const filter = redriveSubject(group, source);
  return {
    stream: REDRIVES.stream,
    name: token(group, source),
    filter,
    description: descriptionOf(group, source),
  };
}

export function findDurable(
  { api }: DriverContext,
  { stream, name }: Durable,
): Promise<ConsumerInfo | undefined> {
  return unless(api.consumerInfo(stream, name), API.consumerNotFound, API.streamNotFound);
}

/**
 * The `ack_wait` for a group's new consumers. A group that exists keeps the one that it has, since a shorter
 * one would shut out its members with longer leases.
 * @param redrives The group's consumer of redriven messages, if it has one yet.
 */
export function ackWaitOf({ leaseMs }: DriverContext, redrives: ConsumerInfo | undefined): number {
  return Math.min(Math.max(redrives?.config.ack_wait ?? 0, nanos(leaseMs)), nanos(DEFAULT_LEASE_MS));
}

export interface OpenedDurable {
  readonly consumer: ConsumerInfo;
  readonly created: boolean;
}

/**
 * Adopts the consumer as it is, or else creates it.
 * @param settings The start and the `ack_wait` of a new consumer.
 */
export async function ensureDurable(
  context: DriverContext,
  durable: Durable,
  settings: Partial<ConsumerConfig>,
  mayCreate: boolean,
): Promise<OpenedDurable> {
  const { stream, name, filter, description } = durable;
  const existing = await findDurable(context, durable);
  if (existing) return adopt(existing, context.leaseMs);
  if (!mayCreate) throw notProvisioned('nats', `the consumer "${name}" on the stream "${stream}"`);
  try {
    const consumer = await context.api.addConsumer(stream, {
      durable_name: name,
      description,
      filter_subject: filter,
      ack_policy: AckPolicy.Explicit,
      max_ack_pending: -1,
      max_waiting: MAX_MEMBERS,
      ...settings,
    });
    return { consumer, created: true };
  } catch (error) {
    // Another member may have been first, with another start.
    const rival = await findDurable(context, durable);
    if (!rival) throw error;
    return adopt(rival, context.leaseMs);
  }
}

export async function deleteDurables(context: DriverContext, group: string, source: string): Promise<void> {
  const { api, streams } = context;
  const { slices } = await streams.find(source);
  const redrives = redriveDurable(group, source);
  const remove = ({ stream, name }: Durable) =>
    unless(api.deleteConsumer(stream, name), API.consumerNotFound, API.streamNotFound);
  // First, since while it exists a pattern's other consumers come back from the beginning.
  await remove(redrives);
  await unless(api.purge(redrives.stream, redrives.filter), API.streamNotFound);
  await allEnded(
    slices.map(({ stream, filter }) => remove(topicDurable(group, source, stream.config.name, filter))),
  );
}

function adopt(consumer: ConsumerInfo, leaseMs: number): OpenedDurable {
  const { deliver_subject, ack_policy, ack_wait = 0, max_deliver = -1, headers_only } = consumer.config;
  const keepsMessages = ack_policy === AckPolicy.Explicit && max_deliver <= 0;
  const outlastsLease = ack_wait >= nanos(leaseMs);
  if (keepsMessages && outlastsLease && !deliver_subject && !headers_only)
    return { consumer, created: false };
  const hint = outlastsLease
    ? ''
    : ` Its ack_wait is ${millis(ack_wait)} ms, and no member's leaseMs may be longer.`;
  throw invalidConfig(
    `nats: the consumer "${consumer.name}" on the stream "${consumer.stream_name}" could lose or repeat ` +
      'messages. Make it a pull consumer of whole messages, with explicit acknowledgements, no max_deliver, ' +
      `and an ack_wait of at least ${leaseMs / 1000} seconds.${hint}`,
  );
}

/** This text is stored data. A consumer's name is hashed, so `describedGroup` reads the group from here. */
function descriptionOf(group: string, source: string): string {
  return `Busway: the group ${group} on ${source}`;
}

/** `undefined` for a consumer that Busway did not describe. */
export function describedGroup({ config }: ConsumerInfo): ListedGroup | undefined {
  const [, group, source] = /^Busway: the group (\S+) on (\S+)$/.exec(config.description ?? '') ?? [];
  return group === undefined ? undefined : { group, source };
}
