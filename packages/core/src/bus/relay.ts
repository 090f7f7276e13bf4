import type { Bus } from '../api/bus.js';
import type { Subscription } from '../api/subscription.js';
import { aFunction, anything, aString, checkOptions, rule } from '../config/check-options.js';
import { BuswayError, invalidConfig, PermanentError } from '../errors.js';
import { SUBSCRIBE_RULES } from '../settings/subscribe-rules.js';
import { describeError } from '../support/describe-error.js';
import { messageOf } from '../support/thrown.js';
import { bytes } from '../topics/codecs.js';
import type { Message } from '../topics/message.js';
import { checkGroupName, checkTopicName } from '../topics/names.js';
import { defineTopic, type Source } from '../topics/topic.js';
import { isTombstone, TOMBSTONE_HEADER } from '../transport/envelope.js';
import { MAX_MARKS, markOf, TRAIL_HEADER, trailOf } from '../transport/relay-trail.js';
import { type RelayEnd, relayEndOf } from './relay-end.js';

/** The argument of `relay`. */
export interface RelayOptions {
  /** The bus to read from. */
  from: Bus;
  /** The bus to publish to. */
  to: Bus;
  /** The topics or patterns to forward. */
  topics: Source;
  /** The group under which the relay reads `from`. Relays with the same group share the work. */
  group: string;
  /**
   * `true` demands each key's order on both buses, and `false` lets several replicas forward at once. Default: each
   * definition's `ordered`. Topics given by name or pattern are read in order where `from` allows it, and are
   * published as by their bare names.
   */
  ordered?: boolean;
  /**
   * A message for which this returns `false` is acknowledged and not forwarded. Its `data` is the encoded
   * payload.
   */
  filter?: (message: Message<Uint8Array>) => boolean;
  /** Gives the topic on `to` for a topic on `from`. Default: the same name. */
  rename?: (topic: string) => string;
  /**
   * Relays with the same `bridge` never forward each other's messages. Set it on two relays that point in
   * opposite directions and use different `Bus` objects. Without it, each message comes back once.
   */
  bridge?: string;
  /** How many messages are being forwarded at once. Default: 128. */
  concurrency?: number;
}

/** A message that has failed this often points to a lasting fault, which is worth a warning. */
const WARN_AT_ATTEMPT = 5;

const aBus = rule('a bus from connect(), on any URL but sync://', (value) => relayEndOf(value) !== undefined);
const RELAY_RULES = {
  from: aBus,
  to: aBus,
  topics: anything,
  group: anything,
  ordered: SUBSCRIBE_RULES.ordered,
  filter: aFunction,
  rename: aFunction,
  bridge: aString,
  concurrency: SUBSCRIBE_RULES.concurrency,
};

/**
 * Forwards messages from one bus to another, with their bytes and metadata unchanged. Use it to bridge two
 * brokers, or to carry an outbox's messages from a database to a broker. A message is acknowledged on `from`
 * only after `to` has confirmed it.
 *
 * @example
 * ```ts
 * import { connect, relay } from '@busway/core';
 *
 * const database = await connect('postgres://localhost/shop');
 * const kafka = await connect('kafka://localhost:9092');
 * await relay({ from: database, to: kafka, topics: 'orders.#', group: 'outbox' });
 * ```
 */
export async function relay(options: RelayOptions): Promise<Subscription> {
  checkOptions('relay()', options, RELAY_RULES);
  const { from, to, topics, group, ordered, filter, concurrency = 128 } = options;
  const [source, target] = [relayEndOf(from), relayEndOf(to)];
  if (!source || !target) throw invalidConfig('relay() needs both from and to.');
  if (from === to && !options.rename)
    throw invalidConfig('relay(): from and to are the same bus, so it needs rename.');
  return source.subscribeEncoded(topics, forwarder(source, target, options), {
    group: checkGroupName(group),
    ordered,
    filter,
    concurrency,
    from: from.capabilities.replay ? 'earliest' : 'now',
    retry: { attempts: Infinity },
  });
}

function forwarder(source: RelayEnd, target: RelayEnd, { group, rename, bridge }: RelayOptions) {
  const bridgeMarks = bridge === undefined ? [] : [markOf('bridge', bridge)];
  let failing = false;

  function forward(message: Message): Promise<unknown> | undefined {
    const { id, key, headers, data } = message;
    const { incoming, ordered } = source.originOf(message);
    const topic = targetTopic(message.topic, rename);
    const trail = trailOf(incoming);
    const marks = [markOf(source.id, message.topic), ...bridgeMarks];
    if ([...marks, markOf(target.id, topic.name)].some((mark) => trail.includes(mark))) return undefined;
    if (source.id === target.id && topic.name === message.topic) return undefined;
    if (trail.length >= MAX_MARKS)
      throw new PermanentError('It has passed so many relays that they must form a loop.');

    const { timestamp, version, contentType, expiresAt } = incoming;
    return target.publish(
      topic,
      data,
      { id, key, headers },
      {
        ownHeaders: {
          [TRAIL_HEADER]: [...trail, ...marks].join(','),
          ...(isTombstone(incoming) && { [TOMBSTONE_HEADER]: '1' }),
        },
        original: { timestamp, version, contentType, expiresAt, ordered },
      },
    );
  }

  return async (message: Message): Promise<void> => {
    try {
      await forward(message);
    } catch (error) {
      if (isHopeless(error)) throw error;
      if (message.attempt >= WARN_AT_ATTEMPT && !failing) {
        failing = true;
        source.logger.warn(
          { subscription: group, error: describeError(error) },
          'relay cannot publish; retrying',
        );
      }
      // The target's middleware may throw errors with `retryable: false`, which would dead-letter a message that
      // is not at fault. A plain error has it retried.
      throw new Error(messageOf(error), { cause: error });
    }
    if (failing && message.attempt > 1) {
      failing = false;
      source.logger.warn({ subscription: group }, 'relay resumed');
    }
  };
}

function targetTopic(topic: string, rename: RelayOptions['rename']) {
  const name = rename ? rename(topic) : topic;
  try {
    return defineTopic(checkTopicName(name), { codec: bytes });
  } catch (cause) {
    const problem = rename ? 'rename gave no topic' : "another client's topic needs a name from rename";
    throw new PermanentError(`relay(): ${problem}. ${messageOf(cause)}`, { cause });
  }
}

function isHopeless(error: unknown): boolean {
  if (!(error instanceof BuswayError)) return error instanceof PermanentError;
  return !error.retryable && (error.code === 'INVALID_MESSAGE' || error.code === 'MESSAGE_TOO_LARGE');
}
