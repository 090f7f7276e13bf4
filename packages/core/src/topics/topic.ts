import { aFunction, checkOptions, flag, rule, wholeNumber } from '../config/check-options.js';
import { BuswayError, invalidConfig } from '../errors.js';
import { quote } from '../support/text.js';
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
}

/**
 * A topic's definition, from `defineTopic`. It is immutable and belongs to no bus, so services can share it
 * as their contract.
 */
export interface Topic<Data = unknown, Input = Data> {
  readonly name: string;
  readonly options: Readonly<TopicOptions<Input> & { schema?: Schema }>;
  /** Whether a message belongs to this topic. It narrows `message.data` in a subscription to several topics. */
  is(message: Message): message is Message<Data>;
}

export type AnyTopic = Topic<unknown, never>;

/**
 * What a subscription reads: a topic, a topic's name, a pattern such as `orders.*` or `orders.#`, or a list
 * of these.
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
  upcast: rule('an object of functions, such as { 1: (old) => … }', (value) => {
    return typeof value === 'object' && value !== null && Object.values(value).every(aFunction.accepts);
  }),
};

/**
 * Defines a topic with a schema, which gives the types and is checked on both sides. `publish` validates the
 * data and sends it as given. Handlers get the schema's output.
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
  return Object.freeze({
    name,
    options: Object.freeze({ ...options, ...upcast }),
    is: (message: Message): message is Message => message.topic === name,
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
  const topic: Topic<unknown, Input> = defineTopic<Input>(name, topicOptions);
  return Object.freeze({ ...(topic as Topic<Data, Input>), reply });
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
