import { type Codec, json, type Topic } from '@busway/core';
import { addSchema, Components } from './components.js';
import { describe, type Schema } from './json-schema.js';

export type AnyTopic = Topic<unknown, never> & { readonly reply?: Schema | undefined };

export interface MessageOptions {
  /** The bus's `codec`, which gives the content type of topics that name none. Default: `json`. */
  codec?: Codec;
  /**
   * Adapts a schema that does not implement Standard JSON Schema itself. For valibot, pass
   * `toStandardJsonSchema`.
   */
  convert?: (schema: never) => unknown;
  /** Called for each schema that cannot be described in full. The document notes that too. */
  onWarning?: (text: string) => void;
}

const STRUCTURED_EVENT = 'application/cloudevents+json';

/** A document's messages, and the schemas of their payloads. */
export class Messages {
  readonly #options: MessageOptions;
  readonly #messages = new Components();
  readonly #schemas = new Components();

  constructor(options: MessageOptions) {
    this.#options = options;
  }

  /** Returns its key. */
  addMessage({ name, options }: AnyTopic): string {
    const { version = 1, schema, codec } = options;
    const key = version === 1 ? name : `${name}.v${version}`;
    const { payload, ...content } = this.#content(key, `The schema of "${name}"`, schema, codec);
    return this.#messages.add(key, {
      name,
      ...content,
      payload: content.contentType === STRUCTURED_EVENT ? eventAround(payload) : payload,
      'x-busway-version': version,
    });
  }

  /** Returns its key. */
  addReply({ name, options, reply }: AnyTopic): string {
    const key = `${name}.reply`;
    const { contentType, ...content } = this.#content(
      key,
      `The reply schema of "${name}"`,
      reply,
      options.codec,
    );
    // A reply is never an event.
    return this.#messages.add(key, { ...(contentType !== STRUCTURED_EVENT && { contentType }), ...content });
  }

  toComponents() {
    return { messages: this.#messages.toObject(), schemas: this.#schemas.toObject() };
  }

  #content(key: string, subject: string, original: Schema | undefined, codec: Codec | undefined) {
    const { contentType } = codec ?? this.#options.codec ?? json;
    if (!original) return { contentType, description: 'It has no schema.', payload: {} };
    const { schema, problem } = describe(original, this.#options.convert);
    const description = problem && `${subject} ${problem}`;
    if (description) this.#options.onWarning?.(description);
    return {
      contentType,
      ...(description && { description }),
      payload: addSchema(this.#schemas, key, schema),
    };
  }
}

function eventAround(data: object): object {
  const string = (format?: string) => ({ type: 'string', ...(format && { format }) });
  return {
    type: 'object',
    required: ['specversion', 'id', 'source', 'type'],
    properties: {
      specversion: { ...string(), const: '1.0' },
      id: string(),
      source: string('uri-reference'),
      type: string(),
      time: string('date-time'),
      subject: string(),
      datacontenttype: string(),
      data,
      data_base64: string(),
    },
  };
}
