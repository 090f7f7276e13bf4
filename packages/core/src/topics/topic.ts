import { aFunction, checkOptions, flag, rule, wholeNumber } from '../config/check-options.js';
import { BuswayError, invalidConfig } from '../errors.js';
import { quote } from '../support/text.js';
import { aCodec, type Codec } from './codecs.js';
import type { Message } from './message.js';
import { checkTopicName } from './names.js';
import { type InputOf, isSchema, type OutputOf, type Schema } from './schema.js';

export interface TopicOptions<Input> {
  codec?: Codec;
  /** Messages with equal keys are handled one at a time, in order. */
  key?: (data: Input) => string;
  /** Hold that order across all members of a group, not only within one subscription. */
  ordered?: boolean;
  /** Default: 1. */
  version?: number;
  /** `upcast[n]` turns version n into n + 1. The chain runs before the schema. */
  upcast?: Record<number, (older: never) => unknown>;
}

/** Plain, immutable and tied to no bus, so that services can share it as a contract. */
export interface Topic<Data = unknown, Input = Data> {
  readonly name: string;
  readonly options: Readonly<TopicOptions<Input> & { schema?: Schema }>;
  is(message: Message): message is Message<Data>;
}

export type AnyTopic = Topic<unknown, never>;

/** A topic, a name, a pattern such as `orders.*` and `orders.#`, or a list of these. */
export type Source = AnyTopic | string | readonly (AnyTopic | string)[];

/** The payload of a source: a union for a list, `unknown` for a name or pattern. */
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

/** `publish` checks the data and sends it as given; handlers get what the schema makes of it. */
export function defineTopic<S extends Schema>(
  name: string,
  options: TopicOptions<InputOf<S>> & { schema: S },
): Topic<OutputOf<S>, InputOf<S>>;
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

/** A topic whose messages are answered. As with the data, a responder gives the reply schema's input. */
export interface RequestTopic<Data, Reply, Input = Data, ReplyInput = Reply> extends Topic<Data, Input> {
  readonly reply: Schema<ReplyInput, Reply> | undefined;
}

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

/** The definition behind an argument, or `undefined` for a bare name. */
export function definitionOf(topic: unknown): AnyTopic | undefined {
  if (typeof topic === 'string') return undefined;
  const candidate = topic as AnyTopic | null | undefined;
  if (typeof candidate?.name === 'string' && typeof candidate.options === 'object') return candidate;
  throw new BuswayError(
    `A topic is a name or the result of defineTopic(), not ${topic === null ? 'null' : typeof topic}.`,
    { code: 'INVALID_TOPIC' },
  );
}
