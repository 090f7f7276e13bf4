import { BuswayError } from '@busway/core';
import { type ConnectionContext, isPattern, matcher, notProvisioned } from '@busway/core/driver';
import { allEnded, Routine } from '@busway/core/internal';
import { check, protocolError, type Socket } from './client/kafkajs.js';
import { type Address, Code, type Requests } from './client/requests.js';
import type { TopicSpec } from './names.js';
import { numberOf, type PartitionId, partitionId, topicOf } from './partitions.js';
import { patiently } from './patiently.js';
import type { Sockets } from './sockets.js';

const TICK_MS = 1_000;
/** Without a pattern, only more partitions are looked for, and those are rare. */
const TICKS_WITHOUT_PATTERN = 10;
/** A large cluster is listed less often. */
const PARTITIONS_PER_TICK = 3_000;
const MAX_TICKS = 30;
const ADMIN_TIMEOUT_MS = 20_000;
const DEFAULT_REPLICATION = 3;

export interface TopicDefaults {
  readonly partitions: number;
  readonly replication: number | undefined;
}

type TopicErrors = Requests['CreateTopics'][1]['topicErrors'];

interface Watcher {
  readonly pattern: boolean;
  changed(): void;
}

/** Knows the cluster's topics and their leaders, and creates the topics that are missing. */
export class Catalog {
  clusterId = '';
  readonly #control: Socket;
  readonly #admin: Sockets;
  readonly #context: ConnectionContext;
  readonly #defaults: TopicDefaults;
  readonly #watchers = new Set<Watcher>();
  readonly #poll: Routine;
  /** For each topic, each partition's leader. */
  readonly #leaders = new Map<string, (Address | undefined)[]>();
  #brokers = new Map<number, Address>();
  #controller: Address | undefined;
  #ticks = 0;
  /** Topics that are asked for while one round of creating runs share the next. */
  #nextRound: { specs: Map<string, TopicSpec>; refusals: Promise<Map<string, Error>> } | undefined;
  #rounds: Promise<unknown> = Promise.resolve();

  constructor(control: Socket, admin: Sockets, context: ConnectionContext, defaults: TopicDefaults) {
    this.#control = control;
    this.#admin = admin;
    this.#context = context;
    this.#defaults = defaults;
    this.#poll = new Routine(() => this.#tick(), context.lost);
    context.signal.addEventListener('abort', () => void this.#poll.stop());
    this.#poll.start(TICK_MS);
  }

  /** Those that are up, by their ids. */
  get brokers(): ReadonlyMap<number, Address> {
    return this.#brokers;
  }

  leadersOf(topic: string): readonly (Address | undefined)[] | undefined {
    return this.#leaders.get(topic);
  }

  leaderOf(id: PartitionId): Address | undefined {
    return this.#leaders.get(topicOf(id))?.[numberOf(id)];
  }

  requireLeader(id: PartitionId): Address {
    const leader = this.leaderOf(id);
    if (!leader) throw protocolError(Code.LEADER_NOT_AVAILABLE, `the partition ${id} has no leader`);
    return leader;
  }

  /** Those known now, of a topic or of a pattern's topics. */
  partitionsOf(source: string): PartitionId[] {
    const topics = isPattern(source) ? [...this.#leaders.keys()].filter(matcher(source)) : [source];
    return topics.flatMap(
      (topic) => this.#leaders.get(topic)?.map((_, index) => partitionId(topic, index)) ?? [],
    );
  }

  /** Calls `changed` when topics or partitions have come or gone. Returns a function that stops it. */
  watch(sources: readonly string[], changed: () => void): () => void {
    const watcher = { pattern: sources.some(isPattern), changed };
    this.#watchers.add(watcher);
    return () => this.#watchers.delete(watcher);
  }

  /** Asks about these topics, or about all. Resolves to the error code of each that the broker withheld. */
  async refresh(topics?: Iterable<string>): Promise<Map<string, number>> {
    const asked = [...new Set(topics)];
    if (topics && asked.length === 0) return new Map();
    const answer = await this.#control.send('Metadata', { topics: asked, allowAutoTopicCreation: false });
    this.#learn(answer, topics ? asked : [...this.#leaders.keys()]);
    const withheld = answer.topicMetadata.filter(({ topicErrorCode }) => topicErrorCode !== 0);
    return new Map(withheld.map(({ topic, topicErrorCode }) => [topic, topicErrorCode]));
  }

  /** Each topic's replication factor. Unlike `refresh`, it does not go on to follow them all. */
  async survey(): Promise<Map<string, number>> {
    const answer = await this.#control.send('Metadata', { topics: [], allowAutoTopicCreation: false });
    this.#learn({ ...answer, topicMetadata: [] }, []);
    return new Map(
      answer.topicMetadata
        .filter(({ topicErrorCode }) => topicErrorCode === 0)
        .map(({ topic, partitionMetadata }) => [
          topic,
          partitionMetadata.reduce((least, { replicas }) => Math.min(least, replicas.length), Infinity),
        ]),
    );
  }

  async exists(topic: string): Promise<boolean> {
    const code = (await this.refresh([topic])).get(topic) ?? 0;
    if (code !== Code.UNKNOWN_TOPIC_OR_PARTITION) check(code);
    return code === 0;
  }

  /** Resolves once the topics exist. One that was there already is left as it is. */
  async ensure(specs: readonly TopicSpec[]): Promise<void> {
    await allEnded(
      specs.map(async (spec) => {
        const refusal = (await this.#joinRound(spec)).get(spec.name);
        if (refusal) throw refusal;
      }),
    );
  }

  async delete(topic: string): Promise<void> {
    if (!(await this.exists(topic))) return;
    const { topicErrors } = await this.#askController('DeleteTopics', {
      topics: [topic],
      timeout: ADMIN_TIMEOUT_MS,
    });
    for (const { errorCode } of topicErrors)
      if (errorCode !== Code.UNKNOWN_TOPIC_OR_PARTITION) check(errorCode);
    await patiently(this.#context.signal, async () => {
      if (await this.exists(topic))
        throw protocolError(Code.LEADER_NOT_AVAILABLE, `"${topic}" is still being deleted`);
    });
  }

