import type { Settings } from '../../settings/settings.js';
import type { ResolvedSource } from '../../settings/sources.js';
import type { Codec } from '../../topics/codecs.js';
import type { Namespace } from '../../topics/namespace.js';
import type { Incoming } from '../../transport/envelope.js';
import { isRedriven } from '../../transport/envelope.js';
import { TOPIC_HEADER } from '../../transport/letter.js';

const MAX_CACHED_ROUTES = 10_000;

export interface Route {
  /** The topic without its namespace, as the application names it. */
  readonly topic: string;
  readonly brokerTopic: string;
  readonly source: ResolvedSource;
  /** The topic's codec, if that codec has an `identify` method. */
  readonly identifier: Codec | undefined;
}

/**
 * Finds which of a subscription's sources a message belongs to. It may be none, because a broker's wildcards
 * can match more than Busway's.
 */
export class Routes {
  readonly #sources: readonly ResolvedSource[];
  readonly #namespace: Namespace;
  readonly #codec: Codec;
  readonly #cache = new Map<string, Route>();

  constructor(sources: readonly ResolvedSource[], { namespace, codec }: Settings) {
    this.#sources = sources;
    this.#codec = codec;
    this.#namespace = namespace;
  }

  find(incoming: Incoming): Route | undefined {
    const brokerTopic = isRedriven(incoming) ? (incoming.headers?.[TOPIC_HEADER] ?? '') : incoming.topic;
    return this.#cache.get(brokerTopic) ?? this.#resolve(brokerTopic);
  }

  #resolve(brokerTopic: string): Route | undefined {
    const topic = this.#namespace.strip(brokerTopic);
    if (this.#namespace.add(topic) !== brokerTopic) return undefined;
    const source = this.#sources.find(({ matches }) => matches(topic));
    if (!source) return undefined;
    if (this.#cache.size >= MAX_CACHED_ROUTES) this.#cache.clear();
    const codec = source.definition?.options.codec ?? this.#codec;
    const route = { topic, brokerTopic, source, identifier: codec.identify && codec };
    this.#cache.set(brokerTopic, route);
    return route;
  }
}
