import type { Settings } from '../../settings/settings.js';
import { definitionFor, type ResolvedSource } from '../../settings/sources.js';
import type { Codec } from '../../topics/codecs.js';
import { isReserved } from '../../topics/names.js';
import type { AnyTopic } from '../../topics/topic.js';
import type { Incoming } from '../../transport/envelope.js';
import { isRedriven } from '../../transport/envelope.js';
import { TOPIC_HEADER } from '../../transport/letter.js';

const MAX_CACHED_ROUTES = 10_000;

/** How a subscription reads one topic. */
export interface Reader {
  /** The topic without its namespace, as the application names it. */
  readonly topic: string;
  readonly definition: AnyTopic | undefined;
  readonly settings: Settings;
}

export interface Route extends Reader {
  readonly brokerTopic: string;
  /** The source that matches the topic. For a stray it is the first, to which a redrive then returns the message. */
  readonly source: ResolvedSource;
  /**
   * True if no source matches the topic, as when someone has bound a group's queue to more topics. Such a message
   * fails as `invalid`, because acknowledging it would lose it.
   */
  readonly isStray: boolean;
  /** The topic's codec, if that codec has an `identify` method. */
  readonly identifier: Codec | undefined;
}

/** Finds which of a subscription's sources a message belongs to. */
export class Routes {
  readonly #sources: readonly ResolvedSource[];
  readonly #settings: Settings;
  readonly #cache = new Map<string, Route>();

  constructor(sources: readonly ResolvedSource[], settings: Settings) {
    this.#sources = sources;
    this.#settings = settings;
  }

  /** Returns `undefined` for traffic of the broker or of Busway, which a broker's wildcard may let through. */
  find(incoming: Incoming): Route | undefined {
    const brokerTopic = isRedriven(incoming) ? incoming.headers?.[TOPIC_HEADER] : incoming.topic;
    // A driver may keep an empty record of its own among the redriven messages, as Kafka's first release does.
    if (brokerTopic === undefined) return incoming.body.length === 0 ? undefined : this.#resolve('');
    return this.#cache.get(brokerTopic) ?? this.#resolve(brokerTopic);
  }

  #resolve(brokerTopic: string): Route | undefined {
    const { namespace } = this.#settings;
    const topic = namespace.strip(brokerTopic);
    const source = brokerTopic.startsWith(namespace.prefix)
      ? this.#sources.find(({ matches }) => matches(topic))
      : undefined;
    if (!source && isReserved(brokerTopic)) return undefined;
    const definition = source && definitionFor(source, topic);
    const codec = definition?.options.codec ?? this.#settings.codec;
    const route = {
      topic,
      brokerTopic,
      source: source ?? (this.#sources[0] as ResolvedSource),
      isStray: !source,
      definition,
      settings: this.#settings,
      identifier: codec.identify && codec,
    };
    if (this.#cache.size >= MAX_CACHED_ROUTES) this.#cache.clear();
    // A stray's name may be of any length, so it is not kept.
    if (source) this.#cache.set(brokerTopic, route);
    return route;
  }
}
