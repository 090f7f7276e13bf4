import { aFunction, checkOptions, flag, oneOf, rule, wholeNumber } from '../config/check-options.js';
import { BuswayError, invalidConfig } from '../errors.js';
import { quote } from '../support/text.js';
import { hasShape } from './belongs.js';
import { aCodec, type Codec } from './codecs.js';
import type { Message } from './message.js';
import { checkTopicName } from './names.js';
import { type InputOf, isSchema, type OutputOf, type Schema } from './schema.js';

/** The options of `defineTopic`, besides `schema`. */
export interface TopicOptions<Input> {
  /** Encodes and decodes this topic's data. Default: the bus's codec. */
  codec?: Codec;
  /** Derives a message's key from its data. Messages with the same key are handled one at a time, in order. */
  key?: (data: Input) => string;
  /**
   * Keeps each key's order across all members of a group, and not only within one subscription. Needs
   * `capabilities.ordered`.
   */
  ordered?: boolean;
  /**
   * The version of the payload's shape, which is sent with each message. Raise it when the shape changes.
   * Default: 1.
   */
  version?: number;
  /** Converts older messages: `upcast[n]` turns version n into version n + 1. The steps run before the schema. */
  upcast?: Record<number, (older: never) => unknown>;
  /**
   * What a subscriber does with a message whose version is higher than this definition's.
   * - `accept`: gives it to the schema as it is. This is the default, which logs one warning unless you set it.
   * - `retry`: fails the attempt, so that the message waits under the retry policy for an updated subscriber.
   * - `dead-letter`: fails the message as `invalid`.
   */
  newerVersions?: 'accept' | 'retry' | 'dead-letter';
  /**
   * What `publish` sends once the schema has accepted the data.
   * - `input`: the data as it was given, including fields that the schema strips. This is the default.
   * - `parsed`: the schema's output. Subscribers parse it again, so it is `INVALID_MESSAGE` unless that gives the
   *   same value.
   */
  send?: 'input' | 'parsed';
}

/**
 * A topic's definition, from `defineTopic`. It is immutable and belongs to no bus, so services can share it
 * as their contract.
 */
export interface Topic<Data = unknown, Input = Data> {
  readonly name: string;
  readonly options: Readonly<TopicOptions<Input> & { schema?: Schema }>;
  /**
   * Whether a message is of this topic, with data that this definition has decoded or would accept as it is. It
   * narrows `message.data` in a subscription to several topics. A pattern alone runs no upcast or transform, and
   * this call cannot await a schema, so list the definition beside the pattern: `['orders.*', placed]`.
   */
  is(message: Message): message is Message<Data>;
}

export type AnyTopic = Topic<unknown, never>;

/**
 * What a subscription reads: a topic, a topic's name, a pattern such as `orders.*` or `orders.#`, or a list
 * of these. A definition that is listed beside a pattern that matches it decodes its own topic's messages.
 */
export type Source = AnyTopic | string | readonly (AnyTopic | string)[];

/** The type of a source's `data`. It is a union for a list of topics, and `unknown` for a name or a pattern. */
export type DataOf<S> = S extends readonly (infer Item)[]
  ? DataOf<Item>
  : S extends Topic<infer Data, never>
    ? Data
    : unknown;

const aSchema = rule('a Standard Schema, such as one from zod or valibot', isSchema);

const TOPIC_RULES = {
  schema: aSchema,
  codec: aCodec,
  key: aFunction,
  ordered: flag,
  version: wholeNumber(1),
  newerVersions: oneOf('accept', 'retry', 'dead-letter'),
  send: oneOf('input', 'parsed'),
  upcast: rule('an object of functions, such as { 1: (old) => … }', (value) => {
    return typeof value === 'object' && value !== null && Object.values(value).every(aFunction.accepts);
  }),
};

/**
 * Defines a topic with a schema, which gives the types and is checked on both sides. `publish` validates the
 * data and sends it as given, unless `send` is `parsed`. Handlers get the schema's output.
 *
 * @example
 * ```ts
 * import { defineTopic } from '@busway/core';
 * import { z } from 'zod';
 *
 * export const orderPlaced = defineTopic('orders.placed', {
 *   schema: z.object({ id: z.string(), cents: z.number() }),
 *   key: (order) => order.id,
 * });
 * ```
 */
