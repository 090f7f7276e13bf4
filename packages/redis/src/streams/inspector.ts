import { type Inspector, isPattern, type ListedGroup } from '@busway/core/driver';
import { unlessForbidden, unlessRefused } from '../diagnose.js';
import type { Settings } from '../options.js';
import { audit } from './audit.js';
import { countAfter } from './count.js';
import type { DriverContext } from './driver-context.js';
import { consumerGroup, parseConsumerGroup } from './names.js';
import { GROUPS, HAVING_GROUP } from './scripts.js';

/** So that a publish never waits behind thousands of questions. */
const STREAMS_AT_ONCE = 64;

type ConsumerGroup = [name: string, pending: number, lastDelivered: string, lag: number | null];

/** A scan also finds streams that this user may not read. The lists leave those out. */
export function inspector(context: DriverContext, settings: Settings): Inspector {
  const { client, keys, catalog } = context;
  const lengthOf = (stream: string) => client.call<number>('xlen', [stream]);

  async function groupsOfStream(stream: string, prefix: string): Promise<ListedGroup[]> {
    const owner = keys.ownerOf(stream);
    if (owner) return owner.group.startsWith(prefix) && (await lengthOf(stream)) > 0 ? [owner] : [];
    const source = keys.topicOf(stream);
    if (source.startsWith('_') || !source.startsWith(prefix)) return [];
    const names = (await groupsOn(context, stream)).map(([name]) => name);
    return names.filter((name) => !parseConsumerGroup(name).source).map((group) => ({ group, source }));
  }

  /** Subscriptions that open together share one answer. */
  let patternGroups: Promise<string[]> | undefined;
  async function patternsOf(group: string): Promise<string[]> {
    patternGroups ??= client.call<string[]>('smembers', [keys.patterns]).finally(() => {
      patternGroups = undefined;
    });
    const listed = (await patternGroups).map(parseConsumerGroup);
    return listed.flatMap((each) => (each.group === group ? (each.source ?? []) : []));
  }

  /** The pattern's subscription has just listed its streams, so this scans nothing. */
  async function topicsOf(group: string, pattern: string): Promise<string[]> {
    const streams = await catalog.listed(pattern);
    const found: string[] = [];
    for (let start = 0; start < streams.length; start += STREAMS_AT_ONCE)
      found.push(
        ...(await client.run<string[]>(HAVING_GROUP, streams.slice(start, start + STREAMS_AT_ONCE), [group])),
      );
    return found.map((stream) => keys.topicOf(stream));
  }

  return {
    async sourcesOf(group, near) {
      const patterns = near.map(({ name }) => name).filter(isPattern);
      const questions = [patternsOf(group), ...patterns.map((pattern) => topicsOf(group, pattern))];
      const answers = await Promise.all(questions.map((question) => question.catch(unlessRefused)));
      return answers.flatMap((sources) => sources ?? []);
    },
    async topics(prefix) {
      const found = await eachStream(await catalog.matching(`${prefix}#`), (stream) =>
        lengthOf(stream).then((messages) => ({ name: keys.topicOf(stream), messages }), unlessForbidden),
      );
      return found.filter((topic) => topic !== undefined);
    },
    async groups(prefix) {
      const patterns = await client.call<string[]>('smembers', [keys.patterns]);
      const found = await eachStream(await catalog.scan('*'), (stream) =>
        groupsOfStream(stream, prefix).catch(unlessForbidden),
      );
      return [...patterns.map(parseConsumerGroup), ...found.flatMap((groups) => groups ?? [])];
    },
    async backlog(group, { name: source }) {
      const name = consumerGroup(group, source);
      const waiting = isPattern(source)
        ? await unfinishedOfPattern(context, source, name)
        : await unfinished(context, keys.of(source), name);
      // A redriven entry is deleted as it is acknowledged.
      const redriven = await lengthOf(keys.redrive(group, source));
      return redriven > 0 ? redriven + (waiting ?? 0) : waiting;
    },
    deadLetters: (group) => lengthOf(keys.deadLetters(group)),
    audit: () => audit(client, settings),
  };
}

async function unfinishedOfPattern(context: DriverContext, pattern: string, name: string) {
  const { client, keys, catalog } = context;
  if (!(await client.call('sismember', [keys.patterns, name]))) return undefined;
  const counts = await eachStream(
    await catalog.list(pattern),
    // On a stream that no member has seen yet, the group starts at the beginning.
    async (stream) => (await unfinished(context, stream, name)) ?? client.call<number>('xlen', [stream]),
  );
  return counts.reduce((sum, count) => sum + count, 0);
}

/** `undefined` if the stream has no such consumer group. */
async function unfinished(context: DriverContext, stream: string, name: string): Promise<number | undefined> {
  const group = (await groupsOn(context, stream)).find(([each]) => each === name);
  const [info] = group ? await context.catalog.describe([stream]) : [];
  if (!group || !info) return undefined;
  const [, pending, lastDelivered, lag] = group;
  // Redis's own figure can stay wrong for good once an unread entry was trimmed or deleted.
  if (lag !== null && info.added === info.length) return pending + lag;
  return pending + (await countAfter(context.client, stream, lastDelivered, info.top));
}

function groupsOn({ client }: DriverContext, stream: string): Promise<ConsumerGroup[]> {
  return client.run(GROUPS, [stream]);
}

async function eachStream<T>(streams: readonly string[], ask: (stream: string) => Promise<T>): Promise<T[]> {
  const answers: T[] = [];
  for (let start = 0; start < streams.length; start += STREAMS_AT_ONCE)
    answers.push(...(await Promise.all(streams.slice(start, start + STREAMS_AT_ONCE).map(ask))));
  return answers;
}
