import { invalidConfig } from '@busway/core/driver';
import { aCodec, aFunction, aString, checkOptions, groupBy, oneOf, rule } from '@busway/core/internal';
import { Components } from './components.js';
import { type AnyTopic, type MessageOptions, Messages } from './messages.js';

/** The options of `asyncApi`. */
export interface AsyncApiOptions extends MessageOptions {
  /** The document's title. Default: `Topics`. */
  title?: string;
  /** The version of your own API. Default: `1.0.0`. */
  version?: string;
  description?: string;
  /** The bus's `namespace`, which is put before each channel's address. */
  namespace?: string;
  /**
   * Whether the application sends or receives the topics. Default: both, which suits a contract that services
   * share.
   */
  action?: 'send' | 'receive';
}

/** An AsyncAPI 3.0 document. It is plain data, ready for `JSON.stringify`. */
export interface AsyncApiDocument {
  asyncapi: '3.0.0';
  info: { title: string; version: string; description?: string };
  channels: Record<string, object>;
  operations: Record<string, object>;
  components: { messages: Record<string, object>; schemas: Record<string, object> };
}

const RULES = {
  title: aString,
  version: aString,
  description: aString,
  namespace: rule(
    'one token of letters, digits, "_" and "-"',
    (value) => typeof value === 'string' && /^[\w-]+$/.test(value),
  ),
  action: oneOf('send', 'receive'),
  codec: aCodec,
  convert: aFunction,
  onWarning: aFunction,
};

/**
 * Describes topics as an AsyncAPI 3.0 document, with one channel for each topic. Definitions with the same
 * name, such as two versions, become messages of one channel.
 *
 * @example
 * ```ts
 * import { asyncApi } from '@busway/asyncapi';
 * import { defineTopic } from '@busway/core';
 * import { z } from 'zod';
 *
 * const orderPlaced = defineTopic('orders.placed', { schema: z.object({ id: z.string() }) });
 * console.log(JSON.stringify(asyncApi([orderPlaced], { title: 'Shop' })));
 * ```
 */
export function asyncApi(topics: readonly AnyTopic[], options: AsyncApiOptions = {}): AsyncApiDocument {
  checkOptions('asyncApi()', options, RULES);
  if (!Array.isArray(topics) || !topics.every((topic) => typeof topic?.name === 'string' && topic.options))
    throw invalidConfig('asyncApi() takes a list of topics from defineTopic() or defineRequest().');
  const { title = 'Topics', version = '1.0.0', description, namespace, action } = options;
  const messages = new Messages(options);
  const channels = new Components();
  const operations = new Components();

  function addChannel(name: string, fields: object, keys: readonly string[]) {
    const listed = Object.fromEntries(keys.map((key) => [key, { $ref: `#/components/messages/${key}` }]));
    return { channel: { $ref: `#/channels/${channels.add(name, { ...fields, messages: listed })}` } };
  }

  const byName = [...groupBy([...new Set<AnyTopic>(topics)], ({ name }) => name)].sort(([a], [b]) =>
    a < b ? -1 : 1,
  );
  // Replies come last, so that a topic always has the channel of its own name.
  const added = byName.map(([name, definitions]) => {
    const address = namespace === undefined ? name : `${namespace}.${name}`;
    const ordered = definitions.some(({ options }) => options.ordered);
    const keys = definitions.map((topic) => messages.addMessage(topic));
    const target = addChannel(name, { address, ...(ordered && { 'x-busway-ordered': true }) }, keys);
    return { name, target, requests: definitions.filter((topic) => 'reply' in topic) };
  });
  for (const { name, target, requests } of added) {
    const fields = { address: null, description: 'Each caller has an address of its own.' };
    const keys = requests.map((topic) => messages.addReply(topic));
    const reply = keys.length > 0 && { reply: addChannel(`${name}.reply`, fields, keys) };
    for (const each of action ? [action] : ['send', 'receive'])
      operations.add(`${each}.${name}`, structuredClone({ action: each, ...target, ...reply }));
  }

  return {
    asyncapi: '3.0.0',
    info: { title, version, ...(description !== undefined && { description }) },
    channels: channels.toObject(),
    operations: operations.toObject(),
    components: messages.toComponents(),
  };
}
