import { invalidConfig } from '../errors.js';
import { checkSourceName, checkTopicName } from '../topics/names.js';
import type { Namespace } from '../topics/namespace.js';
import { isPattern, matcher, overlaps } from '../topics/patterns.js';
import { type AnyTopic, definitionOf } from '../topics/topic.js';
import type { SourceRef } from '../transport/consumer.js';
import { unsupported } from '../transport/refusals.js';
import type { Transport } from '../transport/transport.js';

/** One topic or pattern of a subscription. */
export interface ResolvedSource {
  /** The name as the application wrote it, without the namespace. */
  readonly name: string;
  readonly definition: AnyTopic | undefined;
  /** The source as the driver gets it. */
  readonly ref: SourceRef;
  /** For a pattern: the definitions that were listed beside it and that it matches, by name. */
  readonly within?: ReadonlyMap<string, AnyTopic>;
  matches(topic: string): boolean;
}

export function resolveSources(
  transport: Pick<Transport, 'name' | 'capabilities'>,
  namespace: Namespace,
  source: unknown,
  ordered: boolean | undefined,
): ResolvedSource[] {
  const items: readonly unknown[] = Array.isArray(source) ? source : [source];
  if (items.length === 0) throw invalidConfig('The list of topics is empty. Name at least one.');
  const listed = items.map((item): ResolvedSource => {
    const definition = definitionOf(item);
    const name = definition ? checkTopicName(definition.name) : checkSourceName(item);
    if (isPattern(name) && !transport.capabilities.wildcards) throw unsupported(transport, 'wildcards');
    const ref = {
      name: namespace.add(name),
      ordered: ordered ?? (definition && definition.options.ordered === true),
    };
    return { name, definition, ref, matches: matcher(name) };
  });
  return foldIntoPatterns(listed, ordered);
}

/** The definition that decodes a topic which the source matches, if there is one. */
export function definitionFor({ definition, within }: ResolvedSource, topic: string): AnyTopic | undefined {
  return definition ?? within?.get(topic);
}

/** Whether the application has called the topic ordered or unordered, or `undefined` if it has not said. */
export function orderOf({ within, ref }: ResolvedSource, topic: string): boolean | undefined {
  if (!within?.size) return ref.ordered;
  // The pattern may be ordered for the sake of one definition, which says nothing about its other topics.
  const listed = within.get(topic);
  return listed && listed.options.ordered === true;
}

/** The topics that the source names, by themselves or within a pattern, and that are ordered. */
export function orderedTopicsOf(source: ResolvedSource): string[] {
  const named = source.within ? [...source.within.keys()] : [source.name];
  return named.filter((topic) => orderOf(source, topic));
}

/** A definition within a pattern is no source of its own, or the broker would deliver its messages twice. */
function foldIntoPatterns(listed: ResolvedSource[], ordered: boolean | undefined): ResolvedSource[] {
  const folded = new Set<ResolvedSource>();
  const sources = listed.map((source) => {
    if (!isPattern(source.name)) return source;
    const within = new Map<string, AnyTopic>();
    for (const other of listed) {
      if (!other.definition || !source.matches(other.name)) continue;
      if (within.has(other.name))
        throw invalidConfig(`The list has two definitions of "${other.name}". Keep one.`);
      within.set(other.name, other.definition);
      folded.add(other);
    }
    // The pattern is read as a whole, so one ordered topic makes all of it ordered.
    const needsOrder = [...within.values()].some(({ options }) => options.ordered) || undefined;
    return { ...source, within, ref: { ...source.ref, ordered: ordered ?? needsOrder } };
  });
  return sources.filter((source) => !folded.has(source));
}

/** Refuses sources that overlap, because a message would be handled once for each source that matches it. */
export function checkListedSources(sources: readonly ResolvedSource[]): void {
  const seen = new Set<string>();
  const patterns = sources.filter(({ name }) => isPattern(name));
  for (const source of sources) {
    const clash = seen.has(source.name)
      ? source
      : patterns.find((pattern) => pattern !== source && overlaps(pattern.name, source.name));
    if (clash)
      throw invalidConfig(`subscribe(): "${clash.name}" and "${source.name}" overlap. Keep one of them.`);
    seen.add(source.name);
  }
}

export function checkGroupSources(
  transport: Pick<Transport, 'name' | 'capabilities'>,
  { group, sources, durable }: { group: string; sources: readonly ResolvedSource[]; durable: boolean },
  existing: readonly ResolvedSource[],
): void {
  const singleMember = durable && transport.capabilities.groups === 'single-member';
  for (const { name } of sources) {
    if (singleMember && existing.some((other) => other.name === name)) {
      throw unsupported(transport, 'secondMember');
    }
    const mayClash = isPattern(name) ? existing : existing.filter((other) => isPattern(other.name));
    const clash = mayClash.find((other) => other.name !== name && overlaps(other.name, name));
    if (clash) {
      throw invalidConfig(
        `subscribe(): the group "${group}" already reads "${clash.name}", which overlaps "${name}". ` +
          'Use the same source, or another group.',
      );
    }
  }
}