  #joinRound(spec: TopicSpec): Promise<Map<string, Error>> {
    if (!this.#nextRound) {
      const specs = new Map<string, TopicSpec>();
      const refusals = this.#rounds.then(() => {
        this.#nextRound = undefined;
        return this.#createMissing(specs);
      });
      this.#rounds = Promise.allSettled([refusals]).then(() => {});
      this.#nextRound = { specs, refusals };
    }
    this.#nextRound.specs.set(spec.name, spec);
    return this.#nextRound.refusals;
  }

  async #createMissing(specs: ReadonlyMap<string, TopicSpec>): Promise<Map<string, Error>> {
    const { provision, signal } = this.#context;
    const refusals = new Map<string, Error>();
    const missing: TopicSpec[] = [];
    for (const [name, code] of await this.refresh(specs.keys())) {
      if (code !== Code.UNKNOWN_TOPIC_OR_PARTITION) refusals.set(name, topicError(name, code));
      else if (provision) missing.push(specs.get(name) as TopicSpec);
      else refusals.set(name, notProvisioned('kafka', `the topic "${name}"`));
    }
    if (missing.length === 0) return refusals;

    const topicErrors = await this.#create(missing, this.#defaults.replication ?? DEFAULT_REPLICATION);
    for (const { topic, errorCode, errorMessage } of topicErrors) {
      if (errorCode !== 0 && errorCode !== Code.TOPIC_ALREADY_EXISTS)
        refusals.set(topic, topicError(topic, errorCode, errorMessage));
    }
    const created = missing.map(({ name }) => name).filter((name) => !refusals.has(name));
    await patiently(signal, async () => (await this.refresh(created)).forEach((code) => void check(code)));
    return refusals;
  }

  /**
   * Metadata leaves out a broker that is down, and a topic created meanwhile would stay short of a replica
   * for good. The controller knows that broker, so only its refusal lowers the default.
   */
  async #create(specs: readonly TopicSpec[], replication: number): Promise<TopicErrors> {
    const topics = specs.map(({ name, partitions, config }) => ({
      topic: name,
      numPartitions: partitions ?? this.#defaults.partitions,
      replicationFactor: replication,
      configEntries: Object.entries({ ...config, ...quorumOf(replication) }).map(([name, value]) => ({
        name,
        value,
      })),
    }));
    const { topicErrors } = await this.#askController('CreateTopics', { topics, timeout: ADMIN_TIMEOUT_MS });
    const tooMany = topicErrors.some(({ errorCode }) => errorCode === Code.INVALID_REPLICATION_FACTOR);
    const mayLower =
      this.#defaults.replication === undefined && replication > Math.max(1, this.#brokers.size);
    return tooMany && mayLower ? this.#create(specs, replication - 1) : topicErrors;
  }

  #askController<Name extends 'CreateTopics' | 'DeleteTopics'>(name: Name, fields: Requests[Name][0]) {
    if (!this.#controller) throw protocolError(Code.LEADER_NOT_AVAILABLE, 'the cluster has no controller');
    return this.#admin.send(this.#controller, name, fields);
  }

  #learn(
    { brokers, clusterId, controllerId, topicMetadata }: Requests['Metadata'][1],
    asked: readonly string[],
  ): void {
    this.clusterId = clusterId;
    this.#brokers = new Map(brokers.map(({ nodeId, host, port }) => [nodeId, { host, port }]));
    this.#controller = this.#brokers.get(controllerId);
    const gone = new Set(asked);
    let changed = false;
    for (const { topic, topicErrorCode, partitionMetadata } of topicMetadata) {
      if (topicErrorCode !== 0) continue;
      gone.delete(topic);
      const leaders: (Address | undefined)[] = [];
      for (const { partitionId, leader } of partitionMetadata)
        leaders[partitionId] = this.#brokers.get(leader);
      changed ||= leaders.length !== this.#leaders.get(topic)?.length;
      this.#leaders.set(topic, leaders);
    }
    for (const topic of gone) changed = this.#leaders.delete(topic) || changed;
    if (changed) for (const watcher of this.#watchers) watcher.changed();
  }

  async #tick(): Promise<void> {
    const everything = [...this.#watchers].some(({ pattern }) => pattern);
    const known = [...this.#leaders.values()].reduce((sum, leaders) => sum + leaders.length, 0);
    const due = everything ? Math.min(known / PARTITIONS_PER_TICK, MAX_TICKS) : TICKS_WITHOUT_PATTERN;
    if (++this.#ticks < due) return;
    this.#ticks = 0;
    await this.refresh(everything ? undefined : this.#leaders.keys());
  }
}

/** By Kafka's default, `acks=all` is content with the leader alone once the others have fallen behind. */
function quorumOf(replication: number): Record<string, string> {
  return replication < 3 ? {} : { 'min.insync.replicas': String(Math.floor(replication / 2) + 1) };
}

function topicError(topic: string, code: number, detail?: string | null): Error {
  if (code !== Code.INVALID_TOPIC)
    return protocolError(code, detail ?? `${protocolError(code).message}: "${topic}"`);
  return new BuswayError(
    `kafka: the broker refuses the topic "${topic}": ${detail ?? 'its name is not valid'}. ` +
      'Kafka takes "." and "_" for the same character. Choose another name.',
    { code: 'INVALID_TOPIC' },
  );
}