export function defineTopic<S extends Schema>(
  name: string,
  options: TopicOptions<InputOf<S>> & { schema: S },
): Topic<OutputOf<S>, InputOf<S>>;
/**
 * Defines a topic without a schema. `Data` is then checked only by the compiler.
 *
 * @example
 * ```ts
 * import { defineTopic } from '@busway/core';
 *
 * export const userSeen = defineTopic<{ userId: string }>('users.seen');
 * ```
 */
export function defineTopic<Data = unknown>(name: string, options?: TopicOptions<Data>): Topic<Data>;
export function defineTopic(name: string, options: TopicOptions<never> = {}): AnyTopic {
  checkTopicName(name);
  checkOptions(`defineTopic("${name}")`, options, TOPIC_RULES);
  if (options.send === 'parsed' && !('schema' in options && options.schema))
    throw nothingToParse('defineTopic', name);
  return topicOf(name, options);
}

function nothingToParse(call: string, name: string): BuswayError {
  return invalidConfig(`${call}("${name}"): send: 'parsed' sends a schema's output, so it needs a schema.`);
}

function topicOf(name: string, options: TopicOptions<never>): AnyTopic {
  const version = options.version ?? 1;
  for (const from of Object.keys(options.upcast ?? {})) {
    if (!/^[1-9]\d*$/.test(from) || Number(from) >= version) {
      throw invalidConfig(
        `defineTopic("${name}"): upcast[${quote(from)}] would never run, as the topic is at version ${version}. ` +
          'upcast[n] turns version n into n + 1.',
      );
    }
  }
  const upcast = options.upcast && { upcast: Object.freeze({ ...options.upcast }) };
  const frozen = Object.freeze({ ...options, ...upcast });
  return Object.freeze({
    name,
    options: frozen,
    is: (message: Message): message is Message => message.topic === name && hasShape(message, frozen),
  });
}

/**
 * A topic for `request` and `respond`, from `defineRequest`. A responder returns the reply schema's input,
 * and the requester gets that schema's output.
 */
export interface RequestTopic<Data, Reply, Input = Data, ReplyInput = Reply> extends Topic<Data, Input> {
  /** The schema that both sides check the reply against, if there is one. */
  readonly reply: Schema<ReplyInput, Reply> | undefined;
}

/**
 * Defines a topic for `request` and `respond`. `schema` checks the request, and `reply` checks the answer.
 * `send` applies to both.
 *
 * @example
 * ```ts
 * import { defineRequest } from '@busway/core';
 * import { z } from 'zod';
 *
 * export const getPrice = defineRequest('prices.get', {
 *   schema: z.object({ sku: z.string() }),
 *   reply: z.object({ cents: z.number() }),
 * });
 * ```
 */
export function defineRequest<Data = unknown, Reply = unknown, Input = Data, ReplyInput = Reply>(
  name: string,
  options: TopicOptions<NoInfer<Input>> & {
    schema?: Schema<Input, Data>;
    reply?: Schema<ReplyInput, Reply>;
  } = {},
): RequestTopic<Data, Reply, Input, ReplyInput> {
  checkOptions(`defineRequest("${checkTopicName(name)}")`, options, { ...TOPIC_RULES, reply: aSchema });
  const { reply, ...topicOptions } = options;
  if (options.send === 'parsed' && !options.schema && !reply) throw nothingToParse('defineRequest', name);
  return Object.freeze({ ...(topicOf(name, topicOptions) as Topic<Data, Input>), reply });
}

/** Returns the topic's definition, or `undefined` if the argument is only a name. */
export function definitionOf(topic: unknown): AnyTopic | undefined {
  if (typeof topic === 'string') return undefined;
  const candidate = topic as AnyTopic | null | undefined;
  if (typeof candidate?.name === 'string' && typeof candidate.options === 'object') return candidate;
  throw new BuswayError(
    `A topic is a name or the result of defineTopic(), not ${topic === null ? 'null' : typeof topic}.`,
    { code: 'INVALID_TOPIC' },
  );
}
